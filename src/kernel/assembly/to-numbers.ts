// Turns a vector of text into one of numbers.
import { UNSURE } from "../cell-flags";
import { PREFIX_MASKS } from "../layout";
import { MINUS, pinned, positions, ZERO } from "./bytes";
import { setExact, setNumber, tenTo } from "./numbers";
import { decimals, digits, readNumber } from "./read-number";
import { plainPoint } from "./screen-numbers";
import { cellEnd, cellStart, flagsOf, list, listedAt, setFlags } from "./tables";

/** The number that sixteen digits make, one in each byte and the units first. */
function joinDigits(bytes: v128, tens: v128, hundreds: v128, myriads: v128): i64 {
  const fours = i32x4.dot_i16x8_s(i16x8.shr_u(i16x8.mul(bytes, tens), 8), hundreds);
  const eights = i64x2.extract_lane(i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(fours, fours), myriads), 0);
  return <i64>(<u32>eights) + (eights >> 32) * 100000000;
}

/** Reads plain numbers of up to 15 bytes, and lists the other rows. One that has a flag gets a number of no meaning. */
function readPlainNumbers(vector: i32, count: i32): i32 {
  // A minus may stand in the first place, and the point in any other.
  const marks = pinned(i8x16.replace_lane(i8x16.splat(<i8>plainPoint()), 0, <i8>MINUS));
  // Adding this moves the digits to the ten lowest signed bytes.
  const shift = pinned(i8x16.splat(<i8>(128 - ZERO)));
  const highestDigit = pinned(i8x16.splat(<i8>(9 - 128)));
  const backwards = pinned(i8x16.sub(i8x16.splat(-2), positions()));
  const zeros = pinned(i8x16.splat(<i8>ZERO));
  // Times this, the upper byte of a pair of digits is their number.
  const tens = pinned(i16x8.splat(256 + 10));
  const hundreds = pinned(i16x8(1, 100, 1, 100, 1, 100, 1, 100));
  const myriads = pinned(i16x8(1, 10000, 1, 10000, 1, 10000, 1, 10000));
  let listed = 0;
  for (let index = 0; index < count; index++) {
    const start = cellStart(vector, index);
    const length = cellEnd(vector, index) - start;
    const bytes = v128.load(start);
    const inCell = (1 << length) - 1;
    const others = i8x16.bitmask(i8x16.gt_s(i8x16.add(bytes, shift), highestDigit)) & inCell;
    const points = others & ~1;
    const misplaced = (others & ~i8x16.bitmask(i8x16.eq(bytes, marks))) | (points & (points - 1));
    // Missing rows come mixed with the others, so no branch depends on them.
    if ((misplaced | (length >> 4) | <i32>(others === inCell)) & -(<i32>!flagsOf(vector, index))) {
      list(listed++, index);
      continue;
    }
    // The digits from the last to the first, stepping over the point. Saturation turns a minus into a leading zero.
    const afterPoint = length - 1 - ctz(points | (inCell + 1));
    const isAfterPoint = v128.load(PREFIX_MASKS + 16 - (afterPoint & 15));
    const order = i8x16.sub(i8x16.add(backwards, i8x16.splat(<i8>length)), isAfterPoint);
    const size = inline.always(
      joinDigits(i8x16.swizzle(i8x16.sub_sat_u(bytes, zeros), order), tens, hundreds, myriads),
    );
    const sign = -(<i64>(others & 1));
    setExact(vector, index, <f64>((size ^ sign) - sign), max(afterPoint, 0));
  }
  return listed;
}

/** It goes by `setSpelling`. */
export function toNumbers(vector: i32, count: i32): void {
  const listed = readPlainNumbers(vector, count);
  for (let position = 0; position < listed; position++) {
    const index = listedAt(position);
    if (!readNumber(cellStart(vector, index), cellEnd(vector, index))) setFlags(vector, index, UNSURE);
    else inline.always(setNumber(vector, index, digits * tenTo(max(-decimals, 0)), max(decimals, 0), 0));
  }
}
