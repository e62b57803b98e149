// Reads dates by the steps of their format, and makes instants of their parts.
import { MISSING, UNSURE } from "../cell-flags";
import {
  DAY,
  DAY_OF_YEAR,
  FRACTION,
  FRACTION_DIGITS,
  HALF,
  HAS_DAY,
  HAS_TIME,
  HOUR,
  MINUTE,
  MONTH,
  SECOND,
  SHORT_YEAR,
  STEP_SIZE,
  WEEKDAY,
  YEAR,
  ZONE,
} from "../date-steps";
import { DATE_PARTS } from "../layout";
import { byteAt, isDigit, isWithin, MINUS, ZERO } from "./bytes";
import { DAY_SECONDS, epochDay, isLeapYear, needsInstants, takeInstant, usualDays, weekdayOf } from "./calendar";
import { cellEnd, cellStart, doubt, flagsOf, list, listedAt } from "./tables";
import { part, setPart, takeSteps } from "./take-steps";

const SLASH = 47;

/** Makes a day and an hour of the parts, and returns whether there are such. */
function settleParts(): bool {
  // POSIX puts 69 to 99 in the twentieth century.
  if (part(SHORT_YEAR) >= 0) setPart(YEAR, part(SHORT_YEAR) + 1900 + 100 * <i32>(part(SHORT_YEAR) < 69));
  const year = part(YEAR);
  if (part(HALF) >= 0) {
    const hour = part(HOUR);
    if (hour > 12 && part(HALF) === 0) return false;
    if (hour <= 12) setPart(HOUR, (hour % 12) + part(HALF));
  }
  const day = part(DAY_OF_YEAR) ? part(DAY_OF_YEAR) : part(DAY);
  const month = part(MONTH);
  if (day > (part(DAY_OF_YEAR) ? 365 : usualDays(month))) {
    const isLeapDay = part(DAY_OF_YEAR) ? day === 366 : month === 2 && day === 29;
    if (!isLeapDay || !isLeapYear(year)) return false;
  }
  return part(WEEKDAY) < 0 || part(WEEKDAY) % 7 === weekdayOf(inline.always(daysOfParts()));
}

function daysOfParts(): i32 {
  const dayOfYear = part(DAY_OF_YEAR);
  return inline.always(epochDay(part(YEAR), dayOfYear ? 1 : part(MONTH), dayOfYear ? dayOfYear : part(DAY)));
}

function clearParts(): void {
  memory.fill(DATE_PARTS, 0, FRACTION_DIGITS + 4);
  // A leap year, so that a format with no year takes 29 February.
  setPart(YEAR, 2000);
  setPart(MONTH, 1);
  setPart(DAY, 1);
  setPart(SHORT_YEAR, -1);
  setPart(WEEKDAY, -1);
  setPart(HALF, -1);
}

/** Reads the listed cells by one format, and leaves listed those that it cannot read. Returns how many those are. */
export function readDates(cells: i32, listed: i32, steps: i32, stepCount: i32, takes: i32): i32 {
  const needsValue = needsInstants();
  clearParts();
  let left = 0;
  for (let position = 0; position < listed; position++) {
    const index = listedAt(position);
    if (flagsOf(cells, index) & (MISSING | UNSURE)) continue;
    // With "%p" and no hour, the hour of the cell before would stay.
    setPart(HOUR, 0);
    const isRead = inline.always(
      takeSteps(steps, steps + stepCount * STEP_SIZE, cellStart(cells, index), cellEnd(cells, index)),
    );
    if (!isRead || !inline.always(settleParts())) list(left++, index);
    else if (needsValue) {
      const midnight = takes & HAS_DAY ? <f64>inline.always(daysOfParts()) * DAY_SECONDS : 0;
      const time = part(HOUR) * 3600 + part(MINUTE) * 60 + part(SECOND) - part(ZONE);
      if (takes & HAS_TIME) takeInstant(cells, index, midnight + <f64>time, part(FRACTION), part(FRACTION_DIGITS));
      else takeInstant(cells, index, midnight, 0, 0);
    }
  }
  return left;
}

/** Doubts each cell that may start with a day above 12 and a month (1), or the other way round (2), if that is `asked`. */
export function screenDayOrder(cells: i32, count: i32, asked: i32): void {
  for (let index = 0; index < count; index++) {
    let at = cellStart(cells, index);
    let order = 0;
    let isNumeric = 1;
    for (let place = 1; place <= 2; place++) {
      const hasTwo = <i32>isDigit(byteAt(at + 1));
      order += place * (hasTwo & <i32>(byteAt(at) * 10 + byteAt(at + 1) - ZERO * 11 > 12));
      isNumeric &= <i32>isWithin(byteAt(at + 1 + hasTwo), MINUS, SLASH);
      at += 2 + hasTwo;
    }
    if (isNumeric & <i32>(order !== 3) & <i32>((order & asked) !== 0)) doubt(cells, index);
  }
}
