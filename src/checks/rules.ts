// The schema's rules, on each row whose cells they can read.

import type { Rule } from "../expressions/rule.js";
import { FAILED, MISSING } from "../kernel/cell-flags.js";
import type { RuleSpec } from "../schema/model.js";
import type { Column } from "../types/column.js";
import { BeyondLimit } from "../types/contract.js";
import type { Check, Thread } from "./check.js";
import { type Cause, NONE } from "./faults.js";

function rulesToRun({ plan, schema, cellsOf }: Thread): { rule: Rule; broken: Cause; tooLarge: Cause }[] {
  const { model, binding } = plan;
  return schema.rules.flatMap((rule, index) => {
    const { columns } = rule;
    // An optional column that is absent holds missing values. Any other absent column has its own finding.
    if (!columns.every((column) => cellsOf(column) || model.columns[column]?.optional)) return [];
    const spec = model.rules[index] as RuleSpec;
    const cause = {
      field: binding.fields[columns[0] ?? NONE] ?? NONE,
      index,
      columns,
      problem: { kind: "rule", rule: spec },
    } as const;
    return [
      { rule, broken: { ...cause, code: "rule", severity: spec.severity }, tooLarge: { ...cause, code: "limit" } },
    ];
  });
}

export const rules: Check = {
  scanner(thread) {
    const running = rulesToRun(thread);
    if (running.length === 0) return undefined;
    const used = [...new Set(running.flatMap(({ rule }) => rule.columns))].flatMap((position) => {
      const own = thread.cellsOf(position)?.keep();
      return own ? [{ position, cells: own, column: thread.schema.columns[position] as Column }] : [];
    });
    return {
      scan(block, faults) {
        const values: unknown[] = [];
        const failed: boolean[] = [];
        for (let index = 0; index < block.regular; index++) {
          let anyFailed = false;
          for (const { position, cells, column } of used) {
            const flags = cells.flags(index);
            failed[position] = (flags & FAILED) !== 0;
            anyFailed ||= failed[position];
            values[position] = flags & (MISSING | FAILED) ? undefined : column.valueOf(cells.text(block, index));
          }
          for (const { rule, broken, tooLarge } of running) {
            if (anyFailed && rule.columns.some((column) => failed[column])) continue;
            try {
              if (rule.isBroken(values)) faults.addCell(faults.of(broken), block, index);
            } catch (error) {
              if (!(error instanceof BeyondLimit)) throw error;
              faults.addCell(faults.of(tooLarge), block, index);
            }
          }
        }
      },
    };
  },
};
