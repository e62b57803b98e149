// Unique and foreign keys. Each range yields its keys' bytes, and they are searched once the rows have been read.

import type { KeyRun } from "../../kernel/key-emitter.js";
import { KeyFinder, KeyStore, type StoredRun } from "../../kernel/key-store.js";
import { pause } from "../../platform/pause.js";
import type { ColumnCells } from "../../read/scan/column-cells.js";
import type { ForeignKey } from "../../schema/model.js";
import type { Column } from "../../types/column.js";
import type { Check, Faults, Merger, Search } from "../check.js";
import { type Cause, NONE } from "../faults.js";
import type { Plan } from "../plan.js";
import { reportShare, sharedFaults } from "./across-parts.js";
import { type GatheredKeys, noKeys, UNREAD_ROWS } from "./gather.js";
import { type KeyCheck, type KeyPlan, keysTurnedOff, planKeys } from "./key-plan.js";
import { KeySpeller } from "./key-speller.js";
import { ownReferencedKeys, referencedKeys } from "./referenced-table.js";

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

  /** What a foreign key into the table itself refers to. Undefined if that may lie in rows that were not read. */
  private async ownKeys(
    search: Search<KeyRun[]>,
    key: ForeignKey,
    { set, referencedSet }: KeyCheck,
  ): Promise<GatheredKeys | undefined> {
    if (!search.sawEveryRow) return undefined;
    const [own, referenced] = [set, referencedSet].map((each) =>
      this.keyPlan.keySets[each ?? NONE]?.map((column) => search.file.schema.columns[column]?.type.kind).join(),
    );
    if (referenced !== undefined && referenced !== own) return ownReferencedKeys(search, key, this.store);
    const hasUnreadRows = UNREAD_ROWS.some((code) => this.faults.has(code));
    return { ...noKeys(), runs: this.runs[referencedSet ?? NONE] ?? [], hasUnreadRows };
  }

  async finish(search: Search<KeyRun[]>): Promise<void> {
    const { plan, faults, store } = this;
    const { table, part } = search.file;
    const finder = new KeyFinder(table.kernel, store, () => pause(search.signal));
    for (const [index, check] of this.keyPlan.keyChecks.entries()) {
      const columns = this.keyPlan.keySets[check.set] ?? [];
      const runs = this.runs[check.set] ?? [];
      const key = plan.model.foreignKeys[check.foreignKey ?? NONE];
      const place = { field: plan.binding.fields[columns[0] ?? NONE] ?? NONE, index, columns };
      const causeOf = (hasUnreadRows: boolean): Cause =>
        key
          ? { ...place, code: "foreign-key", problem: { kind: "absent-key", key, hasUnreadRows } }
          : { ...place, code: "unique", problem: { kind: "repeated-key" } };
      if (!faults.wants(causeOf(false))) continue;
      if (part && !key?.table) {
        const shared = await sharedFaults(search, part, columns, key);
        reportShare(shared, part, search.byLine(causeOf(shared.hasUnreadRows)));
      } else if (key) {
        const among = await (key.table
          ? referencedKeys(search, key, key.table, store)
          : this.ownKeys(search, key, check));
        if (among) await finder.findAbsent(runs, among.runs, search.byLine(causeOf(among.hasUnreadRows)));
      } else await finder.findRepeats(runs, search.byLine(causeOf(false)));
    }
  }

  close(): void {
    this.store.close();
  }
}

export const keys: Check<KeyRun[]> = {
  start({ plan, table }, faults) {
    if (table.unreadable || table.isLaterPart) return;
    for (const { columns, absent } of keysTurnedOff(plan)) {
      faults.add({
        code: "schema-ignored",
        identity: `key ${columns.map((column) => plan.model.columns[column]?.name)}`,
        problem: { kind: "key-off", columns, absent },
      });
    }
  },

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
