// Rules over a whole table, or over each group of its rows. Each range leaves its own totals, which are added up.

import { columnsOf } from "../../expressions/scope.js";
import { shown, textOf } from "../../expressions/show.js";
import { isInstant } from "../../expressions/vector.js";
import { quoted, visible } from "../../platform/text.js";
import { nameOf, type Rule } from "../../schema/compiled.js";
import type { Schema } from "../../schema/schema.js";
import type { Faults, Search } from "../check.js";
import { type Cause, NONE, type RowFacts } from "../faults.js";
import type { Plan } from "../plan.js";
import type { RowProblem } from "../problems.js";
import { conditionVector, whereReadable } from "../row-screens.js";
import { canRead, evidenceOf, looksUp, placeOf, RowValues } from "../row-values.js";
import { GroupStore, type PackedEntries, spoolForGroups } from "./group-store.js";
import type { Grouping } from "./grouping.js";
import { type Group, joined, limitIn, RangeGroups, type StoredGroup } from "./range-groups.js";
import { screened } from "./screened.js";

interface Running extends Rule {
  readonly cause: Cause;
}

function rulesToRun(plan: Plan, schema: Schema): Running[] {
  return schema.rules.flatMap((rule, index) => {
    const { spec, check, by, when } = rule;
    if (!rule.isOverRows || !canRead(plan, [check, ...by, when])) return [];
    const problem = { kind: "group-rule", rule: spec } as const;
    const place = placeOf(plan, [check, ...by, when]);
    return [{ ...rule, cause: { ...place, code: "rule", index, severity: spec.severity, problem } }];
  });
}

/** The values of the cells that a group is known by. */
function valuesOf({ columns }: Schema, { by }: Rule, { cells }: Group): unknown[] {
  const values: unknown[] = [];
  for (const [at, column] of columnsOf(by).entries()) {
    const text = cells[at];
    if (typeof text === "string") values[column] = columns[column]?.valueOf(text);
  }
  return values;
}

/** What is to be said of a group, if anything. */
function judge(
  search: Search<unknown>,
  rule: Running,
  key: string,
  group: Group,
): { cause: Cause; facts(): RowFacts } | undefined {
  const { plan, model, schema } = search.file;
  const { check, by, spec, cause } = rule;
  if (group.unread !== NONE) {
    if (search.failsOn(plan.binding.fields[group.unread] ?? NONE)) return undefined;
    const problem: RowProblem = { kind: "group-not-judged", rule: spec };
    // It follows the indexes of all the rules, since it is another cause than this one's.
    const index = model.rules.length + (cause.index ?? 0);
    const evidence = [visible(nameOf(model, group.unread))];
    return {
      cause: { ...cause, index, severity: "warning", isConsequence: true, problem },
      facts: () => ({ evidence }),
    };
  }
  const totals = check.totals.map(({ empty }, at) => group.totals[at] ?? empty);
  const row = { values: valuesOf(schema, rule, group), file: plan.file, totals };
  let { limit } = group;
  try {
    if (limit === null && check.term.evaluate(row) !== false) return undefined;
  } catch (error) {
    limit = limitIn(error);
  }
  if (limit !== null) {
    const problem: RowProblem = { kind: "beyond-limit", of: cause.problem };
    return { cause: { ...cause, code: "limit", problem }, facts: () => ({ evidence: [limit] }) };
  }
  const facts = (): RowFacts => {
    const names = by.map(({ term }, at) => {
      const cell = term.column && group.cells[columnsOf(by).indexOf(spec.by?.[at] as number)];
      return `${visible(nameOf(model, spec.by?.[at] ?? ""))} is ${cell ? quoted(cell) : shown(term.kind, term.evaluate(row))}`;
    });
    // The totals tell a group's fault from a worse one, wherever its rows have moved.
    const sums = check.totals.map(({ kind }, at) => (totals[at] === undefined ? null : textOf(kind, totals[at])));
    return {
      evidence: [...new Set([...names, ...evidenceOf([check], row)])],
      identity: JSON.stringify([spec.check, key, sums]),
    };
  };
  return { cause, facts };
}

