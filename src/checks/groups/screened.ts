// A check on groups of rows, in two passes. In the first, the kernel totals the groups and vouches for those that pass.
// Only if some are left is the table read again, and the exact check shown the rows of those groups.

import type { GroupRun, Suspects } from "../../kernel/group-totals.js";
import { KeyStore } from "../../kernel/key-store.js";
import type { Block } from "../../read/scan/block.js";
import type { Schema } from "../../schema/schema.js";
import type { Check, Faults, Merger, Scanner, Search, Thread } from "../check.js";
import { type CauseFaults, RangeFaults } from "../faults.js";
import type { Plan } from "../plan.js";

import { type Grouping, termsOf } from "./grouping.js";
import { NO_ROWS, rowFinder, suspectsOf, type Totalled, totalsScanner } from "./suspects.js";

/** The rows of a block that a rule is to see, or undefined for all. */
type RowsOf = (block: Block, rule: number) => Int32Array | undefined;

export interface ExactCheck<Part> {
  /** Undefined if some rule cannot be screened. */
  groupings(plan: Plan, schema: Schema): Grouping[] | undefined;
  scanner(thread: Thread, rowsOf: RowsOf): Scanner<Part> | undefined;
  merger(plan: Plan, schema: Schema, faults: Faults, isSuspect: (rule: number) => boolean): Merger<Part> | undefined;
}

/** By rule. */
type Request = ReadonlyMap<number, Suspects>;

interface SecondPart<Part> {
  readonly exact: Part;
  readonly faults: readonly CauseFaults[];
}

function secondScanner<Part>(
  thread: Thread,
  check: ExactCheck<Part>,
  groupings: readonly Grouping[],
  request: Request,
): Scanner<SecondPart<Part>> {
  const finders = new Map(
    [...request].map(([rule, suspects]) => [
      rule,
      rowFinder(thread, groupings.find((each) => each.rule === rule) as Grouping, suspects),
    ]),
  );
  const exact = check.scanner(thread, (block, rule) =>
    finders.has(rule) ? finders.get(rule)?.(block) : NO_ROWS,
  ) as Scanner<Part>;
  // The range's own faults were reported in the first pass, and are not looked at again.
  const newFaults = (): RangeFaults => new RangeFaults({ ...thread.plan.wanted, keep: Infinity });
  let faults = newFaults();
  return {
    scan: (block) => exact.scan(block, faults),
    end(moved) {
      const part = { exact: exact.end?.(moved) as Part, faults: [...faults.byCause.values()] };
      faults = newFaults();
      return part;
    },
  };
}

async function checkExactly<Part>(
  search: Search<unknown>,
  check: ExactCheck<Part>,
  faults: Faults,
  request: Request,
): Promise<void> {
  const { plan, schema } = search.file;
  const exact = check.merger(plan, schema, faults, (rule) => request.has(rule)) as Merger<Part>;
  try {
    await search.scanAgain(request, (part, firstLine) => {
      const second = part as SecondPart<Part>;
      exact.merge?.(second.exact, firstLine, new RangeFaults(plan.wanted));
      for (const { cause, kept } of second.faults) {
        for (const { line, evidence } of kept) search.byLine(cause).add(firstLine + line, 0, () => ({ evidence }));
      }
    });
    await exact.finish?.(search as Search<Part>);
  } finally {
    exact.close?.();
  }
}

function firstMerger<Part>(
  plan: Plan,
  check: ExactCheck<Part>,
  groupings: readonly Grouping[],
  faults: Faults,
): Merger<GroupRun[]> {
  const store = new KeyStore(plan.memoryLimit);
  const totalled = groupings.map((grouping): Totalled => ({ grouping, runs: [], unkeyed: new Set() }));
  return {
    merge(part, firstLine) {
      for (const [at, run] of part.entries()) {
        totalled[at]?.unkeyed.add(run.unkeyed);
        if (run.bytes.length > 0) totalled[at]?.runs.push(store.store(run, firstLine));
      }
    },
    async finish(search) {
      const request = new Map<number, Suspects>();
      for (const rule of new Set(groupings.map((each) => each.rule))) {
        const suspects = await suspectsOf(
          search,
          store,
          totalled.filter(({ grouping }) => grouping.rule === rule),
        );
        if (suspects) request.set(rule, suspects);
      }
      totalled.length = 0;
      if (request.size > 0) await checkExactly(search, check, faults, request);
    },
    close: () => store.close(),
  };
}

export function screened<Part>(check: ExactCheck<Part>): Check<unknown> {
  const groupingsOf = (plan: Plan, schema: Schema): Grouping[] | undefined => {
    const groupings = plan.plain ? undefined : check.groupings(plan, schema);
    const isComplete = (each: Grouping): boolean =>
      [...termsOf(each), each.check?.vector ?? each.when].every((term) => term.isComplete);
    return groupings?.length && groupings.every(isComplete) ? groupings : undefined;
  };
  return {
    scanner(thread) {
      const groupings = groupingsOf(thread.plan, thread.schema);
      if (!groupings) return check.scanner(thread, () => undefined);
      return thread.request
        ? secondScanner(thread, check, groupings, thread.request as Request)
        : totalsScanner(thread, groupings);
    },
    merger(plan, schema, faults) {
      const groupings = groupingsOf(plan, schema);
      return groupings ? firstMerger(plan, check, groupings, faults) : check.merger(plan, schema, faults, () => true);
    },
  };
}
