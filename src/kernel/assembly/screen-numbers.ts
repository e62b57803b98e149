import { byteAt, isDigit, MINUS, PLUS, ZERO } from "./bytes";
import { cellEnd, cellStart, doubt } from "./tables";

const MAX_LENGTH = 31;
/** Decimals of up to 15 digits all round to different doubles, in order. */
const EXACT_DIGITS = 15;
const LOWER_E = 101;

function digitBits(address: i32): i32 {
  return i8x16.bitmask(i8x16.lt_u(i8x16.sub(v128.load(address), i8x16.splat(<i8>ZERO)), i8x16.splat(10)));
}

/** Reads up to eight digits with three multiplications: pairs, then fours, then all. */
function readDigits(address: i32, length: i32): f64 {
  let word = ((load<u64>(address) & 0x0f0f0f0f0f0f0f0f) << (<u64>(32 - length * 4))) << (<u64>(32 - length * 4));
  word = ((word * 2561) >> 8) & 0x00ff00ff00ff00ff;
  word = ((word * 6553601) >> 16) & 0x0000ffff0000ffff;
  return <f64>(<i32>((word * 42949672960001) >> 32));
}

function isWithin(below: f64, above: f64, negative: bool, low: f64, high: f64): bool {
  const sign = <f64>(1 - 2 * <i32>negative);
  const one = below * sign;
  const other = above * sign;
  return <bool>(<i32>(one >= low) & <i32>(other >= low) & <i32>(one <= high) & <i32>(other <= high));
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

/** `point` is the decimal mark, or -1 for integers. The bounds are inclusive. */
export function screenNumbers(cells: i32, count: i32, point: i32, maxDecimals: i32, low: f64, high: f64): void {
  const bounded = low > -Infinity || high < Infinity;
  const takesExponents = point >= 0 && !bounded && maxDecimals >= MAX_LENGTH;
  for (let index = 0; index < count; index++) {
    const signAt = cellStart(cells, index);
    const end = cellEnd(cells, index);
    const sign = byteAt(signAt);
    // Plus and minus are two apart, so one test finds either.
    const start = signAt + <i32>(((sign - PLUS) & ~2) === 0);
    const length = end - start;
    let digits = inline.always(digitBits(start));
    if (<u32>(length - 1) >= 16) {
      if (<u32>(length - 1) >= <u32>MAX_LENGTH) {
        doubt(cells, index);
        continue;
      }
      digits |= inline.always(digitBits(start + 16)) << 16;
    }
    const others = ~digits & ((1 << length) - 1);
    const whole = ctz(others | (1 << length));
    // No branches here: whole numbers and decimals come mixed in one column.
    const onePoint = <i32>((others & (others - 1)) === 0) & <i32>(byteAt(start + whole) === point) & <i32>(length > 1);
    if (!(<i32>(others === 0) | (onePoint & <i32>(length - whole - 1 <= maxDecimals)))) {
      if (!(takesExponents && isScientific(start, end, point))) doubt(cells, index);
      continue;
    }
    if (!bounded) continue;
    const negative = sign === MINUS;
    if (whole <= 8) {
      const below = inline.always(readDigits(start, whole));
      if (inline.always(isWithin(below, below + <f64>(<i32>(others !== 0)), negative, low, high))) continue;
    }
    if (!isCloselyWithin(start, length, whole, negative, low, high)) doubt(cells, index);
  }
}
