// Hashes of values, by which a rewritten file is compared with the original.

import { FLAGGED } from "../layout";
import { hashBytes } from "./bytes";
import { escapeByte, quoteByte } from "./dialect";
import { cellEnd, cellStart } from "./tables";

/** An empty cell counts for nothing, as one that a row lacks does. */
export function hashValue(start: i32, length: i32, seed: i32): i32 {
  return length === 0 ? 0 : <i32>inline.always(hashBytes(start, length, seed));
}

function holdsEither(start: i32, end: i32, one: v128, other: v128): bool {
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    const bits = i8x16.bitmask(v128.or(i8x16.eq(bytes, one), i8x16.eq(bytes, other)));
    if (bits) return at + ctz(bits) < end;
  }
  return false;
}

/**
 * Adds the hash of each cell of a table to its row's sum. A cell with a quote or an escape in it is not its own value,
 * so it is listed in FLAGGED instead. Returns how many are.
 */
export function hashCells(cells: i32, count: i32, seed: i32, sums: i32): i32 {
  const quote = i8x16.splat(<i8>quoteByte);
  const escaper = i8x16.splat(<i8>escapeByte);
  let listed = 0;
  for (let index = 0; index < count; index++) {
    const start = cellStart(cells, index);
    const end = cellEnd(cells, index);
    const sum = sums + (index << 2);
    if (inline.always(holdsEither(start, end, quote, escaper))) store<i32>(listed++ << 2, index, FLAGGED);
    else store<i32>(sum, load<i32>(sum) + inline.always(hashValue(start, end - start, seed)));
  }
  return listed;
}
