// Totals, notes and units that no dialect declares, as the first row or the last. A sort would bury them in the data.

import type { CheckedTable } from "../../checks/checked-table.js";
import type { Outcome } from "../../engine/outcome.js";
import { grouped } from "../../platform/text.js";
import { UNREADABLE } from "../../types/column.js";
import { RowKinds } from "../row-kinds.js";
import type { Rows } from "./rows.js";

interface Edge {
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

async function edgesOf(rows: Rows): Promise<Edge[]> {
  const edges: Edge[] = [];
  await rows(() => (block) => {
    if (block.regular === 0) return;
    const [first, last] = [0, block.regular - 1]
      .map((index) => block.regularRecord(index))
      .map((record) => ({ line: block.line(record), cells: block.values(record) }));
    edges[0] ??= first as Edge;
    edges[1] = last as Edge;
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
async function addsUp(file: CheckedTable, rows: Rows, { line, cells }: Edge): Promise<boolean> {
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

/** Says which row it is, and how to set it apart. */
export async function edgeThatIsNoData(file: CheckedTable, outcome: Outcome, rows: Rows): Promise<string | undefined> {
  const [first, last] = await edgesOf(rows);
  if (!first || !last) return undefined;
  const kinds = new RowKinds(file, outcome);
  const isTotals = async (edge: Edge): Promise<boolean> => kinds.isTotals(edge.cells) || addsUp(file, rows, edge);
  const told = ({ line }: Edge, what: string, option: string): string =>
    `line ${grouped(line)} looks like ${what}; delete it or set "${option}", or move it if it is data`;
  const [text = "", ...rest] = last.cells;
  const isNote = kinds.isNote(last.cells) || (rest.length > 0 && !rest.some(Boolean) && SOURCE_OR_FOOTNOTE.test(text));
  if (isNote) return told(last, "a note", "skipFooterRows");
  if (await isTotals(last)) return told(last, "a totals row", "skipFooterRows");
  if (kinds.rowsUnderHeader() > 0) return told(first, "a row of units", "skipRowsAfterHeader");
  return (await isTotals(first)) ? told(first, "a totals row", "skipRowsAfterHeader") : undefined;
}
