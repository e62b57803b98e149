// Dates whose fields all have their full width, which can be read many bytes at a time.
import { FRACTION, FRACTION_DIGITS, ZONE } from "../date-steps";
import {
  LAYOUT_DIGITS,
  LAYOUT_LEAST,
  LAYOUT_WIDTH,
  LOOP_VALUES,
  TAIL_FRACTION,
  TAIL_NEEDS_ZONE,
  TAIL_ZONE,
} from "../layout";
import { byteAt, POINT, pinned } from "./bytes";
import { DAY_SECONDS, epochDay, needsInstants, takeInstant, takeSeconds } from "./calendar";
import { cellEnd, cellStart, list } from "./tables";
import { part, setPart, takeFraction, takeOffset } from "./take-steps";

const UPPER_Z = 90;

/** Zero in each lane whose byte is one that the layout allows there. */
function misfits(bytes: v128, lowest: v128, span: v128, other: v128): v128 {
  return v128.andnot(i8x16.sub_sat_u(i8x16.sub(bytes, lowest), span), i8x16.eq(bytes, other));
}

function takesTail(start: i32, end: i32, tail: i32): bool {
  setPart(FRACTION, 0);
  setPart(FRACTION_DIGITS, 0);
  setPart(ZONE, 0);
  const at = tail & TAIL_FRACTION && byteAt(start) === POINT ? inline.always(takeFraction(start + 1, end)) : start;
  if (at === end) return !(tail & TAIL_NEEDS_ZONE);
  return at >= start && (tail & TAIL_ZONE) !== 0 && inline.always(takeOffset(at, end, 0)) === end;
}

/** `fields` has a byte for each digit, the tens above the units. */
function secondsOf(fields: v128, weights: v128, hasDay: bool): f64 {
  // A field is 256 times its tens, and should be 10 times.
  const pairs = i16x8.sub(fields, i16x8.mul(i16x8.shr_u(fields, 8), v128.load(LOOP_VALUES + 16)));
  const joined = i32x4.dot_i16x8_s(pairs, weights);
  const month = i16x8.extract_lane_u(pairs, 2);
  const days = hasDay
    ? inline.always(epochDay(i32x4.extract_lane(joined, 0), month, i16x8.extract_lane_u(pairs, 3)))
    : 0;
  return <f64>(<i64>days * DAY_SECONDS + <i64>(i32x4.extract_lane(joined, 2) + i32x4.extract_lane(joined, 3)));
}

function readCells(
  cells: i32,
  count: i32,
  layout: i32,
  width: i32,
  tail: i32,
  hasDay: bool,
  isLong: bool,
  needsValue: bool,
): i32 {
  const lowest = v128.load(layout);
  const span = v128.load(layout, LAYOUT_WIDTH);
  const other = v128.load(layout, LAYOUT_WIDTH * 2);
  const places = v128.load(layout, LAYOUT_DIGITS);
  const absent = v128.load(layout, LAYOUT_LEAST);
  const digitBits = pinned(i8x16.splat(15));
  // Fields are the century, its year, the month, the day, the hour, the minute and the second. A day past the 28th
  // depends on its month, and is left to the steps.
  const first = pinned(i16x8(0, 0, 0x001, 0x001, 0, 0, 0, 0));
  const range = pinned(i16x8(0x909, 0x909, 0x101, 0x207, 0x203, 0x509, 0x509, 0));
  const weights = pinned(i16x8(100, 1, 0, 0, 3600, 60, 1, 0));
  v128.store(LOOP_VALUES + 16, i16x8.splat(246));
  const bareLength = tail & TAIL_NEEDS_ZONE ? -1 : width;
  let left = 0;
  for (let index = 0; index < count; index++) {
    const start = cellStart(cells, index);
    const length = cellEnd(cells, index) - start;
    const bytes = v128.load(start);
    let odd = inline.always(misfits(bytes, lowest, span, other));
    let digits = i8x16.swizzle(bytes, places);
    if (isLong) {
      const rest = v128.load(start, 16);
      const half = layout + 16;
      odd = v128.or(
        odd,
        inline.always(misfits(rest, v128.load(half), v128.load(half, LAYOUT_WIDTH), v128.load(half, LAYOUT_WIDTH * 2))),
      );
      digits = v128.or(digits, i8x16.swizzle(rest, v128.load(half, LAYOUT_DIGITS)));
    }
    const fields = v128.or(v128.and(digits, digitBits), absent);
    const fits = <i32>!v128.any_true(v128.or(odd, i16x8.sub_sat_u(i16x8.sub(fields, first), range)));
    let isRead = fits & <i32>(length === bareLength);
    if (tail && length > width) {
      isRead = fits & <i32>(length === width + 1 && (tail & TAIL_ZONE) !== 0 && byteAt(start + width) === UPPER_Z);
      if (fits && !isRead && inline.always(takesTail(start + width, start + length, tail))) {
        const seconds = needsValue ? inline.always(secondsOf(fields, weights, hasDay)) - <f64>part(ZONE) : 0;
        if (needsValue) inline.always(takeInstant(cells, index, seconds, part(FRACTION), part(FRACTION_DIGITS)));
        continue;
      }
    }
    // Empty cells come mixed with the others, so no branch depends on them. They are missing or doubted already.
    list(left, index);
    left += (1 - isRead) & <i32>(length > 0);
    if (needsValue) inline.always(takeSeconds(cells, index, inline.always(secondsOf(fields, weights, hasDay)), isRead));
  }
  return left;
}

/** Reads cells by a layout of `width` bytes and an optional tail. Lists the others, and returns how many there are. */
export function readLayout(cells: i32, count: i32, layout: i32, width: i32, tail: i32, hasDay: bool): i32 {
  // Days, which are the most common, get a loop that has no code for a tail.
  if (hasDay && width <= 16 && !tail) {
    if (needsInstants()) return inline.always(readCells(cells, count, layout, width, 0, true, false, true));
    return inline.always(readCells(cells, count, layout, width, 0, true, false, false));
  }
  if (needsInstants()) return inline.always(readCells(cells, count, layout, width, tail, hasDay, width > 16, true));
  if (width > 16) return inline.always(readCells(cells, count, layout, width, tail, hasDay, true, false));
  return inline.always(readCells(cells, count, layout, width, tail, hasDay, false, false));
}
