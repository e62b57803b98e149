// Rules over a whole table, or over each group of its rows. Each range leaves its own totals, which are added up.

import { shown } from "../../expressions/show.js";
import type { Row, Total } from "../../expressions/term.js";
import { visible } from "../../platform/text.js";
import type { Block } from "../../read/scan/block.js";
import { nameOf, type Rule } from "../../schema/compiled.js";
import type { Schema } from "../../schema/schema.js";
import { BeyondLimit } from "../../types/contract.js";
import type { Check, Faults, Search } from "../check.js";
import { type Cause, NONE, type RowFacts } from "../faults.js";
import { keyOf } from "../keys/key-reader.js";
import type { Plan } from "../plan.js";
import type { RowProblem } from "../problems.js";
import { canRead, evidenceOf, placeOf, RowValues } from "../row-values.js";
import { GroupStore, type PackedEntries, pack, spoolForGroups } from "./group-store.js";

interface Group {
  readonly totals: unknown[];
  /** Those of its first row. */
  readonly values: readonly unknown[];
  /** The first column in which one of its rows has no value of its type, or NONE. */
  unread: number;
  /** The limit that adding it up met. */
  limit?: string | undefined;
}

interface Running extends Rule {
  readonly cause: Cause;
}

function rulesToRun(plan: Plan, schema: Schema): Running[] {
  return schema.rules.flatMap((rule, index) => {
    const { spec, check, by, when } = rule;
    if (check.totals.length === 0 || !canRead(plan, [check, ...by, when])) return [];
    const problem = { kind: "group-rule", rule: spec } as const;
    const place = placeOf(plan, [check, ...by, when]);
    return [{ ...rule, cause: { ...place, code: "rule", index, severity: spec.severity, problem } }];
  });
}

/** Runs a step of a group's sums, and notes a limit that it meets. */
function guarded(group: Group, step: () => void): void {
  try {
    step();
  } catch (error) {
    if (!(error instanceof BeyondLimit)) throw error;
    group.limit ??= error.message;
  }
}

function addTo(totals: unknown[], at: number, total: Total, value: unknown): void {
  if (value !== undefined)
    totals[at] = totals[at] === undefined ? value : total.join(totals[at] as never, value as never);
}

/** The groups of one rule in one range, with the lines that they start on. */
class RangeGroups {
  readonly groups = new Map<string, { readonly line: number; readonly group: Group }>();

  constructor(
    private readonly rule: Rule,
    private readonly rows: RowValues,
  ) {}

  private groupAt(key: string, row: Row, block: Block, index: number): Group {
    let found = this.groups.get(key);
    if (!found) {
      const group = { totals: [], values: this.rule.by.length > 0 ? [...row.values] : [], unread: NONE };
      found = { line: block.line(block.regularRecord(index)), group };
      this.groups.set(key, found);
    }
    return found.group;
  }

  add(row: Row, block: Block, index: number): void {
    const { rule, rows } = this;
    const { check, when, by } = rule;
    // Rows whose group is not known make one of their own.
    let key = by.length > 0 ? "" : "[]";
    try {
      if (rows.unreadIn(when) === NONE && !rows.holds(when, row)) return;
      let unread = by.reduce((found, each) => (found === NONE ? rows.unreadIn(each) : found), NONE);
      if (unread === NONE) key = JSON.stringify(by.map((each) => keyOf(each, row)));
      for (const each of [when, check]) if (unread === NONE) unread = rows.unreadIn(each);
      const group = this.groupAt(key, row, block, index);
      if (group.unread === NONE) group.unread = unread;
      if (group.unread !== NONE) return;
      for (const [at, total] of check.totals.entries()) addTo(group.totals, at, total, total.ofRow(row));
    } catch (error) {
      if (!(error instanceof BeyondLimit)) throw error;
      this.groupAt(key, row, block, index).limit ??= error.message;
    }
  }
}

type Placed = Group & { readonly line: number };

function joined({ check }: Rule, earlier: Placed | undefined, later: Group, line: number): Placed {
  if (!earlier) return { ...later, line };
  if (earlier.unread === NONE) earlier.unread = later.unread;
  earlier.limit ??= later.limit;
  guarded(earlier, () => {
    for (const [at, total] of check.totals.entries()) addTo(earlier.totals, at, total, later.totals[at]);
  });
  return earlier;
}

