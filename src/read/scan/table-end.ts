// Where a table's rows end, above its footer and its last blank lines.
import { BAD_QUOTE, COMMENTED, UNCLOSED_QUOTE } from "../../kernel/record-kinds.js";
import type { Block } from "./block.js";

const LF = 10;
const CR = 13;

/** The address after the last line that holds more than padding and delimiters. */
export function findDataEnd(bytes: Buffer, delimiter: string, start: number, end: number): number {
  const gap = Buffer.from(delimiter);
  const isBlank = (byte = 0): boolean =>
    byte === LF || byte === CR || byte === 32 || byte === 9 || (gap.length === 1 && byte === gap[0]);
  let at = end;
  while (at > start && isBlank(bytes[at - 1])) at--;
  if (at === start) return start;
  while (at < end && bytes[at] !== LF && bytes[at] !== CR) at++;
  return Math.min(end, at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1));
}

/**
 * How many records come before those that may be the footer, of which `rows` are still to be found; and how many are
 * left to find above the block. A quote that swallows lines is never part of the footer.
 */
export function beforeFooter(block: Block, rows: number): { records: number; left: number } {
  let left = rows;
  for (let record = block.records - 1; record >= 0; record--) {
    const kind = block.kind(record);
    if ((kind === BAD_QUOTE || kind === UNCLOSED_QUOTE) && block.line(record + 1) - block.line(record) > 1) {
      return { records: record + 1, left: 0 };
    }
    if (kind !== COMMENTED && !block.kernel.call.isBlankRecord(record) && left-- === 0) {
      return { records: record + 1, left: 0 };
    }
  }
  return { records: 0, left };
}
