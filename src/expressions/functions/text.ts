import { nfc } from "../../platform/text.js";
import { type Decimal, nonFinite, parseDecimal, toDouble } from "../../types/decimal.js";
import { textOf } from "../show.js";
import { combined, expectKind, mapped, NOUNS, type RuleFunction } from "../term.js";
import { RuleFault } from "../tokens.js";

/** What `number` gives for other text. Were it unknown, a check would pass over the very cell that is wrong. */
const NOT_A_NUMBER = nonFinite(NaN);

export const hasValue = (value: unknown): boolean => value !== undefined && value !== NOT_A_NUMBER;

const ofText = (map: (text: string) => string): RuleFunction => ({
  takes: [1, 1],
  isEvidence: true,
  call: (at, operand) => mapped("text", expectKind(operand, "text"), at, (text: string) => nfc(map(text))),
});

export const lower = ofText((text) => text.toLowerCase());
export const upper = ofText((text) => text.toUpperCase());
export const trim = ofText((text) => text.trim());

export const concat: RuleFunction = {
  takes: [1, Infinity],
  isEvidence: true,
  call(at, ...operands) {
    const other = operands.find(({ kind }) => kind === "other" || kind === "duration");
    if (other) throw new RuleFault(`${NOUNS[other.kind]} has no one spelling to join`, other.at);
    const texts = operands.map((each) => mapped("text", each, each.at, (value) => textOf(each.kind, value)));
    return combined("text", texts, at, (values: string[]) => nfc(values.join("")));
  },
};

/** As in SQL, places before the first count towards the length. */
function cut([text, from, count]: [string, Decimal, Decimal?]): string {
  const start = Math.trunc(toDouble(from)) - 1;
  const end = count ? start + Math.trunc(toDouble(count)) : Infinity;
  const slice = [Math.max(start, 0), Math.max(end, 0)];
  return /[\ud800-\udbff]/.test(text) ? [...text].slice(...slice).join("") : text.slice(...slice);
}

export const substring: RuleFunction = {
  takes: [2, 3],
  isEvidence: true,
  call: (at, text, ...places) =>
    combined("text", [expectKind(text, "text"), ...places.map((each) => expectKind(each, "number"))], at, cut),
};

export const number: RuleFunction = {
  takes: [1, 1],
  isEvidence: true,
  call: (at, operand) =>
    mapped("number", expectKind(operand, "text"), at, (text: string) => parseDecimal(text.trim()) ?? NOT_A_NUMBER),
};
