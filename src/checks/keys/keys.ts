// Unique and foreign keys. Each range yields its keys' bytes, and they are searched once the rows have been read.

import type { Block } from "../../read/scan/block.js";
import type { ColumnCells } from "../../read/scan/column-cells.js";
import { nameOf } from "../../schema/compiled.js";
import { isAcrossFiles } from "../../schema/model.js";
import type { Column } from "../../types/column.js";
import type { Check, Thread } from "../check.js";
import type { Cause, RangeFaults } from "../faults.js";
import { withinLimits } from "../row-values.js";
import type { RangeKeys } from "./gather.js";
import { KeyMerger } from "./key-merger.js";
import { type KeySet, keysTurnedOff, plainColumns, planKeys, unknownExceptions } from "./key-plan.js";
import { KeyReader } from "./key-reader.js";
import { KeySpeller } from "./key-speller.js";

interface SetScanner {
  scan(block: Block, faults: RangeFaults): void;
  drain(): RangeKeys;
}

const kept = ({ cellsOf }: Thread, column: number): ColumnCells => (cellsOf(column) as ColumnCells).keep();

function fromCells(thread: Thread, columns: readonly number[]): SetScanner {
  const emitter = thread.reader.keys(
    columns.map((column) => kept(thread, column)),
    thread.plan.seed,
  );
  return { scan: (block) => emitter.emit(block.regular, block.firstLine), drain: () => emitter.drain() };
}

function rowByRow(thread: Thread, set: KeySet, cause: Cause): SetScanner {
  const reader = new KeyReader(thread, set);
  const emitter = thread.reader.keys([], thread.plan.seed);
  let hasUnreadKeys = false;
  return {
    scan(block, faults) {
      reader.rows.each(block, (row, index) =>
        withinLimits(faults, cause, block, index, () => {
          const found = reader.keysOf(row, block, index);
          hasUnreadKeys ||= !found;
          for (const key of found ?? []) emitter.add(key, block.line(block.regularRecord(index)));
        }),
      );
    },
    drain() {
      const run = { ...emitter.drain(), hasUnreadKeys };
      hasUnreadKeys = false;
      return run;
    },
  };
}

export const keys: Check<RangeKeys[]> = {
  start({ plan, table, model, peers }, faults) {
    if (table.unreadable || table.isLaterPart) return;
    for (const { columns, absent } of keysTurnedOff(plan)) {
      faults.add({
        code: "schema-ignored",
        identity: `key ${columns.map((member) => nameOf(model, member))}`,
        problem: { kind: "key-off", columns, absent },
      });
    }
    for (const name of unknownExceptions(plan)) {
      faults.add({ code: "schema-ignored", identity: `except ${name}`, problem: { kind: "unknown-exception", name } });
    }
    if (!peers && isAcrossFiles(model)) {
      faults.add({ code: "schema-ignored", identity: "scope", problem: { kind: "no-peers" } });
    }
  },

  scanner(thread) {
    const { plan, schema } = thread;
    const { keySets, keyChecks } = planKeys(plan, schema);
    if (keySets.length === 0) return undefined;
    const spellers = [...new Set(keySets.flatMap((set) => plainColumns(set) ?? []))].map(
      (column) => new KeySpeller(kept(thread, column), schema.columns[column] as Column, plan.plain),
    );
    const scanners = keySets.map((set, at) => {
      const columns = plainColumns(set);
      const check = keyChecks.find((each) => each.set === at || ("foreign" in each && each.referencedSet === at));
      return columns ? fromCells(thread, columns) : rowByRow(thread, set, check?.cause as Cause);
    });
    return {
      scan(block, faults) {
        for (const speller of spellers) speller.spell(block);
        for (const scanner of scanners) scanner.scan(block, faults);
      },
      end(moved) {
        const runs = scanners.map((scanner) => scanner.drain());
        moved.push(...runs.map(({ bytes }) => bytes.buffer as ArrayBuffer));
        return runs;
      },
    };
  },

  merger(plan, schema, faults) {
    const keyPlan = planKeys(plan, schema);
    return keyPlan.keyChecks.length > 0 ? new KeyMerger(plan.memoryLimit, keyPlan, faults) : undefined;
  },
};
