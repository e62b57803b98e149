import type { Wording } from "../../findings/notice.js";
import { isUtf8Text } from "../../platform/bytes.js";
import { quoted } from "../../platform/text.js";
import { decodeAs, guessCodePage } from "../../read/sources/code-pages.js";
import type { Subject } from "../subject.js";

const SHOWN_BYTES = 400;
const EVIDENCE_BYTES = 8192;

interface Diagnosis {
  readonly page: string;
  /** The file has proper UTF-8 as well. */
  readonly isMixed: boolean;
}

/** One for each file, so that its hints agree. */
const diagnoses = new WeakMap<Subject, Diagnosis>();

function diagnose(subject: Subject, evidence: string): Diagnosis {
  const { table, plan } = subject;
  const lines = table.linesBeyondAscii();
  const foreign = lines.filter((line) => !isUtf8Text(line));
  const page = plan.binding.codePage ?? guessCodePage([evidence, ...foreign].join("\n").slice(0, EVIDENCE_BYTES));
  // A short line in a two-byte code page can be UTF-8 by chance.
  const diagnosis = {
    page,
    isMixed: table.input.markLength > 0 || (lines.length > 0 && foreign.length <= lines.length * 0.7),
  };
  diagnoses.set(subject, diagnosis);
  return diagnosis;
}

/** `bytes` is the cell, and `evidence` any more of the file's undecodable text. Both have a character for each byte. */
export function encodingWording(subject: Subject, bytes: string, evidence: string): Wording {
  const { input } = subject.table;
  const name = input.encoding.replace("utf", "UTF");
  const cell = subject.reader.unwrap(bytes).slice(0, SHOWN_BYTES);
  const headline = `the file is not all ${name}`;
  if (input.encoding !== "utf-8") {
    const message = `${quoted(subject.reader.decode(cell))} has bytes that are not ${name}`;
    return {
      headline,
      message,
      label: `not ${name}`,
      hint: "the file is damaged or in another encoding; name the right one with --encoding, or save it as UTF-8",
    };
  }
  const { page, isMixed } = diagnoses.get(subject) ?? diagnose(subject, evidence);
  const reading = `in ${page} it reads ${quoted(decodeAs(cell, page))}`;
  const hint = isMixed
    ? `it may be ${page}, but other parts of the file are UTF-8, so no --encoding fits it all; retype this cell`
    : `${reading}; if that is right, pass --encoding ${page}, or save the file as UTF-8`;
  return { headline, message: `${quoted(subject.reader.decode(cell))} is not UTF-8`, label: "not UTF-8", hint };
}
