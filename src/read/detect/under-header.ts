// With no schema, finds the rows between the header and the data: units, labels, or a rule of dashes.

import { type CellKind, cellsAt, isTyped, kindOf } from "./cell-kinds.js";
import { isRuleOfDashes } from "./stray-rows.js";

type Row = readonly string[];

const MAX_ROWS_UNDER_HEADER = 3;

const UNIT =
  /^(?:[([].+[)\]]|#[a-z]\S*|[%‰$€£]|°.?|deg\w*|[kcmµμn]?(?:m[23²³]?|g|s|l|Pa|Hz|Wh?|V|mol)|hPa|min|sec|ppm|ppb|USD|EUR|GBP|[a-zµμ]{1,4}\/[a-z]{1,3}[23²³]?|y{2,4}\W.*|hh:mm.*)$/i;
/** A mistyped or qualified value, such as `<5` or `12 kg`. */
const NEARLY_A_VALUE = /^[\s<>=≤≥~≈±$€£+.,-]*\d/;

function describesColumns(row: Row, below: readonly Row[], kinds: readonly CellKind[]): boolean {
  const cells = kinds.flatMap((kind, field) => {
    const cell = row[field] ?? "";
    return isTyped(kind) && kindOf(cell) !== "empty" ? [{ cell, field }] : [];
  });
  const isLabel = ({ cell, field }: (typeof cells)[number]): boolean =>
    kindOf(cell) === "text" && !NEARLY_A_VALUE.test(cell) && !cellsAt(below, field).includes(cell);
  if (cells.length === 0 || !cells.every(isLabel)) return false;
  // A skipped row is never checked, so one word in one column of numbers is taken for a mistake.
  if (cells.some(({ cell }) => UNIT.test(cell))) return true;
  return below.length > 1 && new Set(cells.map(({ cell }) => cell)).size > 1;
}

/** `kindsFrom` gives the kind of each column, going by the rows from one on. */
export function rowsUnderHeader(
  header: Row,
  rows: readonly Row[],
  kindsFrom: (row: number) => readonly CellKind[],
): number {
  for (let count = Math.min(MAX_ROWS_UNDER_HEADER, rows.length - 1); count > 0; count--) {
    const isNoData = (row: Row): boolean =>
      (isRuleOfDashes(row, header) && row.some((cell) => cell.length > 2)) ||
      describesColumns(row, rows.slice(count), kindsFrom(count));
    if (rows.slice(0, count).every(isNoData)) return count;
  }
  return 0;
}
