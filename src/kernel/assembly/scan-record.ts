// The scalar scanner: one record in any dialect. It defines the quoting rules; the vector scanner only hurries them.

import { COMMENT, OVERFLOWED, PAD, RECORD_KIND, SEPARATOR_CAPACITY, SEPARATORS } from "../layout";
import { BAD_QUOTE, COMMENTED, REGULAR, UNCLOSED_QUOTE } from "../record-kinds";
import { byteAt, equalBytes, isCrlf, isLineEnd } from "./bytes";
import { classAt, commentLength, delimiterLength, escapeByte, isAligned, isDelimiter, quoteByte } from "./dialect";
import { endRecord, firstSeparator, linesAbove, noteStray, separator } from "./tables";

let lines = 0;

function skipPadding(from: i32): i32 {
  let at = from;
  while (classAt(at) === PAD && (isAligned || !isDelimiter(at))) at++;
  return at;
}

function skipToLineEnd(from: i32): i32 {
  let at = from;
  while (!isLineEnd(byteAt(at))) at++;
  return at;
}

/** Steps over one byte, or one whole line end, which it counts. */
function step(at: i32): i32 {
  if (!isLineEnd(byteAt(at))) return at + 1;
  lines++;
  return at + 1 + <i32>isCrlf(at);
}

/** Returns the address of the closing quote, or `end`. */
function findClosingQuote(from: i32, end: i32): i32 {
  let at = from;
  while (at < end) {
    const byte = byteAt(at);
    if (byte === escapeByte) at++;
    else if (byte === quoteByte) {
      if (byteAt(at + 1) !== quoteByte) return at;
      at++;
    }
    at = inline.always(step(at));
  }
  return end;
}

/** Returns the address of the separator that ends an unquoted cell, or `end`. */
function findCellEnd(from: i32, end: i32, atEnd: bool, cell: i32): i32 {
  let at = from;
  while (at < end) {
    const byte = byteAt(at);
    if (isLineEnd(byte) || inline.always(isDelimiter(at))) return at;
    if (byte === quoteByte) noteStray(cell);
    // The file's last line end cannot be escaped: there is no line for the cell to go on to.
    const escapes = byte === escapeByte && !(atEnd && at + 2 + <i32>isCrlf(at + 1) >= end);
    at = escapes ? step(at + 1) : at + 1;
  }
  return end;
}

/** Scans the record with this index. Returns false when the input or the table ends before the record does. */
export function scanRecord(record: i32, end: i32, atEnd: bool): bool {
  let count = firstSeparator(record);
  let at = separator(count) + 1;
  let kind = REGULAR;
  lines = linesAbove(record);
  if (commentLength > 0 && equalBytes(at, COMMENT, commentLength)) {
    kind = COMMENTED;
    at = skipToLineEnd(at);
  }
  while (true) {
    if (++count >= SEPARATOR_CAPACITY) {
      store<i32>(OVERFLOWED, 1);
      return false;
    }
    at = skipPadding(at);
    if (byteAt(at) === quoteByte) {
      at = findClosingQuote(at + 1, end);
      if (at < end) {
        at = isAligned ? at + 1 : skipPadding(at + 1);
        if (!isLineEnd(byteAt(at)) && !isDelimiter(at)) {
          kind = BAD_QUOTE;
          at = skipToLineEnd(at);
        }
      } else if (atEnd) {
        kind = UNCLOSED_QUOTE;
        at = end - 1 - <i32>isCrlf(end - 2);
        lines--;
      }
    } else {
      at = findCellEnd(at, end, atEnd, count);
    }
    if (at >= end) return false;
    if (isAligned && isLineEnd(byteAt(skipPadding(at)))) at = skipPadding(at);
    store<i32>(count << 2, at, SEPARATORS);
    if (isLineEnd(byteAt(at))) break;
    at += delimiterLength;
  }
  store<u8>(record, kind, RECORD_KIND);
  endRecord(record, count, isCrlf(at), lines + 1);
  return true;
}
