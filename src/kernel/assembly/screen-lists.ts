// The items of lists, as cells of a table of their own.
import { MISSING, UNSURE } from "../cell-flags";
import { RECORD_CAPACITY, WRITTEN } from "../layout";
import { byteAt, equalBytes } from "./bytes";
import { skipSpaces, skipSpacesBack } from "./characters";
import { cellEnd, cellStart, doubt, flagsOf, setFlags, setSpan } from "./tables";

/** No list is started once the table is this full, and none is longer than this, so the table never overflows. */
const HALF_TABLE = RECORD_CAPACITY / 2;

let mark = 0;
let markLength = 0;
let keepsSpaces = false;
let emptyFlag = 0;

export function setListSyntax(delimiter: i32, length: i32, keeps: bool, flagOfEmpty: i32): void {
  mark = delimiter;
  markLength = length;
  keepsSpaces = keeps;
  emptyFlag = flagOfEmpty;
}

/** The address of the next delimiter, or `end`. */
function findMark(start: i32, end: i32, first: v128): i32 {
  for (let at = start; at < end; at += 16) {
    for (let bits = i8x16.bitmask(i8x16.eq(v128.load(at), first)); bits; bits &= bits - 1) {
      const found = at + ctz(bits);
      if (found + markLength > end) return end;
      if (markLength === 1 || equalBytes(found, mark, markLength)) return found;
    }
  }
  return end;
}

/**
 * Splits the cells from `from` on, and doubts those with too few or too many items. `owners` gets each item's cell.
 * Returns the cell that it stopped before, and leaves the number of items in WRITTEN.
 */
export function splitLists(cells: i32, from: i32, count: i32, items: i32, owners: i32, least: i32, most: i32): i32 {
  const first = i8x16.splat(<i8>byteAt(mark));
  let written = 0;
  let index = from;
  for (; index < count && written < HALF_TABLE; index++) {
    const end = cellEnd(cells, index);
    let at = cellStart(cells, index);
    if (at === end || end - at >= HALF_TABLE) doubt(cells, index);
    if (flagsOf(cells, index) & (MISSING | UNSURE)) continue;
    const before = written;
    for (let stop = 0; at <= end; at = stop + markLength) {
      stop = inline.always(findMark(at, end, first));
      const start = keepsSpaces ? at : inline.always(skipSpaces(at, stop));
      const itemEnd = keepsSpaces ? stop : inline.always(skipSpacesBack(start, stop));
      setSpan(items, written, start, itemEnd);
      setFlags(items, written, start === itemEnd ? emptyFlag : 0);
      store<i32>(owners + (written++ << 2), index);
    }
    if (written - before < least || written - before > most) doubt(cells, index);
  }
  store<i32>(WRITTEN, written);
  return index;
}

/** Doubts each cell that has an item with a flag of `mask`. */
export function doubtOwners(cells: i32, items: i32, count: i32, owners: i32, mask: i32): void {
  for (let item = 0; item < count; item++)
    if (flagsOf(items, item) & mask) doubt(cells, load<i32>(owners + (item << 2)));
}
