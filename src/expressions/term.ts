// The typed terms that a rule is built from.

import { nfc } from "../platform/text.js";
import type { Column } from "../types/column.js";
import type { ValueKind } from "../types/contract.js";
import { RuleFault } from "./tokens.js";

/** A row's values by column index. A missing value is undefined, and so is an unknown result. */
export type Values = readonly unknown[];

export interface Term {
  readonly kind: ValueKind;
  readonly at: number;
  evaluate(values: Values): unknown;
  /** The column that the term is, if it is one. */
  readonly column?: Column;
  /** The text of a text constant, which takes the type of what it is compared with. */
  readonly text?: string;
}

export const NOUNS: Readonly<Record<ValueKind, string>> = {
  text: "text",
  number: "a number",
  boolean: "true or false",
  date: "a date",
  time: "a time",
  datetime: "a datetime",
  yearmonth: "a year and month",
  duration: "a duration",
  other: "a structured value",
};

export function expectKind(term: Term, kind: ValueKind): Term {
  if (term.kind !== kind) throw new RuleFault(`this is ${NOUNS[term.kind]}, where ${NOUNS[kind]} is needed`, term.at);
  return term;
}

export function constant(kind: ValueKind, value: unknown, at: number): Term {
  return { kind, at, evaluate: () => value };
}

export function textConstant(text: string, at: number): Term {
  return { ...constant("text", nfc(text), at), text };
}

/** A term for a function of one value, which is unknown when that value is. */
export function mapped<Value>(kind: ValueKind, operand: Term, at: number, map: (value: Value) => unknown): Term {
  return {
    kind,
    at,
    evaluate(values) {
      const value = operand.evaluate(values);
      return value === undefined ? undefined : map(value as Value);
    },
  };
}

export interface RuleFunction {
  /** The fewest and the most arguments. */
  readonly takes: readonly [number, number];
  /** Throws a `RuleFault` for an argument of the wrong kind. */
  call(at: number, ...operands: Term[]): Term;
}
