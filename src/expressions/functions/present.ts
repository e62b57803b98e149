import type { RuleFunction } from "../term.js";
import { hasValue } from "../term.js";
import { RuleFault } from "../tokens.js";

export const present: RuleFunction = {
  takes: [1, 1],
  call(at, operand) {
    if (operand.text !== undefined) throw new RuleFault("present takes a column", operand.at);
    return { kind: "boolean", at, evaluate: (row) => hasValue(operand.evaluate(row)) };
  },
};
