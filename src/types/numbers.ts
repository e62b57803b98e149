import {
  BOUND_OPTIONS,
  type Bound,
  type Bounds,
  type CellSpec,
  type CellType,
  type ColumnTest,
  type Complain,
  type TypeEntry,
} from "./contract.js";
import {
  compareDecimals,
  type Decimal,
  formatDecimal,
  isInteger,
  isMultiple,
  nonFinite,
  parseDecimal,
  toDouble,
} from "./decimal.js";
import { wholeNumbers } from "./json-schema/whole-numbers.js";
import { numberHint } from "./number-hints.js";
import { checkMarks, standardiser } from "./number-spelling.js";
import { Pattern } from "./pattern.js";
import { radixType } from "./radix.js";
import type { NumberScreen, Screen } from "./screen.js";

const NON_FINITE = /^([+-]?)(?:inf|infinity|(nan))$/i;
const ANY_DECIMALS = 1000;
/** pandas writes every integer of a column like this once one of them is missing. */
const WITH_FRACTION = new Pattern("-?[0-9]+[.,][0-9]+");

export const ANY_NUMBER: NumberScreen = {
  kind: "number",
  point: ".",
  maxDecimals: ANY_DECIMALS,
  low: -Infinity,
  high: Infinity,
};

function parseNonFinite(text: string): Decimal | undefined {
  const match = NON_FINITE.exec(text);
  return match ? nonFinite(match[2] ? NaN : match[1] === "-" ? -Infinity : Infinity) : undefined;
}

/** A double at or inside the bound. One of 15 digits or fewer stands for the bound exactly; any other moves in. */
function inward({ value, exclusive }: Bound<Decimal>, direction: 1 | -1): number {
  const double = toDouble(value);
  const exact = !exclusive && value.digits.length <= 15 && value.exponent > -290n && value.exponent < 290n;
  if (exact || !Number.isFinite(double)) return double;
  return double + direction * Math.max(Math.abs(double) * 2 ** -50, Number.MIN_VALUE);
}

export function numberScreens({ lower, upper, multipleOf }: Bounds<Decimal>, point: string): Screen[] | undefined {
  // Of the steps, only those that divide some power of ten up to 1 can be told from the count of decimals.
  let maxDecimals = ANY_DECIMALS;
  if (multipleOf) {
    maxDecimals = Math.min(-Number(multipleOf.exponent) - (multipleOf.digits === "1" ? 0 : 1), 30);
    if (maxDecimals < 0 || !["1", "2", "5"].includes(multipleOf.digits)) return undefined;
  }
  const low = Math.max(...lower.map((bound) => inward(bound, 1)));
  const high = Math.min(...upper.map((bound) => inward(bound, -1)));
  return [{ kind: "number", point, maxDecimals, low, high }];
}

function numberType(spec: CellSpec, complain: Complain, whole: boolean): CellType<Decimal> {
  if (whole && spec.radix) return radixType(spec.radix, spec, complain);
  checkMarks(spec, whole, complain);
  const standardise = standardiser(spec, whole);
  const { decimalChar = "." } = spec;
  const point = whole || !/^[.,]$/.test(decimalChar) ? "" : decimalChar;
  return {
    noun: whole ? "an integer" : "a number",
    kind: "number",
    parse(cell) {
      const trimmed = spec.ignoresSpaces ? cell.trim() : cell;
      const text = standardise ? standardise(trimmed) : trimmed;
      const value = text === undefined || (whole && !isInteger(text)) ? undefined : parseDecimal(text);
      return value ?? (spec.nonFinite && !whole ? parseNonFinite(trimmed) : undefined);
    },
    literal: (text) => parseDecimal(text) ?? (spec.nonFinite ? parseNonFinite(text) : undefined),
    key: formatDecimal,
    compare: compareDecimals,
    isMultiple,
    screens: (bounds) => numberScreens(bounds, point),
    wrongTypeScreens: () => (whole && !standardise ? WITH_FRACTION.screens() : undefined),
    keyScreens: () => [{ kind: "canonical-integer" }],
    hint: (text, evidence) => numberHint(text, whole, evidence),
  };
}

function floatType(spec: CellSpec, complain: Complain): CellType<Decimal> {
  const number = numberType(spec, complain, false);
  const standardise = standardiser(spec, false) ?? ((text: string) => text);
  const overflows = (value: Decimal): boolean => value.magnitude > 300 && !Number.isFinite(toDouble(value));
  const columnTest: ColumnTest = {
    test: (text) => !isInteger(standardise(text) ?? ""),
    others: { ...ANY_NUMBER, point: "" },
    requirement: "hold at least one value with a point or an exponent",
    kind: "a float column",
    problem: "holds only whole numbers",
    fix: { type: "number" },
  };
  return {
    ...number,
    noun: "a float",
    parse(text) {
      const value = number.parse(text);
      return value && overflows(value) ? undefined : value;
    },
    columnTest,
  };
}

const SHARED_OPTIONS = [...BOUND_OPTIONS, "multipleOf", "groupChar", "bareNumber"] as const;
const INTEGER_OPTIONS = [...SHARED_OPTIONS, "radix"] as const;
const NUMBER_OPTIONS = [...SHARED_OPTIONS, "decimalChar", "nonFinite"] as const;

export const integer: TypeEntry = {
  aliases: ["int", "i"],
  summary: "an optional sign and digits, of any size",
  options: INTEGER_OPTIONS,
  create(spec, complain) {
    const type = numberType(spec, complain, true);
    return spec.wholeDecimals ? wholeNumbers(type, numberType(spec, complain, false)) : type;
  },
};

export const number: TypeEntry = {
  aliases: ["n"],
  summary: "any decimal, whole or not: 3, -.5, 1e-3",
  options: NUMBER_OPTIONS,
  create: (spec, complain) => numberType(spec, complain, false),
};

export const float: TypeEntry = {
  aliases: ["double", "f"],
  summary: "a number that fits a 64-bit float, in a column that is not all whole numbers",
  options: NUMBER_OPTIONS,
  create: floatType,
};

export function sizedInteger(bits: number, signed: boolean): TypeEntry {
  const least = signed ? -(2n ** BigInt(bits - 1)) : 0n;
  const most = least + 2n ** BigInt(bits) - 1n;
  const limits = [
    { text: `${least}`, isString: false },
    { text: `${most}`, isString: false },
  ] as const;
  return {
    summary: `an integer from ${least} to ${most}`,
    options: INTEGER_OPTIONS,
    create: (spec, complain) => ({ ...numberType(spec, complain, true), limits }),
  };
}
