// Totals groups in the kernel, finds those that may break a rule, and then their rows.

import { constantVector } from "../../expressions/vector.js";
import {
  GroupEmitter,
  type GroupRun,
  GroupSettler,
  type GroupVectors,
  type Suspects,
  suspectFinder,
} from "../../kernel/group-totals.js";
import type { KeyStore, StoredRun } from "../../kernel/key-store.js";
import { installConstant } from "../../kernel/vectors/operations.js";
import { type Vector, VectorProgram } from "../../kernel/vectors/program.js";
import { pause } from "../../platform/pause.js";
import type { Block } from "../../read/scan/block.js";
import type { Scanner, Search, Thread } from "../check.js";
import { vectorsFor } from "../row-screens.js";

import { type Grouping, keysOf, termsOf } from "./grouping.js";

export const NO_ROWS = new Int32Array(0);

function split([when, ...rest]: readonly Vector[], { by, totals }: Grouping): GroupVectors {
  return { when: when as Vector, by: rest.splice(0, by.length), totals: rest.splice(0, totals.length), value: rest[0] };
}

export function totalsScanner(thread: Thread, groupings: readonly Grouping[]): Scanner<GroupRun[]> {
  const vectors = vectorsFor(thread, groupings.map(termsOf));
  const emitters = groupings.map((grouping, at) => {
    const joins = grouping.totals.map(({ join }) => join);
    return new GroupEmitter(thread.reader.kernel, split(vectors.outputs[at] ?? [], grouping), joins, thread.plan.seed);
  });
  return {
    scan: (block) => vectors.each(block, (_, at) => emitters[at]?.emit(block.regular)),
    end(moved) {
      const runs = emitters.map((emitter) => emitter.drain());
      moved.push(...runs.map(({ bytes }) => bytes.buffer as ArrayBuffer));
      return runs;
    },
  };
}

/** What the first pass has left of one grouping. */
export interface Totalled {
  readonly grouping: Grouping;
  readonly runs: StoredRun[];
  readonly unkeyed: Set<GroupRun["unkeyed"]>;
}

/** The groups of one rule that the kernel cannot vouch for, if there are any. */
export async function suspectsOf(
  search: Search<unknown>,
  store: KeyStore,
  all: readonly Totalled[],
): Promise<Suspects | undefined> {
  const { table, plan } = search.file;
  const settler = new GroupSettler(table.kernel, store);
  for (const { grouping, runs, unkeyed } of all) {
    const { by, totals, check } = grouping;
    // A whole table is judged even if it has no rows.
    if (unkeyed.has("unsure") || (by.length === 0 && runs.length === 0)) return "all";
    const program = new VectorProgram(table.kernel, [[check?.vector ?? constantVector(true)]], (operation) => {
      if (operation.name === "fact") return installConstant(table.kernel, plan.file[operation.fact]);
      const total =
        operation.name === "column"
          ? check?.totalOf.get(operation.column)
          : operation.name === "total"
            ? operation.index
            : undefined;
      return total === undefined ? undefined : settler.readTotal(total);
    });
    if (
      !(await settler.settle(
        runs,
        totals.map(({ join }) => join),
        program,
        () => pause(search.signal),
      ))
    )
      return "all";
  }
  return settler.marked(all.some(({ unkeyed }) => unkeyed.has("unread")));
}

/** Returns the function that lists a block's rows in the suspect groups, or gives undefined for all. */
export function rowFinder(
  thread: Thread,
  grouping: Grouping,
  suspects: Suspects,
): (block: Block) => Int32Array | undefined {
  if (suspects === "all") return () => undefined;
  const vectors = vectorsFor(thread, [keysOf(grouping)]);
  const find = suspectFinder(thread.reader.kernel, vectors.outputs[0] ?? [], suspects, thread.plan.seed);
  return (block) => {
    let rows: Int32Array = NO_ROWS;
    vectors.each(block, () => {
      rows = find(block.regular);
    });
    return rows;
  };
}
