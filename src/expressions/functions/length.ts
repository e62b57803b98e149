import { codePointCount } from "../../platform/text.js";
import { decimalOf } from "../../types/decimal.js";
import { mapped, NOUNS, type RuleFunction } from "../term.js";
import { RuleFault } from "../tokens.js";

export const length: RuleFunction = {
  takes: [1, 1],
  call(at, operand) {
    const measure = operand.like?.type.length ?? (operand.kind === "text" ? codePointCount : undefined);
    if (!measure) throw new RuleFault(`length takes text or a list, and this is ${NOUNS[operand.kind]}`, operand.at);
    return mapped("number", operand, at, (value: string) => decimalOf(measure(value)));
  },
};
