// Sets, counts and lists the flags of a cell table.
import { FAILED, MISSING, UNSURE } from "../cell-flags";
import { doubt, list, listedAt } from "./tables";

export function flagAll(cells: i32, count: i32): void {
  for (let index = 0; index < count; index++) doubt(cells, index);
}

/** Gives a flag to each cell that has passed in another table of the same field. */
export function flagVouched(cells: i32, other: i32, count: i32, flag: i32): void {
  for (let base = 0; base < count; base += 16) {
    const passed = i8x16.eq(v128.and(v128.load(other + base), i8x16.splat(<i8>(MISSING | UNSURE))), i8x16.splat(0));
    v128.store(cells + base, v128.or(v128.load(cells + base), v128.and(passed, i8x16.splat(<i8>flag))));
  }
}

/** Lists the cells that have any flag of `mask`, and returns how many there are. */
export function listFlagged(cells: i32, count: i32, mask: i32): i32 {
  const wanted = i8x16.splat(<i8>mask);
  let listed = 0;
  for (let base = 0; base < count; base += 16) {
    let bits = i8x16.bitmask(i8x16.ne(v128.and(v128.load(cells + base), wanted), i8x16.splat(0)));
    for (; bits && base + ctz(bits) < count; bits &= bits - 1) list(listed++, base + ctz(bits));
  }
  return listed;
}

export function listAll(count: i32): i32 {
  for (let index = 0; index < count; index++) list(index, index);
  return count;
}

export function doubtListed(cells: i32, listed: i32): void {
  for (let position = 0; position < listed; position++) doubt(cells, listedAt(position));
}

/** Gives `settled` for their flags to the cells that have `fault`, and no flag of `others`. Returns how many do. */
export function settleFault(cells: i32, count: i32, fault: i32, others: i32, settled: i32): i32 {
  const asked = i8x16.splat(<i8>(fault | others | FAILED));
  let found = 0;
  for (let base = 0; base < count; base += 16) {
    const flags = v128.load(cells + base);
    const hits = i8x16.eq(v128.and(flags, asked), i8x16.splat(<i8>fault));
    v128.store(cells + base, v128.bitselect(i8x16.splat(<i8>settled), flags, hits));
    found += popcnt(i8x16.bitmask(hits) & ((1 << min(count - base, 16)) - 1));
  }
  return found;
}
