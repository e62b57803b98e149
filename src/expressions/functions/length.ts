import { codePointCount } from "../../platform/text.js";
import { decimalOf } from "../../types/decimal.js";
import { mapped, NOUNS, type RuleFunction, withVector } from "../term.js";
import { RuleFault } from "../tokens.js";
import { vectorOf } from "../vector.js";

export const length: RuleFunction = {
  takes: [1, 1],
  call(at, operand) {
    const measure = operand.like?.type.length ?? (operand.kind === "text" ? codePointCount : undefined);
    if (!measure) throw new RuleFault(`length takes text or a list, and this is ${NOUNS[operand.kind]}`, operand.at);
    const term = mapped("number", operand, at, (value: string) => decimalOf(measure(value)));
    return measure === codePointCount ? withVector(term, vectorOf("length", operand.vector)) : term;
  },
};
