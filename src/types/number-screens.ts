// What the kernel needs to know of a column of numbers.

import type { Bound, Bounds, CellSpec } from "./contract.js";
import { type Decimal, toDouble } from "./decimal.js";
import { SPACES } from "./number-spelling.js";
import type { NumberScreen, NumberSyntax, Screen } from "./screen.js";

const EXACT_DIGITS = 15;
const MAX_STEP_DECIMALS = 30n;

export const ANY_NUMBER: NumberScreen = { kind: "number", point: ".", low: -Infinity, high: Infinity };

/** With a mark that the kernel cannot read, it vouches for whole numbers in plain digits alone. */
export function numberSyntax({ decimalChar = ".", groupChar, bareNumber }: CellSpec, whole: boolean): NumberSyntax {
  const isMark = (mark: string): boolean => /^[^\s\ud800-\udfff]$/.test(mark);
  const group = groupChar?.length === 1 && SPACES.test(groupChar) ? " " : groupChar;
  if (!isMark(decimalChar) || (group !== undefined && group !== " " && !isMark(group))) return { point: "" };
  return { point: whole ? "" : decimalChar, group, hasAffixes: bareNumber === false && /[.,]/.test(decimalChar) };
}

/** A double at or inside the bound. One of 15 digits or fewer stands for the bound exactly; any other moves in. */
function inward({ value, exclusive }: Bound<Decimal>, direction: 1 | -1): number {
  const double = toDouble(value);
  const exact = !exclusive && value.digits.length <= EXACT_DIGITS && value.exponent > -290n && value.exponent < 290n;
  if (exact || !Number.isFinite(double)) return double;
  return double + direction * Math.max(Math.abs(double) * 2 ** -50, Number.MIN_VALUE);
}

function stepOf({ digits, exponent }: Decimal): NumberScreen["step"] {
  if (digits.length > EXACT_DIGITS || exponent > MAX_STEP_DECIMALS || exponent < -MAX_STEP_DECIMALS) return undefined;
  const decimals = -Number(exponent);
  // Of the steps, only those that divide some power of ten up to 1 can be told from the count of decimals.
  const safeDecimals = digits === "1" ? decimals : digits === "2" || digits === "5" ? decimals - 1 : -1;
  return { digits: Number(digits), decimals, safeDecimals };
}

export function numberScreens(
  { lower, upper, multipleOf }: Bounds<Decimal>,
  syntax: NumberSyntax,
): Screen[] | undefined {
  const step = multipleOf && stepOf(multipleOf);
  if (multipleOf && !step) return undefined;
  const low = Math.max(...lower.map((bound) => inward(bound, 1)));
  const high = Math.min(...upper.map((bound) => inward(bound, -1)));
  return [{ kind: "number", ...syntax, low, high, step }];
}

/** They vouch for cells with a character that no number of this spelling has, such as the point of `4.0` in integers. */
export function notNumberScreens(spec: CellSpec, whole: boolean): Screen[] | undefined {
  const { decimalChar = ".", groupChar = "", bareNumber, nonFinite } = spec;
  if (bareNumber === false) return undefined;
  const allowed = `0123456789+-${groupChar}${whole ? "" : `eE${decimalChar}${nonFinite ? "infinityINFINITYaA" : ""}`}`;
  const printable = Array.from({ length: 94 }, (_, at) => at + 33);
  const others = printable.filter((code) => !allowed.includes(String.fromCharCode(code)));
  return [{ kind: "pattern", sources: [`(?s).*[${others.map((code) => `\\x${code.toString(16)}`).join("")}].*`] }];
}
