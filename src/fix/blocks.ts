import { BLOCKS_PER_RANGE, type Settings } from "../engine/settings.js";
import type { Rows } from "../explain/fixes/rows.js";
import { pause } from "../platform/pause.js";
import type { Block } from "../read/scan/block.js";
import type { RowShape } from "../read/scan/block-reader.js";
import type { Table } from "../read/table.js";
import { Refused, type Subject, withTable } from "./target.js";

/** Shows each block of rows until `visit` returns false, and returns the text below them. */
export async function eachBlock(
  table: Table,
  shape: RowShape,
  { signal, onProgress }: Settings,
  visit: (block: Block) => unknown,
): Promise<Buffer> {
  const reader = table.rows(shape, false);
  const { origin, direct } = table.input;
  for (let block = await reader.next(), count = 1; block; block = await reader.next(), count++) {
    if (visit(block) === false) break;
    if (count % BLOCKS_PER_RANGE !== 0) continue;
    onProgress?.({ bytes: direct ? reader.offset : origin.taken, totalBytes: origin.size, rows: reader.row - 1 });
    await pause(signal);
  }
  if (reader.oversize) throw new Refused("a record would be too large");
  return reader.footer;
}

/** All those of the latest draft. */
export function rowsOf({ view, file }: Subject): Rows {
  return (start) => withTable(view, (table) => eachBlock(table, file.plan.shape, view.settings, start(table)));
}
