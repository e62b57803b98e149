import { UNSURE } from "../cell-flags";
import { RECORD_CAPACITY } from "../layout";
import { setExact, setNumber, tenTo } from "./numbers";
import { doubt, setFlags } from "./tables";

export const DAY_SECONDS = 86400;
/** Two bits for each month: its days beyond 28. */
const EXTRA_DAYS = 0x3bbeecc;
export const MAX_FRACTION_DIGITS = 9;

export function isLeapYear(year: i32): bool {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

/** In a year that is no leap year. */
export function usualDays(month: i32): i32 {
  return 28 + ((EXTRA_DAYS >> (month << 1)) & 3);
}

/** Days since 1970, counted in years that start in March, shifted by 400 years to stay positive. */
export function epochDay(year: i32, month: i32, day: i32): i32 {
  const years = <u32>(year + 400 - <i32>(month <= 2));
  const months = month - 3 + 12 * <i32>(month <= 2);
  const centuries = years / 100;
  return <i32>(years * 365 + (years >> 2) - centuries + (centuries >> 2)) + ((months * 979 + 15) >> 5) + day - 865566;
}

/** Sunday is 0. */
export function weekdayOf(days: i32): i32 {
  return ((days % 7) + 11) % 7;
}

// Inclusive, in seconds since 1970.
let earliest: f64 = 0;
let latest: f64 = 0;
let keepsValues = false;

/** With `keeps`, the cells are a vector's, and each date that is read takes the place of its span. */
export function setDateLimits(low: f64, high: f64, keeps: bool): void {
  earliest = low;
  latest = high;
  keepsValues = keeps;
}

export function needsInstants(): bool {
  return keepsValues || earliest > -Infinity || latest < Infinity;
}

/** As `takeInstant`, with no fraction. It does nothing unless `isRead` is 1. */
export function takeSeconds(cells: i32, index: i32, seconds: f64, isRead: i32): void {
  // The row past a vector's last takes what is not wanted.
  if (keepsValues) setExact(cells, index + ((RECORD_CAPACITY - index) & (isRead - 1)), seconds, 0);
  else if (isRead & <i32>!(seconds >= earliest && seconds <= latest)) doubt(cells, index);
}

/** Takes the date that a cell was read as. Only the first nine digits of its fraction are in `fraction`. */
export function takeInstant(cells: i32, index: i32, seconds: f64, fraction: i32, fractionDigits: i32): void {
  if (!keepsValues) {
    if (!(seconds >= earliest && seconds + <f64>(fractionDigits > 0) <= latest)) doubt(cells, index);
  } else if (fractionDigits > MAX_FRACTION_DIGITS) setFlags(cells, index, UNSURE);
  else {
    const whole = seconds * inline.always(tenTo(fractionDigits));
    // A negative product may have been rounded although the sum is small enough to be exact.
    const error: f64 = whole < -9e15 ? 2 : 0;
    inline.always(setNumber(cells, index, whole + <f64>fraction, fractionDigits, error));
  }
}
