// Findings about a schema's rules.

import type { CheckedTable } from "../checks/checked-table.js";
import type { Cause, RowFault } from "../checks/faults.js";
import { because } from "../findings/remedy.js";
import type { Wording } from "../findings/wording.js";
import { listed, quoted, shorten, visible } from "../platform/text.js";
import type { RuleSpec } from "../schema/model.js";

function textOf({ check, when }: RuleSpec): string {
  return visible(shorten(`${check}${when === undefined ? "" : ` when ${when}`}`, 300));
}

function titleOf(rule: RuleSpec): string {
  return rule.name === undefined ? `the rule ${textOf(rule)}` : `the rule ${quoted(rule.name)} (${textOf(rule)})`;
}

export function ruleLimitWording(rule: RuleSpec): Wording {
  return {
    message: `${titleOf(rule)} needs arithmetic on over 10,000 digits, so it was not checked`,
    label: "too large",
  };
}

export function ruleWording(
  file: CheckedTable,
  { columns = [] }: Cause,
  rule: RuleSpec,
  { record }: RowFault,
): Wording {
  const values = file.valuesOf(record, columns);
  const label = listed(
    columns.map(
      (column, at) =>
        `${visible(file.model.columns[column]?.name ?? "")} is ${values[at] ? quoted(values[at]) : "empty"}`,
    ),
  );
  if (rule.message === undefined) {
    return {
      headline: `rows must keep ${titleOf(rule)}`,
      message: `this row breaks ${titleOf(rule)}: ${label}`,
      label,
    };
  }
  const headline = `${visible(rule.message)}${rule.name === undefined ? "" : ` (${visible(rule.name)})`}`;
  return { headline, message: `${headline}: ${label}`, label, hint: because(`the rule is ${textOf(rule)}`) };
}
