import { nfc } from "../../platform/text.js";
import { finishesWithin } from "../../platform/time-limit.js";
import { BeyondLimit } from "../../types/contract.js";
import { type Pattern, patternOf } from "../../types/pattern.js";
import { combined, expectKind, mapped, type RuleFunction, type Term, withVector } from "../term.js";
import { RuleFault } from "../tokens.js";
import { vectorOf } from "../vector.js";
import { keepingCase } from "./text.js";

const TIME_LIMIT_MS = 1000;
/** Once a cell has used up its time the verdict is settled, and the rest get much less. */
const SHORT_LIMIT_MS = 20;
/** A `replace` inside a `replace` multiplies its text. */
const MAX_ADDED = 1 << 16;

/** Returns the function that runs a task with the pattern, under a time limit if it backtracks. */
function runnerFor({ text, at }: Term): <Result>(task: (pattern: Pattern) => Result) => Result {
  if (text === undefined) throw new RuleFault("a pattern is written in the rule, in quotes", at);
  const pattern = patternOf(text);
  if (pattern.fault !== undefined) throw new RuleFault(`this pattern does not compile: ${pattern.fault}`, at);
  if (!pattern.backtracks) return (task) => task(pattern);
  let limit = TIME_LIMIT_MS;
  return <Result>(task: (pattern: Pattern) => Result) => {
    const results: Result[] = [];
    if (finishesWithin(limit, () => results.push(task(pattern)))) return results[0] as Result;
    limit = SHORT_LIMIT_MS;
    throw new BeyondLimit("has a pattern that takes too long");
  };
}

const test = (isSearch: boolean): RuleFunction => ({
  takes: [2, 2],
  call(at, operand, pattern) {
    const run = runnerFor(pattern);
    const holds = (text: string): boolean => run((each) => (isSearch ? each.occursIn(text) : each.test(text)));
    const term = mapped("boolean", expectKind(operand, "text"), at, holds);
    const { source, backtracks } = patternOf(pattern.text ?? "");
    return backtracks ? term : withVector(term, vectorOf({ name: "matches", source, isSearch }, operand.vector));
  },
});

export const matches = test(false);
export const contains = test(true);

export const replace = keepingCase({
  takes: [3, 3],
  isEvidence: true,
  call(at, operand, source, replacement) {
    const run = runnerFor(source);
    const texts = [operand, replacement].map((each) => expectKind(each, "text"));
    return combined("text", texts, at, ([text, other]: [string, string]) => {
      const result = run((each) => each.replace(text, other, Math.max(text.length, other.length) + MAX_ADDED));
      if (result === undefined) throw new BeyondLimit("makes too much text by replacing");
      return nfc(result);
    });
  },
});
