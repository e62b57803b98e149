import { adapt } from "../operators.js";
import { expectKind, hasValue, type RuleFunction, type Term } from "../term.js";
import { orElse, vectorOf } from "../vector.js";

/** The choices as one kind, and what a term that gives one of them is like. */
function alike(choices: readonly Term[]): { terms: Term[] } & Pick<Term, "kind" | "like"> {
  const model = choices.find(({ text }) => text === undefined) ?? (choices[0] as Term);
  const terms = choices.map((choice) => expectKind(adapt(choice, model), model.kind));
  return { terms, kind: model.kind, like: terms.find(({ like }) => like)?.like };
}

export const coalesce: RuleFunction = {
  takes: [2, Infinity],
  call(at, ...operands) {
    const { terms, kind, like } = alike(operands);
    return {
      kind,
      like,
      at,
      vector: terms.map(({ vector }) => vector).reduce(orElse),
      evaluate(row) {
        let value: unknown;
        for (let next = 0; next < terms.length && !hasValue(value); next++) value = terms[next]?.evaluate(row);
        return value;
      },
    };
  },
};

/** An unknown condition takes the second way, as SQL's CASE does. */
export const choose: RuleFunction = {
  takes: [3, 3],
  call(at, condition, ...operands) {
    expectKind(condition, "boolean");
    const { terms, kind, like } = alike(operands);
    const vector = vectorOf("choose", condition.vector, ...terms.map((term) => term.vector));
    return {
      kind,
      like,
      at,
      vector,
      evaluate: (row) => terms[condition.evaluate(row) === true ? 0 : 1]?.evaluate(row),
    };
  },
};
