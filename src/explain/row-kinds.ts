// What a row is when it is no data at all. A setting that skips rows is proposed only if none of those is data.

import type { CheckedTable } from "../checks/checked-table.js";
import type { RowFault } from "../checks/faults.js";
import type { Outcome } from "../engine/outcome.js";
import { because, byHand, changeByHand, type Edit, either, type Hint, onlyIf, setDialect } from "../findings/remedy.js";
import { once } from "../platform/once.js";
import { looksNumeric } from "../read/detect/delimiters.js";
import { foldName } from "../read/detect/header-names.js";
import { CONFLICT_MARKER, isRuleOfDashes, repeatsHeader, TOTAL } from "../read/detect/stray-rows.js";
import type { RawRecord } from "../read/scan/raw-record.js";
import { UNREADABLE } from "../types/column.js";
import { isMissingMarker } from "../types/missing.js";

/** What a title or a note has, and a lone code or figure has not. */
export const WORD = /\p{L}{4}|\p{sc=Han}{2}/u;
const UNIT =
  /^(?:[([].*[)\]]|.*[°%/µ²³].*|[kmcn]?(?:g|m|l|s|t|w|wh|pa|hz)|min|h|days?|years?|pcs|units?|ppm|usd|eur|gbp|[$€£])$/i;
