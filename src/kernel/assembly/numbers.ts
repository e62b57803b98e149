// Numbers in vectors. Each is a whole number of digits with a count of decimals, and is exact below 2^53. From there on
// it carries the most that it can be off by, so comparisons that are not close can still be told.
import { UNSURE } from "../cell-flags";
import { CELL_SPANS, EXACT_POWERS, POWERS_OF_TEN, VECTOR_DETAILS } from "../layout";
import { MAX_DECIMALS } from "../operations";
import { setFlags } from "./tables";

export const EXACT_BELOW: f64 = 9007199254740992;
/** Far more than the share of a result that a few hundred roundings can lose. */
export const ROUNDING: f64 = 1e-13;
/** Errors are rounded too, as they are worked out and as they are stored. */
const MARGIN: f64 = 1.00001;
export const UNORDERED = 2;

export function digitsOf(vector: i32, index: i32): f64 {
  return load<f64>(vector + (index << 3), CELL_SPANS);
}

export function errorOf(vector: i32, index: i32): f64 {
  return <f64>load<f32>(vector + (index << 3), VECTOR_DETAILS);
}

export function decimalsOf(vector: i32, index: i32): i32 {
  return load<i32>(vector + (index << 3), VECTOR_DETAILS + 4);
}

/** Whether two numbers are exact and have as many decimals, as most are. */
export function areAlike(left: i32, leftIndex: i32, right: i32, rightIndex: i32): bool {
  const details = load<i64>(left + (leftIndex << 3), VECTOR_DETAILS);
  return !((details ^ load<i64>(right + (rightIndex << 3), VECTOR_DETAILS)) | (details << 32));
}

export function areExact(left: i32, right: i32, index: i32): bool {
  return !(load<i32>(left + (index << 3), VECTOR_DETAILS) | load<i32>(right + (index << 3), VECTOR_DETAILS));
}

/** Whether a number is exact and has no decimals. */
export function isWhole(vector: i32, index: i32): bool {
  return !load<i64>(vector + (index << 3), VECTOR_DETAILS);
}

/** A whole number of 32 bits as an integer. A cast would check its range first. */
export function truncated(whole: f64): i32 {
  return <i32>reinterpret<i64>(whole + 6755399441055744);
}

export function setExact(vector: i32, index: i32, digits: f64, decimals: i32): void {
  store<f64>(vector + (index << 3), digits, CELL_SPANS);
  store<i64>(vector + (index << 3), (<i64>decimals) << 32, VECTOR_DETAILS);
}

/** What is to be allowed for in a result that was just worked out, whose operands brought `error` to it. */
export function errorAfter(digits: f64, error: f64): f64 {
  return error === 0 && abs(digits) < EXACT_BELOW ? 0 : (error + abs(digits) * ROUNDING) * MARGIN;
}

/** Stores a result, with `error` as for `errorAfter`. An error too large to hold is infinite, and settles nothing. */
export function setNumber(vector: i32, index: i32, digits: f64, decimals: i32, error: f64): void {
  inline.always(setExact(vector, index, digits, decimals));
  store<f32>(vector + (index << 3), <f32>inline.always(errorAfter(digits, error)), VECTOR_DETAILS);
  if (decimals > MAX_DECIMALS || !(abs(digits) < Infinity)) setFlags(vector, index, UNSURE);
}

export function tenTo(exponent: i32): f64 {
  let power: f64 = 1;
  let left = exponent;
  for (; left >= EXACT_POWERS; left -= EXACT_POWERS - 1) power *= 1e22;
  return power * load<f64>(left << 3, POWERS_OF_TEN);
}

// The two numbers that `align` was last given, with the same number of decimals.
export let leftDigits: f64 = 0;
export let rightDigits: f64 = 0;
export let jointError: f64 = 0;

/** Returns their number of decimals. `error` is theirs, as they stand. */
export function align(left: f64, leftDecimals: i32, right: f64, rightDecimals: i32, error: f64): i32 {
  const decimals = max(leftDecimals, rightDecimals);
  const leftFactor = inline.always(tenTo(decimals - leftDecimals));
  const rightFactor = inline.always(tenTo(decimals - rightDecimals));
  leftDigits = left * leftFactor;
  rightDigits = right * rightFactor;
  const larger = abs(leftDigits) + abs(rightDigits);
  jointError = inline.always(errorAfter(larger, error * leftFactor * rightFactor));
  return decimals;
}

/** -1, 0 or 1 for the numbers that were aligned, or UNORDERED if they are too close to tell. */
export function alignedOrder(): i32 {
  if (jointError !== 0 && !(abs(leftDigits - rightDigits) > jointError)) return UNORDERED;
  return <i32>(leftDigits > rightDigits) - <i32>(leftDigits < rightDigits);
}

export function alignCells(left: i32, leftIndex: i32, right: i32, rightIndex: i32): i32 {
  const error = errorOf(left, leftIndex) + errorOf(right, rightIndex);
  const one = digitsOf(left, leftIndex);
  const other = digitsOf(right, rightIndex);
  return inline.always(align(one, decimalsOf(left, leftIndex), other, decimalsOf(right, rightIndex), error));
}
