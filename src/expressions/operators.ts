// The operators of the rule language. Each checks the kinds of its operands and returns a term to evaluate.

import { didYouMean, nfc, quoted } from "../platform/text.js";
import { readLiteral } from "../types/bounds.js";
import { Column } from "../types/column.js";
import type { ValueKind } from "../types/contract.js";
import { compareDecimals } from "../types/decimal.js";
import { keyVector, orderedVector } from "./key-vectors.js";
import { columnOf, constant, expectKind, mapped, NOUNS, type Term, withVector } from "./term.js";
import { RuleFault } from "./tokens.js";
import { chained, vectorOf } from "./vector.js";

export const COMPARISONS: Readonly<Record<string, (order: number) => boolean>> = {
  "==": (order) => order === 0,
  "!=": (order) => order !== 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};

export const not = (operand: Term, at: number): Term =>
  withVector(
    mapped("boolean", expectKind(operand, "boolean"), at, (value) => !value),
    vectorOf("not", operand.vector),
  );

/** `and` is decided by a false operand and `or` by a true one, whatever else is unknown. */
export function logical(decisive: boolean, operands: readonly Term[], at: number): Term {
  for (const operand of operands) expectKind(operand, "boolean");
  return {
    kind: "boolean",
    at,
    vector: chained(
      decisive ? "or" : "and",
      operands.map(({ vector }) => vector),
    ),
    evaluate(row) {
      let result: boolean | undefined = !decisive;
      for (const operand of operands) {
        const value = operand.evaluate(row);
        if (value === decisive) return decisive;
        if (value === undefined) result = undefined;
      }
      return result;
    },
  };
}

/** A text constant beside a date, a time or a duration is read as one. */
export function adapt(term: Term, other: Term): Term {
  const { kind } = other;
  if (term.text === undefined || ["text", "number", "boolean", "other"].includes(kind)) return term;
  const { type } = columnOf(other);
  const value = readLiteral(type, { text: term.text, isString: true });
  if (value === undefined) throw new RuleFault(`${quoted(term.text)} is not ${type.noun}`, term.at);
  return constant(kind, value, term.at);
}

function ordering(left: Term, right: Term, operator: string, at: number): (left: never, right: never) => number {
  const family = ({ kind }: Term): ValueKind => (kind === "date" ? "datetime" : kind);
  if (family(left) !== family(right) || left.kind === "other") {
    throw new RuleFault(`${NOUNS[left.kind]} cannot be compared with ${NOUNS[right.kind]}`, at);
  }
  if (left.kind === "number") return compareDecimals;
  const equality = operator === "==" || operator === "!=";
  const caseless = [left, right].find(({ kind, like }) => kind === "text" && like?.spec.ignoreCase)?.like?.type;
  if (caseless?.compare) return caseless.compare;
  if (equality && (left.kind === "text" || left.kind === "boolean")) return (one, other) => Number(one !== other);
  const { type } = columnOf(left.like ? left : right);
  if (!type.compare) throw new RuleFault(`these can be compared with == and != only`, at);
  return type.compare;
}

/** Why a test for equality with this text can never find it, which leaves a rule checking nothing. */
export function neverEqual({ column }: Term, { text }: Term): string | undefined {
  if (!column || text === undefined) return undefined;
  if (column.isMissing(text)) {
    return `${quoted(text)} is a missing value, which is never equal or unequal to anything; use present(…)`;
  }
  const members = column.type.kind === "text" ? column.spec.enum?.map((member) => nfc(member.text)) : undefined;
  return members && !members.some((member) => column.type.key(member) === column.type.key(nfc(text)))
    ? `${quoted(text)} is not in the column's enum${didYouMean(text, members)}`
    : undefined;
}

export function comparison(operator: string, first: Term, second: Term, at: number): Term {
  const [left, right] = [adapt(first, second), adapt(second, first)];
  const compare = ordering(left, right, operator, at);
  const holds = COMPARISONS[operator] as (order: number) => boolean;
  const ignoresCase = [left, right].some(({ like }) => like?.spec.ignoreCase === true);
  const sides = [left, right].map((side) => orderedVector(side, ignoresCase));
  return {
    kind: "boolean",
    at: left.at,
    vector: vectorOf({ name: "compare", holds, isText: left.kind === "text" }, ...sides),
    evaluate(row) {
      const one = left.evaluate(row);
      const other = right.evaluate(row);
      return one === undefined || other === undefined ? undefined : holds(compare(one as never, other as never));
    },
  };
}

/** Whether a value equals any of some others, each of which it has a test for. */
export function anyOf(left: Term, members: readonly Term[], tests: readonly Term[]): Term {
  const term = logical(true, tests, left.at);
  const constants = members.map((member) => adapt(member, left).vector?.operation);
  // One look-up in a set is quicker than a comparison with each, unless a number must be spelt out for it.
  if (members.length < (left.kind === "text" ? 2 : 5) || !constants.every((each) => each?.name === "constant"))
    return term;
  const texts = constants.map(({ value }) => columnOf(left).type.key(value));
  return withVector(term, vectorOf({ name: "among", texts }, keyVector(left)));
}

/** The column that each item of a list is read by. */
export const itemsOf = ({ spec: { items, ignoreCase }, table }: Column): Column =>
  new Column({ ...(items ?? columnOf({ kind: "text" }).spec), ...(ignoreCase && { ignoreCase }) }, table);

export function inList(left: Term, list: Term): Term {
  if (!list.like?.type.split) throw new RuleFault('"in" takes a list column, or values in brackets', list.at);
  const like = itemsOf(list.like);
  let item: unknown;
  const isItem = comparison("==", left, { kind: like.type.kind, like, at: list.at, evaluate: () => item }, list.at);
  return {
    kind: "boolean",
    at: left.at,
    evaluate(row) {
      const texts = list.evaluate(row) as string[] | undefined;
      if (texts === undefined || left.evaluate(row) === undefined) return undefined;
      return texts.some((text) => {
        item = like.isMissing(text) ? undefined : like.valueOf(text);
        return isItem.evaluate(row) === true;
      });
    },
  };
}
