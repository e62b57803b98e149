// The rows that a fix is decided by: all of them under `--fix`, and the file's start for a report.

import type { CheckedTable } from "../../checks/checked-table.js";
import type { Block } from "../../read/scan/block.js";
import { BlockReader } from "../../read/scan/block-reader.js";
import { fillFromBytes } from "../../read/sources/input.js";
import type { Table } from "../../read/table.js";

/** Shows each block to the function that `start` makes, until that returns false. Gives the text below the rows. */
export type Rows = (start: (table: Table) => (block: Block) => unknown) => Promise<Buffer>;

export function openingRows({ table, plan }: CheckedTable): Rows {
  return async (start) => {
    const text = await table.opening(true);
    const visit = start(table);
    const reader = new BlockReader(table.kernel, plan.syntax, plan.shape, plan.limits);
    reader.seek(fillFromBytes(text, Math.min(table.bodyOffset, text.length)), table.bodyOffset, table.bodyLine, 1);
    for (let block = await reader.next(); block && visit(block) !== false; ) block = await reader.next();
    return reader.footer;
  };
}
