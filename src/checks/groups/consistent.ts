// Rows that share some columns must agree on others. Each value is held against the first that its group had.

import type { Expression } from "../../expressions/expression.js";
import { presence } from "../../expressions/functions/present.js";
import { keyVector } from "../../expressions/key-vectors.js";
import { chained, constantVector } from "../../expressions/vector.js";
import { quoted } from "../../platform/text.js";
import type { Family } from "../../read/family.js";
import type { Block } from "../../read/scan/block.js";
import { conditionOf } from "../../schema/compiled.js";
import type { Consistency } from "../../schema/model.js";
import { Schema } from "../../schema/schema.js";
import { foundInFamily, keysOnly, type OnFound, scanFamily } from "../across-files.js";
import type { Search, Thread } from "../check.js";
import { type Cause, NONE, type RangeFaults } from "../faults.js";
import { joinKeys, keyOf } from "../keys/key-reader.js";
import type { Plan } from "../plan.js";
import { whereReadable } from "../row-screens.js";
import { canRead, looksUp, placeOf, RowValues, withinLimits } from "../row-values.js";
import { GroupStore, type PackedEntries, Packer, spoolForGroups } from "./group-store.js";
import type { Grouping } from "./grouping.js";
import { screened } from "./screened.js";

/** For each column that must agree: its key, and its text if that differs; or null where it agrees with any. */
type Cells = readonly (Cell | null)[];
type Cell = readonly [key: string | null, text?: string | null];

const shownCell = ([key, text = key]: Cell): string => (text === null ? "missing" : quoted(text));

interface Running {
  readonly spec: Consistency;
  readonly by: readonly Expression[];
  readonly when: Expression | undefined;
  readonly columns: readonly { readonly expression: Expression; readonly cause: Cause }[];
}

/** One for each of the model's entries: undefined where the file lacks its columns. */
function entriesOf(plan: Plan, schema: Schema): (Running | undefined)[] {
  let index = 0;
  return (plan.model.consistent ?? []).map((spec) => {
    const by = spec.by.map((member) => schema.member(member));
    const when = conditionOf(schema.scope, spec.when);
    const columns = spec.columns.map((member) => {
      const expression = schema.member(member);
      const problem = { kind: "inconsistent", spec, member } as const;
      const cause: Cause = {
        ...placeOf(plan, [expression, ...by]),
        code: "inconsistent",
        index: index++,
        severity: spec.severity,
        problem,
      };
      return { expression, cause };
    });
    return canRead(plan, [...by, when, ...columns.map(({ expression }) => expression)])
      ? { spec, by, when, columns }
      : undefined;
  });
}

/** The tag that `onFound` is given is the column's place in the entry. */
async function findDiffering(
  store: GroupStore<Cells>,
  signal: AbortSignal | undefined,
  onFound: OnFound,
): Promise<void> {
  type Firsts = { readonly cell: Cell; readonly line: number }[];
  const step = (firsts: Firsts | undefined, cells: Cells, line: number): Firsts => {
    const known = firsts ?? [];
    for (const [at, cell] of cells.entries()) {
      if (!cell) continue;
      known[at] ??= { cell, line };
      const first = known[at];
      if (first.cell[0] !== cell[0]) onFound(line, first.line, at, [shownCell(cell), shownCell(first.cell)]);
    }
    return known;
  };
  for await (const _ of store.fold(step, signal));
}

async function findAcrossFiles(
  search: Search<PackedEntries[]>,
  family: Family,
  spec: Consistency,
  onFound: OnFound,
): Promise<void> {
  const { plan, model, schema } = search.file;
  const own = new Schema({ ...keysOnly(model), consistent: [spec] }, { types: schema.types });
  const spool = spoolForGroups(plan.memoryLimit);
  try {
    const store = new GroupStore<Cells>(spool, plan);
    await scanFamily(search, family, own, ([packed], firstLine) => packed && store.add(packed, firstLine));
    await findDiffering(store, search.signal, onFound);
  } finally {
    spool.close();
  }
}

