import { CELL_SPANS, FLAGGED, LOOP_VALUES, REGULAR_FIRST, SEPARATORS } from "../layout";
import { byteAt, isDigit, MINUS, PLUS, pinned, positions, ZERO } from "./bytes";
import { delimiterLength } from "./dialect";
import { cellEnd, cellStart, doubt } from "./tables";

const MAX_LENGTH = 31;
/** Decimals of up to 15 digits all round to different doubles, in order. */
const EXACT_DIGITS = 15;
const LOWER_E = 101;
const WHOLE_LIMITS = LOOP_VALUES + 16;

function digitBits(address: i32): i32 {
  return i8x16.bitmask(i8x16.lt_u(i8x16.sub(v128.load(address), i8x16.splat(<i8>ZERO)), i8x16.splat(10)));
}

function isWithin(below: f64, above: f64, negative: bool, low: f64, high: f64): bool {
  return negative ? -above >= low && -below <= high : below >= low && above <= high;
}

/** Brackets the number by its first 15 digits. Each end is rounded once, so their order against a bound holds. */
function isCloselyWithin(start: i32, length: i32, whole: i32, negative: bool, low: f64, high: f64): bool {
  let digits: f64 = 0;
  let taken = 0;
  let dropped: f64 = 0;
  for (let at = 0; at < length; at++) {
    if (at === whole) continue;
    if (taken < EXACT_DIGITS) {
      digits = digits * 10 + <f64>(byteAt(start + at) - ZERO);
      taken++;
    } else if (byteAt(start + at) !== ZERO) dropped = 1;
  }
  let scale: f64 = 1;
  for (let power = abs(whole - taken); power > 0; power--) scale *= 10;
  if (whole > taken) return isWithin(digits * scale, (digits + dropped) * scale, negative, low, high);
  return isWithin(digits / scale, (digits + dropped) / scale, negative, low, high);
}

/** Digits, an optional point, and an exponent of one or two digits, which cannot overflow a double. */
function isScientific(start: i32, end: i32, point: i32): bool {
  let at = start;
  while (at < end && isDigit(byteAt(at))) at++;
  if (at === start) return false;
  if (byteAt(at) === point) at++;
  while (at < end && isDigit(byteAt(at))) at++;
  if (at >= end || (byteAt(at++) | 32) !== LOWER_E) return false;
  if (byteAt(at) === MINUS || byteAt(at) === PLUS) at++;
  return <u32>(end - at - 1) < 2 && isDigit(byteAt(at)) && isDigit(byteAt(end - 1));
}

/** The whole test, for the cells that the quick one leaves. */
function isAcceptable(signAt: i32, end: i32, point: i32, maxDecimals: i32, low: f64, high: f64): bool {
  const sign = byteAt(signAt);
  const start = signAt + <i32>(sign === MINUS || sign === PLUS);
  const length = end - start;
  if (length < 1 || length > MAX_LENGTH) return false;
  const bounded = low > -Infinity || high < Infinity;
  // The sign alone can rule a number out, which spares a column that fails throughout the slow comparison.
  if (sign === MINUS ? low > 0 : high < 0) return false;
  const others = ~(digitBits(start) | (digitBits(start + 16) << 16)) & ((1 << length) - 1);
  const whole = ctz(others | (1 << length));
  if (others && (others & (others - 1) || byteAt(start + whole) !== point || length === 1)) {
    return point >= 0 && !bounded && maxDecimals >= MAX_LENGTH && isScientific(start, end, point);
  }
  if (length - whole - 1 > maxDecimals) return false;
  return !bounded || isCloselyWithin(start, length, whole, sign === MINUS, low, high);
}

/** A whole number with a digit in each byte, the units lowest. Such words compare as the numbers do. */
function asDigitBytes(value: f64): i64 {
  if (value < 0) return -1;
  if (value >= 1e8) return i64.MAX_VALUE;
  let word: i64 = 0;
  for (let rest = <i32>value, shift = 0; rest > 0; rest /= 10, shift += 8) word |= (<i64>(rest % 10)) << shift;
  return word;
}

/** For each sign, with and without a fraction: the least and the most that the whole part can safely be. */
function storeWholeLimits(low: f64, high: f64): void {
  for (let entry = 0; entry < 4; entry++) {
    const negative = (entry & 1) !== 0;
    store<i64>(entry << 4, asDigitBytes(ceil(negative ? -high : low)), WHOLE_LIMITS);
    store<i64>(entry << 4, asDigitBytes(floor(negative ? -low : high) - <f64>(entry >> 1)), WHOLE_LIMITS + 8);
  }
}

