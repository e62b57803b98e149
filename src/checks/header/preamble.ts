// The lines above a header: titles, or data rows that were not checked.

import { counted, quoted } from "../../platform/text.js";
import { headerNamesOf } from "../../read/detect/header-names.js";
import type { Header, Title } from "../../read/table.js";
import { UNREADABLE } from "../../types/column.js";
import type { CheckedTable } from "../checked-table.js";
import { type FileFault, NONE } from "../faults.js";

/** Constraints are left out: a row that breaks one is still a row. */
export function passesAsData(
  { schema }: CheckedTable,
  cells: readonly string[],
  fields: readonly number[],
  width: number,
): boolean {
  return (
    cells.length === width &&
    schema.columns.every((column, index) => {
      const text = cells[fields[index] ?? NONE];
      if (text === undefined || column.mayRunAway) return true;
      return column.isMissing(text) ? column.spec.nullable : !(column.judge(text) & UNREADABLE);
    })
  );
}

/** Most of its cells are values of their columns, and not only of those that take any text. */
function isFlawedRow({ schema, plan }: CheckedTable, cells: readonly string[]): boolean {
  const fitting = schema.columns.filter((column, index) => {
    const text = cells[plan.binding.fields[index] ?? NONE];
    return text && !text.endsWith(":") && !column.mayRunAway && !(column.judge(text) & UNREADABLE);
  });
  return fitting.length * 2 > plan.binding.count && fitting.some(({ isText }) => !isText);
}

/** The first skipped line that is data. Rows with faults count too, or worse data would pass more easily. */
function firstRowAbove(file: CheckedTable): Title | undefined {
  const { titles } = file.table;
  const { fields, width, named, count } = file.plan.binding;
  const asWide = titles.filter(({ cells }) => cells.length >= named && cells.length <= width);
  const flawed = asWide.filter(({ cells }) => isFlawedRow(file, cells));
  // When two exports are joined, the first may have an older header with its own rows below.
  const names = headerNamesOf(file.model.columns);
  const older = titles.findIndex(({ cells }) => names.match(cells).count > Math.max(count / 2, 1));
  const belowOlder = older < 0 ? undefined : titles[older + 1];
  return (
    asWide.find(({ cells }) => passesAsData(file, cells, fields, cells.length)) ??
    flawed.find(({ cells }) => flawed.length > 1 || cells.slice(0, named).every(Boolean)) ??
    (belowOlder?.cells.length === titles[older]?.cells.length ? belowOlder : undefined)
  );
}

export function preambleFault(file: CheckedTable, header: Header): FileFault | undefined {
  const { titles, blankLineAbove } = file.table;
  const [first] = titles;
  if (!first) {
    return blankLineAbove
      ? { code: "blank-row", line: blankLineAbove, problem: { kind: "blank-line-above" } }
      : undefined;
  }
  const row = file.model.structureOnly ? undefined : firstRowAbove(file);
  if (!row) {
    const identity = `skipped ${counted(titles.length, "line")} above the header, starting with ${quoted(first.text)}`;
    return { code: "preamble", line: first.line, identity, problem: { kind: "titles" } };
  }
  return {
    code: "preamble",
    line: row.line,
    identity: `${quoted(row.text)} looks like a data row, but stands above the header on line ${header.line} and was not checked`,
    hidesRows: true,
    problem: { kind: "row-above", text: row.text },
  };
}
