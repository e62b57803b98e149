// What `--fix` would do about each fault that a report shows. It goes by those faults and the file's first rows, where
// fix/ reads the whole file.

import type { CheckedTable } from "../../checks/checked-table.js";
import { causeId, type FileFault, NONE, type RowFault } from "../../checks/faults.js";
import type { CauseTotal, Outcome, Place } from "../../engine/outcome.js";
import type { Fix } from "../../findings/report.js";
import { once } from "../../platform/once.js";
import { remembered } from "../../platform/remembered.js";
import { grouped, quoted } from "../../platform/text.js";
import type { RawRecord } from "../../read/scan/raw-record.js";
import type { Column } from "../../types/column.js";
import type { FindingDetails } from "../details.js";
import { CellWriter, fromBytes } from "./cell-writer.js";
import { CORRECTED_CODES, Corrections } from "./corrections.js";
import { describeFileFix } from "./file-fixes.js";
import { type Headers, headersAmong, hidesMarker } from "./joined.js";
import { hasCode, keepsSpaces, whyLeftAlone } from "./obstacles.js";
import { allowedInOtherCase } from "./other-case.js";
import { wholeRepeats } from "./repeats.js";
import { openingRows } from "./rows.js";
import { sortsSafely, whyUnsorted } from "./sorting.js";

type Mended = Pick<FindingDetails, "corrected" | "replacement"> & { readonly fix?: Fix | undefined };

const MAX_VALUE_LENGTH = 1000;
/** The bits that the `clues` of a date give when its column has both orders of day and month. */
const MIXED_DATES = 3;

/** The fixes that drop rows or move them. */
interface RowFixes {
  readonly headers?: Headers;
  readonly repeats?: ReadonlyMap<number, number>;
  readonly sort?: Fix | undefined;
}

class Fixes {
  private readonly writer: CellWriter;
  private readonly sample = once(() => this.file.table.sample());

  constructor(
    private readonly file: CheckedTable,
    private readonly outcome: Outcome,
    private readonly rowFixes: RowFixes,
  ) {
    this.writer = new CellWriter(file.table.syntax, file.model.style?.quotes === "all");
  }

  private readonly correctionsFor = remembered((field: number): Corrections => {
    const { file, outcome } = this;
    const corrections = new Corrections(file.schema.columns[file.columnAt(field)] as Column, CORRECTED_CODES);
    if (!corrections.needsEvidence) return corrections;
    for (const row of this.sample()) corrections.see(row[field] ?? "");
    const failing = outcome.causes.get(causeId({ code: "type", field }))?.kept ?? [];
    for (const { record } of failing) corrections.see(file.valueAt(record, field));
    return corrections;
  });

  private inCell(record: RawRecord, field: number, fix: Fix, write: (cell: string, keeps: boolean) => string): Mended {
    const { file, writer } = this;
    const keeps = keepsSpaces(file, field);
    const old = file.reader.bytes(record, field);
    let text = write(old, keeps);
    const isNoRow = (): boolean => writer.isNoRow(text + record.bytes.slice(record.ends[0]));
    if (field === 0 && isNoRow()) text = writer.quoted(text, keeps);
    if (text === old || (field === 0 && isNoRow())) return {};
    const { value = "", ...rest } = fix;
    return {
      fix: value.length > MAX_VALUE_LENGTH ? rest : fix,
      replacement: { old: fromBytes(old), text: fromBytes(text) },
    };
  }

  private withValue(record: RawRecord, field: number, value: string | undefined, safe: boolean): Mended {
    if (value === undefined) return {};
    const fix = { safe, description: value === "" ? "leave the cell empty" : `write ${quoted(value)}`, value };
    const write = (cell: string, keeps: boolean): string => this.writer.withValue(cell, value, keeps);
    return { ...this.inCell(record, field, fix, write), corrected: value };
  }

  private withoutRow(record: RawRecord, field: number, safe: boolean, description: string): Mended {
    const linesAbove = field === NONE ? 0 : this.file.reader.position(record, field).lines;
    return { fix: { safe, description }, replacement: { old: `${fromBytes(record.bytes)}\n`, text: "", linesAbove } };
  }

  private corrected({ cause: { code, field }, clues }: CauseTotal, cell: string): string | undefined {
    if (!CORRECTED_CODES.includes(code) || (clues === MIXED_DATES && /^\d\d?\D/.test(cell))) return undefined;
    return this.correctionsFor(field).of(cell);
  }

  ofRow(total: CauseTotal, { record, line }: RowFault): Mended {
    const { file, writer } = this;
    const { cause } = total;
    const { field, problem } = cause;
    const { headers, repeats, sort } = this.rowFixes;
    if (problem.kind === "blank-row")
      return headers?.whyApart ? {} : this.withoutRow(record, field, true, "remove the blank row");
    if (headers?.lines?.has(line))
      return this.withoutRow(record, field, headers.isSafe === true, "remove the repeated header");
    const value = file.valueAt(record, field);
    switch (problem.kind) {
      case "padding":
        return this.inCell(record, field, { safe: true, description: "remove the spaces", value }, (cell, keeps) =>
          writer.trimmed(cell, keeps),
        );
      case "stray-quote":
        return this.inCell(record, field, { safe: true, description: "quote the cell", value }, (cell, keeps) =>
          writer.quoted(cell, keeps),
        );
      case "row-order":
        return { fix: sort && { ...sort } };
      case "repeated-key": {
        const first = repeats?.get(line);
        return first
          ? this.withoutRow(record, field, false, `remove the row, which repeats line ${grouped(first)}`)
          : {};
      }
      case "foreign-key":
      case "row-schema":
        return this.withValue(record, field, allowedInOtherCase(file, cause, value), false);
      case "cell":
        return this.withValue(record, field, this.corrected(total, value), false);
      default:
        return {};
    }
  }

  ofFile(fault: FileFault): Mended {
    const { file } = this;
    const { problem, field = NONE, column = NONE } = fault;
    const description = describeFileFix(file, fault);
    if (description === undefined) return {};
    if (problem.kind !== "header-spelling" || !file.table.header) return { fix: { safe: true, description } };
    return this.withValue(file.table.header.record, field, file.model.columns[column]?.name, true);
  }
}

async function rowFixesOf(file: CheckedTable, outcome: Outcome): Promise<RowFixes> {
  const rows = openingRows(file);
  const headers = await headersAmong(file, outcome, rows);
  const sorts = hasCode(outcome, "row-order") && (await whyUnsorted(file, outcome, rows, headers)) === undefined;
  const sort = sorts ? { safe: await sortsSafely(file, outcome, rows), description: "sort the rows" } : undefined;
  return { headers, sort, ...(headers.whyApart === undefined && { repeats: await wholeRepeats(file, outcome) }) };
}

export async function fixesFor(file: CheckedTable, outcome: Outcome): Promise<(place: Place) => Mended> {
  const isLeftAlone =
    whyLeftAlone(file, outcome) !== undefined || (await hidesMarker(file, outcome, openingRows(file)));
  const fixes = new Fixes(file, outcome, isLeftAlone ? {} : await rowFixesOf(file, outcome));
  return (place) => {
    const mended = "rowFault" in place ? fixes.ofRow(place.of, place.rowFault) : fixes.ofFile(place.fileFault);
    return isLeftAlone ? { corrected: mended.corrected } : mended;
  };
}
