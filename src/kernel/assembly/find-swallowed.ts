// Finds the quoted cells that have enough lines and delimiters to be rows that stray quotes swallowed.
import { FLAGGED, PAD, QUOTE, RECORD_KIND, SEPARATORS } from "../layout";
import { WRONG_LENGTH } from "../record-kinds";
import { byteAt, isLineEnd } from "./bytes";
import { classAt, delimiterLength, isDelimiter } from "./dialect";
import { firstSeparator, lastSeparator, linesAbove, separator } from "./tables";

function holdsRows(start: i32, end: i32, wanted: i32): bool {
  let delimiters = 0;
  let hasLineEnd = false;
  for (let at = start; at < end; at++) {
    if (isLineEnd(byteAt(at))) hasLineEnd = true;
    else if (inline.always(isDelimiter(at))) delimiters++;
  }
  return hasLineEnd && delimiters >= wanted;
}

/** Looks at four cells at a time, and so at up to three past the last. */
function mayHaveLongCell(first: i32, last: i32, length: i32): bool {
  let longest = i32x4.splat(0);
  for (let slot = first << 2; slot < last << 2; slot += 16) {
    longest = i32x4.max_s(longest, i32x4.sub(v128.load(slot, SEPARATORS + 4), v128.load(slot, SEPARATORS)));
  }
  return v128.any_true(i32x4.gt_s(longest, i32x4.splat(length)));
}

/** Lists the records that have such a cell, and returns how many there are. */
export function listRowsWithinCells(records: i32, delimiters: i32): i32 {
  let listed = 0;
  for (let record = 0; record < records; record++) {
    if (linesAbove(record + 1) - linesAbove(record) === 1 || <i32>load<u8>(record, RECORD_KIND) > WRONG_LENGTH)
      continue;
    const first = firstSeparator(record);
    const last = lastSeparator(record);
    if (!inline.always(mayHaveLongCell(first, last, delimiters + 3))) continue;
    for (let index = first; index < last; index++) {
      const start = separator(index) + (index === first ? 1 : delimiterLength);
      const end = separator(index + 1);
      // Two quotes and a line end come on top of the delimiters.
      if (end - start < delimiters + 3 || !(classAt(start) & (QUOTE | PAD))) continue;
      if (!holdsRows(start, end, delimiters)) continue;
      store<i32>(listed++ << 2, record, FLAGGED);
      break;
    }
  }
  return listed;
}
