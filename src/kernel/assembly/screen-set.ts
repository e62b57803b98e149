// A set of texts: open addressing over the addresses of members, each a length followed by its bytes.
import { MISSING, TRUE, UNSURE } from "../cell-flags";
import { equalBytes, hashBytes } from "./bytes";
import { cellEnd, cellStart, doubt, flagsOf, setFlags } from "./tables";

export function addToSet(slots: i32, mask: i32, member: i32): void {
  let slot = hashBytes(member + 4, load<i32>(member), 0) & mask;
  while (load<i32>(slots + (slot << 2))) slot = (slot + 1) & mask;
  store<i32>(slots + (slot << 2), member);
}

function hasCell(slots: i32, mask: i32, cells: i32, index: i32): bool {
  const start = cellStart(cells, index);
  const length = cellEnd(cells, index) - start;
  let slot = inline.always(hashBytes(start, length, 0)) & mask;
  let member = load<i32>(slots + (slot << 2));
  while (member && !(load<i32>(member) === length && inline.always(equalBytes(member + 4, start, length)))) {
    slot = (slot + 1) & mask;
    member = load<i32>(slots + (slot << 2));
  }
  return member !== 0;
}

export function screenSet(cells: i32, count: i32, slots: i32, mask: i32): void {
  for (let index = 0; index < count; index++) {
    if (!inline.always(hasCell(slots, mask, cells, index))) doubt(cells, index);
  }
}

export function markMissing(cells: i32, count: i32, slots: i32, mask: i32, longest: i32): void {
  for (let index = 0; index < count; index++) {
    if (cellEnd(cells, index) - cellStart(cells, index) > longest) continue;
    const flags = load<u8>(cells + index);
    if (!(flags & UNSURE) && inline.always(hasCell(slots, mask, cells, index))) {
      store<u8>(cells + index, flags | MISSING);
    }
  }
}

/** Gives `flag` in place of its doubt to each cell that is in the set, and returns how many those are. */
export function flagMembers(cells: i32, count: i32, slots: i32, mask: i32, flag: i32): i32 {
  let found = 0;
  for (let index = 0; index < count; index++) {
    if (!(flagsOf(cells, index) & UNSURE) || !inline.always(hasCell(slots, mask, cells, index))) continue;
    setFlags(cells, index, (flagsOf(cells, index) & ~UNSURE) | flag);
    found++;
  }
  return found;
}

/** Turns a vector of text into one that is TRUE for the members. */
export function markMembers(vector: i32, count: i32, slots: i32, mask: i32): void {
  for (let index = 0; index < count; index++) {
    if (!flagsOf(vector, index))
      setFlags(vector, index, <i32>inline.always(hasCell(slots, mask, vector, index)) * TRUE);
  }
}
