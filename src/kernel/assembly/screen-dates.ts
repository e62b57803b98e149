import { FLAGGED, LAYOUT_FIELDS, LAYOUT_WIDTH, TAIL_FRACTION, TAIL_NEEDS_ZONE, TAIL_ZONE } from "../layout";
import { byteAt, isDigit, MINUS, PLUS, pinned, ZERO } from "./bytes";
import { cellEnd, cellStart, doubt } from "./tables";

const POINT = 46;
const COLON = 58;
const UPPER_Z = 90;
const NO_ZONE = 1 << 30;
/** Two bits for each month: its days beyond 28. */
const EXTRA_DAYS = 0x3bbeecc;

function twoDigits(address: i32): i32 {
  return byteAt(address) * 10 + byteAt(address + 1) - ZERO * 11;
}

function fourDigits(address: i32): i32 {
  return twoDigits(address) * 100 + twoDigits(address + 2);
}

function fittingBits(address: i32, layout: i32): i32 {
  const bytes = v128.load(address);
  const inRange = v128.and(i8x16.ge_u(bytes, v128.load(layout)), i8x16.le_u(bytes, v128.load(layout, LAYOUT_WIDTH)));
  return i8x16.bitmask(v128.or(inRange, i8x16.eq(bytes, v128.load(layout, LAYOUT_WIDTH * 2))));
}

/** The offset in seconds of `Z`, `+02:00` or `+0200`, or NO_ZONE. */
function readZone(start: i32, end: i32): i32 {
  const sign = byteAt(start);
  if (end - start === 1 && sign === UPPER_Z) return 0;
  if ((sign !== PLUS && sign !== MINUS) || end - start !== 5 + <i32>(byteAt(start + 3) === COLON)) return NO_ZONE;
  if (!isDigit(byteAt(start + 1)) || !isDigit(byteAt(start + 2))) return NO_ZONE;
  if (!isDigit(byteAt(end - 2)) || !isDigit(byteAt(end - 1))) return NO_ZONE;
  const hours = twoDigits(start + 1);
  const minutes = twoDigits(end - 2);
  return hours > 23 || minutes > 59 ? NO_ZONE : (hours * 60 + minutes) * (sign === MINUS ? -60 : 60);
}

/** Days since 1970, counted in years that start in March, shifted by 400 years to stay positive. */
function epochDay(year: i32, month: i32, day: i32): i32 {
  const years = year + 400 - <i32>(month <= 2);
  const months = (month + 9) % 12;
  return years * 365 + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5 + day - 865566;
}

/** Where a two-digit field's bytes are, tens above units so that it compares as one 16-bit number. */
function fieldPlaces(layout: i32, field: i32): i16 {
  const at = <i32>load<i8>(layout + field, LAYOUT_FIELDS);
  return <i16>(at < 0 ? -1 : (at << 8) | (at + 1));
}

function fieldLimits(month: i32, day: i32, hour: i32): v128 {
  return pinned(i16x8(<i16>month, <i16>day, <i16>hour, 0, 0, 0, 0, 0));
}

/** Passes the plainest cells with vector compares alone: a day up to 28, and no tail but "Z". Lists the rest. */
function listUnusual(cells: i32, count: i32, layout: i32, width: i32, tail: i32): i32 {
  const month = fieldPlaces(layout, 1);
  const day = fieldPlaces(layout, 2);
  const places = pinned(i16x8(month, day, fieldPlaces(layout, 3), -1, -1, -1, -1, -1));
  // "01" to "12", "01" to "28", and up to "23". A field that the layout lacks reads as 0.
  const lowest = fieldLimits(month < 0 ? 0 : 0x3031, day < 0 ? 0 : 0x3031, 0);
  const highest = fieldLimits(0x3132, 0x3238, 0x3233);
  const bareLength = tail & TAIL_NEEDS_ZONE ? -1 : width;
  const zonedLength = tail & TAIL_ZONE ? width + 1 : -1;
  let listed = 0;
  for (let index = 0; index < count; index++) {
    const start = cellStart(cells, index);
    const length = cellEnd(cells, index) - start;
    if (length === bareLength || (length === zonedLength && byteAt(start + width) === UPPER_Z)) {
      let fitting = inline.always(fittingBits(start, layout));
      if (width > 16) fitting |= inline.always(fittingBits(start + 16, layout + 16)) << 16;
      const fields = i8x16.swizzle(v128.load(start), places);
      if (ctz(~fitting) >= width && !v128.any_true(v128.or(i16x8.lt_s(fields, lowest), i16x8.gt_s(fields, highest)))) {
        continue;
      }
    }
    store<i32>(listed++ << 2, index, FLAGGED);
  }
  return listed;
}

