// The typed terms that a rule is built from.

import { once } from "../platform/once.js";
import { remembered } from "../platform/remembered.js";
import { nfc } from "../platform/text.js";
import type { Instant } from "../types/calendar.js";
import { Column } from "../types/column.js";
import type { ValueKind } from "../types/contract.js";
import { nonFinite } from "../types/decimal.js";
import { RuleFault } from "./tokens.js";
import { constantVector, UNSURE, type VectorTerm } from "./vector.js";

/** What holds for every row of a file. A stream has no name. */
export interface FileFacts {
  readonly today: Instant;
  readonly name?: string | undefined;
  readonly folder?: string | undefined;
}

/** What a term is evaluated on. A missing value is undefined, and so is an unknown result. */
export interface Row {
  /** By column index. */
  readonly values: readonly unknown[];
  readonly file: FileFacts;
  readonly above?: Row | undefined;
  /** By column index: the nearest value above. */
  readonly last?: readonly unknown[];
  /** What the group functions came to, in the order that they are written. */
  readonly totals?: readonly unknown[];
}

export interface Term {
  readonly kind: ValueKind;
  readonly at: number;
  evaluate(row: Row): unknown;
  /** The same for a block of rows. Where it is sure of a row, `evaluate` must give that value and not throw. */
  readonly vector?: VectorTerm | undefined;
  /** The column that the term is, if it is one. */
  readonly column?: Column | undefined;
  /** The column whose values it gives, so that it is compared as that column is. */
  readonly like?: Column | undefined;
  /** The text of a text constant, which takes the type of what it is compared with. */
  readonly text?: string;
  /** A number constant as it is written. */
  readonly digits?: string;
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

const plainColumn = remembered(
  (kind: ValueKind) =>
    new Column({ type: kind === "text" || kind === "other" ? "string" : kind, nullable: true, missingValues: [""] }),
);

export const caselessText = once(() => new Column({ ...plainColumn("text").spec, ignoreCase: true }));

/** What `number` gives for other text. Were it unknown, a check would pass over the very cell that is wrong. */
export const NOT_A_NUMBER = nonFinite(NaN);

export const hasValue = (value: unknown): boolean => value !== undefined && value !== NOT_A_NUMBER;

/** The column that knows how to order and key a term's values. */
export const columnOf = ({ like, kind }: Pick<Term, "like" | "kind">): Column => like ?? plainColumn(kind);

export function expectKind(term: Term, ...kinds: ValueKind[]): Term {
  if (kinds.includes(term.kind)) return term;
  throw new RuleFault(`this is ${NOUNS[term.kind]}, where ${NOUNS[kinds[0] ?? "other"]} is needed`, term.at);
}

export function constant(kind: ValueKind, value: unknown, at: number): Term {
  return { kind, at, evaluate: () => value, vector: kind === "duration" ? UNSURE : constantVector(value) };
}

export function textConstant(text: string, at: number): Term {
  return { ...constant("text", nfc(text), at), text };
}

export const withVector = (term: Term, vector: VectorTerm): Term => ({ ...term, vector });

/** A term for a function of one value, which is unknown when that value is. */
export function mapped<Value>(kind: ValueKind, operand: Term, at: number, map: (value: Value) => unknown): Term {
  return {
    kind,
    at,
    evaluate(row) {
      const value = operand.evaluate(row);
      return value === undefined ? undefined : map(value as Value);
    },
  };
}

/** The same for several values. */
export function combined<Values extends unknown[]>(
  kind: ValueKind,
  operands: readonly Term[],
  at: number,
  combine: (values: Values) => unknown,
): Term {
  return {
    kind,
    at,
    evaluate(row) {
      const values = operands.map((operand) => operand.evaluate(row));
      return values.includes(undefined) ? undefined : combine(values as Values);
    },
  };
}

/** What a function reads, beyond its operands in this row. */
export type Reach = "above" | "last" | "file";

interface Signature {
  /** The fewest and the most arguments. */
  readonly takes: readonly [number, number];
}

export interface RuleFunction extends Signature {
  readonly reaches?: Reach;
  /** A finding shows what it gave. */
  readonly isEvidence?: boolean;
  /** Why a call may not do what it seems to. */
  doubt?(...operands: Term[]): { readonly message: string; readonly hint: string } | undefined;
  /** Throws a `RuleFault` for an argument of the wrong kind. */
  call(at: number, ...operands: Term[]): Term;
}

/** How a group function folds rows. Its totals cross threads, so they are plain data. */
export interface Total extends Pick<Term, "kind" | "like"> {
  /** The total of one row, or undefined if it adds nothing. */
  ofRow(row: Row): unknown;
  join(one: never, other: never): unknown;
  /** The total of no rows. */
  readonly empty: unknown;
  /** The same for the kernel: the numbers that rows bring, and how they are joined. */
  readonly vector?: { readonly ofRow: VectorTerm; readonly join: "sum" | "least" | "greatest" } | undefined;
}

export interface GroupFunction extends Signature {
  total(...operands: Term[]): Total;
}