/** What is to be said of a group, if anything. */
function judge(search: Search<unknown>, rule: Running, group: Group): { cause: Cause; facts: RowFacts } | undefined {
  const { plan, model } = search.file;
  const { check, by, spec, cause } = rule;
  if (group.unread !== NONE) {
    if (search.failsOn(plan.binding.fields[group.unread] ?? NONE)) return undefined;
    const problem: RowProblem = { kind: "group-not-judged", rule: spec };
    // It follows the indexes of all the rules, since it is another cause than this one's.
    const index = model.rules.length + (cause.index ?? 0);
    const evidence = [visible(nameOf(model, group.unread))];
    return { cause: { ...cause, index, severity: "warning", isConsequence: true, problem }, facts: { evidence } };
  }
  const totals = check.totals.map(({ empty }, at) => group.totals[at] ?? empty);
  const row = { values: group.values, file: plan.file, totals };
  let holds = true;
  if (group.limit === undefined) {
    guarded(group, () => {
      holds = check.term.evaluate(row) !== false;
    });
  }
  if (group.limit !== undefined) {
    const problem: RowProblem = { kind: "beyond-limit", of: cause.problem };
    return { cause: { ...cause, code: "limit", problem }, facts: { evidence: [group.limit] } };
  }
  if (holds) return undefined;
  const names = by.map(
    ({ term }, at) => `${visible(nameOf(model, spec.by?.[at] ?? ""))} is ${shown(term.kind, term.evaluate(row))}`,
  );
  const evidence = [...new Set([...names, ...evidenceOf([check], row)])];
  // The totals tell a group's fault from a worse one, wherever its rows have moved.
  const keys = check.totals.map(({ kind }, at) => shown(kind, totals[at]));
  return {
    cause,
    facts: { evidence, identity: JSON.stringify([spec.check, ...by.map((each) => keyOf(each, row)), keys]) },
  };
}

async function settle(search: Search<unknown>, faults: Faults, rule: Running, store: GroupStore<Group>): Promise<void> {
  let whole: Group = { totals: [], values: [], unread: NONE };
  for await (const groups of store.fold<Placed>((...entry) => joined(rule, ...entry), search.signal)) {
    for (const group of groups.values()) {
      if (rule.by.length === 0) whole = group;
      const found = rule.by.length > 0 && judge(search, rule, group);
      if (found) search.byLine(found.cause).add(group.line, 0, () => found.facts);
    }
  }
  const found = rule.by.length === 0 && judge(search, rule, whole);
  if (!found) return;
  const { code, field, columns, severity, problem } = found.cause;
  const { headerLine, bodyLine } = search.file.plan;
  const { evidence = [], identity = rule.spec.check } = found.facts;
  faults.add({
    code,
    severity,
    identity,
    column: columns?.[0] ?? NONE,
    ...(headerLine === undefined ? { line: bodyLine } : { line: headerLine, ...(field !== NONE && { field }) }),
    problem: { kind: "whole-table", of: problem, evidence },
  });
}

export const groupRules: Check<PackedEntries[]> = {
  scanner(thread) {
    const running = rulesToRun(thread.plan, thread.schema);
    if (running.length === 0) return undefined;
    const rows = new RowValues(
      thread,
      running.flatMap(({ check, when, by }) => [check, when, ...by]),
    );
    const all = running.map((rule) => new RangeGroups(rule, rows));
    return {
      scan(block) {
        rows.each(block, (row, index) => {
          for (const groups of all) groups.add(row, block, index);
        });
      },
      end: () =>
        all.map(({ groups }) => {
          const entries = [...groups].map(([key, { line, group }]) => [key, line, group] as const);
          groups.clear();
          return pack(entries, thread.plan.seed);
        }),
    };
  },

  merger(plan, schema, faults) {
    const running = rulesToRun(plan, schema);
    if (running.length === 0) return undefined;
    const spool = spoolForGroups(plan.memoryLimit);
    const all = running.map((rule) => ({ rule, store: new GroupStore<Group>(spool, plan) }));
    return {
      merge(part, firstLine) {
        for (const [at, packed] of part.entries()) all[at]?.store.add(packed, firstLine);
      },
      async finish(search) {
        if (!search.knowsWholeTable) return;
        for (const { rule, store } of all) await settle(search, faults, rule, store);
      },
      close: () => spool.close(),
    };
  },
};
