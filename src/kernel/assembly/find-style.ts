// Counts the places where a text may break a style: line ends, lines beyond ASCII, and quotes.
import { COMMENT, DELIMITER, FLAGGED, PAD, RECORD_KIND } from "../layout";
import { WRONG_LENGTH } from "../record-kinds";
import { byteAt, CR, equalBytes, isCrlf, isLineEnd, LF, pinned, SPACE } from "./bytes";
import { classAt, commentLength, delimiterLength, isAligned, isDelimiter, quoteByte } from "./dialect";
import { firstSeparator, lastSeparator, separator } from "./tables";

const BYTE_ORDER_MARK = 0xbfbbef;

/** Leaves six words in FLAGGED: for LF, CRLF and CR, how many records end so, and the first of them. */
export function countLineEnds(records: i32): void {
  let crlfs = 0;
  let returns = 0;
  for (let record = records - 1; record >= 0; record--) {
    const end = separator(lastSeparator(record));
    if (byteAt(end) === LF) store<i32>(FLAGGED, record, 4);
    else if (isCrlf(end)) {
      crlfs++;
      store<i32>(FLAGGED, record, 12);
    } else {
      returns++;
      store<i32>(FLAGGED, record, 20);
    }
  }
  store<i32>(FLAGGED, records - crlfs - returns);
  store<i32>(FLAGGED, crlfs, 8);
  store<i32>(FLAGGED, returns, 16);
}

/** Counts the lines with a byte beyond ASCII. Leaves the number of lines above the first in FLAGGED. */
export function countLinesBeyondAscii(start: i32, end: i32): i32 {
  let above = 0;
  let at = start;
  for (; at < end && byteAt(at) < 0x80; at++) above += <i32>(isLineEnd(byteAt(at)) && !isCrlf(at));
  store<i32>(FLAGGED, above);
  const lf = pinned(i8x16.splat(<i8>LF));
  const cr = pinned(i8x16.splat(<i8>CR));
  let count = 0;
  let carry = 0;
  for (; at < end; at += 16) {
    const bytes = v128.load(at);
    const breaks = i8x16.bitmask(v128.or(i8x16.eq(bytes, lf), i8x16.eq(bytes, cr)));
    // Adding a high byte's bit to its line's run of ones carries into the break that ends the line.
    const sum = (~breaks & 0xffff) + i8x16.bitmask(bytes) + carry;
    count += popcnt(sum & breaks & ((1 << min(end - at, 16)) - 1));
    carry = sum >> 16;
  }
  return count;
}

/** A bit for each of 16 bytes that is a quote, a line break or the delimiter's first. */
function marksAt(at: i32, quote: v128, delimiter: v128, lf: v128, cr: v128): i32 {
  const bytes = v128.load(at);
  const marks = v128.or(i8x16.eq(bytes, quote), i8x16.eq(bytes, delimiter));
  return i8x16.bitmask(v128.or(marks, v128.or(i8x16.eq(bytes, lf), i8x16.eq(bytes, cr))));
}

/** Whether the text holds a quote, a line break or the delimiter. */
function holdsMark(start: i32, end: i32, quote: v128, delimiter: v128, lf: v128, cr: v128): bool {
  for (let at = start; at < end; at += 16) {
    let bits = inline.always(marksAt(at, quote, delimiter, lf, cr));
    for (; bits && at + ctz(bits) < end; bits &= bits - 1) {
      const found = at + ctz(bits);
      if (delimiterLength === 1 || byteAt(found) !== byteAt(DELIMITER) || isDelimiter(found)) return true;
      // Before the delimiter `||`, a cell that ends in `|` would lose it.
      const left = end - found;
      if (left >= delimiterLength || !equalBytes(found, DELIMITER, left)) continue;
      if (equalBytes(DELIMITER + left, DELIMITER, delimiterLength - left)) return true;
    }
  }
  return false;
}

function holdsPadding(start: i32, end: i32): bool {
  for (let at = start; at < end; at++) if (classAt(at) === PAD) return true;
  return false;
}

/** Without quotes, the record would be a blank line. */
function isAllEmpty(first: i32, last: i32): bool {
  for (let index = first; index < last; index++) {
    let quotes = 0;
    for (let at = separator(index) + (index === first ? 1 : delimiterLength); at < separator(index + 1); at++) {
      if (byteAt(at) === quoteByte) quotes++;
      else if (quotes === 1 || classAt(at) !== PAD) return false;
    }
    if (quotes > 2) return false;
  }
  return true;
}

function startsWithMark(start: i32, end: i32): bool {
  if ((load<i32>(start) & 0xffffff) === BYTE_ORDER_MARK) return true;
  return commentLength > 0 && end - start >= commentLength && equalBytes(start, COMMENT, commentLength);
}

/**
 * Counts the cells of rows that have no quotes, if `all` must, or else those whose quotes are not needed. Leaves the
 * record and the field of the first in FLAGGED.
 */
export function countMisquoted(records: i32, all: bool): i32 {
  const quote = pinned(i8x16.splat(<i8>quoteByte));
  const delimiter = pinned(i8x16.splat(<i8>byteAt(DELIMITER)));
  const lf = pinned(i8x16.splat(<i8>LF));
  const cr = pinned(i8x16.splat(<i8>CR));
  const mark = quoteByte;
  const gap = delimiterLength;
  const commentStart = commentLength > 0 ? byteAt(COMMENT) : -1;
  let count = 0;
  for (let record = 0; record < records; record++) {
    if (<i32>load<u8>(record, RECORD_KIND) > WRONG_LENGTH) continue;
    const first = firstSeparator(record);
    const last = lastSeparator(record);
    let next = separator(first) + 1;
    for (let index = first; index < last; index++) {
      let start = next;
      let end = separator(index + 1);
      next = end + gap;
      if (byteAt(start) !== mark) {
        while (inline.always(classAt(start)) === PAD && start < end) start++;
      }
      const isQuoted = byteAt(start) === mark;
      if (isQuoted === all) continue;
      if (isQuoted) {
        start++;
        // Most needless quotes stand around a short, plain value, where the first mark is the closing quote.
        const marks = inline.always(marksAt(start, quote, delimiter, lf, cr));
        const close = start + ctz(marks);
        if (marks && close === end - 1 && count > 0 && !isAligned && byteAt(close) === mark) {
          const head = byteAt(start);
          const mayBeMark = head === commentStart || head === (BYTE_ORDER_MARK & 0xff);
          if (start < close && head > SPACE && byteAt(close - 1) > SPACE && !mayBeMark) {
            count++;
            continue;
          }
        }
        while (byteAt(--end) !== mark);
        if (start === end) {
          if (isAligned) continue;
          if (isAllEmpty(first, last)) break;
        } else if (inline.always(holdsMark(start, end, quote, delimiter, lf, cr))) continue;
        else if ((inline.always(classAt(start)) | inline.always(classAt(end - 1))) & PAD) continue;
        else if ((isAligned && holdsPadding(start, end)) || (index === first && startsWithMark(start, end))) continue;
      }
      if (count++ > 0) continue;
      store<i32>(FLAGGED, record);
      store<i32>(FLAGGED, index - first, 4);
    }
  }
  return count;
}
