// `sortedBy`: each row against the nearest one above it whose first value can be read.

import type { Expression } from "../expressions/expression.js";
import { orderedVector } from "../expressions/key-vectors.js";
import { columnOf, type Row } from "../expressions/term.js";
import { type VectorTerm, vectorOf } from "../expressions/vector.js";
import { quoted } from "../platform/text.js";
import type { Block } from "../read/scan/block.js";
import type { Schema } from "../schema/schema.js";
import type { Check } from "./check.js";
import { type Cause, NONE, type RangeFaults, type RowFacts, type RowFault } from "./faults.js";
import type { Plan } from "./plan.js";
import { vectorsFor, whereReadable } from "./row-screens.js";
import { addWithFacts, canRead, looksUp, placeOf, RowValues, withinLimits } from "./row-values.js";

interface Sorted {
  /** As far as they can be read. */
  readonly values: readonly unknown[];
  readonly texts: readonly (string | null)[];
  readonly line: number;
}

/** The first and the last row of a range, if it has any that can be read. */
type Ends = { readonly first: Sorted & RowFault; readonly last: Sorted } | undefined;

interface Step {
  readonly expression: Expression;
  readonly cause: Cause;
  readonly isDescending: boolean;
  compare(one: unknown, other: unknown): number;
}

function stepsOf(plan: Plan, schema: Schema): Step[] {
  const steps = (plan.model.sortedBy ?? []).map(({ member, isDescending }, index): Step => {
    const expression = schema.member(member);
    const { compare = (one: unknown, other: unknown) => Number(one) - Number(other) } = columnOf(expression.term).type;
    return {
      expression,
      isDescending: isDescending === true,
      cause: { ...placeOf(plan, [expression]), code: "row-order", index, problem: { kind: "row-order", step: index } },
      compare: (one, other) =>
        one === undefined || other === undefined
          ? Number(one === undefined) - Number(other === undefined)
          : compare(one, other) * (isDescending ? -1 : 1),
    };
  });
  return steps.every(({ expression }) => canRead(plan, [expression])) ? steps : [];
}

/** The step at which a row sorts before the one above it, or NONE. Values with no order between them are a tie. */
function brokenStep(steps: readonly Step[], above: Sorted, values: readonly unknown[]): number {
  for (let at = 0; at < values.length && at < above.values.length; at++) {
    const order = (steps[at] as Step).compare(above.values[at], values[at]);
    if (order) return order > 0 ? at : NONE;
  }
  return NONE;
}

const orderVector = (steps: readonly Step[]): VectorTerm =>
  vectorOf(
    {
      name: "order",
      steps: steps.map(({ expression, isDescending }) => ({ isDescending, isText: expression.term.kind === "text" })),
    },
    ...steps.map(({ expression }) => whereReadable(orderedVector(expression.term), expression)),
  );

function factsOf(at: number, above: Sorted, own: Sorted): RowFacts {
  const shown = ({ texts }: Sorted): string =>
    typeof texts[at] === "string" ? quoted(texts[at]) : "the missing value";
  return { otherLine: above.line, evidence: [shown(own), shown(above)] };
}

export const rowOrder: Check<Ends> = {
  scanner(thread) {
    const steps = stepsOf(thread.plan, thread.schema);
    if (!steps[0]) return undefined;
    const { cause: anyCause } = steps[0];
    const expressions = steps.map(({ expression }) => expression);
    const rows = new RowValues(thread, expressions);
    const vectors = !thread.plan.plain && !looksUp(expressions) && vectorsFor(thread, [[orderVector(steps)]]);
    let first: (Sorted & RowFault) | undefined;
    let last: Sorted | undefined;
    const sortedAt = (block: Block, row: Row, index: number): Sorted | undefined => {
      const unread = expressions.findIndex((each) => rows.unreadIn(each) !== NONE);
      const read = unread === NONE ? expressions : expressions.slice(0, unread);
      const texts = read.map((each) => rows.written(each, row));
      const values = read.map(({ term }, at) => (texts[at] === null ? undefined : term.evaluate(row)));
      return read.length > 0 ? { values, texts, line: block.line(block.regularRecord(index)) } : undefined;
    };
    /** The rows that are not listed can be read, and are in order. */
    const compare = (block: Block, faults: RangeFaults, listed?: Int32Array): void => {
      let next = 0;
      const catchUp = (index: number): void => {
        if (next < index) last = sortedAt(block, rows.read(block, index - 1), index - 1);
        next = index + 1;
      };
      const visit = (row: Row, index: number): void =>
        withinLimits(faults, anyCause, block, index, () => {
          const [above, own, record] = [last, sortedAt(block, row, index), block.regularRecord(index)];
          if (!own) return;
          last = own;
          first ??= { ...own, row: block.row(record), record: block.copy(record) };
          const at = above ? brokenStep(steps, above, own.values) : NONE;
          const step = steps[at];
          if (above && step) addWithFacts(faults, step.cause, block, index, () => factsOf(at, above, own));
        });
      if (listed) {
        for (const index of listed) {
          catchUp(index);
          visit(rows.read(block, index), index);
        }
        catchUp(block.regular);
      } else rows.each(block, undefined, visit);
    };
    return {
      scan(block, faults) {
        if (vectors) vectors.each(block, ([order]) => compare(block, faults, order?.unsureRows(block.regular)));
        else compare(block, faults);
      },
      end() {
        const ends = first && last && { first, last };
        first = last = undefined;
        return ends;
      },
    };
  },

  merger(plan, schema) {
    const steps = stepsOf(plan, schema);
    if (steps.length === 0) return undefined;
    let latest: Sorted | undefined;
    return {
      merge(ends, firstLine, faults) {
        if (!ends) return;
        const { values, texts: _, ...fault } = ends.first;
        const above = latest && { ...latest, line: latest.line - firstLine };
        const at = above ? brokenStep(steps, above, values) : NONE;
        const step = steps[at];
        if (above && step) faults.addCopied(step.cause, { ...fault, ...factsOf(at, above, ends.first) });
        latest = { ...ends.last, line: firstLine + ends.last.line };
      },
    };
  },
};
