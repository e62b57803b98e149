// Finds cell and record boundaries 64 bytes at a time.
import {
  DELIMITER,
  OVERFLOWED,
  PAD,
  RECORD_CAPACITY,
  RECORD_FIRST,
  RECORD_KIND,
  RECORD_LINE,
  SEPARATOR_CAPACITY,
  SEPARATORS,
  STRAY_COUNT,
} from "../layout";
import { byteAt, CR, isCrlf, LF, pinned } from "./bytes";
import { classAt, commentLength, delimiterLength, escapeByte, isAligned, quoteByte } from "./dialect";
import { scanRecord } from "./scan-record";
import {
  endRecord,
  firstSeparator,
  forgetStraysAfter,
  lastSeparator,
  linesAbove,
  noteStray,
  separator,
} from "./tables";

const CHUNK = 64;

function joinMasks(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = <u32>(i8x16.bitmask(a) | (i8x16.bitmask(b) << 16));
  const high = <u32>(i8x16.bitmask(c) | (i8x16.bitmask(d) << 16));
  return <u64>low | ((<u64>high) << 32);
}

/** A bit for each of the 64 bytes that equals `byte`. */
function matches(a: v128, b: v128, c: v128, d: v128, byte: v128): u64 {
  return inline.always(joinMasks(i8x16.eq(a, byte), i8x16.eq(b, byte), i8x16.eq(c, byte), i8x16.eq(d, byte)));
}

function anyMatch(a: v128, b: v128, c: v128, d: v128, byte: v128): v128 {
  return v128.or(v128.or(i8x16.eq(a, byte), i8x16.eq(b, byte)), v128.or(i8x16.eq(c, byte), i8x16.eq(d, byte)));
}

/** Each bit becomes the parity of the bits up to it: set from an opening quote to just before its closing one. */
function prefixXor(quotes: u64): u64 {
  let bits = quotes ^ (quotes << 1);
  bits ^= bits << 2;
  bits ^= bits << 4;
  bits ^= bits << 8;
  bits ^= bits << 16;
  return bits ^ (bits << 32);
}

/** Stores the addresses of the five lowest bits, set or not, which is cheaper than a branch for each. */
function storeFive(slot: i32, base: i32, mask: u64): u64 {
  let bits = mask;
  store<i32>(slot, base + <i32>ctz(bits), SEPARATORS + 4);
  bits &= bits - 1;
  store<i32>(slot, base + <i32>ctz(bits), SEPARATORS + 8);
  bits &= bits - 1;
  store<i32>(slot, base + <i32>ctz(bits), SEPARATORS + 12);
  bits &= bits - 1;
  store<i32>(slot, base + <i32>ctz(bits), SEPARATORS + 16);
  bits &= bits - 1;
  store<i32>(slot, base + <i32>ctz(bits), SEPARATORS + 20);
  return bits & (bits - 1);
}

