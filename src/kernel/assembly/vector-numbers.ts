// Operations on vectors of numbers. A date is a number of seconds.
import { UNSURE } from "../cell-flags";
import { DAY_OF, DAYS_SINCE_1970, MAX_DECIMALS, MONTH_OF, WEEKDAY_OF } from "../operations";
import { DAY_SECONDS, weekdayOf } from "./calendar";
import {
  alignCells,
  areAlike,
  areExact,
  decimalsOf,
  digitsOf,
  EXACT_BELOW,
  errorAfter,
  errorOf,
  isWhole,
  jointError,
  leftDigits,
  rightDigits,
  setExact,
  setNumber,
  tenTo,
  truncated,
} from "./numbers";
import { flagsOf, setFlags } from "./tables";
import { NO_VALUE } from "./vector-logic";

/** With more days, a double no longer counts the seconds exactly. */
const MAX_DAYS: f64 = 1e10;
/** From 1 March of the year -400 to 1970. */
const DAYS_BEFORE_1970 = 865565;
const CENTURY_QUARTERS = 146097;
const YEAR_QUARTERS = 1461;
const LATEST_DAY: f64 = 1e8;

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
    const places = decimalsOf(left, index) + decimalsOf(right, index);
    if (areExact(left, right, index) && abs(one * other) < EXACT_BELOW && places <= MAX_DECIMALS) {
      setExact(out, index, one * other, places);
      continue;
    }
    const error = errorOf(left, index) * (abs(other) + errorOf(right, index)) + errorOf(right, index) * abs(one);
    inline.always(setNumber(out, index, one * other, places, error));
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
  if (isWhole(vector, index)) return digitsOf(vector, index);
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

/** The reverse of `epochDay`. Counted in quarters of days, centuries and years each have one length. */
function fieldOfDay(days: i32, field: i32): i32 {
  if (field === DAYS_SINCE_1970) return days;
  if (field === WEEKDAY_OF) return ((weekdayOf(days) + 6) % 7) + 1;
  const quarters = <u32>(days + DAYS_BEFORE_1970) * 4 + 3;
  const centuries = quarters / CENTURY_QUARTERS;
  const inCentury = (quarters - centuries * CENTURY_QUARTERS) | 3;
  const years = inCentury / YEAR_QUARTERS;
  const inYear = (inCentury - years * YEAR_QUARTERS) >> 2;
  const months = (5 * inYear + 2) / 153;
  if (field === DAY_OF) return inYear - (153 * months + 2) / 5 + 1;
  const isNextYear = <u32>(months >= 10);
  return field === MONTH_OF ? months + 3 - 12 * isNextYear : centuries * 100 + years + isNextYear - 400;
}

/** The day of an instant, or NaN if that is not sure. */
function dayOf(vector: i32, index: i32): f64 {
  const instant = digitsOf(vector, index);
  const oneDay = inline.always(tenTo(decimalsOf(vector, index))) * DAY_SECONDS;
  const days = floor(instant / oneDay);
  // The division is rounded, and a number with an error may lie on either side of midnight.
  const rest = instant - days * oneDay;
  const error = inline.always(errorAfter(abs(instant) + oneDay, errorOf(vector, index)));
  return rest >= error && rest + error < oneDay ? days : NaN;
}

export function dateField(vector: i32, count: i32, field: i32): void {
  for (let index = 0; index < count; index++) {
    if (flagsOf(vector, index)) continue;
    // Whole seconds are too far from midnight for the division to round them across it.
    const days = isWhole(vector, index) ? floor(digitsOf(vector, index) / DAY_SECONDS) : dayOf(vector, index);
    if (!(days >= -DAYS_BEFORE_1970 && days < LATEST_DAY)) setFlags(vector, index, UNSURE);
    else setExact(vector, index, <f64>inline.always(fieldOfDay(truncated(days), field)), 0);
  }
}
