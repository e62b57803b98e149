// Exact decimal numbers of any size. Nothing here expands an exponent, so 1e999999999 costs no more than 1.
import { BeyondLimit } from "./contract.js";

/** sign × digits × 10^exponent. `digits` has no zero at either end, and is empty for zero and the non-finite. */
export interface Decimal {
  /** -1, 0 or 1; or ±Infinity or NaN for those values. */
  readonly sign: number;
  readonly digits: string;
  readonly exponent: bigint;
}

const ZERO: Decimal = { sign: 0, digits: "", exponent: 0n };
const DIGIT_ZERO = 48;
const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
const PLAIN_KEY_ZEROS = 40n;
const MAX_ARITHMETIC_DIGITS = 10_000;

export function nonFinite(value: number): Decimal {
  return { sign: value, digits: "", exponent: 0n };
}

function normalised(sign: number, digits: string, exponent: bigint): Decimal {
  let start = 0;
  let end = digits.length;
  while (start < end && digits.charCodeAt(start) === DIGIT_ZERO) start++;
  if (start === end) return ZERO;
  while (digits.charCodeAt(end - 1) === DIGIT_ZERO) end--;
  const zeros = digits.length - end;
  return { sign, digits: digits.slice(start, end), exponent: zeros ? exponent + BigInt(zeros) : exponent };
}

export function parseDecimal(text: string): Decimal | undefined {
  const match = DECIMAL.exec(text);
  if (!match) return undefined;
  const [, sign, whole = "", fraction = "", exponent] = match;
  if (!whole && !fraction) return undefined;
  if (exponent && exponent.length > MAX_ARITHMETIC_DIGITS)
    throw new BeyondLimit("has an exponent of over 10,000 digits");
  const shift = BigInt(-fraction.length);
  return normalised(sign === "-" ? -1 : 1, whole + fraction, exponent ? BigInt(exponent) + shift : shift);
}

export function decimalOf(integer: number | bigint, exponent = 0n): Decimal {
  return normalised(integer < 0 ? -1 : 1, String(integer < 0 ? -integer : integer), exponent);
}

export function compareDecimals(left: Decimal, right: Decimal): number {
  if (left.sign !== right.sign) return left.sign - right.sign;
  if (!left.digits) return 0;
  const longer = left.exponent - right.exponent + BigInt(left.digits.length - right.digits.length);
  if (longer !== 0n) return longer > 0n ? left.sign : -left.sign;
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
  const magnitude = shift === 0n ? BigInt(digits) : BigInt(digits) * 10n ** shift;
  return sign < 0 ? -magnitude : magnitude;
}

export function add(left: Decimal, right: Decimal): Decimal {
  if (left.sign === 0) return right;
  if (right.sign === 0) return left;
  if (!left.digits || !right.digits) return nonFinite(left.sign + right.sign);
  const { exponent } = left.exponent < right.exponent ? left : right;
  return decimalOf(
    coefficient(left, left.exponent - exponent) + coefficient(right, right.exponent - exponent),
    exponent,
  );
}

export function multiply(left: Decimal, right: Decimal): Decimal {
  if (!left.digits || !right.digits) return left.sign * right.sign === 0 ? ZERO : nonFinite(left.sign * right.sign);
  return decimalOf(coefficient(left, 0n) * coefficient(right, 0n), left.exponent + right.exponent);
}

export function negate(value: Decimal): Decimal {
  return value.sign === 0 ? value : { ...value, sign: -value.sign };
}

export function toDouble(value: Decimal): number {
  return Number(formatDecimal(value));
}
