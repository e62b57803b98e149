// Copies records without their padding, or with another line end. It leaves any record in doubt to the caller.

import { COMMENT, FLAGGED, PAD, QUOTE, RECORD_KIND } from "../layout";
import { REGULAR } from "../record-kinds";
import { TRIM_ALWAYS, TRIM_NEVER } from "../trims";
import { byteAt, copyLoosely } from "./bytes";
import { classAt, commentLength } from "./dialect";
import { firstSeparator, lastSeparator, separator } from "./tables";

const BYTE_ORDER_MARK_START = 0xef;
const LESS_THAN = 60;
const GREATER_THAN = 62;
const PIPE = 124;

/** The byte may begin a comment, a byte-order mark or a merge-conflict marker. */
function mayBeMark(byte: i32): bool {
  if (byte === BYTE_ORDER_MARK_START || byte === PIPE || (byte >= LESS_THAN && byte <= GREATER_THAN)) return true;
  return commentLength > 0 && byte === byteAt(COMMENT);
}

/** Each cell is followed by one byte of its separator. Returns where the last cell ends. */
function copyCells(first: i32, last: i32, trims: i32, out: i32): i32 {
  let at = out;
  for (let index = first; index < last; index++) {
    let start = separator(index) + 1;
    const after = separator(index + 1);
    let end = after;
    const trim = byteAt(trims + index - first);
    if (trim !== TRIM_NEVER) {
      let from = start;
      while (from < end && inline.always(classAt(from)) === PAD) from++;
      if (trim === TRIM_ALWAYS || (from < end && inline.always(classAt(from)) === QUOTE)) {
        start = from;
        while (start < end && inline.always(classAt(end - 1)) === PAD) end--;
      }
    }
    inline.always(copyLoosely(at, start, end - start));
    at += end - start;
    store<u8>(at++, byteAt(after));
  }
  return at - 1;
}

/**
 * `trims` has a byte for each field, and needs a delimiter of one byte and no escapes; 0 trims nothing. `lineEnd` holds
 * its bytes, lowest first; 0 keeps each record's own. Returns the first record that it did not copy, and leaves the
 * length of the copy in FLAGGED.
 */
export function copyRecords(from: i32, to: i32, trims: i32, lineEnd: i32, out: i32): i32 {
  let at = out;
  let record = from;
  for (; record < to && <i32>load<u8>(record, RECORD_KIND) === REGULAR; record++) {
    const first = firstSeparator(record);
    const last = lastSeparator(record);
    const start = separator(first) + 1;
    const end = separator(last);
    if (trims === 0) {
      inline.always(copyLoosely(at, start, end - start));
      at += end - start;
    } else {
      const copied = inline.always(copyCells(first, last, trims, at));
      if (copied - at < end - start && (copied === at || mayBeMark(byteAt(at)))) break;
      at = copied;
    }
    store<u16>(at, lineEnd === 0 ? load<u16>(end) : <u16>lineEnd);
    at += lineEnd === 0 ? separator(firstSeparator(record + 1)) + 1 - end : 1 + <i32>(lineEnd > 0xff);
  }
  store<i32>(FLAGGED, at - out);
  return record;
}
