// Dates whose fields all have their full width, which can be read many bytes at a time.
import { FRACTION, FRACTION_DIGITS, ZONE } from "../date-steps";
import { LAYOUT_DIGITS, LAYOUT_LEAST, LAYOUT_WIDTH, TAIL_FRACTION, TAIL_NEEDS_ZONE, TAIL_ZONE } from "../layout";
import { byteAt, POINT, pinned, ZERO } from "./bytes";
import { DAY_SECONDS, epochDay, needsInstants, takeInstant, takeSeconds, usualDays } from "./calendar";
import { cellEnd, cellStart, list } from "./tables";
import { part, setPart, takeFraction, takeOffset } from "./take-steps";

const UPPER_Z = 90;

/** A bit for each of 16 bytes that is one which the layout allows there. */
function fittingBits(bytes: v128, layout: i32): i32 {
  const inRange = v128.and(i8x16.ge_u(bytes, v128.load(layout)), i8x16.le_u(bytes, v128.load(layout, LAYOUT_WIDTH)));
  return i8x16.bitmask(v128.or(inRange, i8x16.eq(bytes, v128.load(layout, LAYOUT_WIDTH * 2))));
}

function takesTail(start: i32, end: i32, tail: i32): bool {
  setPart(FRACTION, 0);
  setPart(FRACTION_DIGITS, 0);
  setPart(ZONE, 0);
  const at = tail & TAIL_FRACTION && byteAt(start) === POINT ? inline.always(takeFraction(start + 1, end)) : start;
  if (at === end) return !(tail & TAIL_NEEDS_ZONE);
  return at >= start && (tail & TAIL_ZONE) !== 0 && inline.always(takeOffset(at, end, 0)) === end;
}

function secondsOf(fields: v128, hasDay: bool): f64 {
  // The year, nothing, the hour and minute as seconds, and the second.
  const joined = i32x4.dot_i16x8_s(fields, i16x8(100, 1, 0, 0, 3600, 60, 1, 0));
  const month = i16x8.extract_lane_u(fields, 2);
  const days = hasDay
    ? inline.always(epochDay(i32x4.extract_lane(joined, 0), month, i16x8.extract_lane_u(fields, 3)))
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
  const zeros = pinned(i8x16.splat(<i8>ZERO));
  const tens = pinned(i16x8.splat(10));
  // Fields are the century, its year, the month, the day, the hour, the minute and the second.
  const lowest = pinned(i16x8(0, 0, 1, 1, 0, 0, 0, 0));
  const highest = pinned(i16x8(99, 99, 12, 28, 23, 59, 59, 0));
  const bareLength = tail & TAIL_NEEDS_ZONE ? -1 : width;
  const zonedLength = tail & TAIL_ZONE ? width + 1 : -1;
  let left = 0;
  for (let index = 0; index < count; index++) {
    const start = cellStart(cells, index);
    const length = cellEnd(cells, index) - start;
    let fitting = inline.always(fittingBits(v128.load(start), layout));
    let digits = i8x16.swizzle(i8x16.sub(v128.load(start), zeros), v128.load(layout, LAYOUT_DIGITS));
    if (isLong) {
      fitting |= inline.always(fittingBits(v128.load(start, 16), layout + 16)) << 16;
      digits = v128.or(
        digits,
        i8x16.swizzle(i8x16.sub(v128.load(start, 16), zeros), v128.load(layout, LAYOUT_DIGITS + 16)),
      );
    }
    const pairs = i16x8.add(i16x8.mul(i16x8.shr_u(i16x8.shl(digits, 8), 8), tens), i16x8.shr_u(digits, 8));
    const fields = i16x8.add(pairs, v128.load(layout, LAYOUT_LEAST));
    // How late a day can be depends on its month, and 29 February is left to the steps.
    const lastDay = usualDays(i16x8.extract_lane_u(fields, 2));
    const outside = i16x8.bitmask(
      v128.or(i16x8.lt_s(fields, lowest), i16x8.gt_s(fields, i16x8.replace_lane(highest, 3, <i16>lastDay))),
    );
    const fits = <i32>!outside & <i32>(ctz(~fitting) >= width);
    const isWhole =
      <i32>(length === bareLength) | (<i32>(length === zonedLength) & <i32>(byteAt(start + width) === UPPER_Z));
    if (length > width && !isWhole && fits && inline.always(takesTail(start + width, start + length, tail))) {
      const seconds = needsValue ? inline.always(secondsOf(fields, hasDay)) - <f64>part(ZONE) : 0;
      if (needsValue) inline.always(takeInstant(cells, index, seconds, part(FRACTION), part(FRACTION_DIGITS)));
      continue;
    }
    // Empty cells come mixed with the others, so no branch depends on them. They are missing or doubted already.
    list(left, index);
    left += (1 - (fits & isWhole)) & <i32>(length > 0);
    if (needsValue) inline.always(takeSeconds(cells, index, inline.always(secondsOf(fields, hasDay)), fits & isWhole));
  }
  return left;
}

/** Reads cells by a layout of `width` bytes and an optional tail. Lists the others, and returns how many there are. */
export function readLayout(cells: i32, count: i32, layout: i32, width: i32, tail: i32, hasDay: bool): i32 {
  if (needsInstants()) return inline.always(readCells(cells, count, layout, width, tail, hasDay, width > 16, true));
  return inline.always(readCells(cells, count, layout, width, tail, hasDay, width > 16, false));
}
