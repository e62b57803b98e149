// Rules and the order of rows, in a native schema.

import * as z from "zod/mini";
import { flag, option, severity, text } from "../../documents/shapes.js";
import { itemsOf, memberOf, type Node } from "../../documents/tree.js";
import type { Expression } from "../../expressions/expression.js";
import { columnOf, NOUNS } from "../../expressions/term.js";
import { RuleFault } from "../../expressions/tokens.js";
import { once } from "../../platform/once.js";
import { quoted } from "../../platform/text.js";
import type { RuleSpec, SortStep } from "../../schema/model.js";
import { columnNames } from "../keys.js";
import type { Expressions } from "./expressions.js";

export const ruleShape = once(() =>
  z.strictObject({
    check: text(),
    when: option(text(), "The rule applies only to rows where this is true."),
    by: option(columnNames(), "A rule with count, sum, min or max holds for each group of rows that share these."),
    name: option(text(), "What findings call the rule."),
    message: option(text(), "Your own words for a row that breaks it."),
    severity: option(severity(), "The severity of the rule's findings."),
  }),
);

export const sortStepShape = once(() =>
  z.strictObject({ column: text(), descending: option(flag(), "The largest value comes first.") }),
);

/** Outside its group functions, a rule over groups can read only what all of a group's rows share. */
function checkReadings(check: Expression, by: readonly string[] | undefined): Expression {
  if (check.totals.length === 0) {
    if (by) throw new RuleFault('"by" needs a check with count, sum, min or max', 0);
    if (check.readings.length === 0) throw new RuleFault("the check names no column", 0);
    return check;
  }
  const stray = check.readings.find(
    ({ isTotalled, column, name = "", reach }) => !isTotalled && column !== undefined && (reach || !by?.includes(name)),
  );
  if (!stray) return check;
  throw new RuleFault(
    `${quoted(stray.name ?? "")} differs from row to row; put it inside count, sum, min or max, or in "by"`,
    stray.at,
  );
}

export function readRule(expressions: Expressions, node: Node): RuleSpec[] {
  const { document, scope } = expressions;
  const { check, by: names, ...rule } = document.members(node, ruleShape(), "a rule");
  const by = names === undefined ? undefined : expressions.members(memberOf(node, "by"));
  expressions.checkCondition(memberOf(node, "when"), rule.when, "in a rule");
  if (check === undefined) return [];
  const written = names === undefined ? undefined : [names].flat();
  expressions.read(memberOf(node, "check"), "in a rule", () => checkReadings(scope.condition(check), written));
  return [{ ...rule, check, ...(by && { by }) }];
}

export function readSortedBy(expressions: Expressions, list: Node | undefined): SortStep[] {
  const { document } = expressions;
  const steps: SortStep[] = [];
  for (const node of itemsOf(list)) {
    const isObject = node.value instanceof Map;
    const { descending } = isObject ? document.members(node, sortStepShape(), "an item of sortedBy") : {};
    const name = isObject ? memberOf(node, "column") : node;
    const [member] = (name && document.read(name, text()) !== undefined && expressions.members(name)) || [];
    const term = expressions.termOf(member);
    if (!name || member === undefined || !term) continue;
    if (term.kind === "other" || (term.kind !== "boolean" && !columnOf(term).type.compare)) {
      document.fault(name, `${NOUNS[term.kind]} has no order`);
    }
    if (steps.some((step) => step.member === member)) document.fault(name, "this is in sortedBy twice");
    steps.push({ member, isDescending: descending === true });
  }
  return steps;
}
