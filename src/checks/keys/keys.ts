// Unique and foreign keys. Each range yields its keys' bytes, and they are searched once the rows have been read.

import { nameOf } from "../../schema/compiled.js";
import { isAcrossFiles } from "../../schema/model.js";
import type { Column } from "../../types/column.js";
import type { Check } from "../check.js";
import type { Cause } from "../faults.js";
import type { RangeKeys } from "./gather.js";
import { KeyMerger } from "./key-merger.js";
import { keysTurnedOff, planKeys, unknownExceptions } from "./key-plan.js";
import { KeySpeller } from "./key-speller.js";
import { kept, scannerFor } from "./set-scanners.js";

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
    const causes = new Map<number | undefined, Cause>();
    // Each set goes by the first check that needs it.
    for (const check of keyChecks.toReversed()) {
      causes.set(check.set, check.cause);
      if ("foreign" in check) causes.set(check.referencedSet, check.cause);
    }
    const scanners = keySets.map((set, at) => scannerFor(thread, set, causes.get(at) as Cause));
    const spellers = [...new Set(scanners.flatMap(({ speltColumns = [] }) => speltColumns))].map(
      (column) => new KeySpeller(kept(thread, column), schema.columns[column] as Column, plan.plain),
    );
    return {
      scan(block, faults) {
        // Spelling points cells at other bytes, so those who read their values go first.
        for (const scanner of scanners) if (!scanner.speltColumns) scanner.scan(block, faults);
        for (const speller of spellers) speller.spell(block);
        for (const scanner of scanners) if (scanner.speltColumns) scanner.scan(block, faults);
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
