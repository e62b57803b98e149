import { hasValue, type RuleFunction, type Term } from "../term.js";
import { RuleFault } from "../tokens.js";
import { type VectorTerm, vectorOf } from "../vector.js";

/** A column's values need not be read for this. */
export function presence({ vector }: Term): VectorTerm {
  const read = vector?.operation;
  return vectorOf("present", read?.name === "column" ? vectorOf({ ...read, name: "filled" }) : vector);
}

export const present: RuleFunction = {
  takes: [1, 1],
  call(at, operand) {
    if (operand.text !== undefined) throw new RuleFault("present takes a column", operand.at);
    return { kind: "boolean", at, vector: presence(operand), evaluate: (row) => hasValue(operand.evaluate(row)) };
  },
};
