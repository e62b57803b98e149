// Sums and products of exact numbers, and days between and after dates.

import { DAY_SECONDS, type Instant } from "../types/calendar.js";
import { BeyondLimit } from "../types/contract.js";
import { add, type Decimal, decimalOf, multiply, negate, toDouble } from "../types/decimal.js";
import { combined, expectKind, mapped, type Term, withVector } from "./term.js";
import { RuleFault } from "./tokens.js";
import { chained, constantVector, type VectorTerm, vectorOf } from "./vector.js";

/** With more days, a double no longer counts the seconds exactly. */
const MAX_DAYS = 1e10;
const MAX_DATE_STEPS = 64;

export interface Summand {
  readonly term: Term;
  /** Where its minus stands, if it has one. */
  readonly minusAt?: number | undefined;
}

const negated = (vector: Term["vector"]): VectorTerm => vectorOf("multiply", vector, constantVector(decimalOf(-1)));

export const negative = (operand: Term, at: number): Term =>
  withVector(mapped("number", expectKind(operand, "number"), at, negate), negated(operand.vector));

function folded(combine: typeof add, operands: readonly Term[], at: number): Term {
  for (const operand of operands) expectKind(operand, "number");
  return {
    kind: "number",
    at,
    vector: chained(
      combine === add ? "add" : "multiply",
      operands.map(({ vector }) => vector),
    ),
    evaluate(row) {
      let result: Decimal | undefined;
      for (const operand of operands) {
        const value = operand.evaluate(row) as Decimal | undefined;
        if (value === undefined) return undefined;
        result = result ? combine(result, value) : value;
      }
      return result;
    },
  };
}

export const product = (operands: readonly Term[], at: number): Term => folded(multiply, operands, at);

const signed = ({ term, minusAt }: Summand): Term => (minusAt === undefined ? term : negative(term, minusAt));
const isMoment = ({ kind }: Term): boolean => kind === "date" || kind === "datetime";

function daysLater([{ seconds, fraction }, days]: [Instant, Decimal]): Instant {
  const count = toDouble(days);
  if (days.exponent < 0n || !(Math.abs(count) <= MAX_DAYS)) throw new BeyondLimit("adds no whole number of days");
  return { seconds: seconds + count * DAY_SECONDS, fraction };
}

const daysBetween = ([one, other]: [Instant, Instant]): Decimal =>
  decimalOf((one.seconds - other.seconds) / DAY_SECONDS);

const later = (moment: Term, days: Term, at: number): Term =>
  withVector(
    combined(moment.kind, [moment, expectKind(days, "number")], at, daysLater),
    vectorOf("add", moment.vector, vectorOf("days-to-seconds", days.vector)),
  );

function between(one: Term, other: Term, at: number): Term {
  const seconds = vectorOf("add", one.vector, negated(other.vector));
  const days = vectorOf({ name: "date-field", field: "days" }, seconds);
  return withVector(combined("number", [one, other], at, daysBetween), days);
}

function step(left: Term, right: Summand): Term {
  const { term, minusAt } = right;
  const { at } = left;
  if (!isMoment(left)) {
    return isMoment(term) && minusAt === undefined ? later(term, left, at) : folded(add, [left, signed(right)], at);
  }
  if (!isMoment(term) || minusAt === undefined) return later(left, signed(right), at);
  if (left.kind === "date" && term.kind === "date") return between(left, term, at);
  throw new RuleFault("only dates are a whole number of days apart; compare a with b + 30 instead", minusAt);
}

export function sum(first: Term, others: readonly Summand[]): Term {
  if (!isMoment(first) && !others.some(({ term }) => isMoment(term))) {
    return folded(add, [first, ...others.map(signed)], first.at);
  }
  if (others.length > MAX_DATE_STEPS) throw new RuleFault("this sum of dates is too long", first.at);
  return others.reduce(step, first);
}
