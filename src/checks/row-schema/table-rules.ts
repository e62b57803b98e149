// Judges all the rows together, from how many of them passed each schema.

import { counted, grouped } from "../../platform/text.js";
import type { TableRule, UnevaluatedRule } from "../../types/json-schema/table-rule.js";
import type { Repeat } from "../first-repeat.js";

/** The rows of a range or of a file, for an assertion that counts them. */
export interface Tally {
  passing: number;
  unjudged: number;
  /** The lines of the first rows that fail: enough for one to lie past the leading rows. */
  readonly misfits: number[];
  /** Whether each of the first few rows passes. */
  readonly leading: (boolean | undefined)[];
}

export const emptyTally = (): Tally => ({ passing: 0, unjudged: 0, misfits: [], leading: [] });

/** True, or the reason why not. Undefined where it hangs on something that has a finding of its own. */
type Outcome = true | string | undefined;

const isReason = (outcome: Outcome): outcome is string => typeof outcome === "string";

function within(what: string, least: number, most: number, { min, max }: { min: number; max: number }): Outcome {
  if (least > max) return `the file has ${what}, but may have at most ${grouped(max)}`;
  if (most < min) return `the file has ${what}, but needs ${grouped(min)}`;
  return (least >= min && most <= max) || undefined;
}

function ofChoice(kind: string, outcomes: readonly Outcome[]): Outcome {
  const fitting = outcomes.filter((outcome) => outcome === true).length;
  if (kind === "oneOf" && fitting > 1) return `the rows fit ${fitting} choices in "oneOf", but must fit only one`;
  if (outcomes.every(isReason)) return `the rows fit no choice in "${kind}": ${[...new Set(outcomes)].join("; ")}`;
  return (fitting > 0 && (kind !== "oneOf" || !outcomes.includes(undefined))) || undefined;
}

const countOf = (leading: Tally["leading"], end: number, answer: false | undefined): number =>
  leading.slice(0, end).filter((each) => each === answer).length;

/** Whether all the rows from a place on pass. */
function fromPlace({ misfits, unjudged, leading }: Tally, place: number, keyword: string): Outcome {
  const misfit = misfits[countOf(leading, place, false)];
  if (misfit !== undefined) return `line ${misfit} does not fit "${keyword}"`;
  return unjudged === countOf(leading, place, undefined) || undefined;
}

export function judgeTable(
  whole: TableRule,
  rows: number,
  tallies: readonly Tally[],
  repeat: Repeat | undefined,
): Outcome {
  const unevaluated = ({ kind, prefixes, kinds, tallies: bySet }: UnevaluatedRule): Outcome => {
    const outcomeIf = (counts: (outcome: Outcome) => boolean): Outcome => {
      const place = Math.max(0, ...prefixes.filter(({ when }) => counts(judge(when))).map(({ length }) => length));
      const bits = kinds.reduce((sum, when, at) => sum + (counts(judge(when)) ? 1 << at : 0), 0);
      return place === Infinity || fromPlace(tallies[bySet[bits] as number] as Tally, place, kind);
    };
    // A branch that could not be judged may or may not have evaluated its rows.
    const atBest = outcomeIf((outcome) => !isReason(outcome));
    return isReason(atBest) ? atBest : outcomeIf((outcome) => outcome === true) === true || undefined;
  };
  const judge = (rule: TableRule): Outcome => {
    const tally = ("tally" in rule && tallies[rule.tally]) || emptyTally();
    const { passing, unjudged, misfits, leading } = tally;
    switch (rule.kind) {
      case "allOf": {
        const outcomes = rule.rules.map(judge);
        return outcomes.find(isReason) ?? (outcomes.includes(undefined) ? undefined : true);
      }
      case "anyOf":
      case "oneOf":
      case "enum":
        return ofChoice(rule.kind, rule.rules.map(judge));
      case "not": {
        const outcome = judge(rule.rule);
        return outcome === true ? 'the rows fit the schema in "not", but must not' : isReason(outcome) || undefined;
      }
      case "if": {
        const test = judge(rule.test);
        const outcome = test === undefined ? undefined : judge(test === true ? rule.ifSo : rule.ifNot);
        return isReason(outcome) ? `${outcome}, as the rows ${test === true ? "fit" : "do not fit"} "if"` : outcome;
      }
      case "rows":
        return within(counted(rows, "row"), rows, rows, rule);
      case "contains":
        return within(`${counted(passing, "row")} of the kind in "contains"`, passing, passing + unjudged, rule);
      case "items":
        return fromPlace(tally, rule.from, rule.kind);
      case "prefixItems":
        if (leading[rule.place] !== false) return rule.place >= rows || leading[rule.place] === true || undefined;
        return `line ${misfits[countOf(leading, rule.place, false)]} does not fit "prefixItems"`;
      case "unevaluatedItems":
        return unevaluated(rule);
      case "enumRow":
        return leading[rule.place] === false ? `row ${rule.place + 1} differs` : leading[rule.place] || undefined;
      case "never":
        return "the rows are not of the type that is asked for";
      case "uniqueItems":
        return !repeat || `line ${repeat.line} repeats line ${repeat.otherLine}`;
    }
  };
  return judge(whole);
}
