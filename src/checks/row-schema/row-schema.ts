// Each row as an object, against what is left of a JSON Schema or against a library user's own schema.

import { visible } from "../../platform/text.js";
import type { RowSchema } from "../../schema/row-schema.js";
import type { Check } from "../check.js";
import { firstRepeat } from "../first-repeat.js";
import { rowScanner } from "./scanner.js";
import { emptyTally, judgeTable, type Tally } from "./table-rules.js";

export const rowSchema: Check<Tally[] | undefined> = {
  scanner: (thread) => thread.plan.model.rowSchema && rowScanner(thread, thread.plan.model.rowSchema),

  merger(plan, _schema, faults) {
    const { assertions = [], tableRules = [], placedRows = 0 }: Partial<RowSchema> = plan.model.rowSchema ?? {};
    if (tableRules.length === 0) return undefined;
    const totals = assertions.map(emptyTally);
    return {
      merge(part = [], firstLine) {
        for (const [at, total] of totals.entries()) {
          const { passing, unjudged, misfits, leading } = part[at] ?? emptyTally();
          total.passing += passing;
          total.unjudged += unjudged;
          for (const line of misfits) if (total.misfits.length <= placedRows) total.misfits.push(firstLine + line);
          total.leading.push(...leading.slice(0, placedRows - total.leading.length));
        }
      },
      conclude(rows) {
        const tallies = totals.filter((_, at) => assertions[at]?.isCounted);
        for (const { rule, note } of tableRules) {
          const reason = judgeTable(rule, rows, tallies, firstRepeat(plan));
          if (typeof reason !== "string") continue;
          const message = note ? `${reason} (${visible(note)})` : reason;
          // A baseline must outlast rows that move.
          const identity = reason.replace(/\bline \d+/g, "a line");
          faults.add({ code: "rule", isAtEnd: true, identity, problem: { kind: "stated", message } });
        }
      },
    };
  },
};
