// Integers in binary, octal and hexadecimal.

import { because, byHand, type Hint, rewrite } from "../findings/remedy.js";
import { quoted } from "../platform/text.js";
import { BeyondLimit, type Bound, type Bounds, type CellSpec, type CellType, type Complain } from "./contract.js";
import { compareDecimals, type Decimal, decimalOf, formatDecimal, isMultiple, parseDecimal } from "./decimal.js";
import { patternOf } from "./pattern.js";
import type { Screen } from "./screen.js";

const RADIXES = {
  2: { noun: "a binary integer", mark: "b", digit: "[01]", digits: "0 and 1" },
  8: { noun: "an octal integer", mark: "o", digit: "[0-7]", digits: "0 to 7" },
  16: { noun: "a hexadecimal integer", mark: "x", digit: "[0-9a-fA-F]", digits: "0 to 9 and A to F" },
} as const;
type Radix = keyof typeof RADIXES;

const MAX_DIGITS = 10_000;
const MAX_SCREENED_DIGITS = 64;

/** The most digits with which every number from 0 up is within the bounds. */
function safeDigits(radix: Radix, { lower, upper, multipleOf }: Bounds<Decimal>): number {
  const keeps = (number: bigint, { value, exclusive }: Bound<Decimal>, direction: number): boolean => {
    const order = compareDecimals(decimalOf(number), value) * direction;
    return order > 0 || (order === 0 && !exclusive);
  };
  if (multipleOf || !lower.every((bound) => keeps(0n, bound, 1))) return 0;
  const fits = (digits: number): boolean =>
    upper.every((bound) => keeps(BigInt(radix) ** BigInt(digits) - 1n, bound, -1));
  let digits = 0;
  while (digits < MAX_SCREENED_DIGITS && fits(digits + 1)) digits++;
  return digits;
}

export function radixType(radix: Radix, spec: CellSpec, complain: Complain): CellType<Decimal> {
  if (spec.groupChar !== undefined) complain(["groupChar"], "groupChar is for decimal numbers, and not for a radix");
  if (spec.bareNumber === false) complain(["bareNumber"], "bareNumber is for decimal numbers, and not for a radix");
  const { noun, mark, digit, digits } = RADIXES[radix];
  const prefix = `(?:0[${mark}${mark.toUpperCase()}])?`;
  const shape = new RegExp(`^([+-]?)${prefix}(${digit}+)$`);
  const hint = (text: string): Hint => {
    const [, marked] = /^(?:#|\$|U\+|&H|\\[xu])(.+)$/i.exec(text) ?? [];
    if (radix === 16 && marked && shape.test(marked)) return because("the only prefix is 0x", rewrite(`0x${marked}`));
    const [other] = /^0[box]/i.exec(text) ?? [];
    if (other && other.toLowerCase() !== `0${mark}` && !shape.test(other)) {
      return because(`${quoted(other)} is the prefix of another radix`, byHand(`write it as ${noun}`));
    }
    return because(`its digits can only be ${digits}, with or without 0${mark} before them`);
  };
  return {
    noun,
    kind: "number",
    parse(text) {
      const [, sign, found] = shape.exec(text) ?? [];
      if (found === undefined) return undefined;
      if (found.length > MAX_DIGITS) throw new BeyondLimit("has over 10,000 digits");
      const size = BigInt(`0${mark}${found}`);
      return decimalOf(sign === "-" ? -size : size);
    },
    literal: parseDecimal,
    key: formatDecimal,
    compare: compareDecimals,
    isMultiple,
    reader: () => ({ kind: "number" }),
    screens(bounds): Screen[] | undefined {
      const most = safeDigits(radix, bounds);
      return most > 0 ? patternOf(`${prefix}${digit}{1,${most}}`).screens() : undefined;
    },
    hint,
  };
}
