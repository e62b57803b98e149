// Three ways to gather one set of keys from a range: straight from the cells, from vectors, and row by row.

import { keyVector } from "../../expressions/key-vectors.js";
import { constantVector, type VectorTerm, vectorOf } from "../../expressions/vector.js";
import type { Block } from "../../read/scan/block.js";
import type { ColumnCells } from "../../read/scan/column-cells.js";
import { conditionOf } from "../../schema/compiled.js";
import type { Thread } from "../check.js";
import type { Cause, RangeFaults } from "../faults.js";
import { conditionVector, vectorsFor, whereReadable } from "../row-screens.js";
import { looksUp, withinLimits } from "../row-values.js";
import type { RangeKeys } from "./gather.js";
import { type KeySet, plainColumns } from "./key-plan.js";
import { KeyReader } from "./key-reader.js";

interface SetScanner {
  /** The columns whose cells must point at their keys. */
  readonly speltColumns?: readonly number[];
  scan(block: Block, faults: RangeFaults): void;
  drain(): RangeKeys;
}

export const kept = ({ cellsOf }: Thread, column: number): ColumnCells => (cellsOf(column) as ColumnCells).keep();

function fromCells(thread: Thread, columns: readonly number[]): SetScanner {
  const emitter = thread.reader.keys(
    columns.map((column) => kept(thread, column)),
    thread.plan.seed,
  );
  return {
    speltColumns: columns,
    scan: (block) => emitter.emit(0, block.regular, block.firstLine),
    drain: () => emitter.drain(),
  };
}

/** The text of each member's key, which is missing in the rows that have none. */
function vectorsOf({ schema, plan }: Thread, set: KeySet): VectorTerm[] | undefined {
  if (plan.plain || set.columns === "all" || set.isMissingEqual || set.each || set.readAs) return undefined;
  const members = set.columns.map((member) => schema.member(member));
  const when = conditionOf(schema.scope, set.when);
  const vectors = members.map((member, at) => {
    const key = whereReadable(keyVector(member.term), member);
    return when && at === 0 ? vectorOf("choose", conditionVector(when), key, constantVector(undefined)) : key;
  });
  return vectors.every(({ isComplete }) => isComplete) && !looksUp([...members, when]) ? vectors : undefined;
}

/** With vectors, only the rows that they are unsure of are read one by one. */
function fromValues(thread: Thread, set: KeySet, cause: Cause, terms: readonly VectorTerm[] | undefined): SetScanner {
  const reader = new KeyReader(thread, set);
  const vectors = terms && vectorsFor(thread, [terms]);
  const emitter = thread.reader.keys(vectors?.outputs[0] ?? [], thread.plan.seed);
  let hasUnreadKeys = false;
  const scanRows = (block: Block, faults: RangeFaults, listed?: Int32Array): void => {
    let next = 0;
    // Entries must be in the order of their lines.
    const emitUpTo = (index: number): void => {
      if (listed && next < index) emitter.emit(next, index, block.firstLine);
      next = index + 1;
    };
    reader.rows.each(block, listed, (row, index) => {
      emitUpTo(index);
      withinLimits(faults, cause, block, index, () => {
        const found = reader.keysOf(row, block, index);
        hasUnreadKeys ||= !found;
        for (const key of found ?? []) emitter.add(key, block.line(block.regularRecord(index)));
      });
    });
    emitUpTo(block.regular);
  };
  return {
    scan(block, faults) {
      if (!vectors) scanRows(block, faults);
      vectors?.each(block, (members) => {
        const unsure = new Set(members.flatMap((member) => [...member.unsureRows(block.regular)]));
        scanRows(block, faults, Int32Array.from(unsure).sort());
      });
    },
    drain() {
      const run = { ...emitter.drain(), hasUnreadKeys };
      hasUnreadKeys = false;
      return run;
    },
  };
}

export function scannerFor(thread: Thread, set: KeySet, cause: Cause): SetScanner {
  const columns = plainColumns(set);
  const isSpeltAsKeys = columns?.every((column) => thread.schema.columns[column]?.type.keyScreens?.());
  const vectors = isSpeltAsKeys ? undefined : vectorsOf(thread, set);
  return columns && !vectors ? fromCells(thread, columns) : fromValues(thread, set, cause, vectors);
}