async function settle(
  search: Search<unknown>,
  faults: Faults,
  rule: Running,
  store: GroupStore<StoredGroup>,
): Promise<void> {
  let whole: Group = { line: 0, totals: [], cells: [], unread: NONE, limit: null };
  for await (const groups of store.fold<Group>(
    (group, later, line) => joined(rule, group, later, line),
    search.signal,
  )) {
    for (const [key, group] of groups) {
      if (rule.by.length === 0) whole = group;
      const found = rule.by.length > 0 && judge(search, rule, key, group);
      if (found) search.byLine(found.cause).add(group.line, 0, found.facts);
    }
  }
  const found = rule.by.length === 0 && judge(search, rule, "", whole);
  if (!found) return;
  const { code, field, columns, severity, problem, isConsequence } = found.cause;
  const { headerLine, bodyLine } = search.file.plan;
  const { evidence = [], identity = rule.spec.check } = found.facts();
  faults.add({
    code,
    severity,
    identity,
    isConsequence,
    column: columns?.[0] ?? NONE,
    ...(headerLine === undefined ? { line: bodyLine } : { line: headerLine, ...(field !== NONE && { field }) }),
    problem: { kind: "whole-table", of: problem, evidence },
  });
}

/** Undefined if it looks at the rows above, or has a total or reads a column that the kernel cannot hold. */
function groupingOf({ check, when, by }: Running, rule: number): Grouping | undefined {
  const own = check.totals.map(({ vector }) => vector);
  if (!check.term.vector || looksUp([check, when, ...by]) || !own.every((each) => each !== undefined)) return undefined;
  const totals = own.map(({ ofRow, join }) => ({ ofRow: whereReadable(ofRow, check), join }));
  const totalOf = new Map<number, number>();
  for (const column of new Set(check.readings.flatMap((each) => (each.isTotalled ? [] : (each.column ?? []))))) {
    const { kind, vector } = by.find(({ term, readings }) => term.column && readings[0]?.column === column)?.term ?? {};
    if (!kind || !vector || (kind !== "number" && !isInstant(kind))) return undefined;
    // All of a group's rows have the same value there.
    totalOf.set(column, totals.push({ ofRow: vector, join: "least" }) - 1);
  }
  return { rule, by, when: conditionVector(when), totals, check: { vector: check.term.vector, totalOf } };
}

export const groupRules = screened<PackedEntries[]>({
  groupings(plan, schema) {
    const all = rulesToRun(plan, schema).map(groupingOf);
    return all.every((each) => each !== undefined) ? all : undefined;
  },

  scanner(thread, rowsOf) {
    const all = rulesToRun(thread.plan, thread.schema).map((rule) => {
      const rows = new RowValues(thread, [rule.check, rule.when, ...rule.by]);
      return { rows, groups: new RangeGroups(rule, rows, thread.plan.seed) };
    });
    if (all.length === 0) return undefined;
    return {
      scan(block) {
        for (const [at, { rows, groups }] of all.entries()) {
          rows.each(block, rowsOf(block, at), (row, index) => groups.add(row, block, index));
        }
      },
      end: () => all.map(({ groups }) => groups.drain()),
    };
  },

  merger(plan, schema, faults, isSuspect) {
    const running = rulesToRun(plan, schema);
    if (running.length === 0) return undefined;
    const spool = spoolForGroups(plan.memoryLimit);
    const all = running.map((rule) => ({ rule, store: new GroupStore<StoredGroup>(spool, plan) }));
    return {
      merge(part, firstLine) {
        for (const [at, packed] of part.entries()) all[at]?.store.add(packed, firstLine);
      },
      async finish(search) {
        if (!search.knowsWholeTable) return;
        for (const [at, { rule, store }] of all.entries()) if (isSuspect(at)) await settle(search, faults, rule, store);
      },
      close: () => spool.close(),
    };
  },
});
