// How much of a table is checked at once.

import { RECORD_CAPACITY, SEPARATOR_CAPACITY } from "../../kernel/layout.js";
import { KIB } from "../../platform/sizes.js";

const MANY_COLUMNS = 1024;
const BYTES_PER_CELL = 6;
const WANTED_ROWS = 64;
/** A smaller block size than this was asked for, and is kept. */
const USUAL_BLOCK = 64 * KIB;
/** Longer ones lose as much in the CPU's cache as they save. */
const LONG_BLOCK = 480 * KIB;

/** Checks go column by column, so a block of one or two very wide rows would spend its time between the columns. */
export function blockSizeFor(width: number, blockSize: number): number {
  if (width <= MANY_COLUMNS || blockSize < USUAL_BLOCK) return blockSize;
  return Math.max(blockSize, Math.min(width * WANTED_ROWS, SEPARATOR_CAPACITY) * BYTES_PER_CELL);
}

/** The most records that are checked at once, and so all that a column needs room for. */
export const mostRecordsFor = (width: number): number =>
  width <= MANY_COLUMNS ? RECORD_CAPACITY : Math.ceil(SEPARATOR_CAPACITY / width);

export const longBlockSize = (blockSize: number): number =>
  blockSize < USUAL_BLOCK ? blockSize * 2 : Math.max(blockSize, LONG_BLOCK);
