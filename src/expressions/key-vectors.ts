// Terms as the vectors that they are ordered and told apart by.

import { decimalOf } from "../types/decimal.js";
import { columnOf, type Term } from "./term.js";
import { byTruth, isInstant, UNSURE, type VectorTerm, vectorOf } from "./vector.js";

/** Numbers or text, which are in order as the term's values are. */
export function orderedVector(term: Term, ignoresCase = columnOf(term).spec.ignoreCase === true): VectorTerm {
  const { kind, vector = UNSURE } = term;
  if (!columnOf(term).type.reader) return UNSURE;
  if (kind === "boolean") return byTruth(vector, decimalOf(1), decimalOf(0));
  return kind === "text" && ignoresCase ? vectorOf("lower", vector) : vector;
}

/** The text of each value's `key`. */
export function keyVector(term: Term): VectorTerm {
  const { kind, vector } = term;
  if (kind === "boolean" && columnOf(term).type.reader) return byTruth(vector, "true", "false");
  const ordered = orderedVector(term);
  const spelt = kind === "text" ? ordered : vectorOf({ name: "spell", isInstant: isInstant(kind) }, ordered);
  if (!term.column || vector?.operation.name !== "column" || spelt === vector) return spelt;
  const key = { name: "key", column: vector.operation.column } as const;
  return columnOf(term).type.keyScreens?.() ? vectorOf(key) : vectorOf(key, spelt);
}
