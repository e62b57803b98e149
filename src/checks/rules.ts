// The schema's rules about single rows, on each row whose cells they can read.

import type { Row } from "../expressions/term.js";
import type { Check } from "./check.js";
import { type Cause, NONE } from "./faults.js";
import { addWithFacts, canRead, evidenceOf, placeOf, RowValues, withinLimits } from "./row-values.js";

export const rules: Check = {
  scanner(thread) {
    const { plan, schema } = thread;
    const running = schema.rules.flatMap(({ spec, check, when, isOverRows }, index) => {
      if (isOverRows || !canRead(plan, [check, when])) return [];
      const place = placeOf(plan, [check, when]);
      const cause: Cause = {
        ...place,
        code: "rule",
        index,
        severity: spec.severity,
        problem: { kind: "rule", rule: spec },
      };
      return [{ check, when, cause }];
    });
    if (running.length === 0) return undefined;
    const values = new RowValues(
      thread,
      running.flatMap(({ check, when }) => [check, when]),
    );
    return {
      scan(block, faults) {
        values.each(block, (row: Row, index) => {
          for (const { check, when, cause } of running) {
            if (values.unreadIn(check) !== NONE) continue;
            withinLimits(faults, cause, block, index, () => {
              if (!values.holds(when, row) || check.term.evaluate(row) !== false) return;
              addWithFacts(faults, cause, block, index, () => ({ evidence: evidenceOf([check, when], row) }));
            });
          }
        });
      },
    };
  },
};
