// Totals, notes, units and comments that no dialect declares. A sort would bury them in the data.

import type { CheckedTable } from "../../checks/checked-table.js";
import type { Outcome } from "../../engine/outcome.js";
import { grouped } from "../../platform/text.js";
import { foldName } from "../../read/detect/header-names.js";
import { UNREADABLE } from "../../types/column.js";
import { RowKinds } from "../row-kinds.js";
import type { Rows } from "./rows.js";

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

interface Sum {
  readonly field: number;
  readonly total: number;
  sum: number;
  terms: number;
}

/** A total may have been rounded, or summed from figures that were rounded since. */
const ROUNDING = 1e-4;
/** With a label of its own, a row that is the sum of only two others may well be data. */
const FEWEST_TERMS = { labelled: 3, unlabelled: 2 };
const SOURCE_OR_FOOTNOTE = /^(?:[(*©†]|[\p{L} ]+: )/u;
/** Among the rows, "Total" alone may be a name. */
const SUBTOTAL = /sub-?total|grand total/i;
const COMMENT = /^#+ +[a-z]{2}/im;

async function edgesOf(rows: Rows): Promise<Row[]> {
  const edges: Row[] = [];
  await rows(() => (block) => {
    if (block.regular === 0) return;
    const [first, last] = [0, block.regular - 1]
      .map((index) => block.regularRecord(index))
      .map((record) => ({ line: block.line(record), cells: block.values(record) }));
    edges[0] ??= first as Row;
    edges[1] = last as Row;
  });
  return edges;
}

/** NaN for anything else. Digits in a column of text are a code. */
function numberIn(file: CheckedTable, field: number, cell: string): number {
  const column = file.schema.columns[file.columnAt(field)];
  if (!column) return cell === "" ? NaN : Number(cell);
  return column.type.kind === "number" && !(column.judge(cell) & UNREADABLE) ? Number(column.keyOf(cell) ?? NaN) : NaN;
}

/** Whether at least half of a row's numbers are the sums of their columns, whatever its label and language. */
async function addsUp(file: CheckedTable, rows: Rows, { line, cells }: Row): Promise<boolean> {
  const all = cells
    .map((cell, field): Sum => ({ field, total: numberIn(file, field, cell), sum: 0, terms: 0 }))
    .filter(({ total }) => total);
  const isEnough = ({ length }: readonly Sum[]): boolean => length > 0 && length * 2 >= all.length;
  let open = all;
  await rows(() => (block) => {
    for (let index = 0; index < block.regular; index++) {
      const record = block.regularRecord(index);
      for (const each of block.line(record) === line ? [] : open) {
        const term = numberIn(file, each.field, block.value(record, each.field));
        each.sum += term || 0;
        each.terms += term ? 1 : 0;
      }
    }
    // A row of data is soon left far behind, which spares reading the rest.
    open = open.filter(({ sum, total }) => Math.abs(sum) <= Math.abs(total) * 10);
    return isEnough(open);
  });
  const fewest = cells[0] === "" ? FEWEST_TERMS.unlabelled : FEWEST_TERMS.labelled;
  return isEnough(open.filter(({ sum, total, terms }) => terms >= fewest && Math.abs(sum / total - 1) <= ROUNDING));
}

const looksLike = (line: number, what: string, remedy: string): string =>
  `line ${grouped(line)} looks like ${what}; ${remedy}`;

async function atAnEdge(file: CheckedTable, kinds: RowKinds, rows: Rows): Promise<string | undefined> {
  const [first, last] = await edgesOf(rows);
  if (!first || !last) return undefined;
  const isTotals = async (row: Row): Promise<boolean> => kinds.isTotals(row.cells) || addsUp(file, rows, row);
  const told = ({ line }: Row, what: string, option: string): string =>
    looksLike(line, what, `delete it or set "${option}", or move it if it is data`);
  const [text = "", ...rest] = last.cells;
  const isNote = kinds.isNote(last.cells) || (rest.length > 0 && !rest.some(Boolean) && SOURCE_OR_FOOTNOTE.test(text));
  if (isNote) return told(last, "a note", "skipFooterRows");
  if (await isTotals(last)) return told(last, "a totals row", "skipFooterRows");
  if (kinds.rowsUnderHeader() > 0) return told(first, "a row of units", "skipRowsAfterHeader");
  const isNames = first.cells.every((cell, field) => foldName(cell) === foldName(file.headerNames[field] ?? ""));
  if (isNames && !file.table.header) return looksLike(first.line, "a header", "delete it, or read the file with one");
  return (await isTotals(first)) ? told(first, "a totals row", "skipRowsAfterHeader") : undefined;
}

async function amongRows(kinds: RowKinds, rows: Rows): Promise<string | undefined> {
  let found: string | undefined;
  await rows(() => (block) => {
    const all = block.bytes.toString("latin1");
    const suspects = SUBTOTAL.test(all) || COMMENT.test(all) ? block.regular : 0;
    for (let index = 0; index < suspects && found === undefined; index++) {
      const record = block.regularRecord(index);
      const text = block.ascii(block.start(record), block.end(record));
      if (text.search(COMMENT) === 0) {
        found = looksLike(block.line(record), "a comment", 'set "comment", or quote its first cell if it is data');
      } else if (SUBTOTAL.test(text) && kinds.isTotals(block.values(record))) {
        found = looksLike(block.line(record), "a totals row", "delete it");
      }
    }
    return found === undefined;
  });
  return found;
}

/** Says which row it is, and how to set it apart. */
export async function rowThatIsNoData(file: CheckedTable, outcome: Outcome, rows: Rows): Promise<string | undefined> {
  const kinds = new RowKinds(file, outcome);
  return (await atAnEdge(file, kinds, rows)) ?? amongRows(kinds, rows);
}
