// Findings about bytes that are not text in the file's encoding.

import type { CheckedTable } from "../checks/checked-table.js";
import type { RowFault } from "../checks/faults.js";
import { because, byHand, changeByHand, type Edit, either, type Hint } from "../findings/remedy.js";
import type { Wording } from "../findings/wording.js";
import { isUtf8Text } from "../platform/bytes.js";
import { quoted } from "../platform/text.js";
import { decodeWith } from "../read/scan/bad-bytes.js";
import type { RawRecord } from "../read/scan/raw-record.js";
import { decodeAs, guessCodePage, isMultiByte } from "../read/sources/code-pages.js";
import { EVIDENCE_FAULTS } from "./cells.js";

const SHOWN_BYTES = 400;
const EVIDENCE_BYTES = 8192;
const EVIDENCE_BYTES_OF_CELL = 1000;

interface Diagnosis {
  readonly page: string;
  /** The file has proper UTF-8 as well. */
  readonly isMixed: boolean;
}

/** UTF-8 that a one-byte code page all but never has by chance: accented Latin, punctuation, and runs of other scripts. */
const SURELY_UTF8 =
  /\xc2[\xa0-\xbf]|[\xc3-\xc5][\x80-\xbf]|\xe2[\x80-\x9e][\x80-\xbf]|(?:[\xce-\xd1\xd7-\xd9][\x80-\xbf]){2}|(?:[\xe0-\xed][\x80-\xbf]{2}){2}|\xf0\x9f/;

function diagnose(
  { table, plan, reader }: CheckedTable,
  opening: Buffer,
  field: number,
  others: readonly RowFault[],
): Diagnosis {
  const header = table.header?.record.bytes ?? "";
  const evidence = isUtf8Text(header)
    ? others.slice(0, EVIDENCE_FAULTS).map(({ record }) => reader.bytes(record, field).slice(0, EVIDENCE_BYTES_OF_CELL))
    : [header];
  const lines = opening
    .toString("latin1")
    .split(/[\r\n]/)
    .filter((line) => /[\x80-\xff]/.test(line));
  const foreign = lines.filter((line) => !isUtf8Text(line));
  const sample = [...evidence, ...foreign.slice(0, EVIDENCE_BYTES)].join("\n").slice(0, EVIDENCE_BYTES);
  const page = plan.binding.codePage ?? guessCodePage(sample);
  // A short line in a two-byte code page can be UTF-8 by chance, and a long one cannot.
  const hasUtf8 = isMultiByte(page)
    ? foreign.length < lines.length * 0.7 || lines.some((line) => /[\x80-\xff]{12}/.test(line) && isUtf8Text(line))
    : foreign.length < lines.length ||
      [...evidence, ...lines].some((line) => SURELY_UTF8.test(line) && !/^windows-125[135]/.test(page));
  return { page, isMixed: table.input.markLength > 0 || hasUtf8 };
}

function hintFor(cell: string, { page, isMixed }: Diagnosis): Hint {
  if (isMixed) {
    const value = isMultiByte(page)
      ? decodeAs(cell, page)
      : decodeWith(cell, (byte) => decodeAs(String.fromCharCode(byte), page));
    const edit: Edit = { kind: "guess", value, words: `retype this cell, probably as ${quoted(value)}` };
    return because(`it may be ${page}, but other parts of the file are UTF-8, so no one encoding fits it all`, {
      edit,
    });
  }
  return because(
    `in ${page} it reads ${quoted(decodeAs(cell, page))}`,
    { when: "if that is right", change: { kind: "encoding", encoding: page } },
    byHand("save the file as UTF-8"),
  );
}

/** The code page is guessed once for a file, so that its hints agree. `others` are more such cells of the field. */
export function encodingWording(
  file: CheckedTable,
  opening: Buffer,
): (record: RawRecord, field: number, others: readonly RowFault[]) => Wording {
  const { reader, table } = file;
  const name = table.input.encoding.replace("utf", "UTF");
  const common = { headline: `the file is not all ${name}`, label: `not ${name}` };
  let diagnosis: Diagnosis | undefined;
  return (record, field, others) => {
    const cell = reader.unwrap(reader.bytes(record, field)).slice(0, SHOWN_BYTES);
    const shown = quoted(reader.decode(cell));
    if (table.input.encoding !== "utf-8") {
      const hint = because(
        "the file is damaged or in another encoding",
        changeByHand("name the right one with --encoding"),
        byHand("save it as UTF-8"),
      );
      return { ...common, message: `${shown} has bytes that are not ${name}`, hint };
    }
    diagnosis ??= diagnose(file, opening, field, others);
    return { ...common, message: `${shown} is not UTF-8`, hint: hintFor(cell, diagnosis) };
  };
}

export function misreadWording({ table }: CheckedTable): Wording {
  return {
    message: `the file is read as ${table.input.encoding}, but looks like UTF-8, so its accented letters may be misread`,
    hint: either({ change: { kind: "encoding", encoding: "utf-8" } }, changeByHand("remove the declared encoding")),
  };
}
