// Reads a file that has no schema yet.

import { BLOCKS_PER_RANGE, type Settings } from "../engine/settings.js";
import { FileFailure, reasonFor } from "../platform/errors.js";
import { pause } from "../platform/pause.js";
import { visible } from "../platform/text.js";
import { bind, lenientShapeOf } from "../read/binding.js";
import type { Block } from "../read/scan/block.js";
import type { ByteSource } from "../read/sources/origin.js";
import { Table } from "../read/table.js";
import type { Unreadable } from "../read/unreadable.js";
import type { Dialect } from "../schema/dialect.js";
import { STRUCTURE_ONLY } from "../schema/model.js";

export interface NamedSource {
  readonly label: string;
  /** It must be one that can be read more than once. */
  readonly source: ByteSource;
}

/** The table is there, but its rows cannot be read. */
export class UnreadableTable extends FileFailure {
  constructor(
    label: string,
    readonly unreadable: Unreadable,
  ) {
    super(visible(label), unreadable.reason);
  }
}

export async function withTable<Result>(
  { source, label }: NamedSource,
  dialect: Dialect,
  settings: Settings,
  use: (table: Table) => Promise<Result>,
): Promise<Result> {
  let table: Table | undefined;
  try {
    table = await Table.open(source, STRUCTURE_ONLY, dialect, settings, settings.signal);
    if (table.unreadable) throw new UnreadableTable(label, table.unreadable);
    return await use(table);
  } catch (error) {
    settings.signal?.throwIfAborted();
    throw error instanceof UnreadableTable ? error : new FileFailure(visible(label), reasonFor(error));
  } finally {
    table?.close();
  }
}

/** Visits the rows that start before the offset `stopAt`. */
export async function eachBlock(
  table: Table,
  { signal, onProgress }: Settings,
  visit: (block: Block) => void,
  stopAt = Infinity,
): Promise<void> {
  const reader = table.rows(lenientShapeOf(table, bind(table, STRUCTURE_ONLY)), false);
  for (let block = await reader.next(stopAt), count = 1; block; block = await reader.next(stopAt), count++) {
    visit(block);
    if (count % BLOCKS_PER_RANGE !== 0) continue;
    const { origin, direct } = table.input;
    onProgress?.({ bytes: direct ? reader.offset : origin.taken, totalBytes: origin.size, rows: reader.row - 1 });
    await pause(signal);
  }
}
