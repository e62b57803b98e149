import { MISSING, VERBATIM } from "../cell-flags";
import { HIDDEN_STARTS, REGULAR_FIRST, SEPARATORS } from "../layout";
import { byteAt, lanesWithin, loadPrefix, pinned, SPACE } from "./bytes";
import { countCharacters } from "./characters";
import { delimiterLength, escapeByte, quoteByte } from "./dialect";
import { cellEnd, cellStart, doubt, flagsOf, list } from "./tables";

/**
 * Whether its first bytes alone show that a text's bytes are its value: no quote to undouble, and nothing that NFC
 * changes. They vouch for Latin (below U+0300), basic Cyrillic, Han and most Hangul. An automaton knows the rest.
 */
function isPlainlyStable(start: i32, end: i32, quote: v128): bool {
  for (let at = start; at < end; at += 16) {
    const bytes = inline.always(loadPrefix(at, min(end - at, 16)));
    if (!i8x16.bitmask(v128.or(bytes, i8x16.eq(bytes, quote)))) continue;
    const alphabetic = v128.or(lanesWithin(bytes, 0, 0xcb), lanesWithin(bytes, 0xd0, 0xd1));
    const stable = v128.or(alphabetic, v128.or(lanesWithin(bytes, 0xe4, 0xe9), lanesWithin(bytes, 0xeb, 0xed)));
    if (!i8x16.all_true(v128.andnot(stable, i8x16.eq(bytes, quote)))) return false;
  }
  return true;
}

/** Lists the cells that are not plainly stable, and returns how many there are. */
export function listUnstable(cells: i32, count: i32): i32 {
  const quote = pinned(i8x16.splat(<i8>quoteByte));
  let listed = 0;
  for (let index = 0; index < count; index++) {
    if (!inline.always(isPlainlyStable(cellStart(cells, index), cellEnd(cells, index), quote))) list(listed++, index);
  }
  return listed;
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

/** Lists the cells that pass only if they are stable, as `listUnstable` does. */
export function screenLengths(cells: i32, count: i32, least: i32, most: i32): i32 {
  const quote = pinned(i8x16.splat(<i8>quoteByte));
  let listed = 0;
  for (let index = 0; index < count; index++) {
    const start = cellStart(cells, index);
    const end = cellEnd(cells, index);
    // NFC never yields more code points than there were bytes, nor none at all.
    if ((end - start <= most && least <= min(end - start, 1)) || flagsOf(cells, index) & MISSING) continue;
    const length = inline.always(countCharacters(start, end));
    if (length < least || length > most) doubt(cells, index);
    else if (!inline.always(isPlainlyStable(start, end, quote))) list(listed++, index);
  }
  return listed;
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

/**
 * Whether every cell has no padding and at most `most` bytes, and starts with something that can be seen.
 * `offsets` has each cell's distance from the separator `source`. No branch depends on a cell: quoted ones come
 * mixed with the others.
 */
function allPass(source: i32, offsets: i32, gap: i32, count: i32, most: i32, emptyPasses: bool): bool {
  const quote = quoteByte;
  let doubts = 0;
  for (let index = 0; index < count; index++) {
    const slot = source + load<i32>(offsets + (index << 2));
    const start = load<i32>(slot) + gap;
    const end = load<i32>(slot, 4);
    const quoted = <i32>(byteAt(start) === quote);
    const length = end - start - quoted * 2;
    const isOdd =
      byteAt(HIDDEN_STARTS + byteAt(start + quoted)) | <i32>(byteAt(end - 1) <= SPACE) | <i32>(length > most);
    const isEmpty = <i32>(length === 0);
    doubts |= (isOdd & (isEmpty ^ 1)) | (isEmpty & <i32>!emptyPasses);
  }
  return !doubts;
}

export function passesText(field: i32, count: i32, most: i32, emptyPasses: bool): bool {
  const gap = field === 0 ? 1 : delimiterLength;
  return inline.always(allPass(SEPARATORS + (field << 2), REGULAR_FIRST, gap, count, most, emptyPasses));
}

/** The same for several fields after the first, a row at a time. */
export function rowsPassText(offsets: i32, width: i32, rows: i32, most: i32, emptyPasses: bool): bool {
  for (let row = 0; row < rows; row++) {
    const source = SEPARATORS + load<i32>(row << 2, REGULAR_FIRST);
    if (!allPass(source, offsets, delimiterLength, width, most, emptyPasses)) return false;
  }
  return true;
}
