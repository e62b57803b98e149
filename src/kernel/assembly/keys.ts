// Turns cell tables into key entries, grouped by the top byte of their hash.
import { FAILED, MISSING } from "../cell-flags";
import { ENTRY_HEADER, PARTITIONS, REGULAR_RECORD } from "../layout";
import { byteAt, copyLoosely, hashBytes, lanesWithin, MINUS, ZERO } from "./bytes";
import { cellEnd, cellStart, doubt, linesAbove, setSpan } from "./tables";

function areDigits(start: i32, end: i32): bool {
  for (let at = start; at < end; at += 16) {
    const digits = lanesWithin(v128.load(at), ZERO, ZERO + 9);
    if (ctz(~i8x16.bitmask(digits)) < min(end - at, 16)) return false;
  }
  return start < end;
}

/** Leaves each integer's span in its one spelling, without leading zeros. It doubts a plus, and a zero after a minus. */
export function screenCanonicalIntegers(cells: i32, count: i32): void {
  for (let index = 0; index < count; index++) {
    const signAt = cellStart(cells, index);
    const end = cellEnd(cells, index);
    let start = signAt + <i32>(byteAt(signAt) === MINUS);
    if (!inline.always(areDigits(start, end))) doubt(cells, index);
    else if (byteAt(start) !== ZERO) continue;
    else if (start > signAt) doubt(cells, index);
    else {
      while (start < end - 1 && byteAt(start) === ZERO) start++;
      setSpan(cells, index, start, end);
    }
  }
}

/** The most bytes that one column's cells add to their entries. */
export function measureKeys(cells: i32, from: i32, to: i32): i32 {
  let total = (to - from) * (ENTRY_HEADER + 4);
  for (let index = from; index < to; index++) total += cellEnd(cells, index) - cellStart(cells, index);
  return total;
}

/**
 * Writes an entry at `out` for each row that has every member. `members` lists their cell tables. All but the last
 * member carry a length, so ("2", "34") is not ("23", "4"). Returns the end of the output.
 */
export function emitKeys(members: i32, memberCount: i32, from: i32, to: i32, firstLine: i32, seed: i32, out: i32): i32 {
  let entry = out;
  for (let index = from; index < to; index++) {
    let at = entry + ENTRY_HEADER;
    let member = 0;
    let start = 0;
    for (; member < memberCount; member++) {
      const cells = load<i32>(members + (member << 2));
      if (byteAt(cells + index) & (MISSING | FAILED)) break;
      start = cellStart(cells, index);
      const length = cellEnd(cells, index) - start;
      if (member < memberCount - 1) {
        store<i32>(at, length);
        at += 4;
      }
      inline.always(copyLoosely(at, start, length));
      at += length;
    }
    if (member < memberCount) continue;
    const length = at - entry - ENTRY_HEADER;
    store<u32>(entry, inline.always(hashBytes(memberCount > 1 ? entry + ENTRY_HEADER : start, length, seed)));
    store<i32>(entry, firstLine + linesAbove(load<i32>(index << 2, REGULAR_RECORD)), 4);
    store<i32>(entry, length, 8);
    entry = at;
  }
  return entry;
}

/** Gives their hashes to entries that were written without. */
export function hashKeys(start: i32, end: i32, seed: i32): void {
  for (let entry = start; entry < end; entry += ENTRY_HEADER + load<i32>(entry, 8)) {
    store<u32>(entry, hashBytes(entry + ENTRY_HEADER, load<i32>(entry, 8), seed));
  }
}

/** A stable counting sort of entries into `out`. Leaves the end offset of each partition in `ends`. */
export function partitionKeys(start: i32, end: i32, out: i32, ends: i32): void {
  memory.fill(ends, 0, PARTITIONS * 4);
  for (let entry = start; entry < end; entry += ENTRY_HEADER + load<i32>(entry, 8)) {
    const slot = ends + (byteAt(entry + 3) << 2);
    store<i32>(slot, load<i32>(slot) + ENTRY_HEADER + load<i32>(entry, 8));
  }
  for (let slot = ends, offset = 0; slot < ends + PARTITIONS * 4; slot += 4) {
    const size = load<i32>(slot);
    store<i32>(slot, offset);
    offset += size;
  }
  for (let entry = start; entry < end; ) {
    const slot = ends + (byteAt(entry + 3) << 2);
    const size = ENTRY_HEADER + load<i32>(entry, 8);
    const to = out + load<i32>(slot);
    store<i32>(slot, load<i32>(slot) + size);
    // Two overlapping stores copy a short entry exactly, without the call that memory.copy costs.
    if (size > 32) memory.copy(to, entry, size);
    else if (size >= 16) {
      v128.store(to, v128.load(entry));
      v128.store(to + size - 16, v128.load(entry + size - 16));
    } else {
      store<u64>(to, load<u64>(entry));
      store<u64>(to + size - 8, load<u64>(entry + size - 8));
    }
    entry += size;
  }
}
