// An expression as operations on whole columns, which the kernel runs a block at a time. It is a screen: a row that it
// is unsure of is evaluated in the exact way, and so is every row of a part that has no vector.

import type { ValueKind } from "../types/contract.js";

export type DateField = "year" | "month" | "day" | "weekday" | "days";

export type Operation =
  | { readonly name: "column" | "filled"; readonly column: number }
  /** The text of a column's keys: its operand where that is sure, or with none its cells. The type spells the rest. */
  | { readonly name: "key"; readonly column: number }
  /** Text, true or false, a decimal, an instant, or undefined for the missing value. */
  | { readonly name: "constant"; readonly value: unknown }
  | { readonly name: "fact"; readonly fact: "today" | "name" | "folder" }
  | { readonly name: "total"; readonly index: number }
  /** Its operand, but unsure wherever a cell of these columns has no value of its type. */
  | { readonly name: "readable"; readonly columns: readonly number[] }
  | { readonly name: "compare"; readonly holds: (order: number) => boolean; readonly isText: boolean }
  /** Unsure for each row that may sort before the one above it, by its operands. */
  | { readonly name: "order"; readonly steps: readonly { readonly isDescending: boolean; readonly isText: boolean }[] }
  | { readonly name: "among"; readonly texts: readonly string[] }
  | { readonly name: "matches"; readonly source: string; readonly isSearch: boolean }
  | { readonly name: "date-field"; readonly field: DateField }
  | { readonly name: "spell"; readonly isInstant: boolean }
  | { readonly name: PlainOperation };

type PlainOperation =
  | "unsure"
  | "present"
  | "not"
  | "and"
  | "or"
  | "choose"
  | "previous"
  | "fill-down"
  | "add"
  | "multiply"
  | "abs"
  | "days-to-seconds"
  | "length"
  | "lower"
  | "upper"
  | "trim"
  | "substring"
  | "concat"
  | "number";

export interface VectorTerm {
  readonly operation: Operation;
  readonly operands: readonly VectorTerm[];
  readonly depth: number;
  /** No part of it is unsure of every row. */
  readonly isComplete: boolean;
}

const MAX_DEPTH = 200;

export const UNSURE: VectorTerm = { operation: { name: "unsure" }, operands: [], depth: 0, isComplete: false };

export function vectorOf(operation: Operation | PlainOperation, ...given: (VectorTerm | undefined)[]): VectorTerm {
  const operands = given.map((operand) => operand ?? UNSURE);
  const depth = 1 + Math.max(0, ...operands.map((operand) => operand.depth));
  if (depth > MAX_DEPTH) return UNSURE;
  const isComplete = operands.every((operand) => operand.isComplete);
  return { operation: typeof operation === "string" ? { name: operation } : operation, operands, depth, isComplete };
}

/** Joins operands from the left. */
export const chained = (name: PlainOperation, operands: readonly (VectorTerm | undefined)[]): VectorTerm =>
  operands.reduce((left, right) => vectorOf(name, left, right)) ?? UNSURE;

export const constantVector = (value: unknown): VectorTerm => vectorOf({ name: "constant", value });

export const orElse = (vector: VectorTerm | undefined, other: VectorTerm | undefined): VectorTerm =>
  vectorOf("choose", vectorOf("present", vector), vector, other);

/** One constant where a condition is true, and another where it is false. */
export function byTruth(condition: VectorTerm | undefined, yes: unknown, no: unknown): VectorTerm {
  const otherwise = vectorOf("choose", vectorOf("not", condition), constantVector(no), constantVector(undefined));
  return vectorOf("choose", condition, constantVector(yes), otherwise);
}

export const isInstant = (kind: ValueKind): boolean => ["date", "time", "datetime", "yearmonth"].includes(kind);
