import { type Decimal, negate } from "../../types/decimal.js";
import { expectKind, mapped, type RuleFunction } from "../term.js";

export const abs: RuleFunction = {
  takes: [1, 1],
  call: (at, operand) =>
    mapped("number", expectKind(operand, "number"), at, (value: Decimal) => (value.sign < 0 ? negate(value) : value)),
};
