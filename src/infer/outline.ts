// What the first rows of a file say about how to read it.

import type { Settings } from "../engine/settings.js";
import { remembered } from "../platform/remembered.js";
import { type CellKind, cellsAt, isTyped, kindOf, kindOfMost } from "../read/detect/cell-kinds.js";
import { type FirstRow, roleOfFirstRow } from "../read/detect/first-row.js";
import { commonest } from "../read/detect/sample.js";
import { CONFLICT_MARKER, repeatsHeader } from "../read/detect/stray-rows.js";
import { rowsUnderHeader } from "../read/detect/under-header.js";
import { ANY_SHAPE } from "../read/scan/block-reader.js";
import type { Table } from "../read/table.js";
import { type NamedSource, UnreadableTable, withTable } from "./tables.js";

export interface Outline extends FirstRow {
  readonly label: string;
  /** The usual number of cells in a row. */
  readonly width: number;
  /** The rows between the header and the data. */
  readonly underHeader: readonly (readonly string[])[];
  /** Those, and any more that would be no data if other files had them too. */
  readonly labelRows: readonly (readonly string[])[];
  /** One that the file has but a check would not assume, so that the schema must declare it. */
  readonly delimiter: string | undefined;
  /** The lines to skip where the first row only names groups of columns. The rest is about the header below it. */
  readonly groupLines?: number;
}

const MAX_ROWS = 50;
const MIN_ROWS = 8;
const MAX_CELLS = 500;

async function firstRows(table: Table): Promise<string[][]> {
  const reader = table.rows(ANY_SHAPE, false);
  const wanted = Math.min(MAX_ROWS, Math.max(MIN_ROWS, Math.ceil(MAX_CELLS / (table.header?.names.length || 1))));
  const rows: string[][] = [];
  while (rows.length < wanted) {
    const block = await reader.next(Infinity, wanted - rows.length);
    if (!block) break;
    for (let index = 0; index < block.regular; index++) rows.push(block.values(block.regularRecord(index)));
  }
  return rows;
}

/** Merged cells over a header are saved as a row with gaps, above one that has a word for every column. */
function namesGroups(top: readonly string[], next: readonly string[], kinds: readonly CellKind[]): boolean {
  const gaps = top.slice(1).filter((name) => name === "").length;
  const areNames = next.length === top.length && next.every((cell) => kindOf(cell) === "text");
  return gaps * 3 >= top.length && areNames && new Set(next).size === next.length && kinds.some(isTyped);
}

async function read(table: Table, label: string, delimiter: string | undefined): Promise<Outline> {
  const names = table.header?.names ?? [];
  const all = await firstRows(table);
  const rows = all.filter((row) => !repeatsHeader(row, names) && !CONFLICT_MARKER.test(row[0] ?? ""));
  const width = commonest([names, ...rows].map((row) => row.length).filter(Boolean));
  const cellKinds = Array.from({ length: names.length || width }, (_, field) => cellsAt(rows, field).map(kindOf));
  const kindsFrom = remembered((row: number) => cellKinds.map((column) => kindOfMost(column.slice(row))));
  const plain = { label, width, delimiter, cells: names, underHeader: [], labelRows: [], sample: [] };
  if (!table.header) return { ...plain, role: "data", kinds: kindsFrom(0) };
  const [next] = rows;
  if (next && next === all[0] && table.dialect.skipLines === undefined && namesGroups(names, next, kindsFrom(1))) {
    return { ...plain, cells: next, role: "header", kinds: kindsFrom(1), groupLines: table.bodyLine - 1 };
  }
  const { sure, possible } = rowsUnderHeader(names, rows, kindsFrom);
  // The dialect counts every row, stray ones too.
  const top = (count: number): string[][] => (all[count - 1] === rows[count - 1] ? rows.slice(0, count) : []);
  const [underHeader, labelRows] = [top(sure), top(possible)];
  const kinds = kindsFrom(underHeader.length);
  const isHeader = table.dialect.header === true || labelRows.length > 0 || table.titles.length > 0;
  const role = isHeader ? "header" : roleOfFirstRow(names, rows, kinds);
  return { ...plain, role, kinds, underHeader, labelRows, sample: role === "unknown" ? rows : [] };
}

export async function outlineOf(file: NamedSource, settings: Settings): Promise<Outline> {
  const under = (delimiter: string | undefined): Promise<Outline> =>
    withTable(file, { ...settings.dialect, ...(delimiter && { delimiter }) }, settings, (table) =>
      read(table, file.label, delimiter),
    );
  try {
    return await under(undefined);
  } catch (error) {
    const isUndeclared = error instanceof UnreadableTable && settings.dialect.delimiter === undefined;
    if (isUndeclared && error.unreadable.kind === "delimiter") return under(error.unreadable.delimiter);
    throw error;
  }
}
