// The steps that read a date in any format. Each takes as much as it can, as the exact parser first tries to.
import {
  AM_OR_PM,
  DIGITS,
  FOUR_DIGITS,
  FRACTION,
  FRACTION_DIGITS,
  HALF,
  ISO_TAIL,
  NAME,
  NAME_ENTRIES,
  NAME_LONGEST,
  NAME_SHORTEST,
  NAME_VALUE,
  NOTHING,
  OFFSET,
  PADDED_DAY,
  SECOND,
  SPACES,
  STEP_FEWEST,
  STEP_HIGH,
  STEP_LOW,
  STEP_MOST,
  STEP_NAMES,
  STEP_NEEDS,
  STEP_PART,
  STEP_SIZE,
  STEP_THEN,
  TWO_DIGITS,
  ZONE,
} from "../date-steps";
import { DATE_PARTS } from "../layout";
import { byteAt, COLON, isDigit, isWithin, LOWER_CASE, MINUS, PLUS, POINT, SPACE, ZERO } from "./bytes";
import { MAX_FRACTION_DIGITS } from "./calendar";
import { codeAt, isSpace, lengthOfCode } from "./characters";

// Each function that takes a step returns the address after it, or this.
const NO_MATCH = 0;
const MAX_SPACES = 9;
const UPPER_Z = 90;
// Letters in lower case, as a word is loaded.
const AM = 0x6d61;
const PM = 0x6d70;
const UTC_NAME = 0x637475;
const GMT_NAME = 0x746d67;

export function part(which: i32): i32 {
  return load<i32>(which, DATE_PARTS);
}

export function setPart(which: i32, value: i32): void {
  store<i32>(which, value, DATE_PARTS);
}

/** -1 unless there are two digits. */
function twoDigits(at: i32, end: i32): i32 {
  const hasBoth = at + 2 <= end && isDigit(byteAt(at)) && isDigit(byteAt(at + 1));
  return hasBoth ? byteAt(at) * 10 + byteAt(at + 1) - ZERO * 11 : -1;
}

function threeLetters(at: i32): i32 {
  return (load<i32>(at) | 0x202020) & 0xffffff;
}

function keepNumber(step: i32, value: i32, length: i32, next: i32): i32 {
  setPart(byteAt(step + STEP_PART), value);
  const isInRange = isWithin(value, <i32>load<u16>(step, STEP_LOW), <i32>load<u16>(step, STEP_HIGH));
  return select(next, NO_MATCH, <i32>isInRange & <i32>(length >= byteAt(step + STEP_FEWEST)));
}

/** One digit or two. They come mixed in a column, so no branch depends on which. */
function takeOneOrTwo(step: i32, at: i32, end: i32): i32 {
  const first = byteAt(at) - ZERO;
  const second = byteAt(at + 1) - ZERO;
  const hasSecond = <i32>(<u32>second < 10) & <i32>(at + 1 < end);
  const length = (1 + hasSecond) & -(<i32>(<u32>first < 10));
  return inline.always(keepNumber(step, first + ((first * 9 + second) & -hasSecond), length, at + length));
}

function takeFour(step: i32, at: i32): i32 {
  const digits = load<i32>(at) ^ 0x30303030;
  // Adding six lifts any byte above nine into its upper half.
  if ((digits | (digits + 0x06060606)) & 0xf0f0f0f0) return NO_MATCH;
  const pairs = (digits * 10 + (digits >> 8)) & 0xff00ff;
  setPart(byteAt(step + STEP_PART), (pairs & 0xff) * 100 + (pairs >> 16));
  return at + 4;
}

function takeDigits(step: i32, start: i32, end: i32): i32 {
  const stop = min(end, start + byteAt(step + STEP_MOST));
  let value = 0;
  let at = start;
  for (; at < stop && isDigit(byteAt(at)); at++) value = value * 10 + byteAt(at) - ZERO;
  if (byteAt(step + STEP_PART) !== FRACTION) return inline.always(keepNumber(step, value, at - start, at));
  setPart(FRACTION, value);
  setPart(FRACTION_DIGITS, at - start);
  return at > start ? at : NO_MATCH;
}

function takeSpaces(start: i32, end: i32): i32 {
  if (byteAt(start) === SPACE && load<i8>(start + 1) > SPACE) return start + 1;
  let at = start;
  for (let left = MAX_SPACES; left > 0 && at < end && isSpace(codeAt(at)); left--) at += lengthOfCode(codeAt(at));
  return at > start ? at : NO_MATCH;
}

