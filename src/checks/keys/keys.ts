// Unique and foreign keys. Each range yields its keys' bytes, and they are searched once the rows have been read.

import type { KeyRun } from "../../kernel/key-emitter.js";
import { KeyFinder, KeyStore, type StoredRun } from "../../kernel/key-store.js";
import { pause } from "../../platform/pause.js";
import type { ColumnCells } from "../../read/scan/column-cells.js";
import type { Column } from "../../types/column.js";
import type { Check, Faults, Merger, Search } from "../check.js";
import { type Cause, NONE } from "../faults.js";
import type { Plan } from "../plan.js";
import { type KeyPlan, planKeys } from "./key-plan.js";
import { KeySpeller } from "./key-speller.js";
import { referencedKeys, UNREAD_ROWS } from "./referenced-table.js";

class KeyMerger implements Merger<KeyRun[]> {
  private readonly store: KeyStore;
  private readonly runs: StoredRun[][];

  constructor(
    private readonly plan: Plan,
    private readonly keyPlan: KeyPlan,
    private readonly faults: Faults,
  ) {
    this.store = new KeyStore(plan.memoryLimit);
    this.runs = keyPlan.keySets.map(() => []);
  }

  merge(part: KeyRun[], firstLine: number): void {
    for (const [set, run] of part.entries()) {
      if (run.bytes.length > 0) this.runs[set]?.push(this.store.store(run, firstLine));
    }
  }

  async finish(search: Search<KeyRun[]>): Promise<void> {
    const { plan, faults, store } = this;
    const finder = new KeyFinder(search.file.table.kernel, store, () => pause(search.signal));
    for (const [index, { set, foreignKey, referencedSet }] of this.keyPlan.keyChecks.entries()) {
      const columns = this.keyPlan.keySets[set] ?? [];
      const runs = this.runs[set] ?? [];
      const key = plan.model.foreignKeys[foreignKey ?? NONE];
      const field = plan.binding.fields[columns[0] ?? NONE] ?? NONE;
      const cause: Cause = {
        code: key ? "foreign-key" : "unique",
        field,
        index,
        columns,
        problem: { kind: "repeated-key" },
      };
      if (!faults.wants(cause)) continue;
      if (!key) await finder.findRepeats(runs, search.byLine(cause));
      // What a key refers to may lie in the part of its own file that was not read.
      else if (key.table || search.sawEveryRow) {
        const { runs: among, hasUnreadRows } = key.table
          ? await referencedKeys(search, key, key.table, store)
          : {
              runs: this.runs[referencedSet ?? NONE] ?? [],
              hasUnreadRows: UNREAD_ROWS.some((code) => faults.has(code)),
            };
        await finder.findAbsent(
          runs,
          among,
          search.byLine({ ...cause, problem: { kind: "absent-key", key, hasUnreadRows } }),
        );
      }
    }
  }

  close(): void {
    this.store.close();
  }
}

export const keys: Check<KeyRun[]> = {
  scanner({ plan, schema, reader, cellsOf }) {
    const { keySets } = planKeys(plan);
    if (keySets.length === 0) return undefined;
    const kept = (column: number): ColumnCells => (cellsOf(column) as ColumnCells).keep();
    const spellers = [...new Set(keySets.flat())].map(
      (column) => new KeySpeller(kept(column), schema.columns[column] as Column, plan.plain),
    );
    const emitters = keySets.map((set) => reader.keys(set.map(kept), plan.seed));
    return {
      scan(block) {
        for (const speller of spellers) speller.spell(block);
        for (const emitter of emitters) emitter.emit(block.regular, block.firstLine);
      },
      end(moved) {
        const runs = emitters.map((emitter) => emitter.drain());
        moved.push(...runs.map(({ bytes }) => bytes.buffer as ArrayBuffer));
        return runs;
      },
    };
  },

  merger(plan, _schema, faults) {
    const keyPlan = planKeys(plan);
    return keyPlan.keyChecks.length > 0 ? new KeyMerger(plan, keyPlan, faults) : undefined;
  },
};
