import { MAX_COLUMNS, UNCLOSED_QUOTE } from "../../kernel/record-kinds.js";
import type { Block } from "./block.js";

/** A record that is too large to read, which ends the reading. */
export interface Oversize {
  readonly line: number;
  readonly reason: "wide" | "long";
  /** The line of a quote that is still open at the limit. */
  readonly quoteLine?: number | undefined;
}

/** Why a record is too large, from a block that has as much of it as the limit allows. */
export function oversizeOf(block: Block): Oversize {
  const line = block.firstLine;
  if (block.records === 0 || block.cellCount(0) > MAX_COLUMNS) return { line, reason: "wide" };
  if (block.kind(0) !== UNCLOSED_QUOTE) return { line, reason: "long" };
  const before = block.kernel.bytes.toString("latin1", block.start(0), block.cellStart(0, block.cellCount(0) - 1));
  return { line, reason: "long", quoteLine: line + (before.match(/\r\n?|\n/g)?.length ?? 0) };
}