/** A name is found by its first three letters, among all of them at once. */
function takeName(step: i32, at: i32, end: i32): i32 {
  const names = load<i32>(step, STEP_NAMES);
  const head = i32x4.splat(threeLetters(at));
  const firstEight = i16x8.narrow_i32x4_s(i32x4.eq(v128.load(names), head), i32x4.eq(v128.load(names, 16), head));
  const found = i16x8.bitmask(firstEight) | (i32x4.bitmask(i32x4.eq(v128.load(names, 32), head)) << 8);
  if (!found) return NO_MATCH;
  const name = names + NAME_ENTRIES + (ctz(found) << 4);
  const alike = ctz(~i8x16.bitmask(i8x16.eq(v128.or(v128.load(at), i8x16.splat(<i8>LOWER_CASE)), v128.load(name))));
  const length = min(min(alike, end - at), byteAt(name + NAME_LONGEST));
  setPart(byteAt(step + STEP_PART), byteAt(name + NAME_VALUE));
  return length >= byteAt(name + NAME_SHORTEST) ? at + length : NO_MATCH;
}

function takeHalf(at: i32): i32 {
  const letters = threeLetters(at) & 0xffff;
  setPart(HALF, 12 * <i32>(letters === PM));
  return select(at + 2, NO_MATCH, <i32>(letters === AM) | <i32>(letters === PM));
}

/** `Z`, `+02`, `+0200` or `+02:00`. `anyCase` is LOWER_CASE if `z` will do. */
export function takeOffset(at: i32, end: i32, anyCase: i32): i32 {
  const sign = byteAt(at);
  setPart(ZONE, 0);
  if ((sign | anyCase) === (UPPER_Z | anyCase)) return at + 1;
  const hours = inline.always(twoDigits(at + 1, end));
  const minutesAt = at + 3 + <i32>(byteAt(at + 3) === COLON);
  const minutes = inline.always(twoDigits(minutesAt, end));
  if ((sign !== PLUS && sign !== MINUS) || <u32>hours > 23 || minutes > 59) return NO_MATCH;
  setPart(ZONE, (hours * 60 + max(minutes, 0)) * (sign === MINUS ? -60 : 60));
  return minutes < 0 ? at + 3 : minutesAt + 2;
}

function takeUtc(at: i32): i32 {
  if ((byteAt(at) | LOWER_CASE) === (UPPER_Z | LOWER_CASE)) return at + 1;
  return threeLetters(at) === UTC_NAME || threeLetters(at) === GMT_NAME ? at + 3 : NO_MATCH;
}

function takePaddedDay(step: i32, at: i32, end: i32): i32 {
  return byteAt(at) === SPACE ? takeOneOrTwo(step, at + 1, at + 2) : takeOneOrTwo(step, at, end);
}

/** Takes the digits of a fraction, however many there are. */
export function takeFraction(start: i32, end: i32): i32 {
  let value = 0;
  let at = start;
  for (; at < end && isDigit(byteAt(at)); at++)
    if (at - start < MAX_FRACTION_DIGITS) value = value * 10 + byteAt(at) - ZERO;
  setPart(FRACTION, value);
  setPart(FRACTION_DIGITS, at - start);
  return at > start ? at : NO_MATCH;
}

/** What may follow the minutes in ISO 8601: seconds, a fraction and a zone. */
function takeIsoTail(step: i32, start: i32, end: i32): i32 {
  const second = byteAt(start) === COLON ? twoDigits(start + 1, end) : -1;
  if (second > 59 || (second < 0 && byteAt(step + STEP_NEEDS))) return NO_MATCH;
  setPart(SECOND, max(second, 0));
  setPart(FRACTION, 0);
  setPart(FRACTION_DIGITS, 0);
  setPart(ZONE, 0);
  let at = second < 0 ? start : start + 3;
  if (second >= 0 && at < end && byteAt(at) === POINT) at = takeFraction(at + 1, end);
  return at !== NO_MATCH && (at < end || byteAt(step + STEP_NEEDS + 1)) ? takeOffset(at, end, 0) : at;
}

function takeStep(step: i32, at: i32, end: i32): i32 {
  const kind = byteAt(step);
  if (kind === TWO_DIGITS) return inline.always(takeOneOrTwo(step, at, end));
  if (kind === FOUR_DIGITS) return inline.always(takeFour(step, at));
  if (kind === SPACES) return inline.always(takeSpaces(at, end));
  if (kind === NOTHING) return at;
  if (kind === NAME) return inline.always(takeName(step, at, end));
  if (kind === AM_OR_PM) return inline.always(takeHalf(at));
  if (kind === DIGITS) return inline.always(takeDigits(step, at, end));
  if (kind === OFFSET) return inline.always(takeOffset(at, end, LOWER_CASE));
  if (kind === ISO_TAIL) return takeIsoTail(step, at, end);
  return kind === PADDED_DAY ? takePaddedDay(step, at, end) : takeUtc(at);
}

/** A step may look past the cell's end. The address then never comes back to it. */
export function takeSteps(first: i32, last: i32, start: i32, end: i32): bool {
  let at = start;
  for (let step = first; step < last; step += STEP_SIZE) {
    at = inline.always(takeStep(step, at, end));
    const byte = byteAt(at);
    const length = byteAt(step + STEP_THEN + 2);
    const isOther = <i32>(byte !== byteAt(step + STEP_THEN)) & <i32>(byte !== byteAt(step + STEP_THEN + 1));
    if (<i32>(at === NO_MATCH) | (isOther & length)) return false;
    at += length;
  }
  return at === end;
}
