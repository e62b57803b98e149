// Operations on vectors of numbers. A date is a number of seconds.
import { UNSURE } from "../cell-flags";
import { DAY_OF, DAYS_SINCE_1970, MONTH_OF, WEEKDAY_OF } from "../operations";
import { MINUS, pinned, positions, ZERO } from "./bytes";
import { DAY_SECONDS, weekdayOf } from "./calendar";
import {
  alignCells,
  areAlike,
  decimalsOf,
  digitsOf,
  EXACT_BELOW,
  errorAfter,
  errorOf,
  jointError,
  leftDigits,
  rightDigits,
  setExact,
  setNumber,
  tenTo,
} from "./numbers";
import { decimals, digits, readNumber } from "./read-number";
import { plainPoint } from "./screen-numbers";
import { cellEnd, cellStart, flagsOf, setFlags } from "./tables";
import { NO_VALUE } from "./vector-logic";

/** With more days, a double no longer counts the seconds exactly. */
const MAX_DAYS: f64 = 1e10;
/** From 1 March of the year -400 to 1970. */
const DAYS_BEFORE_1970 = 865565;
const CYCLE_DAYS = 146097;
const LATEST_DAY: f64 = 1e8;

/** The number that sixteen digits make, one in each byte and the units first. */
function joinDigits(bytes: v128, tens: v128, hundreds: v128, myriads: v128): f64 {
  const pairs = i16x8.add(i16x8.shr_u(i16x8.shl(bytes, 8), 8), i16x8.mul(i16x8.shr_u(bytes, 8), tens));
  const fours = i32x4.dot_i16x8_s(pairs, hundreds);
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(fours, fours), myriads);
  return <f64>i32x4.extract_lane(eights, 0) + <f64>i32x4.extract_lane(eights, 1) * 1e8;
}

/** Turns a vector of text into one of numbers, by `setSpelling`. */
export function toNumbers(vector: i32, count: i32): void {
  const marks = pinned(i8x16.replace_lane(i8x16.splat(<i8>plainPoint()), 0, <i8>MINUS));
  const zeros = pinned(i8x16.splat(<i8>ZERO));
  const nines = pinned(i8x16.splat(9));
  const places = pinned(positions());
  const tens = pinned(i16x8.splat(10));
  const hundreds = pinned(i16x8(1, 100, 1, 100, 1, 100, 1, 100));
  const myriads = pinned(i16x8(1, 10000, 1, 10000, 1, 10000, 1, 10000));
  for (let index = 0; index < count; index++) {
    if (flagsOf(vector, index)) continue;
    const start = cellStart(vector, index);
    const length = cellEnd(vector, index) - start;
    const bytes = v128.load(start);
    const inCell = (1 << length) - 1;
    const others = i8x16.bitmask(i8x16.gt_u(i8x16.sub(bytes, zeros), nines)) & inCell;
    const points = others & ~1;
    const misplaced = (others & ~i8x16.bitmask(i8x16.eq(bytes, marks))) | (points & (points - 1));
    if (!misplaced && <u32>(length - 1) < 15 && others !== inCell) {
      // The digits from the last to the first, stepping over the point. Saturation turns a minus into a leading zero.
      const afterPoint = length - 1 - ctz(points | 0x10000);
      const isBeforePoint = i8x16.ge_u(places, i8x16.splat(<i8>afterPoint));
      const order = i8x16.add(i8x16.sub(i8x16.splat(<i8>(length - 1)), places), isBeforePoint);
      const size = inline.always(
        joinDigits(i8x16.swizzle(i8x16.sub_sat_u(bytes, zeros), order), tens, hundreds, myriads),
      );
      setExact(vector, index, size * <f64>(1 - 2 * (others & 1)), max(afterPoint, 0));
    } else if (!readNumber(start, start + length)) setFlags(vector, index, UNSURE);
    else setNumber(vector, index, digits * tenTo(max(-decimals, 0)), max(decimals, 0), 0);
  }
}

/** Gives a row the flags of its two operands, and returns whether both have values. */
export function hasOperands(out: i32, left: i32, right: i32, index: i32): bool {
  const flags = (flagsOf(left, index) | flagsOf(right, index)) & NO_VALUE;
  setFlags(out, index, flags);
  return !flags;
}

