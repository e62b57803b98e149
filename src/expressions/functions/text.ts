import { nfc } from "../../platform/text.js";
import { BeyondLimit } from "../../types/contract.js";
import { type Decimal, parseDecimal, toDouble } from "../../types/decimal.js";
import { keyVector } from "../key-vectors.js";
import { textOf } from "../show.js";
import {
  caselessText,
  combined,
  expectKind,
  mapped,
  NOT_A_NUMBER,
  NOUNS,
  type RuleFunction,
  type Term,
  withVector,
} from "../term.js";
import { RuleFault } from "../tokens.js";
import { chained, type VectorTerm, vectorOf } from "../vector.js";

const ofText = (name: "lower" | "upper" | "trim", map: (text: string) => string): RuleFunction => ({
  takes: [1, 1],
  isEvidence: true,
  call: (at, operand) =>
    withVector(
      mapped("text", expectKind(operand, "text"), at, (text: string) => nfc(map(text))),
      vectorOf(name, operand.vector),
    ),
});

/** Text that is made from a column that ignores case does so too. */
export const keepingCase = ({ call, ...rest }: RuleFunction): RuleFunction => ({
  ...rest,
  call(at, ...operands) {
    const term = call(at, ...operands);
    return operands.some(({ like }) => like?.spec.ignoreCase) ? { ...term, like: caselessText() } : term;
  },
});

export const lower = ofText("lower", (text) => text.toLowerCase());
export const upper = ofText("upper", (text) => text.toUpperCase());
export const trim = keepingCase(ofText("trim", (text) => text.trim()));

/** A number, true and false are joined as their keys spell them. */
const spelt = (term: Term): VectorTerm | undefined =>
  term.kind === "text" ? term.vector : term.kind === "number" || term.kind === "boolean" ? keyVector(term) : undefined;

/** Computed values that each join the one before to itself would double without end. */
const MAX_ADDED = 1 << 20;

function joined(texts: string[]): string {
  let [total, longest] = [0, 0];
  for (const { length } of texts) {
    total += length;
    longest = Math.max(longest, length);
  }
  if (total - longest > MAX_ADDED) throw new BeyondLimit("joins too much text");
  return nfc(texts.join(""));
}

export const concat = keepingCase({
  takes: [1, Infinity],
  isEvidence: true,
  call(at, ...operands) {
    const other = operands.find(({ kind }) => kind === "other" || kind === "duration");
    if (other) throw new RuleFault(`${NOUNS[other.kind]} has no one spelling to join`, other.at);
    const texts = operands.map((each) => mapped("text", each, each.at, (value) => textOf(each.kind, value)));
    return withVector(combined("text", texts, at, joined), chained("concat", operands.map(spelt)));
  },
});

/** As in SQL, places before the first count towards the length. */
function cut([text, from, count]: [string, Decimal, Decimal?]): string {
  const start = Math.trunc(toDouble(from)) - 1;
  const end = count ? start + Math.trunc(toDouble(count)) : Infinity;
  const slice = [Math.max(start, 0), Math.max(end, 0)];
  return /[\ud800-\udbff]/.test(text) ? [...text].slice(...slice).join("") : text.slice(...slice);
}

export const substring = keepingCase({
  takes: [2, 3],
  doubt: (_text, { digits }) =>
    digits === "0"
      ? { message: "a rule has a substring from 0, which is one character short", hint: "the first character is 1" }
      : undefined,
  isEvidence: true,
  call: (at, text, ...places) =>
    withVector(
      combined("text", [expectKind(text, "text"), ...places.map((each) => expectKind(each, "number"))], at, cut),
      vectorOf("substring", text.vector, ...places.map(({ vector }) => vector)),
    ),
});

export const number: RuleFunction = {
  takes: [1, 1],
  isEvidence: true,
  call: (at, operand) =>
    withVector(
      mapped("number", expectKind(operand, "text"), at, (text: string) => parseDecimal(text.trim()) ?? NOT_A_NUMBER),
      vectorOf("number", vectorOf("trim", operand.vector)),
    ),
};
