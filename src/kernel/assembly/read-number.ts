// Reads one number in any spelling: with group marks, an exponent, or text around it.
import { endsInLetter, isCurrencyCode, skipAffix } from "./affixes";
import { byteAt, isDigit, LOWER_CASE, MINUS, PLUS, SPACE, ZERO } from "./bytes";
import { codeAt, lengthOfCode } from "./characters";

const LOWER_E = 101;
const MAX_LENGTH = 64;
/** Within this, no number is near the ends of a double. */
const MAX_EXPONENT = 200;
const FULL: u64 = 100000000000000000;

/** Marks are characters, or -1 for none. A space stands for its no-break and thin kin too. */
export let pointMark = -1;
export let groupMark = -1;
export let hasAffixes = false;

// The number that was read. Digits past the eighteenth are dropped, and an exponent can make `decimals` negative.
export let digits: f64 = 0;
export let decimals = 0;

let taken: u64 = 0;
let dropped = 0;

export function setSpelling(point: i32, group: i32, affixes: bool): void {
  pointMark = point;
  groupMark = group;
  hasAffixes = affixes;
}

function isSign(byte: i32): bool {
  return byte === MINUS || byte === PLUS;
}

function takeDigits(start: i32, end: i32): i32 {
  let value = taken;
  let at = start;
  for (; at < end && isDigit(byteAt(at)); at++) {
    if (value < FULL) value = value * 10 + <u64>(byteAt(at) - ZERO);
    else dropped++;
  }
  taken = value;
  return at;
}

/** The address after the mark, if it stands here with a digit after it; else 0. */
function afterMark(at: i32, end: i32, mark: i32): i32 {
  const code = byteAt(at) < 0x80 ? byteAt(at) : codeAt(at);
  const isMark = code === mark || (mark === SPACE && (code === 0xa0 || code === 0x202f || code === 0x2009));
  const next = at + lengthOfCode(code);
  return isMark && mark >= 0 && next < end && isDigit(byteAt(next)) ? next : 0;
}

/** Takes the groups after the first: thousands, or the Indian lakh and crore. Returns their end, or 0. */
function takeGroups(start: i32, firstEnd: i32, end: i32): i32 {
  let at = firstEnd;
  let sizes = 0;
  let size = 0;
  for (
    let next = inline.always(afterMark(at, end, groupMark));
    next;
    next = inline.always(afterMark(at, end, groupMark))
  ) {
    sizes |= 1 << size;
    at = inline.always(takeDigits(next, end));
    size = min(at - next, 4);
  }
  if (at === firstEnd) return at;
  const first = firstEnd - start;
  // The sizes of the groups between the first and the last, a bit for each.
  const between = sizes & ~1;
  const isRegular = between === 0 || between === 1 << 3 || (between === 1 << 2 && first < 3);
  return isRegular && size === 3 && <u32>(first - 1) < 3 && byteAt(start) !== ZERO ? at : 0;
}

/** Takes up to three digits of an exponent, if there is one, off `decimals`. */
function takeExponent(start: i32, end: i32): i32 {
  const first = start + 1 + <i32>isSign(byteAt(start + 1));
  if (first >= end || (byteAt(start) | LOWER_CASE) !== LOWER_E || !isDigit(byteAt(first))) return start;
  let exponent = 0;
  let at = first;
  for (; at < min(end, first + 3) && isDigit(byteAt(at)); at++) exponent = exponent * 10 + byteAt(at) - ZERO;
  decimals += byteAt(start + 1) === MINUS ? exponent : -exponent;
  return at;
}

/** False leaves open whether the text is a number. */
export function readNumber(start: i32, end: i32): bool {
  if (<u32>(end - start - 1) >= <u32>MAX_LENGTH) return false;
  let signAt = start;
  let first = start + <i32>isSign(byteAt(start));
  if (hasAffixes && !isDigit(byteAt(first))) {
    const hasSign = first > start;
    first = inline.always(skipAffix(first, end, false));
    if (!hasSign && isSign(byteAt(first)) && (!endsInLetter || isCurrencyCode(start, first))) signAt = first++;
  }
  taken = 0;
  dropped = 0;
  const firstEnd = inline.always(takeDigits(first, end));
  const wholeEnd = groupMark < 0 ? firstEnd : inline.always(takeGroups(first, firstEnd, end));
  if (!wholeEnd) return false;
  const fraction = inline.always(afterMark(wholeEnd, end, pointMark));
  let at = fraction ? inline.always(takeDigits(fraction, end)) : wholeEnd;
  if (at === first) return false;
  decimals = (fraction ? at - fraction : 0) - dropped;
  if (at < end && pointMark >= 0 && wholeEnd === firstEnd) at = inline.always(takeExponent(at, end));
  if (at < end && hasAffixes) at = inline.always(skipAffix(at, end, true));
  digits = <f64>(<i64>taken * (1 - 2 * <i64>(byteAt(signAt) === MINUS)));
  return at === end && abs(decimals) <= MAX_EXPONENT;
}