export function add(out: i32, left: i32, right: i32, count: i32): void {
  for (let index = 0; index < count; index++) {
    if (!inline.always(hasOperands(out, left, right, index))) continue;
    const sum = digitsOf(left, index) + digitsOf(right, index);
    if (areAlike(left, index, right, index) && abs(sum) < EXACT_BELOW) {
      setExact(out, index, sum, decimalsOf(left, index));
      continue;
    }
    const places = inline.always(alignCells(left, index, right, index));
    inline.always(setNumber(out, index, leftDigits + rightDigits, places, jointError));
  }
}

export function multiply(out: i32, left: i32, right: i32, count: i32): void {
  for (let index = 0; index < count; index++) {
    if (!inline.always(hasOperands(out, left, right, index))) continue;
    const one = digitsOf(left, index);
    const other = digitsOf(right, index);
    const error = errorOf(left, index) * (abs(other) + errorOf(right, index)) + errorOf(right, index) * abs(one);
    inline.always(setNumber(out, index, one * other, decimalsOf(left, index) + decimalsOf(right, index), error));
  }
}

/** In place, as are those below. */
export function absolute(vector: i32, count: i32): void {
  for (let index = 0; index < count; index++) {
    if (flagsOf(vector, index)) continue;
    inline.always(
      setNumber(vector, index, abs(digitsOf(vector, index)), decimalsOf(vector, index), errorOf(vector, index)),
    );
  }
}

/** A row's number if it is surely whole, and else NaN. */
export function wholeOf(vector: i32, index: i32): f64 {
  const unit = inline.always(tenTo(decimalsOf(vector, index)));
  const whole = nearest(digitsOf(vector, index) / unit);
  return errorOf(vector, index) === 0 && whole * unit === digitsOf(vector, index) ? whole : NaN;
}

export function daysToSeconds(vector: i32, count: i32): void {
  for (let index = 0; index < count; index++) {
    if (flagsOf(vector, index)) continue;
    const days = inline.always(wholeOf(vector, index));
    if (abs(days) <= MAX_DAYS) setExact(vector, index, days * DAY_SECONDS, 0);
    else setFlags(vector, index, UNSURE);
  }
}

/** The reverse of `epochDay`. */
function fieldOfDay(days: i32, field: i32): i32 {
  if (field === DAYS_SINCE_1970) return days;
  if (field === WEEKDAY_OF) return ((weekdayOf(days) + 6) % 7) + 1;
  const cycle = <u32>(days + DAYS_BEFORE_1970) / CYCLE_DAYS;
  const inCycle = <u32>(days + DAYS_BEFORE_1970) - cycle * CYCLE_DAYS;
  const years = (inCycle - inCycle / 1460 + inCycle / 36524 - inCycle / (CYCLE_DAYS - 1)) / 365;
  const inYear = inCycle - (years * 365 + years / 4 - years / 100);
  const months = (5 * inYear + 2) / 153;
  if (field === DAY_OF) return inYear - (153 * months + 2) / 5 + 1;
  return field === MONTH_OF ? ((months + 2) % 12) + 1 : cycle * 400 + years + <u32>(months >= 10) - 400;
}

export function dateField(vector: i32, count: i32, field: i32): void {
  for (let index = 0; index < count; index++) {
    if (flagsOf(vector, index)) continue;
    const instant = digitsOf(vector, index);
    const oneDay = inline.always(tenTo(decimalsOf(vector, index))) * DAY_SECONDS;
    const days = floor(instant / oneDay);
    // The division is rounded, and a number with an error may lie on either side of midnight.
    const rest = instant - days * oneDay;
    const error = inline.always(errorAfter(abs(instant) + oneDay, errorOf(vector, index)));
    const isSure = rest >= error && rest + error < oneDay && days >= -DAYS_BEFORE_1970 && days < LATEST_DAY;
    if (isSure) setExact(vector, index, <f64>inline.always(fieldOfDay(<i32>days, field)), 0);
    else setFlags(vector, index, UNSURE);
  }
}
