// Rules, in a native schema.

import * as z from "zod/mini";
import type { Document } from "../../documents/document.js";
import { option, severity, text } from "../../documents/shapes.js";
import type { Node } from "../../documents/tree.js";
import { descend } from "../../documents/tree.js";
import { compileCondition, type NamedColumns, UntypedColumn } from "../../expressions/parser.js";
import { RuleFault } from "../../expressions/tokens.js";
import { once } from "../../platform/once.js";
import type { Ignored, RuleSpec } from "../../schema/model.js";

export const ruleShape = once(() =>
  z.strictObject({
    check: text(),
    when: option(text(), "The rule applies only to rows where this is true."),
    name: option(text(), "What findings call the rule."),
    message: option(text(), "Your own words for a row that breaks it."),
    severity: option(severity(), "The severity of the rule's findings."),
  }),
);

export function readRule(document: Document, node: Node, columns: NamedColumns, ignored: Ignored[]): RuleSpec[] {
  const rule = document.members(node, ruleShape(), "a rule");
  for (const part of ["check", "when"] as const) {
    const source = rule[part];
    try {
      if (source === undefined) continue;
      const { used, doubts } = compileCondition(source, columns);
      if (used.length === 0 && part === "check") throw new RuleFault("the check names no column", 0);
      const place = (): string => document.place(descend(node, [part]).offset, descend(node, [part]));
      ignored.push(...doubts.map(({ message, hint }) => ({ message: `${message} (${place()})`, hint })));
    } catch (error) {
      if (error instanceof RuleFault) {
        document.faultWithin(descend(node, [part]), error.at, `in a rule, ${error.message}`);
      } else if (!(error instanceof UntypedColumn)) throw error;
    }
  }
  return rule.check === undefined ? [] : [{ ...rule, check: rule.check }];
}
