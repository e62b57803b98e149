// What joining or merging files leaves among the rows. A row that has another error gets no `stray-row`, so these must
// be looked for.

import type { CheckedTable } from "../../checks/checked-table.js";
import { NONE } from "../../checks/faults.js";
import { LineSet } from "../../engine/line-set.js";
import type { Outcome } from "../../engine/outcome.js";
import { REGULAR } from "../../kernel/record-kinds.js";
import { grouped } from "../../platform/text.js";
import { foldName } from "../../read/detect/header-names.js";
import { CONFLICT_MARKER, repeatsHeader } from "../../read/detect/stray-rows.js";
import { eachBlockOf } from "../../read/margins.js";
import type { Block } from "../../read/scan/block.js";
import { ColumnReader } from "../../read/scan/column-reader.js";
import type { Table } from "../../read/table.js";
import { hasCode, liveCauses } from "./obstacles.js";
import { secondTable } from "./other-headers.js";
import type { Rows } from "./rows.js";

/** The header among the rows has some finding other than these. */
const HARMLESS_TO_HEADERS = ["blank-row", "padded-value"];

/** A header in another order is not this one: dropping it would hide that the rows below it are in that order. */
function isHeaderAgain(file: CheckedTable, cells: readonly string[]): boolean {
  const { table, reader } = file;
  const names = table.namingHeader?.names ?? [];
  if ((table.dialect.headerRows ?? 1) > 1) return false;
  let [isExact, mayBeData] = [true, true];
  for (let field = 0; field < Math.max(cells.length, names.length); field++) {
    const value = cells[field] ?? "";
    // A second file's byte-order mark stands before the quote of its first name.
    const name = value.startsWith("\ufeff") ? reader.unwrap(value.slice(1)) : value;
    if (foldName(name) !== foldName(names[field] ?? "")) return false;
    isExact &&= name.trim() === (names[field] ?? "").trim();
    mayBeData &&= !file.schema.columns[file.columnAt(field)]?.judge(name);
  }
  // Under "Name,Type", "name,type" may be a row.
  if (!isExact && mayBeData) return false;
  const filled = names.filter((name) => foldName(name) !== "");
  return filled.length > 1 && (isSurelyHeader(file) || filled.every((name) => /^\P{N}*\p{L}/u.test(name)));
}

/** Unless the schema names one of its cells, the first line may be data that was taken for a header. */
const isSurelyHeader = ({ model, plan }: CheckedTable): boolean =>
  model.columns.some(({ matchedBy }, column) => matchedBy === undefined && plan.binding.fields[column] !== NONE);

/** The first filled cell and its place, which is all that two rows of totals have in common. */
function labelOf(block: Block, record: number): string | undefined {
  for (let field = 0; block.kind(record) === REGULAR && field < block.cellCount(record); field++) {
    const value = block.value(record, field);
    if (value !== "") return `${field} ${value}`;
  }
  return undefined;
}

function labelsIn({ kernel, syntax }: Table, text: Buffer): string[] {
  const labels: string[] = [];
  eachBlockOf(kernel, text, syntax, (block) => {
    for (let record = 0; record < block.records; record++) {
      const label = labelOf(block, record);
      if (label !== undefined) labels.push(label);
    }
  });
  return labels;
}

/** Whether some row starts as a title, a skipped row or the footer does. It could then pass for data. */
async function repeatsMargins(rows: Rows, footer: Buffer, headers: LineSet): Promise<boolean> {
  let isFound = false;
  await rows((table) => {
    const { titles, header } = table.top;
    const labels = new Set([
      ...labelsIn(table, titles),
      ...labelsIn(table, header).slice(1),
      ...labelsIn(table, footer),
    ]);
    return (block) => {
      for (let record = 0; labels.size > 0 && record < block.records && !isFound; record++) {
        const label = labelOf(block, record);
        isFound = label !== undefined && labels.has(label) && !headers.has(block.line(record));
      }
      return labels.size > 0 && !isFound;
    };
  });
  return isFound;
}

/** Shows the rows that start as a conflict marker or with one of the header's names. */
function eachStray({ plan }: CheckedTable, rows: Rows, visit: (block: Block, record: number) => void): Promise<Buffer> {
  return rows(({ kernel, syntax }) => {
    const findStrays = new ColumnReader(kernel, syntax).strayFinder(plan.headerCells);
    return (block) => {
      for (const record of findStrays(block)) if (block.kind(record) === REGULAR) visit(block, record);
    };
  });
}

/** The headers that stand among the rows. */
export interface Headers {
  /** The lines of those that can go. */
  readonly lines?: LineSet | undefined;
  /** Dropping them loses no data. */
  readonly isSafe?: boolean;
  /** Why those that are just like the first must stay. */
  readonly whyKept?: string;
  /** Some cannot go, as one in another order cannot. */
  readonly doesAnyStay?: boolean;
  /** Why the blank rows must stay, and the others as they stand. */
  readonly whyApart?: string | undefined;
}

async function repeatedHeaders(
  file: CheckedTable,
  rows: Rows,
): Promise<{ lines?: LineSet | undefined; doesAnyStay: boolean; hasMargins?: boolean }> {
  if (file.plan.headerCells.length < 2 || file.model.levels["stray-row"] === "off") return { doesAnyStay: false };
  let lines: LineSet | undefined;
  let doesAnyStay = false;
  const footer = await eachStray(file, rows, (block, record) => {
    const cells = block.values(record);
    if (isHeaderAgain(file, cells)) {
      lines ??= new LineSet();
      lines.add(block.line(record));
    } else doesAnyStay ||= repeatsHeader(cells, file.headerNames);
  });
  return { lines, doesAnyStay, hasMargins: lines !== undefined && (await repeatsMargins(rows, footer, lines)) };
}

export async function headersAmong(file: CheckedTable, outcome: Outcome, rows: Rows): Promise<Headers> {
  const mayHaveAny = liveCauses(outcome).some(({ cause }) => !HARMLESS_TO_HEADERS.includes(cause.code));
  if (!mayHaveAny || file.plan.binding.named < 2) return {};
  const { lines, doesAnyStay, hasMargins } = await repeatedHeaders(file, rows);
  const second = await secondTable(file, rows, lines);
  const whyApart = second && `line ${grouped(second.line)} looks like the header of another table`;
  return lines && (hasMargins || second?.hasTitle)
    ? { whyKept: "a title, units or totals stand among the rows too", doesAnyStay: true, whyApart }
    : { lines, isSafe: isSurelyHeader(file), doesAnyStay, whyApart };
}

/** In a wider file, a marker is a row of the wrong length. */
export async function hidesMarker(file: CheckedTable, outcome: Outcome, rows: Rows): Promise<boolean> {
  if (file.plan.binding.named > 1 || !hasCode(outcome, "type")) return false;
  let isFound = false;
  await eachStray(file, rows, (block, record) => {
    isFound ||= CONFLICT_MARKER.test(block.copy(record).bytes);
  });
  return isFound;
}
