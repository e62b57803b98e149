import type { Instant } from "../../types/calendar.js";
import type { ValueKind } from "../../types/contract.js";
import { decimalOf } from "../../types/decimal.js";
import { fieldsOf } from "../show.js";
import { expectKind, mapped, type RuleFunction, withVector } from "../term.js";
import { vectorOf } from "../vector.js";

const field = (name: keyof ReturnType<typeof fieldsOf>, ...others: ValueKind[]): RuleFunction => ({
  takes: [1, 1],
  isEvidence: true,
  call: (at, operand) =>
    withVector(
      mapped("number", expectKind(operand, "date", "datetime", ...others), at, (value: Instant) =>
        decimalOf(fieldsOf(value)[name]),
      ),
      vectorOf({ name: "date-field", field: name }, operand.vector),
    ),
});

export const year = field("year", "yearmonth");
export const month = field("month", "yearmonth");
export const day = field("day");
export const weekday = field("weekday");

export const today: RuleFunction = {
  takes: [0, 0],
  isEvidence: true,
  call: (at) => ({
    kind: "date",
    at,
    vector: vectorOf({ name: "fact", fact: "today" }),
    evaluate: (row) => row.file.today,
  }),
};
