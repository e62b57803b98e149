// Turns one field of every regular record into a cell table, which the screens then work through.
import { MISSING, PADDED } from "../cell-flags";
import { FEWEST_CELLS, PAD, QUOTE, REGULAR_FIRST, REGULAR_RECORD, SEPARATORS } from "../layout";
import { byteAt } from "./bytes";
import { classAt, delimiterLength, escapeByte } from "./dialect";
import { cellEnd, cellStart, doubt, firstSeparator, lastSeparator, separator, setSpan } from "./tables";

function doubtEscapes(cells: i32, count: i32): void {
  for (let index = 0; index < count; index++) {
    for (let at = cellStart(cells, index); at < cellEnd(cells, index); at++) {
      if (byteAt(at) === escapeByte) doubt(cells, index);
    }
  }
}

/** Enters the cell as missing, with an empty span, if its row ends before it. */
function markIfAbsent(cells: i32, index: i32, field: i32): bool {
  const record = load<i32>(index << 2, REGULAR_RECORD);
  const last = lastSeparator(record);
  if (firstSeparator(record) + field < last) return false;
  store<u8>(cells + index, MISSING);
  setSpan(cells, index, separator(last), separator(last));
  return true;
}

function gatherCells(cells: i32, count: i32, field: i32, keepSpaces: bool, emptyFlag: i32, mayBeAbsent: bool): void {
  const gap = field === 0 ? 1 : delimiterLength;
  for (let index = 0; index < count; index++) {
    if (mayBeAbsent && inline.always(markIfAbsent(cells, index, field))) continue;
    const slot = load<i32>(index << 2, REGULAR_FIRST) + (field << 2);
    let start = load<i32>(slot, SEPARATORS) + gap;
    let end = load<i32>(slot, SEPARATORS + 4);
    let flags = 0;
    const head = inline.always(classAt(start));
    const tail = inline.always(classAt(end - 1));
    if (head | tail) {
      if (head & tail & QUOTE) {
        start++;
        end--;
      } else if ((head | tail) & PAD) {
        let from = start;
        let to = end;
        while (from < to && inline.always(classAt(from)) === PAD) from++;
        while (from < to && inline.always(classAt(to - 1)) === PAD) to--;
        const quoted = <i32>(from < to && inline.always(classAt(from)) === QUOTE);
        if (quoted || !keepSpaces) {
          if (to - from < end - start) flags = PADDED;
          start = from + quoted;
          end = to - quoted;
        }
      }
    }
    store<u8>(cells + index, flags | select(emptyFlag, 0, start === end));
    setSpan(cells, index, start, end);
  }
}

/** Each span leaves out the cell's quotes, and its padding unless `keepSpaces`. An empty cell gets `emptyFlag`. */
export function gather(cells: i32, count: i32, field: i32, keepSpaces: bool, emptyFlag: i32): void {
  if (field < load<i32>(FEWEST_CELLS)) inline.always(gatherCells(cells, count, field, keepSpaces, emptyFlag, false));
  else inline.always(gatherCells(cells, count, field, keepSpaces, emptyFlag, true));
  if (escapeByte >= 0) doubtEscapes(cells, count);
}

/** Takes cells as they are written, for screens that will doubt any with quotes or padding by themselves. */
export function gatherBare(cells: i32, count: i32, field: i32, emptyFlag: i32): void {
  const gap = field === 0 ? 1 : delimiterLength;
  const fieldSeparators = SEPARATORS + (field << 2);
  for (let index = 0; index < count; index++) {
    const slot = load<i32>(index << 2, REGULAR_FIRST) + fieldSeparators;
    const start = load<i32>(slot) + gap;
    const end = load<i32>(slot, 4);
    setSpan(cells, index, start, end);
    store<u8>(cells + index, emptyFlag & -(<i32>(start === end)));
  }
  if (field < load<i32>(FEWEST_CELLS)) return;
  for (let index = 0; index < count; index++) inline.always(markIfAbsent(cells, index, field));
}

/** The same for several fields after the first, which every row has. `offsets` has their places among its separators. */
export function gatherRows(cells: i32, offsets: i32, width: i32, from: i32, to: i32, emptyFlag: i32): void {
  const gap = delimiterLength;
  let index = 0;
  for (let row = from; row < to; row++) {
    const rowSeparators = SEPARATORS + load<i32>(row << 2, REGULAR_FIRST);
    for (let at = 0; at < width; at++, index++) {
      const slot = rowSeparators + load<i32>(offsets + (at << 2));
      const start = load<i32>(slot) + gap;
      const end = load<i32>(slot, 4);
      setSpan(cells, index, start, end);
      store<u8>(cells + index, emptyFlag & -(<i32>(start === end)));
    }
  }
}