/** One for each column, since a row that lacks one value still counts for the others. */
function groupingsOf({ spec, by, when, columns }: Running, rule: number): Grouping[] {
  return columns.map(({ expression }) => {
    const needed = spec.isMissingEqual ? [] : [...by, expression];
    const counts = chained("and", [
      when ? when.term.vector : constantVector(true),
      ...needed.map(({ term }) => presence(term)),
    ]);
    const value = whereReadable(keyVector(expression.term), expression);
    return { rule, by, when: whereReadable(counts, when, ...needed), totals: [], value };
  });
}

function scannerOf(
  thread: Thread,
  { spec, by, when, columns }: Running,
  entries: Packer<Cells>,
): (block: Block, faults: RangeFaults, listed: Int32Array | undefined) => void {
  const rows = new RowValues(thread, [...by, when, ...columns.map(({ expression }) => expression)]);
  return (block, faults, listed) =>
    rows.each(block, listed, (row, index) => {
      if (!columns[0] || by.some((each) => rows.unreadIn(each) !== NONE)) return;
      withinLimits(faults, columns[0].cause, block, index, () => {
        if (!rows.holds(when, row)) return;
        const keys: (string | null)[] = [];
        for (const each of by) {
          keys.push(keyOf(each, row));
          // The row is in no group, so a limit that a later member would meet does not matter.
          if (!spec.isMissingEqual && keys.at(-1) === null) return;
        }
        const cells = columns.map(({ expression }): Cell | null => {
          const key = rows.unreadIn(expression) === NONE ? keyOf(expression, row) : undefined;
          if (key === undefined || (key === null && !spec.isMissingEqual)) return null;
          const text = rows.written(expression, row);
          return text === key ? [key] : [key, text];
        });
        entries.add([joinKeys(keys), block.line(block.regularRecord(index)), cells]);
      });
    });
}

export const consistent = screened<PackedEntries[]>({
  groupings(plan, schema) {
    if (plan.model.consistent?.some(({ isAcrossFiles }) => isAcrossFiles)) return undefined;
    const all = entriesOf(plan, schema);
    if (
      all.some((each) => each && looksUp([each.when, ...each.by, ...each.columns.map(({ expression }) => expression)]))
    )
      return undefined;
    return all.flatMap((running, rule) => (running ? groupingsOf(running, rule) : []));
  },

  scanner(thread, rowsOf) {
    const all = entriesOf(thread.plan, thread.schema).map((running) => {
      const entries = new Packer<Cells>(thread.plan.seed);
      return { entries, scan: running && scannerOf(thread, running, entries) };
    });
    if (!all.some(({ scan }) => scan)) return undefined;
    return {
      scan(block, faults) {
        for (const [at, { scan }] of all.entries()) scan?.(block, faults, rowsOf(block, at));
      },
      end: () => all.map(({ entries }) => entries.drain()),
    };
  },

  merger(plan, schema, faults) {
    const running = entriesOf(plan, schema);
    if (!running.some(Boolean)) return undefined;
    const spool = spoolForGroups(plan.memoryLimit);
    const stores = running.map(() => new GroupStore<Cells>(spool, plan));
    return {
      merge(part, firstLine) {
        for (const [at, packed] of part.entries()) stores[at]?.add(packed, firstLine);
      },
      async finish(search) {
        const { peers } = search.file;
        for (const [at, store] of stores.entries()) {
          const { spec, columns = [] } = running[at] ?? {};
          if (!spec || !columns.some(({ cause }) => faults.wants(cause))) continue;
          const report: OnFound = (line, otherLine, column, evidence, otherPath) =>
            search.byLine(columns[column]?.cause as Cause).add(line, otherLine, () => ({ evidence, otherPath }));
          if (!spec.isAcrossFiles || !peers) await findDiffering(store, search.signal, report);
          else
            await foundInFamily(
              peers,
              `consistent ${at}`,
              (onFound) => findAcrossFiles(search, peers.parts, spec, onFound),
              report,
            );
        }
      },
      close: () => spool.close(),
    };
  },
});
