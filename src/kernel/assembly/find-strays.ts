// Finds the records that may be the header again or a merge-conflict marker. JavaScript decides on the few it lists.
import { BYTE_CLASS, FLAGGED, NAME_SLOTS, PAD, QUOTE } from "../layout";
import { byteAt, LOWER_CASE } from "./bytes";
import { classAt, delimiterLength } from "./dialect";
import { firstSeparator, lastSeparator, separator } from "./tables";

// A table of names is 256 bytes that say what such a record can start with, then NAME_SLOTS bytes by hash.
const FIRST_BYTES = 256;
const EACH_BYTE: u64 = 0x0101010101010101;
const MIXER: u64 = 0x9e3779b97f4a7c15;
const BYTE_ORDER_MARK = 0xbfbbef;
const MARKER_LENGTH = 7;

function contentStart(from: i32, to: i32): i32 {
  let at = from;
  if (to - at >= 3 && (load<i32>(at) & 0xffffff) === BYTE_ORDER_MARK) at += 3;
  while (at < to && classAt(at) & (PAD | QUOTE)) at++;
  return at;
}

/** By a cell's length and first eight bytes, without its mark, padding, quotes and letter case. */
function slotOf(from: i32, to: i32): i32 {
  const start = inline.always(contentStart(from, to));
  let end = to;
  while (start < end && classAt(end - 1) & (PAD | QUOTE)) end--;
  const length = <u64>(end - start);
  const mask = length >= 8 ? <u64>-1 : ((<u64>1) << (length << 3)) - 1;
  const folded = (load<u64>(start) | (EACH_BYTE * LOWER_CASE)) & mask;
  return FIRST_BYTES + (<i32>(((folded + length) * MIXER) >> 48) & (NAME_SLOTS - 1));
}

export function resetNames(names: i32): void {
  memory.fill(names, 0, FIRST_BYTES + NAME_SLOTS);
  for (let byte = 0; byte < FIRST_BYTES; byte++) {
    // <, =, > and | start markers, and the rest what may stand before a name.
    const starts = (byte >= 60 && byte <= 62) || byte === 124 || byte === 0xef;
    store<u8>(names + byte, <u8>(starts || load<u8>(byte, BYTE_CLASS) !== 0));
  }
}

/** Enters a header cell as it is written. A delimiter follows it, which is what a row starts with if it is empty. */
export function addName(names: i32, from: i32, to: i32): void {
  const first = byteAt(contentStart(from, to));
  store<u8>(names + first, 1);
  if (<u32>((first | LOWER_CASE) - 97) < 26) store<u8>(names + (first ^ LOWER_CASE), 1);
  store<u8>(names + slotOf(from, to), 1);
}

function isMarker(start: i32): bool {
  const lowSeven = ((<u64>1) << (MARKER_LENGTH << 3)) - 1;
  return ((load<u64>(start) ^ (EACH_BYTE * byteAt(start))) & lowSeven) === 0;
}

/** Lists the records that start with seven like bytes or with two of the names, and returns how many there are. */
export function listStrays(names: i32, records: i32): i32 {
  let listed = 0;
  for (let record = 0; record < records; record++) {
    const first = firstSeparator(record);
    const start = separator(first) + 1;
    if (!byteAt(names + byteAt(start))) continue;
    const startsWithNames =
      lastSeparator(record) - first > 1 &&
      byteAt(names + inline.always(slotOf(start, separator(first + 1)))) &&
      byteAt(names + slotOf(separator(first + 1) + delimiterLength, separator(first + 2)));
    if (startsWithNames || isMarker(start)) store<i32>(listed++ << 2, record, FLAGGED);
  }
  return listed;
}
