// Compares vectors of numbers or of text: with each other, and each row with the one above it.
import { MISSING, TRUE, UNSURE } from "../cell-flags";
import { ABOVE, BELOW, EQUAL } from "../operations";
import { byteAt, equalBytes } from "./bytes";
import { alignCells, alignedOrder, areAlike, digitsOf, UNORDERED } from "./numbers";
import { cellEnd, cellStart, flagsOf, setFlags } from "./tables";
import { flagWhereNoOperands } from "./vector-logic";
import { hasOperands } from "./vector-numbers";

/** In UTF-8, the order of the bytes is that of the characters. */
function orderOfTexts(left: i32, leftLength: i32, right: i32, rightLength: i32): i32 {
  const shared = min(leftLength, rightLength);
  let at = 0;
  let alike = 0;
  do {
    alike = ctz(~i8x16.bitmask(i8x16.eq(v128.load(left + at), v128.load(right + at))));
    at += alike;
  } while (alike === 16 && at < shared);
  // A byte that differs outweighs the lengths.
  const byByte = (byteAt(left + at) - byteAt(right + at)) & -(<i32>(at < shared));
  const difference = byByte * 2 + <i32>(leftLength > rightLength) - <i32>(leftLength < rightLength);
  return <i32>(difference > 0) - <i32>(difference < 0);
}

function orderOf(left: i32, leftIndex: i32, right: i32, rightIndex: i32, isText: bool): i32 {
  if (isText) {
    const one = cellStart(left, leftIndex);
    const other = cellStart(right, rightIndex);
    return inline.always(orderOfTexts(one, cellEnd(left, leftIndex) - one, other, cellEnd(right, rightIndex) - other));
  }
  if (areAlike(left, leftIndex, right, rightIndex)) {
    const difference = digitsOf(left, leftIndex) - digitsOf(right, rightIndex);
    return <i32>(difference > 0) - <i32>(difference < 0);
  }
  inline.always(alignCells(left, leftIndex, right, rightIndex));
  return inline.always(alignedOrder());
}

function areEqualTexts(left: i32, right: i32, index: i32): bool {
  const one = cellStart(left, index);
  const other = cellStart(right, index);
  const length = cellEnd(left, index) - one;
  const isAsLong = length === cellEnd(right, index) - other;
  if (length > 16) return isAsLong && inline.always(equalBytes(one, other, length));
  return <bool>(<i32>isAsLong & <i32>(ctz(~i8x16.bitmask(i8x16.eq(v128.load(one), v128.load(other)))) >= length));
}

/** Rows with no value come mixed with the others, so they are compared too, and get their flags afterwards. */
function compareAll(out: i32, left: i32, right: i32, count: i32, holds: i32, isText: bool): void {
  for (let index = 0; index < count; index++) {
    const isPlain = isText || areAlike(left, index, right, index);
    if (!isPlain && !inline.always(hasOperands(out, left, right, index))) continue;
    const order = inline.always(orderOf(left, index, right, index, isText));
    setFlags(out, index, ((holds >> (order + 1)) & 1) * TRUE + <i32>(order === UNORDERED) * UNSURE);
  }
}

/** `holds` is a set of BELOW, EQUAL and ABOVE. */
export function compare(out: i32, left: i32, right: i32, count: i32, holds: i32, isText: bool): void {
  if (!isText) inline.always(compareAll(out, left, right, count, holds, false));
  else if (holds !== EQUAL && holds !== (BELOW | ABOVE))
    inline.always(compareAll(out, left, right, count, holds, true));
  else {
    const ifOther = holds === EQUAL ? 0 : TRUE;
    for (let index = 0; index < count; index++) {
      setFlags(out, index, (<i32>inline.always(areEqualTexts(left, right, index)) * TRUE) ^ ifOther);
    }
  }
  flagWhereNoOperands(out, left, right, count);
}

/**
 * Takes one more column that rows are sorted by into account. In `out`, a row is 0 while it ties with the one above,
 * TRUE once it surely sorts after it, and UNSURE otherwise. `direction` is 1 or -1, and missing values come last.
 */
export function followOrder(out: i32, vector: i32, count: i32, direction: i32, isText: bool): void {
  setFlags(out, 0, UNSURE);
  for (let index = 1; index < count; index++) {
    const above = flagsOf(vector, index - 1);
    const own = flagsOf(vector, index);
    if ((above | own) & UNSURE) setFlags(out, index, UNSURE);
    if (flagsOf(out, index)) continue;
    const order =
      (above | own) & MISSING
        ? (above - own) * direction
        : inline.always(orderOf(vector, index - 1, vector, index, isText));
    if (order !== 0) setFlags(out, index, order === -direction ? TRUE : UNSURE);
  }
}
