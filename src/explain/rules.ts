// Findings about a schema's rules, and the order of its rows.

import type { CheckedTable } from "../checks/checked-table.js";
import type { Cause, RowFault } from "../checks/faults.js";
import type { RowProblem } from "../checks/problems.js";
import { because, byHand, changeByHand, either } from "../findings/remedy.js";
import type { Wording } from "../findings/wording.js";
import { grouped, listed, quoted, shorten, visible } from "../platform/text.js";
import { nameOf } from "../schema/compiled.js";
import type { RuleSpec } from "../schema/model.js";

function textOf({ check, when }: RuleSpec): string {
  return visible(shorten(`${check}${when === undefined ? "" : ` when ${when}`}`, 300));
}

function titleOf(rule: RuleSpec): string {
  return rule.name === undefined ? `the rule ${textOf(rule)}` : `the rule ${quoted(rule.name)} (${textOf(rule)})`;
}

export function beyondLimitWording(of: RowProblem, [reason]: readonly string[] = []): Wording {
  const what = "rule" in of ? titleOf(of.rule) : of.kind === "row-order" ? "the order of the rows" : "a key";
  return { message: `${what} ${reason}, so it was not checked`, label: "too large" };
}

function broken(rule: RuleSpec, subject: string, plural: string, label: string): Wording {
  const facts = label && `: ${label}`;
  if (rule.message === undefined) {
    return {
      headline: `${plural} must keep ${titleOf(rule)}`,
      message: `${subject} breaks ${titleOf(rule)}${facts}`,
      label,
    };
  }
  const headline = `${visible(rule.message)}${rule.name === undefined ? "" : ` (${visible(rule.name)})`}`;
  return { headline, message: `${headline}${facts}`, label, hint: because(`the rule is ${textOf(rule)}`) };
}

export function ruleWording(
  file: CheckedTable,
  { columns = [] }: Cause,
  rule: RuleSpec,
  { record, evidence = [] }: RowFault,
): Wording {
  const values = file.valuesOf(record, columns);
  const cells = columns.map(
    (column, at) => `${visible(nameOf(file.model, column))} is ${values[at] ? quoted(values[at]) : "empty"}`,
  );
  return broken(rule, "this row", "rows", [listed(cells), listed(evidence)].filter(Boolean).join("; "));
}

/** `hasUnreadRows` says that some rows took no part, as their cells could not be told apart. */
export function groupWording(problem: RowProblem, evidence: readonly string[], hasUnreadRows: boolean): Wording {
  if (!("rule" in problem)) return beyondLimitWording(problem.kind === "beyond-limit" ? problem.of : problem, evidence);
  const { rule } = problem;
  const subject = rule.by ? "the group that starts here" : "the table";
  if (problem.kind === "group-not-judged") {
    return {
      ...(rule.by && { headline: `some groups were not checked against ${titleOf(rule)}` }),
      message: `${subject} was not checked against ${titleOf(rule)}, as one of its cells in ${evidence[0]} has the wrong type`,
      label: "not checked",
      hint: either(byHand("correct that cell")),
    };
  }
  const { headline, ...words } = broken(rule, subject, "groups", listed(evidence));
  const doubt = hasUnreadRows && { hint: because("rows with the wrong length or a bad quote were left out") };
  // The table has one finding, so its message is its headline.
  return { ...words, ...doubt, ...(rule.by ? { headline: headline ?? words.message } : { label: "" }) };
}

export function rowOrderWording(
  { model }: CheckedTable,
  step: number,
  { evidence = [], otherLine = 0 }: RowFault,
): Wording {
  const steps = model.sortedBy ?? [];
  const names = steps.map(
    ({ member, isDescending }) => `${visible(nameOf(model, member))}${isDescending ? " (descending)" : ""}`,
  );
  const [own, above] = evidence;
  const label = `belongs before ${above} on line ${grouped(otherLine)}`;
  // A spreadsheet sorts text without regard to case, which is not the order of code points.
  const isOnlyCase =
    own?.startsWith('"') &&
    own.toLowerCase() >= (above ?? "").toLowerCase() !== steps[step]?.isDescending &&
    /\p{Lu}/u.test(`${own}${above}`);
  const sort = byHand("move the row, or sort the file");
  return {
    headline: `rows must be sorted by ${names.join(", then ")}`,
    message: `${own} ${label}`,
    label,
    hint: isOnlyCase
      ? because("capitals sort before small letters", sort, changeByHand('give the column "ignoreCase": true'))
      : either(sort),
  };
}
