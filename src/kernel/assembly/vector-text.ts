// Operations on vectors of text, in place. Those that make new text write it from `out` on.
import { UNSURE } from "../cell-flags";
import { SPELT_BYTES } from "../operations";
import { byteAt, copyLoosely, LOWER_CASE, lanesWithin, loadPrefix, MINUS, POINT, ZERO } from "./bytes";
import { countCharacters, isContinuation, skipSpaces, skipSpacesBack } from "./characters";
import { decimalsOf, digitsOf, EXACT_BELOW, errorOf, setExact } from "./numbers";
import { cellEnd, cellStart, flagsOf, setFlags, setSpan } from "./tables";
import { hasOperands, wholeOf } from "./vector-numbers";

const AT_SIGN = 64;
const MAX_PLACE: f64 = 1e9;
const SPELT_DIGITS = 16;

export function measureText(vector: i32, count: i32): f64 {
  let total: i64 = 0;
  for (let index = 0; index < count; index++) total += <i64>(cellEnd(vector, index) - cellStart(vector, index));
  return <f64>total;
}

export function longestText(vector: i32, count: i32): i32 {
  let longest = 0;
  for (let index = 0; index < count; index++) longest = max(longest, cellEnd(vector, index) - cellStart(vector, index));
  return longest;
}

export function lengths(vector: i32, count: i32): void {
  for (let index = 0; index < count; index++) {
    setExact(vector, index, <f64>inline.always(countCharacters(cellStart(vector, index), cellEnd(vector, index))), 0);
  }
}

export function trim(vector: i32, count: i32): void {
  for (let index = 0; index < count; index++) {
    const start = inline.always(skipSpaces(cellStart(vector, index), cellEnd(vector, index)));
    setSpan(vector, index, start, inline.always(skipSpacesBack(start, cellEnd(vector, index))));
  }
}

/** It knows ASCII alone. `first` is the first of the 26 letters that change. */
export function changeCase(vector: i32, count: i32, out: i32, first: i32): void {
  let to = out;
  for (let index = 0; index < count; index++) {
    const start = cellStart(vector, index);
    const length = cellEnd(vector, index) - start;
    let beyondAscii = 0;
    for (let done = 0; done < length; done += 16) {
      const bytes = inline.always(loadPrefix(start + done, min(length - done, 16)));
      const flip = v128.and(lanesWithin(bytes, first, first + 25), i8x16.splat(<i8>LOWER_CASE));
      v128.store(to + done, v128.xor(bytes, flip));
      beyondAscii |= i8x16.bitmask(bytes);
    }
    if (beyondAscii && !flagsOf(vector, index)) setFlags(vector, index, UNSURE);
    setSpan(vector, index, to, to + length);
    to += length;
  }
}

function skipCharacters(start: i32, end: i32, count: i32): i32 {
  if (count <= 16 && !i8x16.bitmask(loadPrefix(start, count))) return min(start + count, end);
  let at = start;
  for (let left = count; left > 0 && at < end; left--) {
    at++;
    while (at < end && isContinuation(byteAt(at))) at++;
  }
  return at;
}

/** Places count from 1, and those before the first count towards the size. With no `sizes`, it keeps all the rest. */
export function substring(vector: i32, places: i32, sizes: i32, count: i32): void {
  for (let index = 0; index < count; index++) {
    inline.always(hasOperands(vector, vector, places, index));
    if (!inline.always(hasOperands(vector, vector, sizes ? sizes : places, index))) continue;
    const skipped = inline.always(wholeOf(places, index)) - 1;
    const size = sizes ? inline.always(wholeOf(sizes, index)) : 0;
    if (!(abs(skipped) < MAX_PLACE && abs(size) < MAX_PLACE)) {
      setFlags(vector, index, UNSURE);
      continue;
    }
    const end = cellEnd(vector, index);
    const start = inline.always(skipCharacters(cellStart(vector, index), end, max(<i32>skipped, 0)));
    const kept = max(<i32>size + min(<i32>skipped, 0), 0);
    setSpan(vector, index, start, sizes ? inline.always(skipCharacters(start, end, kept)) : end);
  }
}

/** The result may not be in normal form. */
export function append(vector: i32, other: i32, count: i32, out: i32): void {
  let to = out;
  for (let index = 0; index < count; index++) {
    if (!inline.always(hasOperands(vector, vector, other, index))) continue;
    const own = cellEnd(vector, index) - cellStart(vector, index);
    const added = cellEnd(other, index) - cellStart(other, index);
    inline.always(copyLoosely(to, cellStart(vector, index), own));
    inline.always(copyLoosely(to + own, cellStart(other, index), added));
    setSpan(vector, index, to, to + own + added);
    to += own + added;
  }
}

/** A number below 10^8 as eight digits, the first in the lowest byte. Each step halves the size of the parts. */
function eightDigits(value: i32): i64 {
  const upper = <u32>value / 10000;
  const fours = <i64>upper | ((<i64>(<u32>value - upper * 10000)) << 32);
  const upperTwos = ((fours * 5243) >> 19) & 0x7f0000007f;
  const twos = upperTwos | ((fours - upperTwos * 100) << 16);
  const upperOnes = ((twos * 103) >> 10) & 0x000f000f000f000f;
  return upperOnes | ((twos - upperOnes * 10) << 8);
}

/** Writes a whole number below 10^16 as sixteen digits, and returns a bit for each that is not zero. */
function writeDigits(at: i32, value: f64): i32 {
  const whole = <u64>(<i64>value);
  // It divides by 10^8 in two steps, since a division of 64 bits is slow.
  const upper = <u32>floor(<f64>(<i64>(whole >> 8)) / 390625);
  const lower = inline.always(eightDigits(<i32>(whole - <u64>upper * 100000000)));
  const digits = i64x2.replace_lane(i64x2.splat(inline.always(eightDigits(<i32>upper))), 1, lower);
  v128.store(at, i8x16.add(digits, i8x16.splat(<i8>ZERO)));
  return i8x16.bitmask(i8x16.ne(digits, i8x16.splat(0)));
}

/** Turns numbers into the text of their keys: `-1.5`, or for an instant `@` and its seconds, a point and its fraction. */
export function spell(vector: i32, count: i32, out: i32, isInstant: bool): void {
  for (let index = 0; index < count; index++) {
    // Two bytes are left for the signs.
    const first = out + index * SPELT_BYTES + 2;
    const digits = digitsOf(vector, index);
    const places = decimalsOf(vector, index);
    setSpan(vector, index, first, first);
    if (flagsOf(vector, index)) continue;
    // Before 1970, an instant's fraction counts up from the second before it.
    const isOdd = errorOf(vector, index) !== 0 || (isInstant && digits < 0 && places > 0);
    if (isOdd || places >= SPELT_DIGITS || abs(digits) >= EXACT_BELOW) {
      setFlags(vector, index, UNSURE);
      continue;
    }
    const filled = inline.always(writeDigits(first, abs(digits)));
    const wholeDigits = SPELT_DIGITS - places;
    const decimals = 32 - clz(filled >> wholeDigits);
    const point = first + wholeDigits;
    if (places > 0) v128.store(point + 1, v128.load(point));
    store<u8>(point, POINT);
    let start = first + min(ctz(filled), wholeDigits - 1);
    if (digits < 0) store<u8>(--start, MINUS);
    if (isInstant) store<u8>(--start, AT_SIGN);
    setSpan(vector, index, start, point + decimals + <i32>(isInstant || decimals > 0));
  }
}
