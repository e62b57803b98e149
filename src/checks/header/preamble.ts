// The lines above a header: titles, or data rows that were not checked.

import { byHand, either } from "../../findings/remedy.js";
import { counted, quoted } from "../../platform/text.js";
import { headerNamesOf } from "../../read/detect/header-names.js";
import { isMarkerAbove } from "../../read/detect/stray-rows.js";
import type { Header } from "../../read/header-rows.js";
import type { Title } from "../../read/table.js";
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
export function isFlawedRow({ schema, plan }: CheckedTable, cells: readonly string[]): boolean {
  const fitting = schema.columns.filter((column, index) => {
    const text = cells[plan.binding.fields[index] ?? NONE];
    return text && !text.endsWith(":") && !column.mayRunAway && !(column.judge(text) & UNREADABLE);
  });
  return fitting.length * 2 > plan.binding.count && fitting.some(({ isText }) => !isText);
}

/** The first of some lines that is data. Rows with faults count too, or worse data would pass more easily. */
function firstRowAmong(file: CheckedTable, titles: readonly Title[]): Title | undefined {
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

const filledIn = ({ cells }: Pick<Title, "cells">): number => cells.filter(Boolean).length;

/** A filled cell passes a column that does not take just any text. */
function hasValue({ schema, plan }: CheckedTable, { cells }: Title): boolean {
  return schema.columns.some((column, index) => {
    const text = cells[plan.binding.fields[index] ?? NONE];
    return (
      text &&
      !column.isText &&
      !column.mayRunAway &&
      !column.isMissing(text) &&
      !(column.judge(text) & UNREADABLE) &&
      column.type.kind !== "other"
    );
  });
}

function isSparseRow(file: CheckedTable, title: Title): boolean {
  const { named, width } = file.plan.binding;
  return filledIn(title) === 1 && title.cells.length >= named && title.cells.length <= width && hasValue(file, title);
}

/** One full line may be a group's heading, and "Account:" a label. Several others are rows, however bad. */
function firstFullRow({ plan: { binding } }: CheckedTable, titles: readonly Title[]): Title | undefined {
  const full = titles.filter(
    ({ cells }) =>
      cells.length <= binding.width && filledIn({ cells }) === binding.named && !/^#|:\s*$/.test(cells[0] ?? ""),
  );
  return full.length > 1 ? full[0] : undefined;
}

/** A line is surely a title if it has one filled cell, or a blank row stands between it and the header. */
function linesThatMayBeRows(file: CheckedTable): Title[] {
  const { titles } = file.table;
  const lines = titles.filter((title) => filledIn(title) > 0);
  const adjoining = Math.max(
    file.table.lastBlankAbove,
    ...titles.filter((title) => filledIn(title) === 0).map(({ line }) => line),
  );
  // In a single column every row has one cell, so several such lines on end are rows.
  const isColumn =
    file.plan.binding.named === 1 &&
    lines.filter(({ line, text }) => line >= adjoining && !text.startsWith("#")).length > 1;
  return lines.filter(
    (title) => hasValue(file, title) || (title.line >= adjoining && (filledIn(title) > 1 || isColumn)),
  );
}

export function markerFault(line: number, where: string): FileFault {
  const hint = either(byHand("finish the merge, and remove its markers"));
  const message = `a merge-conflict marker stands ${where}`;
  return { code: "stray-row", line, problem: { kind: "stated", message, hint } };
}

export function preambleFault(file: CheckedTable, header: Header): FileFault | undefined {
  const { titles, blankLineAbove } = file.table;
  const [first] = titles;
  if (!first) {
    return blankLineAbove
      ? { code: "blank-row", line: blankLineAbove, problem: { kind: "blank-line-above" } }
      : undefined;
  }
  const identityOf = (row: Title | undefined): string =>
    row
      ? `${quoted(row.text)} looks like a data row, but stands above the header on line ${header.line} and was not checked`
      : `skipped ${counted(titles.length, "line")} above the header, starting with ${quoted(first.text)}`;
  const { structureOnly } = file.model;
  const mayBeRows = structureOnly ? [] : linesThatMayBeRows(file);
  const row =
    firstRowAmong(file, mayBeRows) ??
    mayBeRows.find((title) => isSparseRow(file, title)) ??
    firstFullRow(file, mayBeRows);
  const fault = {
    code: "preamble",
    identity: identityOf(row),
    formerly: { code: "preamble", identity: identityOf(structureOnly ? undefined : firstRowAmong(file, titles)) },
  } as const;
  const marker = row ? undefined : titles.find(isMarkerAbove);
  if (marker) return { ...fault, ...markerFault(marker.line, "above the header") };
  if (!row) return { ...fault, line: first.line, problem: { kind: "titles" } };
  // Once one line is data, those beside it that are as wide are too, however faulty.
  const hiddenRows = titles.filter(
    (title) =>
      filledIn(title) > 0 &&
      (title.line >= row.line || (mayBeRows.includes(title) && title.cells.length === row.cells.length)),
  ).length;
  return { ...fault, line: row.line, hiddenRows, problem: { kind: "row-above", text: row.text } };
}
