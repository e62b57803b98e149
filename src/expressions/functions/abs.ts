import { type Decimal, negate } from "../../types/decimal.js";
import { expectKind, mapped, type RuleFunction, withVector } from "../term.js";
import { vectorOf } from "../vector.js";

export const abs: RuleFunction = {
  takes: [1, 1],
  call: (at, operand) =>
    withVector(
      mapped("number", expectKind(operand, "number"), at, (value: Decimal) => (value.sign < 0 ? negate(value) : value)),
      vectorOf("abs", operand.vector),
    ),
};
