// Lines that the dialect skips, but that look like data. It asks for that, so each fault is only a guess.

import { byHand, either } from "../../findings/remedy.js";
import { counted, quoted } from "../../platform/text.js";
import { isMarkerAbove, TOTAL } from "../../read/detect/stray-rows.js";
import type { PlacedRecord } from "../../read/header-rows.js";
import type { RawRecord } from "../../read/scan/raw-record.js";
import { type Column, UNREADABLE } from "../../types/column.js";
import type { CheckedTable } from "../checked-table.js";
import { type FileFault, NONE } from "../faults.js";
import { isFlawedRow, markerFault, passesAsData } from "./preamble.js";

const cellsOf = (file: CheckedTable, record: RawRecord): string[] =>
  record.ends.map((_, field) => file.valueAt(record, field));

function guess(line: number, cells: readonly string[], reason: string, advice: string): FileFault {
  const identity = cells.join(", ");
  const message = `${quoted(identity)} looks like a data row, but ${reason}, so it was not checked`;
  const problem = { kind: "stated", message, hint: either(byHand(advice)) } as const;
  return { code: "preamble", line, identity, isGuess: true, problem };
}

/** No schema asks for these to be skipped. */
function markerAmong(lines: readonly { line: number; text: string }[]): FileFault[] {
  const line = lines.find(isMarkerAbove)?.line;
  return line === undefined ? [] : [markerFault(line, "among the lines that are skipped")];
}

const firstCellsOf = (file: CheckedTable, records: readonly PlacedRecord[]): { line: number; text: string }[] =>
  records.map(({ line, record }) => ({ line, text: file.valueAt(record, 0) }));

/** Text columns take units too, so only the others can tell. Most of them will do: a row with a fault is still a row. */
function isSkippedData(file: CheckedTable, record: RawRecord): boolean {
  const verdicts = file.schema.columns.flatMap((column, index) => {
    const field = file.plan.binding.fields[index] ?? NONE;
    if (field === NONE || column.isText || column.mayRunAway || column.spec.type === "any") return [];
    const text = field < record.ends.length ? file.valueAt(record, field) : "";
    if (text === "" || column.isMissing(text)) return column.spec.nullable ? [] : [false];
    return [!(column.judge(text) & UNREADABLE)];
  });
  return verdicts.filter(Boolean).length * 2 > verdicts.length;
}

const isFullRow = ({ plan: { binding } }: CheckedTable, cells: readonly string[]): boolean =>
  cells.length === binding.named && cells.every(Boolean) && !/^#|:$/.test(cells[0] ?? "");

/** The cell is a value of a column that would have refused a word of a title. */
function isTelling(column: Column, text: string): boolean {
  if (text === "" || column.mayRunAway || column.isMissing(text) || column.spec.type === "any") return false;
  return column.isText
    ? column.judge(text) === 0 && column.judge("Total") !== 0 && column.judge("Total for 2 days") !== 0
    : !(column.judge(text) & UNREADABLE);
}

/** The fields with telling values, of a line that is a row, perhaps a faulty one, and is no label or comment. */
function tellingFields(file: CheckedTable, cells: readonly string[]): number[] {
  const { fields, named, width } = file.plan.binding;
  if (cells.length < named || cells.length > width || /^#|:$/.test(cells[0] ?? "")) return [];
  if (!passesAsData(file, cells, fields, cells.length) && !(cells.every(Boolean) && isFlawedRow(file, cells)))
    return [];
  return file.schema.columns.flatMap((column, index) => {
    const field = fields[index] ?? NONE;
    return isTelling(column, cells[field] ?? "") ? field : [];
  });
}

/** "Year,2024" over two columns may be a title, so there one value is not enough, unless the rows follow at once. */
function dataInSkippedLines(file: CheckedTable): FileFault[] {
  const { table, plan } = file;
  const rows = table.skippedLines().filter(({ cells }) => {
    const telling = tellingFields(file, cells);
    const filled = cells.filter(Boolean).length;
    if (telling.length === 0 || filled < Math.min(plan.binding.named, 2)) return false;
    return !table.header || filled > 2 || telling.length > 1 || telling.includes(0);
  });
  const [first] = rows;
  if (!first) return [];
  const others = rows.length > 1 ? ` and ${counted(rows.length - 1, "other")} like it` : "";
  const advice = "put back the lines that belong at the top, or skip fewer";
  return [guess(first.line, first.cells, `skipLines skips this line${others}`, advice)];
}

export function dataAboveRows(file: CheckedTable): FileFault[] {
  const reason = "the schema skips it as a row under the header";
  const advice = "put back the rows that belong under the header, or have the schema skip fewer";
  const underHeader = file.table.skippedRows.filter(({ record }) => isSkippedData(file, record));
  const skipped = file.table.skippedLines().map(({ line, cells: [text = ""] }) => ({ line, text }));
  return [
    ...markerAmong([...skipped, ...firstCellsOf(file, file.table.skippedRows)]),
    ...dataInSkippedLines(file),
    ...underHeader.map(({ line, record }) => guess(line, cellsOf(file, record), reason, advice)),
  ];
}

/**
 * Totals pass as data too, but start with a label or with nothing. In one column nothing tells them apart. A first
 * column of text takes any label, so there it needs totals that were pushed up among the last rows.
 */
export function faultsInFooter(
  file: CheckedTable,
  records: readonly PlacedRecord[],
  hasTotalsAbove: boolean,
): FileFault[] {
  const marker = markerAmong(firstCellsOf(file, records));
  if (marker.length > 0 || file.plan.binding.named < 2) return marker;
  const isBelowTotals =
    hasTotalsAbove && !records.some(({ record }) => TOTAL.test(cellsOf(file, record).find(Boolean) ?? ""));
  const first = records.find(({ record }) => {
    const cells = cellsOf(file, record);
    const telling = tellingFields(file, cells);
    return telling.includes(0) || (isBelowTotals && cells[0] !== "" && (telling.length > 0 || isFullRow(file, cells)));
  });
  if (!first) return [];
  const advice = "put back the rows that belong at the end, or have the schema skip fewer";
  return [guess(first.line, cellsOf(file, first.record), "the schema skips it as a footer", advice)];
}
