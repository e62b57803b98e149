// With no schema, finds the rows between the header and the data: units, labels, or a rule of dashes.

import { type CellKind, cellsAt, isTyped, kindOf } from "./cell-kinds.js";
import { foldName } from "./header-names.js";
import { isRuleOfDashes } from "./stray-rows.js";

type Row = readonly string[];

const MAX_ROWS_UNDER_HEADER = 3;

const UNIT =
  /^(?:[%‰$€£]|°.?|deg(?:rees?)?_?(?:[CFK]|north|east)?|[kcmµμn]?(?:m[23²³]?|g|s|l|Pa|Hz|Wh?|V|mol)|[hKm]|mL|hPa|min|sec|pp[mb]|USD|EUR|GBP|UTC|(?:year|day|hour|minute|second|meter|metre)s|percent|(?!n\/|b\/d)[a-zA-Zµμ]{1,4}\/(?:[kcm]?[mglL][23²³]?|s|h|d|min|day|yr)|(?:yy|YY|dd|DD|mm|MM|hh|HH)[ymdhsYMDHS]*(?:\W[ymdhsTYMDHS]+)+)$/;
const TYPE_NAME =
  /^(?:u?int(?:eger|\d+)?|bigint|float\d*|double|decimal|numeric|number|real|bool(?:ean)?|date(?:time)?|time(?:stamp)?|str(?:ing)?|text|(?:var)?char)(?:\([\d, ]+\))?$/i;
/** A tag of the Humanitarian Exchange Language, unlike a spreadsheet's `#REF!`. */
const TAG = /^#[a-z][a-z\d_]+(?: ?\+\w+)*$/;
/** What stands in a row of data for a value that is not there. */
const PLACEHOLDER =
  /^[([]?(?:tb[acd]|n[./]?[dr]\.?|bdl|b\/d|<?lo[dq]|pending|err(?:or)?|trace|withheld|not \w+|no data|x+|\?+|#[A-Z/0]+[!?])[)\]]?$/i;
/** A mistyped or qualified value, such as `<5` or `12 kg`. */
const NEARLY_A_VALUE = /^[\s<>=≤≥~≈±$€£+.,-]*\d/;

function isUnitOrType(cell: string): boolean {
  const bare = cell.replace(/^[([](.+)[)\]]$/, "$1");
  return UNIT.test(bare) || TYPE_NAME.test(bare) || TAG.test(cell);
}

/** A row of "labels" has words where values belong, and so has a row of data with mistakes in it. */
type Evidence = "none" | "labels" | "sure";

function evidenceOf(row: Row, header: Row, below: readonly Row[], kinds: readonly CellKind[]): Evidence {
  if (isRuleOfDashes(row, header) && row.some((cell) => cell.length > 2)) return "sure";
  const filled = kinds
    .map((kind, field) => ({ cell: row[field] ?? "", field, isInTyped: isTyped(kind) }))
    .filter(({ cell }) => kindOf(cell) !== "empty");
  const typed = filled.filter(({ isInTyped }) => isInTyped);
  const isLabel = ({ cell, field }: (typeof typed)[number]): boolean =>
    kindOf(cell) === "text" &&
    !NEARLY_A_VALUE.test(cell) &&
    !PLACEHOLDER.test(cell) &&
    !cellsAt(below, field).includes(cell);
  if (typed.length === 0 || !typed.every(isLabel)) return "none";
  const labels = typed.map(({ cell }) => cell);
  const units = labels.filter(isUnitOrType);
  const areSeveral = below.length > 1 && new Set(labels).size > 1;
  const hasOrdinaryText = filled.some(
    ({ cell, field, isInTyped }) =>
      !isInTyped && !isUnitOrType(cell) && foldName(cell) !== foldName(header[field] ?? ""),
  );
  // A skipped row is never checked, so one word in one column of numbers is taken for a mistake.
  if (!hasOrdinaryText) return areSeveral || units.length > 0 || /^\[.+\]$/.test(labels[0] ?? "") ? "sure" : "none";
  // One letter may as well be a size or a grade.
  if (units.length * 2 >= labels.length && units.some((unit) => !/^[a-z]$/i.test(unit))) return "sure";
  return areSeveral ? "labels" : "none";
}

/**
 * How many rows are surely no data, and how many would be if other files had the same. `kindsFrom` gives the kind of
 * each column, going by the rows from one on.
 */
export function rowsUnderHeader(
  header: Row,
  rows: readonly Row[],
  kindsFrom: (row: number) => readonly CellKind[],
): { sure: number; possible: number } {
  let possible = 0;
  for (let count = Math.min(MAX_ROWS_UNDER_HEADER, rows.length - 1); count > 0; count--) {
    const all = rows.slice(0, count).map((row) => evidenceOf(row, header, rows.slice(count), kindsFrom(count)));
    if (all.includes("none")) continue;
    possible ||= count;
    // Data does not start above the units.
    if (all.at(-1) === "sure") return { sure: count, possible };
  }
  return { sure: 0, possible };
}
