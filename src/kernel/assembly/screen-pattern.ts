// Runs an automaton that JavaScript builds as the cells call for it.
//
// Two tables are walked side by side, a byte at a time. The first finds each character's class: an entry is the address
// of the row for the next byte, plus the class. The second holds the states. What is not known yet is 0 in both, and
// leads to the row of zeros at address 0, so the loop has no branch for it.
import { MISSING, TRUE, UNSURE } from "../cell-flags";
import { ANSWER, CANNOT_TELL, MATCHES } from "../layout";
import { byteAt, pinned } from "./bytes";
import { quoteByte } from "./dialect";
import { cellEnd, cellStart, doubt, flagsOf, list, listedAt, setFlags } from "./tables";

/**
 * Doubts the listed cells, from a position on, that do not get the `wanted` answer. With none wanted, those that match
 * become TRUE. A cell that follows a quote starts at `quotedRoot` in the table of classes. Returns the position of the
 * first cell that the tables do not reach to, or `listed`.
 */
export function runAutomaton(
  cells: i32,
  from: i32,
  listed: i32,
  plainRoot: i32,
  quotedRoot: i32,
  first: i32,
  wanted: i32,
): i32 {
  for (let position = from; position < listed; position++) {
    const index = listedAt(position);
    if (flagsOf(cells, index) & (MISSING | UNSURE)) continue;
    const isQuoted = <i32>(byteAt(cellStart(cells, index) - 1) === quoteByte);
    const root = plainRoot + (quotedRoot - plainRoot) * isQuoted;
    let row = root;
    let state = first;
    for (let at = cellStart(cells, index), end = cellEnd(cells, index); at < end; at++) {
      const entry = load<i32>(row + (byteAt(at) << 2));
      state = load<i32>(state + ((entry & 0xff) << 2));
      row = entry & ~0xff;
    }
    if (!state) return position;
    // A text that stops inside a character is no UTF-8.
    const answer = row === root ? load<i32>(state, ANSWER) : CANNOT_TELL;
    if (answer === wanted) continue;
    if (wanted || answer === CANNOT_TELL) doubt(cells, index);
    else setFlags(cells, index, answer === MATCHES ? TRUE : 0);
  }
  return listed;
}

/**
 * Lists the cells in which a match may start: those that are empty, go beyond ASCII or have a trigger. `triggers` has
 * 16 bytes for triggers anywhere, by their low four bits and with a bit for each value of the high ones, then a byte
 * for each trigger in the first place.
 */
export function listTriggered(cells: i32, count: i32, triggers: i32): i32 {
  const byLowBits = v128.load(triggers);
  const bitOfHighBits = pinned(i8x16(1, 2, 4, 8, 16, 32, 64, -128, 0, 0, 0, 0, 0, 0, 0, 0));
  const lowBits = pinned(i8x16.splat(15));
  const none = pinned(i8x16.splat(0));
  let listed = 0;
  for (let index = 0; index < count; index++) {
    const start = cellStart(cells, index);
    const end = cellEnd(cells, index);
    let found = byteAt(triggers + 16 + byteAt(start)) | <i32>(start === end);
    let at = start;
    do {
      const bytes = v128.load(at);
      const high = i8x16.swizzle(bitOfHighBits, v128.and(i16x8.shr_u(bytes, 4), lowBits));
      const hits = v128.and(i8x16.swizzle(byLowBits, v128.and(bytes, lowBits)), high);
      found |= (~i8x16.bitmask(i8x16.eq(hits, none)) | i8x16.bitmask(bytes)) & ((1 << min(end - at, 16)) - 1);
      at += 16;
    } while (at < end && !found);
    list(listed, index);
    listed += <i32>(found !== 0);
  }
  return listed;
}
