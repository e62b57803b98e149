import {
  BOUND_OPTIONS,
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
import { ANY_NUMBER, notNumberScreens, numberScreens, numberSyntax } from "./number-screens.js";
import { checkMarks, standardiser } from "./number-spelling.js";
import { radixType } from "./radix.js";

const NON_FINITE = /^([+-]?)(?:inf|infinity|(nan))$/i;

function parseNonFinite(text: string): Decimal | undefined {
  const match = NON_FINITE.exec(text);
  return match ? nonFinite(match[2] ? NaN : match[1] === "-" ? -Infinity : Infinity) : undefined;
}

function numberType(spec: CellSpec, complain: Complain, whole: boolean): CellType<Decimal> {
  if (whole && spec.radix) return radixType(spec.radix, spec, complain);
  checkMarks(spec, whole, complain);
  const standardise = standardiser(spec, whole);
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
    screens: (bounds) => numberScreens(bounds, numberSyntax(spec, whole)),
    wrongTypeScreens: () => notNumberScreens(spec, whole),
    keyScreens: () => (whole && !standardise ? [{ kind: "canonical-integer" }] : undefined),
    reader: () => ({ kind: "number", syntax: numberSyntax(spec, whole) }),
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