/**
 * Passes numbers of up to 16 bytes whose whole part alone shows them to be in bounds, and lists the other cells.
 * Signs and points come mixed in a column, so no branch depends on them. `source` is a cell table or, when `bare`,
 * a field's first separator.
 */
function listUnusual(source: i32, gap: i32, count: i32, point: i32, maxDecimals: i32, limited: bool, bare: bool): i32 {
  // A minus may stand in the first place, and the point in any other.
  const marks = pinned(i8x16.replace_lane(i8x16.splat(<i8>point), 0, <i8>MINUS));
  // Adding this moves the digits to the ten lowest signed bytes.
  const shift = pinned(i8x16.splat(<i8>(128 - ZERO)));
  const highestDigit = pinned(i8x16.splat(<i8>(9 - 128)));
  const zeros = pinned(i8x16.splat(<i8>ZERO));
  const backwards = pinned(v128.not(positions()));
  let listed = 0;
  for (let index = 0; index < count; index++) {
    const slot = bare ? source + load<i32>(index << 2, REGULAR_FIRST) : source + (index << 3);
    const start = bare ? load<i32>(slot) + gap : load<i32>(slot, CELL_SPANS);
    const length = (bare ? load<i32>(slot, 4) : load<i32>(slot, CELL_SPANS + 4)) - start;
    const bytes = v128.load(start);
    const inCell = (1 << length) - 1;
    const others = i8x16.bitmask(i8x16.gt_s(i8x16.add(bytes, shift), highestDigit)) & inCell;
    const points = others & ~1;
    const misplaced = (others & ~i8x16.bitmask(i8x16.eq(bytes, marks))) | (points & (points - 1));
    if (!misplaced && <u32>(length - 1) < 16 && others !== inCell) {
      if (!limited) continue;
      const pointAt = ctz(points | (inCell + 1));
      // The digits before the point, reversed. Saturation turns a minus into a leading zero.
      const reversed = i8x16.swizzle(i8x16.sub_sat_u(bytes, zeros), i8x16.add(backwards, i8x16.splat(<i8>pointAt)));
      const whole = i64x2.extract_lane(reversed, 0);
      const limits = ((others & 1) + 2 * <i32>(points !== 0)) << 4;
      const isWithinLimits = whole >= load<i64>(limits, WHOLE_LIMITS) && whole <= load<i64>(limits, WHOLE_LIMITS + 8);
      if (isWithinLimits && pointAt <= 8 && length - pointAt - 1 <= maxDecimals) continue;
    }
    store<i32>(listed++ << 2, index, FLAGGED);
  }
  return listed;
}

function isLimited(maxDecimals: i32, low: f64, high: f64): bool {
  storeWholeLimits(low, high);
  return low > -Infinity || high < Infinity || maxDecimals < MAX_LENGTH;
}

/** `point` is the decimal mark, or -1 for integers. The bounds are inclusive. */
export function screenNumbers(cells: i32, count: i32, point: i32, maxDecimals: i32, low: f64, high: f64): void {
  const unusual = isLimited(maxDecimals, low, high)
    ? inline.always(listUnusual(cells, 0, count, point, maxDecimals, true, false))
    : inline.always(listUnusual(cells, 0, count, point, 0, false, false));
  for (let position = 0; position < unusual; position++) {
    const index = load<i32>(position << 2, FLAGGED);
    if (!isAcceptable(cellStart(cells, index), cellEnd(cells, index), point, maxDecimals, low, high)) {
      doubt(cells, index);
    }
  }
}

/** The same screen run straight on a field, which saves filling a cell table. Returns whether every cell passes. */
export function passesNumbers(
  field: i32,
  count: i32,
  emptyPasses: bool,
  point: i32,
  maxDecimals: i32,
  low: f64,
  high: f64,
): bool {
  const source = SEPARATORS + (field << 2);
  const gap = field === 0 ? 1 : delimiterLength;
  const unusual = isLimited(maxDecimals, low, high)
    ? inline.always(listUnusual(source, gap, count, point, maxDecimals, true, true))
    : inline.always(listUnusual(source, gap, count, point, 0, false, true));
  for (let position = 0; position < unusual; position++) {
    const slot = source + load<i32>(load<i32>(position << 2, FLAGGED) << 2, REGULAR_FIRST);
    const start = load<i32>(slot) + gap;
    const end = load<i32>(slot, 4);
    if (start === end ? !emptyPasses : !isAcceptable(start, end, point, maxDecimals, low, high)) return false;
  }
  return true;
}
