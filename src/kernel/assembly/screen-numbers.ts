// Three passes, each slower and more general than the one before: short plain numbers, long ones, and any spelling.
import { MISSING } from "../cell-flags";
import { CELL_SPANS, EXACT_POWERS, LOOP_VALUES, REGULAR_FIRST, SEPARATORS } from "../layout";
import { byteAt, isDigit, lanesWithin, MINUS, PLUS, pinned, positions, ZERO } from "./bytes";
import { delimiterLength } from "./dialect";
import { listAll } from "./flags";
import { EXACT_BELOW, ROUNDING, tenTo } from "./numbers";
import { decimals, digits, groupMark, hasAffixes, pointMark, readNumber } from "./read-number";
import { cellEnd, cellStart, doubt, flagsOf, list, listedAt } from "./tables";

const MAX_LENGTH = 31;
/** Decimals of up to 15 digits all round to different doubles, in order. */
const DISTINCT_BELOW: f64 = 1e15;
const WHOLE_LIMITS = LOOP_VALUES + 16;

// Both are inclusive.
let lowest: f64 = 0;
let highest: f64 = 0;
// A number must be a multiple of this, unless its digits are 0. Any with at most `safeDecimals` is.
let stepDigits: f64 = 0;
let stepDecimals = 0;
let safeDecimals = 0;

/** Whether the number that was read is within the bounds. One that is rounded more than once is given room. */
function isInBounds(): bool {
  const value = decimals < 0 ? digits * tenTo(-decimals) : digits / inline.always(tenTo(decimals));
  const room = abs(digits) < DISTINCT_BELOW && abs(decimals) < EXACT_POWERS ? 0 : abs(value) * ROUNDING;
  return value - room >= lowest && value + room <= highest;
}

function isMultiple(): bool {
  const value = abs(digits) * tenTo(max(stepDecimals - decimals, 0));
  const step = stepDigits * tenTo(max(decimals - stepDecimals, 0));
  return value < EXACT_BELOW && step < EXACT_BELOW && <i64>value % <i64>step === 0;
}

function digitBits(address: i32): i32 {
  return i8x16.bitmask(lanesWithin(v128.load(address), ZERO, ZERO + 9));
}

/** Digits, with at most one point among them. */
function isPlain(signAt: i32, end: i32): bool {
  const start = signAt + <i32>(byteAt(signAt) === MINUS || byteAt(signAt) === PLUS);
  const length = end - start;
  if (length < 1 || length > MAX_LENGTH) return false;
  const others = ~(digitBits(start) | (digitBits(start + 16) << 16)) & ((1 << length) - 1);
  return !others || (length > 1 && !(others & (others - 1)) && byteAt(start + ctz(others)) === plainPoint());
}

/** The decimal mark as one byte, or one that no text has. */
export function plainPoint(): i32 {
  return pointMark < 0x80 ? pointMark : -1;
}

function isLimited(): bool {
  return lowest > -Infinity || highest < Infinity || stepDigits > 0;
}

function isAcceptable(start: i32, end: i32): bool {
  if (!hasAffixes) {
    const isSimple = inline.always(isPlain(start, end));
    if (isSimple && !isLimited()) return true;
    // An integer with no marks has no other spelling.
    if (!isSimple && pointMark < 0 && groupMark < 0) return false;
  }
  // The sign alone can rule a number out, which spares a column that fails throughout the reading.
  if (byteAt(start) === MINUS ? lowest > 0 : highest < 0 && !hasAffixes) return false;
  if (!readNumber(start, end)) return false;
  return !isLimited() || (inline.always(isInBounds()) && (stepDigits === 0 || isMultiple()));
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
function listUnusual(source: i32, gap: i32, count: i32, limited: bool, bare: bool): i32 {
  const point = plainPoint();
  const maxDecimals = safeDecimals;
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
    list(listed++, index);
  }
  return listed;
}

/** `safe` is negative if a count of decimals cannot show a multiple of the step. */
export function setLimits(low: f64, high: f64, step: f64, decimalsOfStep: i32, safe: i32): void {
  lowest = low;
  highest = high;
  stepDigits = step;
  stepDecimals = decimalsOfStep;
  safeDecimals = safe;
  storeWholeLimits(low, high);
}

function listForReading(source: i32, gap: i32, count: i32, bare: bool): i32 {
  if (hasAffixes || safeDecimals < 0) return listAll(count);
  return isLimited()
    ? inline.always(listUnusual(source, gap, count, true, bare))
    : inline.always(listUnusual(source, gap, count, false, bare));
}

/** It goes by `setSpelling` and `setLimits`. */
export function screenNumbers(cells: i32, count: i32): void {
  const unusual = inline.always(listForReading(cells, 0, count, false));
  for (let position = 0; position < unusual; position++) {
    const index = listedAt(position);
    if (flagsOf(cells, index) & MISSING) continue;
    if (!isAcceptable(cellStart(cells, index), cellEnd(cells, index))) doubt(cells, index);
  }
}

/** The same screen run straight on a field, which saves filling a cell table. Returns whether every cell passes. */
export function passesNumbers(field: i32, count: i32, emptyPasses: bool): bool {
  const source = SEPARATORS + (field << 2);
  const gap = field === 0 ? 1 : delimiterLength;
  const unusual = inline.always(listForReading(source, gap, count, true));
  for (let position = 0; position < unusual; position++) {
    const slot = source + load<i32>(listedAt(position) << 2, REGULAR_FIRST);
    const start = load<i32>(slot) + gap;
    const end = load<i32>(slot, 4);
    if (start === end ? !emptyPasses : !isAcceptable(start, end)) return false;
  }
  return true;
}

/** Doubts each cell with a zero that another digit follows at its start, or after its sign. */
export function screenLeadingZeros(cells: i32, count: i32): void {
  for (let index = 0; index < count; index++) {
    const sign = byteAt(cellStart(cells, index));
    const start = cellStart(cells, index) + (<i32>(sign === MINUS) | <i32>(sign === PLUS));
    const isPadded = <i32>(byteAt(start) === ZERO) & <i32>isDigit(byteAt(start + 1));
    if (isPadded && start + 1 < cellEnd(cells, index)) doubt(cells, index);
  }
}