/** A row cut short after a name of two words must not pass for one. */
const NOTE = /:|^[(*©†]|^\d[\d,.]* (?:rows?|records?)\b|\S+ \S+ \S/i;
const DOS_END = "\x1a";
/** A footer is looked for among this many last rows, and what stands under a header among as many first ones. */
const EDGE_ROWS = 5;
const MAX_CELLS = 200;
const MAX_BYTES = 10_000;

export function markupHint(line: string): Hint | undefined {
  if (CONFLICT_MARKER.test(line)) return because("this is a merge-conflict marker", byHand("finish the merge"));
  return /^(?:```|~~~)\w*\s*$/.test(line)
    ? because("this is a Markdown code fence, copied with the table", {
        edit: { kind: "delete-row", words: "delete the line" },
      })
    : undefined;
}

export function isReadable({ schema }: CheckedTable, column: number, text: string): boolean {
  const judge = schema.columns[column];
  return !judge || judge.mayRunAway || !(judge.judge(text) & UNREADABLE);
}

const DELETE: Edit = { kind: "delete-row" };

export class RowKinds {
  /** The file's count, if it is known. */
  private readonly rows: number | undefined;
  private readonly header: readonly string[];

  constructor(
    private readonly file: CheckedTable,
    private readonly outcome: Outcome,
  ) {
    this.rows = outcome.sawEveryRow ? outcome.summary.rows : undefined;
    this.header = file.table.namingHeader?.names ?? [];
  }

  private isTyped(field: number): boolean {
    return this.file.schema.columns[this.file.columnAt(field)]?.isText === false;
  }

  private isValue(field: number, text: string): boolean {
    return this.isTyped(field) && isReadable(this.file, this.file.columnAt(field), text);
  }

  isTotals(cells: readonly string[]): boolean {
    const field = cells.findIndex(Boolean);
    const label = cells[field] ?? "";
    // "Total Recall" in a column of titles is a row like any other.
    const isLabel = TOTAL.test(label) && (this.isTyped(field) || !/\p{L}/u.test(label.replace(TOTAL, "")));
    return isLabel && cells.every((cell, at) => at === field || cell === "" || this.isTyped(at) || looksNumeric(cell));
  }

  isNote(cells: readonly string[]): boolean {
    const [first = "", ...rest] = cells;
    const isLine = rest.length === 0 && this.file.plan.binding.named > 1;
    const isPadded = this.isTyped(0) && rest.length > 0 && !rest.some(Boolean);
    const isWholeRow = first.split(this.file.table.syntax.delimiter).length >= this.file.plan.binding.named;
    return first === DOS_END || ((isLine || isPadded) && NOTE.test(first) && !isWholeRow && !this.isValue(0, first));
  }

  /** How many rows at the end are totals and notes. Only rows with a fault are in sight, and the others are data. */
  private readonly footerRows = once(() => {
    const { rows = 0, file } = this;
    const last = new Map<number, RawRecord>();
    for (const { cause, kept } of this.outcome.causes.values()) {
      if (cause.code !== "blank-row")
        for (const { row, record } of kept) if (row > rows - EDGE_ROWS) last.set(row, record);
    }
    let count = 0;
    for (let record = last.get(rows); record && count < rows - 1; record = last.get(rows - ++count)) {
      const cells = file.reader.values(record);
      if (!this.isTotals(cells) && !this.isNote(cells)) break;
    }
    return count;
  });

  /** A row that describes the columns has words wherever values belong, and nothing like a name among its text. */
  private describesColumns(cells: readonly string[], isBeforeIds: boolean): boolean {
    const typed = cells.flatMap((text, field) => (this.isTyped(field) && text !== "" ? [{ text, field }] : []));
    if (typed.some(({ text, field }) => /^[+-]?[\d.]/.test(text) || this.isValue(field, text))) return false;
    const isDescriptive = (text: string, field: number): boolean =>
      UNIT.test(text) || text.startsWith('{"') || foldName(text) === foldName(this.header[field] ?? "");
    const words = typed.filter(({ text }) => !isMissingMarker(text));
    if (words.some(({ text, field }) => isDescriptive(text, field)) || (isBeforeIds && words.length > 0)) return true;
    return (
      words.length > 1 && cells.every((text, field) => this.isTyped(field) || text === "" || isDescriptive(text, field))
    );
  }

  /** How many rows under the header are units, labels or rules. Rows of values must follow them. */
  readonly rowsUnderHeader = once(() => {
    const sample = this.file.table.header ? this.file.table.sample().slice(0, EDGE_ROWS + 1) : [];
    const isIds = (cells: readonly string[] = []): boolean =>
      cells.length > 0 && cells.every((cell) => cell.startsWith('{"'));
    const count = sample.findIndex(
      (cells, at) => !isRuleOfDashes(cells, this.header) && !this.describesColumns(cells, isIds(sample[at + 1])),
    );
    const isData = sample[count]?.every(
      (text, field) => !this.isTyped(field) || text === "" || this.isValue(field, text),
    );
    return isData || isRuleOfDashes(sample[count - 1] ?? [], this.header) ? count : 0;
  });

  private footerHint(cells: readonly string[]): Hint {
    const { part, table } = this.file;
    const isLastPart = !part || part.index === part.parts.paths.length - 1;
    const skip = isLastPart
      ? setDialect({ skipFooterRows: (table.dialect.skipFooterRows ?? 0) + this.footerRows() })
      : {};
    const remedy = { edit: DELETE, ...skip };
    if (cells[0] === DOS_END) return because("this is DOS's end-of-file mark", remedy);
    return this.isTotals(cells)
      ? because("this looks like a totals row", remedy)
      : either(onlyIf("if this is a note below the table", remedy));
  }

  hintFor({ record, row }: RowFault): Hint | undefined {
    const { table, reader } = this.file;
    if (record.ends.length > MAX_CELLS || record.bytes.length > MAX_BYTES) return undefined;
    const markup = markupHint(record.bytes);
    if (markup) return markup;
    const cells = reader.values(record);
    const isDashes = row === 1 && isRuleOfDashes(cells, this.header);
    if (
      row <= EDGE_ROWS &&
      row <= this.rowsUnderHeader() &&
      !(this.rowsUnderHeader() === 1 && repeatsHeader(cells, this.header))
    ) {
      const count = this.rowsUnderHeader();
      const what =
        count > 1
          ? `the first ${count} rows look like descriptions of the columns`
          : isDashes
            ? "this is a rule under the header"
            : "this looks like a row of units";
      const edit: Edit = count > 1 ? { kind: "delete-row", words: "delete them" } : DELETE;
      return because(what, {
        edit,
        ...setDialect({ skipRowsAfterHeader: (table.dialect.skipRowsAfterHeader ?? 0) + count }),
      });
    }
    if (isDashes) return because("this is a rule under the header", { edit: DELETE });
    const unmarked = cells.map((cell, field) => (field === 0 ? reader.unwrap(cell.replace(/^\ufeff/, "")) : cell));
    if (
      !table.header &&
      repeatsHeader(
        unmarked,
        this.file.model.columns.map(({ name }) => name),
      )
    ) {
      const readAsHeader = row === 1 ? changeByHand('leave out --no-header and "header": false') : {};
      return because("this row has the names of the columns", { edit: DELETE, ...readAsHeader });
    }
    if (
      repeatsHeader(unmarked, this.header) ||
      (this.header.length === 1 && cells.length === 1 && foldName(cells[0] ?? "") === foldName(this.header[0] ?? ""))
    ) {
      return because("this row repeats the header, as happens when files are joined", { edit: DELETE });
    }
    const isComment =
      /^#(?:[ \t]|# |$)/.test(record.bytes) ||
      (/^#[^#\d]/.test(record.bytes) && cells.length === 1 && this.header.length > 1);
    if (isComment && !table.dialect.comment)
      return because("this looks like a comment", { edit: DELETE, ...setDialect({ comment: "#" }) });
    return this.rows !== undefined && row > this.rows - EDGE_ROWS && row > this.rows - this.footerRows()
      ? this.footerHint(cells)
      : undefined;
  }
}
