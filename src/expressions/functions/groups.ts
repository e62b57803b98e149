// Functions of many rows. Each passes over missing values.

import { add, decimalOf } from "../../types/decimal.js";
import { orderedVector } from "../key-vectors.js";
import { columnOf, expectKind, type GroupFunction, hasValue, NOUNS, type Term } from "../term.js";
import { RuleFault } from "../tokens.js";
import { constantVector, isInstant, UNSURE, type VectorTerm, vectorOf } from "../vector.js";
import { presence } from "./present.js";

const [ZERO, ONE] = [decimalOf(0), decimalOf(1)];

function onesWhere(operand: Term | undefined): VectorTerm {
  if (!operand) return constantVector(ONE);
  const counts = operand.kind === "boolean" ? operand.vector : presence(operand);
  return vectorOf("choose", counts, constantVector(ONE), constantVector(undefined));
}

/** Of rows; of those where a condition is true; or of those where any other value is not missing. */
export const count: GroupFunction = {
  takes: [0, 1],
  total: (...[operand]) => ({
    kind: "number",
    ofRow(row) {
      const value = operand ? operand.evaluate(row) : true;
      return value !== false && hasValue(value) ? ONE : undefined;
    },
    join: add,
    empty: ZERO,
    vector: { ofRow: onesWhere(operand), join: "sum" },
  }),
};

export const sum: GroupFunction = {
  takes: [1, 1],
  total: (operand) => ({
    kind: "number",
    ofRow: expectKind(operand, "number").evaluate,
    join: add,
    empty: ZERO,
    vector: { ofRow: operand.vector ?? UNSURE, join: "sum" },
  }),
};

const extreme = (sign: number): GroupFunction => ({
  takes: [1, 1],
  total(operand) {
    const { kind, like, evaluate } = operand;
    const { compare } = columnOf(operand).type;
    if (!compare || kind === "other") throw new RuleFault(`${NOUNS[kind]} has no order`, operand.at);
    return {
      kind,
      like,
      ofRow: evaluate,
      // NaN wins wherever it stands, so the result does not depend on where ranges are cut.
      join: (one, other) => (compare(other, one) * sign > 0 || Number.isNaN(compare(other, other)) ? other : one),
      empty: undefined,
      vector:
        kind === "number" || isInstant(kind)
          ? { ofRow: orderedVector(operand), join: sign < 0 ? "least" : "greatest" }
          : undefined,
    };
  },
});

export const min = extreme(-1);
export const max = extreme(1);
