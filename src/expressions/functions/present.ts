import type { RuleFunction } from "../term.js";
import { RuleFault } from "../tokens.js";

export const present: RuleFunction = {
  takes: [1, 1],
  call(at, operand) {
    if (!operand.column) throw new RuleFault("present takes a column", operand.at);
    return { kind: "boolean", at, evaluate: (values) => operand.evaluate(values) !== undefined };
  },
};
