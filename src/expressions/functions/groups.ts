// Functions of many rows. Each passes over missing values.

import { add, decimalOf } from "../../types/decimal.js";
import { columnOf, expectKind, type GroupFunction, hasValue, NOUNS } from "../term.js";
import { RuleFault } from "../tokens.js";

const [ZERO, ONE] = [decimalOf(0), decimalOf(1)];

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
  }),
};

export const sum: GroupFunction = {
  takes: [1, 1],
  total: (operand) => ({ kind: "number", ofRow: expectKind(operand, "number").evaluate, join: add, empty: ZERO }),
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
    };
  },
});

export const min = extreme(-1);
export const max = extreme(1);
