// What a cell looks like at a glance. It is evidence of a row's role, and never a verdict.

import { isMissingMarker } from "../../types/missing.js";
import { looksNumeric } from "./delimiters.js";

const PATTERNS = [
  ["date", /^(?:\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|\d{4}-\d\d|\d\d?[ -][A-Za-z]{3,9}[ -]\d{2,4})(?:[ T]\d\d?:.*)?$/],
  ["time", /^\d\d?:\d\d(?::\d\d(?:\.\d+)?)?$/],
  ["boolean", /^(?:true|false)$/i],
  ["address", /^(?:[a-z]+:\/\/\S+|[^\s@]+@[^\s@]+\.\w+|\d+(?:\.\d+){3}(?:\/\d+)?)$/i],
  ["hash", /^(?=.*\d)[\da-f-]{16,}$/i],
] as const;

export type CellKind = "empty" | "number" | "text" | (typeof PATTERNS)[number][0];

/** Statistics portals head their columns with these. */
export const YEAR = /^(?:1[89]|2[01])\d\d$/;

/** The share of a column's filled cells that settles its kind. */
const MOST = 0.8;

export function kindOf(cell: string): CellKind {
  if (looksNumeric(cell)) return "number";
  if (cell === "" || isMissingMarker(cell)) return "empty";
  return PATTERNS.find(([, pattern]) => pattern.test(cell))?.[0] ?? "text";
}

export function kindOfMost(kinds: readonly CellKind[]): CellKind {
  const filled = kinds.filter((kind) => kind !== "empty");
  const isMost = (kind: CellKind): boolean => filled.filter((each) => each === kind).length >= filled.length * MOST;
  return filled.length === 0 ? "empty" : ([...new Set(filled)].find(isMost) ?? "text");
}

export const isTyped = (kind: CellKind): boolean => kind !== "empty" && kind !== "text";

export const cellsAt = (rows: readonly (readonly string[])[], field: number): string[] =>
  rows.map((row) => row[field] ?? "");
