import type { Kernel } from "./kernel.js";
import { CELL_SPANS, CELL_TABLE, SLACK } from "./layout.js";

const SPAN_BYTES = 8;

/**
 * Returns the function that gives out cell tables for so many rows. Spans lie a fixed way after flags, so short tables
 * are laid into each other's gaps: thousands of full ones would not fit the kernel's memory.
 */
export function cellTables(kernel: Kernel, rows: number): () => number {
  const stride = Math.ceil((rows * SPAN_BYTES + SLACK) / 16) * 16;
  if (stride > CELL_SPANS) return () => kernel.allocate(CELL_TABLE);
  let [start, used] = [0, CELL_SPANS];
  return () => {
    if (used + stride > CELL_SPANS) [start, used] = [kernel.allocate(CELL_SPANS * 2), 0];
    used += stride;
    return start + used - stride;
  };
}
