// Exact decimal numbers of any size. Nothing here expands an exponent, so 1e999999999 costs no more than 1.
import { BeyondLimit } from "./contract.js";

/** sign × digits × 10^exponent. `digits` has no zero at either end, and is empty for zero and the non-finite. */
export interface Decimal {
  /** -1, 0 or 1; or ±Infinity or NaN for those values. */
  readonly sign: number;
  readonly digits: string;
  readonly exponent: bigint;
  /** The exponent plus the number of digits, rounded to a double. It settles most comparisons without BigInt. */
  readonly magnitude: number;
}

const ZERO: Decimal = { sign: 0, digits: "", exponent: 0n, magnitude: 0 };
const DIGIT_ZERO = 48;
const EXPONENT = /^[eE][+-]?\d+$/;
const PLAIN_KEY_ZEROS = 40n;
const MAX_ARITHMETIC_DIGITS = 10_000;
/** Making a BigInt is slow, so the usual exponents are made once. */
const USUAL = 32;
const USUAL_EXPONENTS = Array.from({ length: USUAL * 2 }, (_, index) => BigInt(index - USUAL));

export function nonFinite(value: number): Decimal {
  return { ...ZERO, sign: value };
}

/** sign × digits × 10^(shift + power). */
function normalised(sign: number, digits: string, shift: number, power?: bigint): Decimal {
  let start = 0;
  let end = digits.length;
  while (start < end && digits.charCodeAt(start) === DIGIT_ZERO) start++;
  if (start === end) return ZERO;
  while (digits.charCodeAt(end - 1) === DIGIT_ZERO) end--;
  const small = shift + digits.length - end;
  const exponent = USUAL_EXPONENTS[small + USUAL] ?? BigInt(small);
  if (power === undefined) return { sign, digits: digits.slice(start, end), exponent, magnitude: small + end - start };
  return {
    sign,
    digits: digits.slice(start, end),
    exponent: exponent + power,
    magnitude: Number(exponent + power + BigInt(end - start)),
  };
}

function endOfDigits(text: string, from: number): number {
  let at = from;
  while (at < text.length && (text.charCodeAt(at) ^ DIGIT_ZERO) < 10) at++;
  return at;
}

const signLength = (text: string): number => Number(text[0] === "-" || text[0] === "+");

export function isInteger(text: string): boolean {
  return text.length > signLength(text) && endOfDigits(text, signLength(text)) === text.length;
}

/** Written out to spare a match object for each cell: rules and failing columns call this on every row. */
export function parseDecimal(text: string): Decimal | undefined {
  const start = signLength(text);
  const point = endOfDigits(text, start);
  const end = point < text.length && text[point] === "." ? endOfDigits(text, point + 1) : point;
  const decimals = Math.max(end - point - 1, 0);
  if ((point === start && decimals === 0) || (end < text.length && !EXPONENT.test(text.slice(end)))) return undefined;
  if (text.length - end > MAX_ARITHMETIC_DIGITS) throw new BeyondLimit("has an exponent of over 10,000 digits");
  const digits = decimals === 0 ? text.slice(start, point) : text.slice(start, point) + text.slice(point + 1, end);
  return normalised(
    text[0] === "-" ? -1 : 1,
    digits,
    -decimals,
    end < text.length ? BigInt(text.slice(end + 1)) : undefined,
  );
}

export function decimalOf(integer: number | bigint, exponent?: bigint): Decimal {
  return normalised(integer < 0 ? -1 : 1, String(integer < 0 ? -integer : integer), 0, exponent);
}

export function compareDecimals(left: Decimal, right: Decimal): number {
  if (left.sign !== right.sign) return left.sign - right.sign;
  if (!left.digits) return 0;
  if (left.magnitude !== right.magnitude) return left.magnitude > right.magnitude ? left.sign : -left.sign;
  if (!Number.isSafeInteger(left.magnitude)) {
    const longer = left.exponent - right.exponent + BigInt(left.digits.length - right.digits.length);
    if (longer !== 0n) return longer > 0n ? left.sign : -left.sign;
  }
  return left.digits === right.digits ? 0 : left.digits > right.digits ? left.sign : -left.sign;
}

