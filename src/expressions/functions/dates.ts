import type { Instant } from "../../types/calendar.js";
import type { ValueKind } from "../../types/contract.js";
import { decimalOf } from "../../types/decimal.js";
import { fieldsOf } from "../show.js";
import { expectKind, mapped, type RuleFunction } from "../term.js";

const field = (name: keyof ReturnType<typeof fieldsOf>, ...others: ValueKind[]): RuleFunction => ({
  takes: [1, 1],
  isEvidence: true,
  call: (at, operand) =>
    mapped("number", expectKind(operand, "date", "datetime", ...others), at, (value: Instant) =>
      decimalOf(fieldsOf(value)[name]),
    ),
});

export const year = field("year", "yearmonth");
export const month = field("month", "yearmonth");
export const day = field("day");
export const weekday = field("weekday");

export const today: RuleFunction = {
  takes: [0, 0],
  isEvidence: true,
  call: (at) => ({ kind: "date", at, evaluate: (row) => row.file.today }),
};