/** Scans from the record with this index until the input ends or its quoting gets odd. Returns the record count. */
function scanPlainRecords(from: i32, end: i32, maxRecords: i32): i32 {
  const delimiter = pinned(i8x16.splat(<i8>byteAt(DELIMITER)));
  const quote = pinned(i8x16.splat(<i8>(quoteByte < 0 ? CR : quoteByte)));
  const quoteFilter: u64 = quoteByte < 0 ? 0 : <u64>-1;
  const lineFeed = pinned(i8x16.splat(<i8>LF));
  const carriageReturn = pinned(i8x16.splat(<i8>CR));
  let record = from;
  let count = firstSeparator(record);
  let lines = linesAbove(record);
  // What the last byte of the previous chunk was.
  let wasInside: u64 = 0;
  let wasBoundary: u64 = 1;
  let wasClosing: u64 = 0;
  let wasReturn: u64 = 0;

  for (let at = separator(count) + 1; at < end; at += CHUNK) {
    if (record >= maxRecords || count >= SEPARATOR_CAPACITY - CHUNK * 2) break;
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    let usable: u64 = end - at >= CHUNK ? <u64>-1 : ((<u64>1) << (<u64>(end - at))) - 1;
    const feeds = inline.always(matches(a, b, c, d, lineFeed));
    let boundaries = inline.always(matches(a, b, c, d, delimiter)) | feeds;
    let breaks = feeds & ~wasReturn;
    let quotes: u64 = 0;
    wasReturn = 0;
    if (v128.any_true(inline.always(anyMatch(a, b, c, d, carriageReturn)))) {
      const returns = inline.always(matches(a, b, c, d, carriageReturn));
      boundaries |= returns;
      breaks = (breaks & ~(returns << 1)) | returns;
      wasReturn = returns >> 63;
    }
    if (v128.any_true(inline.always(anyMatch(a, b, c, d, quote)))) {
      quotes = inline.always(matches(a, b, c, d, quote)) & quoteFilter;
    }

    let inside: u64 = 0;
    let gaveUp = false;
    if (quotes | wasInside | wasClosing) {
      let closing: u64 = 0;
      while (true) {
        inside = inline.always(prefixXor(quotes)) ^ wasInside;
        closing = quotes & ~inside;
        const afterClosing = (closing << 1) | wasClosing;
        const oddOpening = quotes & inside & ~((boundaries << 1) | wasBoundary | afterClosing);
        const odd = (oddOpening | (afterClosing & ~(boundaries | quotes))) & usable;
        if (!odd) break;
        const bit = odd & -odd;
        let before = at + <i32>ctz(odd) - 1;
        while (classAt(before) === PAD) before--;
        const byte = byteAt(before);
        if (!(bit & oddOpening) || byte === byteAt(DELIMITER) || byte === LF || byte === CR) {
          usable = bit - 1;
          gaveUp = true;
          break;
        }
        // A quote in the middle of an unquoted cell is text: drop it and work the parity out again.
        noteStray(count + 1 + <i32>popcnt(boundaries & ~inside & (bit - 1)));
        quotes ^= bit;
      }
      wasInside = <u64>(<i64>inside >> 63);
      wasClosing = closing >> 63;
    }
    wasBoundary = boundaries >> 63;

    const separators = boundaries & ~inside & usable;
    let slot = count << 2;
    let rest = inline.always(storeFive(slot, at, separators));
    for (slot += 20; rest; slot += 20) rest = inline.always(storeFive(slot, at, rest));

    for (breaks &= usable; breaks; breaks &= breaks - 1) {
      lines++;
      const bit = breaks & -breaks;
      if (bit & inside) continue;
      const last = count + 1 + <i32>popcnt(separators & (bit - 1));
      inline.always(endRecord(record++, last, isCrlf(at + <i32>ctz(breaks)), lines));
    }
    count += <i32>popcnt(separators);
    if (gaveUp) break;
  }
  return min(record, maxRecords);
}

/** Returns where the next record starts, and clears whatever an unfinished record left behind. */
function settle(records: i32, start: i32): i32 {
  const last = records > 0 ? separator(lastSeparator(records - 1)) : start - 1;
  const before = last + <i32>(records > 0 && isCrlf(last));
  store<i32>(firstSeparator(records) << 2, before, SEPARATORS);
  forgetStraysAfter(firstSeparator(records));
  return before + 1;
}

/**
 * Fills the record tables from the input, which follows a line end and closes with one. Returns the number of whole
 * records; the entry after them tells where the rest starts.
 */
export function scan(start: i32, end: i32, atEnd: bool, wanted: i32): i32 {
  const maxRecords = min(wanted, RECORD_CAPACITY - CHUNK);
  const plain = delimiterLength === 1 && escapeByte < 0 && commentLength === 0 && !isAligned;
  store<i32>(RECORD_FIRST, 0);
  store<i32>(RECORD_LINE, 0);
  store<i32>(STRAY_COUNT, 0);
  store<i32>(OVERFLOWED, 0);
  memory.fill(RECORD_KIND, 0, min(maxRecords, end - start));
  let records = 0;
  while (settle(records, start) < end && records < maxRecords) {
    if (plain) {
      records = scanPlainRecords(records, end, maxRecords);
      if (settle(records, start) >= end || records >= maxRecords) break;
    }
    if (!scanRecord(records, end, atEnd)) break;
    records++;
  }
  settle(records, start);
  return records;
}