/** The shortest plain spelling, or scientific notation where that would take many zeros. */
export function formatDecimal({ sign, digits, exponent }: Decimal): string {
  if (!digits) return String(sign);
  const signed = (text: string): string => (sign < 0 ? `-${text}` : text);
  if (exponent > PLAIN_KEY_ZEROS || exponent < -PLAIN_KEY_ZEROS) return signed(`${digits}e${exponent}`);
  const shift = Number(exponent);
  if (shift >= 0) return signed(digits + "0".repeat(shift));
  const padded = digits.padStart(1 - shift, "0");
  return signed(`${padded.slice(0, shift)}.${padded.slice(shift)}`);
}

export function isMultiple(value: Decimal, step: Decimal): boolean {
  if (!value.digits) return value.sign === 0;
  // The digits end in no zero, so a value with finer decimals than the step cannot be a multiple.
  if (value.exponent < step.exponent) return false;
  const divisor = BigInt(step.digits);
  let remainder = 0n;
  for (let at = 0; at < value.digits.length; at += 15) {
    const part = value.digits.slice(at, at + 15);
    remainder = (remainder * 10n ** BigInt(part.length) + BigInt(part)) % divisor;
  }
  // Further tens add only twos and fives, and the divisor has fewer than four of those for each digit.
  const useful = BigInt(step.digits.length * 4);
  const shift = value.exponent - step.exponent;
  return (remainder * 10n ** (shift < useful ? shift : useful)) % divisor === 0n;
}

function coefficient({ sign, digits }: Decimal, shift: bigint): bigint {
  if (shift > MAX_ARITHMETIC_DIGITS - digits.length) throw new BeyondLimit("needs arithmetic on over 10,000 digits");
  const size = shift === 0n ? BigInt(digits) : BigInt(digits) * 10n ** shift;
  return sign < 0 ? -size : size;
}

/** Doubles are exact on whole numbers of up to 15 digits, which is all that most rules meet. */
const EXACT_DIGITS = 15;
const smallExponent = ({ magnitude, digits }: Decimal): number => magnitude - digits.length;
const fromSmall = (integer: number, shift: number): Decimal =>
  normalised(Math.sign(integer), String(Math.abs(integer)), shift);
const isSmall = ({ magnitude }: Decimal): boolean => Math.abs(magnitude) < USUAL;

export function add(left: Decimal, right: Decimal): Decimal {
  if (left.sign === 0) return right;
  if (right.sign === 0) return left;
  if (!left.digits || !right.digits) return nonFinite(left.sign + right.sign);
  const shift = Math.min(smallExponent(left), smallExponent(right));
  if (isSmall(left) && isSmall(right) && Math.max(left.magnitude, right.magnitude) - shift <= EXACT_DIGITS) {
    const scaled = (value: Decimal): number => value.sign * Number(value.digits.padEnd(value.magnitude - shift, "0"));
    return fromSmall(scaled(left) + scaled(right), shift);
  }
  const { exponent } = left.exponent < right.exponent ? left : right;
  return decimalOf(
    coefficient(left, left.exponent - exponent) + coefficient(right, right.exponent - exponent),
    exponent,
  );
}

export function multiply(left: Decimal, right: Decimal): Decimal {
  if (!left.digits || !right.digits) return left.sign * right.sign === 0 ? ZERO : nonFinite(left.sign * right.sign);
  if (isSmall(left) && isSmall(right) && left.digits.length + right.digits.length <= EXACT_DIGITS) {
    return fromSmall(
      left.sign * right.sign * Number(left.digits) * Number(right.digits),
      smallExponent(left) + smallExponent(right),
    );
  }
  return decimalOf(coefficient(left, 0n) * coefficient(right, 0n), left.exponent + right.exponent);
}

export function negate(value: Decimal): Decimal {
  return value.sign === 0 ? value : { ...value, sign: -value.sign };
}

export function toDouble(value: Decimal): number {
  return Number(formatDecimal(value));
}