/** Checks cells against a fixed layout of `width` bytes and an optional tail. Bounds are inclusive epoch seconds. */
export function screenDates(cells: i32, count: i32, layout: i32, width: i32, tail: i32, low: f64, high: f64): void {
  const bounded = low > -Infinity || high < Infinity;
  const yearAt = <i32>load<i8>(layout, LAYOUT_FIELDS);
  const monthAt = <i32>load<i8>(layout, LAYOUT_FIELDS + 1);
  const dayAt = <i32>load<i8>(layout, LAYOUT_FIELDS + 2);
  const hourAt = <i32>load<i8>(layout, LAYOUT_FIELDS + 3);
  const minuteAt = <i32>load<i8>(layout, LAYOUT_FIELDS + 4);
  const secondAt = <i32>load<i8>(layout, LAYOUT_FIELDS + 5);
  const hasQuickPass = !bounded && max(max(monthAt, dayAt), hourAt) < 15;
  const unusual = hasQuickPass ? listUnusual(cells, count, layout, width, tail) : count;
  for (let position = 0; position < unusual; position++) {
    const index = hasQuickPass ? load<i32>(position << 2, FLAGGED) : position;
    const start = cellStart(cells, index);
    const end = cellEnd(cells, index);
    let fitting = inline.always(fittingBits(start, layout));
    if (width > 16) fitting |= inline.always(fittingBits(start + 16, layout + 16)) << 16;
    let fits = ctz(~fitting) >= width && end - start >= width;

    let at = start + width;
    let fraction = 0;
    let zone = 0;
    if (at < end) {
      if (tail & TAIL_FRACTION && byteAt(at) === POINT && at + 1 < end && isDigit(byteAt(at + 1))) {
        fraction = 1;
        for (at += 2; at < end && isDigit(byteAt(at)); ) at++;
      }
      if (at < end) zone = tail & TAIL_ZONE ? inline.always(readZone(at, end)) : NO_ZONE;
      if (zone === NO_ZONE) fits = false;
    } else if (tail & TAIL_NEEDS_ZONE) fits = false;

    const hour = hourAt < 0 ? 0 : twoDigits(start + hourAt);
    const month = monthAt < 0 ? 1 : twoDigits(start + monthAt);
    const day = dayAt < 0 ? 1 : twoDigits(start + dayAt);
    if (hour > 23 || <u32>(month - 1) >= 12) fits = false;
    if (<u32>(day - 1) >= <u32>(28 + ((EXTRA_DAYS >> (month << 1)) & 3))) {
      const year = fourDigits(start + yearAt);
      if (month !== 2 || day !== 29 || year % 4 !== 0 || (year % 100 === 0 && year % 400 !== 0)) fits = false;
    }
    if (fits && bounded) {
      const days = yearAt < 0 ? 0 : epochDay(fourDigits(start + yearAt), month, day);
      const minutes = hour * 60 + (minuteAt < 0 ? 0 : twoDigits(start + minuteAt));
      const seconds = <f64>days * 86400 + <f64>(minutes * 60 + (secondAt < 0 ? 0 : twoDigits(start + secondAt)) - zone);
      fits = seconds >= low && seconds + <f64>fraction <= high;
    }
    if (!fits) doubt(cells, index);
  }
}
