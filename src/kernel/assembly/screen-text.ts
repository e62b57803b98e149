import { VERBATIM } from "../cell-flags";
import { byteAt, loadPrefix, pinned, SPACE } from "./bytes";
import { escapeByte, quoteByte } from "./dialect";
import { cellEnd, cellStart, doubt } from "./tables";

function inRange(bytes: v128, low: i32, high: i32): v128 {
  return i8x16.le_u(i8x16.sub(bytes, i8x16.splat(<i8>low)), i8x16.splat(<i8>(high - low)));
}

/**
 * Counts the code points of text whose bytes are its value: no quote to undouble, and nothing that NFC changes.
 * Lead bytes vouch for Latin (below U+0300), basic Cyrillic, Han and most Hangul. Anything else gives -1.
 */
function stableLength(start: i32, end: i32): i32 {
  const quote = i8x16.splat(<i8>quoteByte);
  let length = end - start;
  for (let at = start; at < end; at += 16) {
    const bytes = inline.always(loadPrefix(at, min(end - at, 16)));
    if (!i8x16.bitmask(v128.or(bytes, i8x16.eq(bytes, quote)))) continue;
    const alphabetic = v128.or(inRange(bytes, 0, 0xcb), inRange(bytes, 0xd0, 0xd1));
    const stable = v128.or(alphabetic, v128.or(inRange(bytes, 0xe4, 0xe9), inRange(bytes, 0xeb, 0xed)));
    if (!i8x16.all_true(v128.andnot(stable, i8x16.eq(bytes, quote)))) return -1;
    length -= popcnt(i8x16.bitmask(inRange(bytes, 0x80, 0xbf)));
  }
  return length;
}

export function screenStableText(cells: i32, count: i32): void {
  for (let index = 0; index < count; index++) {
    if (inline.always(stableLength(cellStart(cells, index), cellEnd(cells, index))) < 0) doubt(cells, index);
  }
}

export function markVerbatim(cells: i32, count: i32): void {
  const quote = pinned(i8x16.splat(<i8>quoteByte));
  const escaper = pinned(i8x16.splat(<i8>escapeByte));
  for (let index = 0; index < count; index++) {
    const end = cellEnd(cells, index);
    let unusual = 0;
    for (let at = cellStart(cells, index); at < end && !unusual; at += 16) {
      const bytes = inline.always(loadPrefix(at, min(end - at, 16)));
      unusual = i8x16.bitmask(v128.or(bytes, v128.or(i8x16.eq(bytes, quote), i8x16.eq(bytes, escaper))));
    }
    if (!unusual) store<u8>(cells + index, load<u8>(cells + index) | VERBATIM);
  }
}

export function screenLengths(cells: i32, count: i32, least: i32, most: i32): void {
  for (let index = 0; index < count; index++) {
    const start = cellStart(cells, index);
    const end = cellEnd(cells, index);
    // NFC never yields more code points than there were bytes, nor none at all.
    if (end - start <= most && least <= min(end - start, 1)) continue;
    const length = stableLength(start, end);
    if (length < least || length > most) doubt(cells, index);
  }
}

/** Runs a byte automaton: 256 bytes a state, starting in state 1. A state's last byte says whether it accepts. */
export function screenPattern(cells: i32, count: i32, states: i32): void {
  for (let index = 0; index < count; index++) {
    const end = cellEnd(cells, index);
    let state = 1;
    for (let at = cellStart(cells, index); at < end; at++) state = byteAt(states + byteAt(at) + (state << 8));
    if (!byteAt(states + (state << 8) + 255)) doubt(cells, index);
  }
}

/** Doubts each cell that starts and ends as white space does, in any script. */
export function screenSpaces(cells: i32, count: i32): void {
  for (let index = 0; index < count; index++) {
    const start = cellStart(cells, index);
    // As signed bytes, those beyond ASCII are below the space too.
    if (load<i8>(start) > SPACE || load<i8>(cellEnd(cells, index) - 1) > SPACE) continue;
    const lead = (byteAt(start) << 8) | byteAt(start + 1);
    const isWide = lead === 0xc2a0 || lead === 0xe19a || (lead | 1) === 0xe281 || lead === 0xe380 || lead === 0xefbb;
    if (isWide || byteAt(start) <= SPACE) doubt(cells, index);
  }
}
