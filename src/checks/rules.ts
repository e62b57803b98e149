// The schema's rules about single rows, on each row whose cells they can read.

import type { Expression } from "../expressions/expression.js";
import { constantVector, type VectorTerm, vectorOf } from "../expressions/vector.js";
import type { Vector } from "../kernel/vectors/program.js";
import type { Block } from "../read/scan/block.js";
import type { Check } from "./check.js";
import { type Cause, NONE, type RangeFaults } from "./faults.js";
import { vectorsFor, whereReadable } from "./row-screens.js";
import { addWithFacts, canRead, evidenceOf, looksUp, placeOf, RowValues, withinLimits } from "./row-values.js";

interface Running {
  readonly check: Expression;
  readonly when: Expression | undefined;
  readonly cause: Cause;
  readonly values: RowValues;
}

function vectorFor({ check, when }: Running): VectorTerm {
  const { vector } = check.term;
  return whereReadable(when ? vectorOf("choose", when.term.vector, vector, constantVector(true)) : vector, check, when);
}

function evaluate({ check, when, cause, values }: Running, block: Block, faults: RangeFaults, rows?: Int32Array): void {
  values.each(block, rows, (row, index) => {
    if (values.unreadIn(check) !== NONE) return;
    withinLimits(faults, cause, block, index, () => {
      if (!values.holds(when, row) || check.term.evaluate(row) !== false) return;
      addWithFacts(faults, cause, block, index, () => ({ evidence: evidenceOf([check, when], row) }));
    });
  });
}

/** Once no more rows are kept, those that surely fail are only counted. */
function rowsToEvaluate({ check, when, cause }: Running, holds: Vector, block: Block, faults: RangeFaults): Int32Array {
  const doubted = holds.doubtedRows(block.regular);
  // A vector does not know that a row above could not be read.
  const counted = doubted.length > 0 && !looksUp([check, when]) && faults.counted(cause);
  if (!counted) return doubted;
  const unsure = holds.unsureRows(block.regular);
  counted.count += doubted.length - unsure.length;
  return unsure;
}

export const rules: Check = {
  scanner(thread) {
    const { plan, schema } = thread;
    const running = schema.rules.flatMap(({ spec, check, when, isOverRows }, index): Running[] => {
      if (isOverRows || !canRead(plan, [check, when])) return [];
      const place = placeOf(plan, [check, when]);
      const cause: Cause = {
        ...place,
        code: "rule",
        index,
        severity: spec.severity,
        problem: { kind: "rule", rule: spec },
      };
      return [{ check, when, cause, values: new RowValues(thread, [check, when]) }];
    });
    if (running.length === 0) return undefined;
    const vectors =
      !plan.plain &&
      vectorsFor(
        thread,
        running.map((rule) => [vectorFor(rule)]),
      );
    return {
      scan(block, faults) {
        if (!vectors || block.regular === 0) for (const rule of running) evaluate(rule, block, faults);
        else {
          vectors.each(block, ([holds], at) => {
            const rule = running[at] as Running;
            evaluate(rule, block, faults, rowsToEvaluate(rule, holds as Vector, block, faults));
          });
        }
      },
    };
  },
};
