// Reads a header that has been found, the rows that are skipped under it, and the widths of the first rows.

import { BAD_QUOTE, BLANK, COMMENTED, UNCLOSED_QUOTE } from "../kernel/record-kinds.js";
import type { Dialect } from "../schema/dialect.js";
import type { BlockReader } from "./scan/block-reader.js";
import type { RawRecord } from "./scan/raw-record.js";
import { HEAD_BYTES } from "./sources/input.js";
import { BROKEN_HEADER, type Unreadable } from "./unreadable.js";

export interface PlacedRecord {
  readonly line: number;
  readonly record: RawRecord;
}

export interface Header extends PlacedRecord {
  readonly names: readonly string[];
}

/** A row's number of cells, and how many of those at its end are empty. */
export interface RowWidth {
  readonly cells: number;
  readonly emptyAtEnd: number;
}

const MEASURED_ROWS = 100;

/** Leaves the reader at the first data row. */
export async function readHeaderRows(
  reader: BlockReader,
  { header: hasHeader = true, headerRows = 1, headerJoin = " ", skipRowsAfterHeader = 0 }: Dialect,
): Promise<{ header: Header | undefined; skippedRows: PlacedRecord[]; unreadable: Unreadable | undefined }> {
  const named = hasHeader ? headerRows : 0;
  const skippedRows: PlacedRecord[] = [];
  let header: Header | undefined;
  for (let taken = 0; taken < named + skipRowsAfterHeader; ) {
    const block = await reader.next(Infinity, 1);
    if (!block) break;
    const kind = block.kind(0);
    if (kind === COMMENTED || (kind === BLANK && taken >= named)) continue;
    const placed = { line: block.firstLine, record: block.copy(0) };
    if (kind === BAD_QUOTE || kind === UNCLOSED_QUOTE) {
      const isClosed = kind === BAD_QUOTE;
      return { header, skippedRows, unreadable: { kind: "broken-quote", reason: BROKEN_HEADER, isClosed, ...placed } };
    }
    if (taken++ >= named) skippedRows.push(placed);
    else header = { names: header ? joinNames(header.names, block.values(0), headerJoin) : block.values(0), ...placed };
  }
  const { oversize } = reader;
  return {
    header,
    skippedRows,
    unreadable: oversize && { kind: "oversize", line: oversize.line, reason: BROKEN_HEADER, oversize },
  };
}

/** As in Table Dialect, a name in an upper row carries over the empty cells to its right. */
function joinNames(upper: readonly string[], lower: readonly string[], joiner: string): string[] {
  let carried = "";
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, field) => {
    carried = upper[field] || carried;
    return [carried, lower[field]].filter(Boolean).join(joiner);
  });
}

export async function measureRows(
  reader: BlockReader,
  headerWidth: number | undefined,
  footerRows: number,
): Promise<RowWidth[]> {
  const block = await reader.next(Infinity, MEASURED_ROWS + footerRows, HEAD_BYTES * 16);
  if (!block) return [];
  const rows: RowWidth[] = [];
  // In a short file the footer is in sight, and says nothing of how rows are written.
  const count = block.regular > footerRows ? block.regular - footerRows : block.regular;
  for (let index = 0; index < count; index++) {
    const record = block.regularRecord(index);
    const cells = block.cellCount(record);
    let filled = cells;
    while (cells !== headerWidth && filled > 0 && block.value(record, filled - 1) === "") filled--;
    rows.push({ cells, emptyAtEnd: cells - filled });
    // One row as wide as the header settles all that the widths are wanted for.
    if (cells === headerWidth) break;
  }
  return rows;
}
