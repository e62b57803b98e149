// Each row as an object, against what is left of a JSON Schema or against a library user's own schema.

import { counted, grouped, visible } from "../../platform/text.js";
import type { Check } from "../check.js";
import { rowScanner, type Tally } from "./scanner.js";

export const rowSchema: Check<Tally[] | undefined> = {
  scanner: (thread) => thread.plan.model.rowSchema && rowScanner(thread, thread.plan.model.rowSchema),

  merger({ model }, _schema, faults) {
    const assertions = model.rowSchema?.assertions ?? [];
    if (!assertions.some(({ count }) => count)) return undefined;
    const totals = assertions.map((): Tally => ({ passing: 0, unjudged: 0 }));
    return {
      merge(part = []) {
        for (const [at, total] of totals.entries()) {
          total.passing += part[at]?.passing ?? 0;
          total.unjudged += part[at]?.unjudged ?? 0;
        }
      },
      conclude() {
        for (const [at, { count, schema }] of assertions.entries()) {
          const { passing = 0, unjudged = 0 } = totals[at] ?? {};
          // A row that could not be judged has an error of its own, and may be one that is wanted.
          if (!count || (passing + unjudged >= count.min && passing <= count.max)) continue;
          const bound = passing > count.max ? `may have at most ${grouped(count.max)}` : `needs ${grouped(count.min)}`;
          const identity = `the file has ${counted(passing, "row")} of the kind in "contains", but ${bound}`;
          const message = schema.errorMessage ? `${identity} (${visible(schema.errorMessage)})` : identity;
          faults.add({ code: "rule", isAtEnd: true, identity, problem: { kind: "stated", message } });
        }
      },
    };
  },
};
