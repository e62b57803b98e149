// Whether a row holds the sums of others, which tells totals in any language.

import type { CheckedTable } from "../../checks/checked-table.js";
import { UNREADABLE } from "../../types/column.js";
import type { Rows } from "./rows.js";

interface Sum {
  readonly field: number;
  readonly total: number;
  sum: number;
  terms: number;
}

/** A total may have been rounded, or summed from figures that were rounded since. */
const ROUNDING = 1e-4;
const AMOUNT = /^-?\p{Sc}?\d[\d,. ]*$/u;

/** 0 for anything else. An amount that its column cannot read loses its marks, as those that it is added to do. */
function numberIn(file: CheckedTable, field: number, cell: string): number {
  const column = file.schema.columns[file.columnAt(field)];
  const isRead = column?.type.kind === "number" && !column.mayRunAway && !(column.judge(cell) & UNREADABLE);
  return Number(isRead ? column.keyOf(cell) : AMOUNT.test(cell) && cell.replace(/[^\d.-]/g, "")) || 0;
}

/** At least half of the numbers in `cells` must be sums, of `fewest` terms or more, over the lines that `isTerm`. */
export async function addsUp(
  file: CheckedTable,
  rows: Rows,
  cells: readonly string[],
  fewest: number,
  isTerm: (line: number) => boolean,
): Promise<boolean> {
  const all = cells
    .map((cell, field): Sum => ({ field, total: numberIn(file, field, cell), sum: 0, terms: 0 }))
    .filter(({ total }) => total !== 0);
  const isEnough = ({ length }: readonly Sum[]): boolean => length > 0 && length * 2 >= all.length;
  let open = all;
  await rows(() => (block) => {
    for (let index = 0; index < block.regular; index++) {
      const record = block.regularRecord(index);
      for (const each of isTerm(block.line(record)) ? open : []) {
        const term = numberIn(file, each.field, block.value(record, each.field));
        each.sum += term;
        each.terms += Number(term !== 0);
      }
    }
    // A row of data is soon left far behind, which spares reading the rest.
    open = open.filter(({ sum, total }) => Math.abs(sum) <= Math.abs(total) * 10);
    return isEnough(open);
  });
  return isEnough(open.filter(({ sum, total, terms }) => terms >= fewest && Math.abs(sum / total - 1) <= ROUNDING));
}
