// Tries other options for some columns on the start of a file.

import type { CheckedTable } from "../../checks/checked-table.js";
import { NONE } from "../../checks/faults.js";
import { cellsFor } from "../../checks/plan.js";
import { UNSURE } from "../../kernel/cell-flags.js";
import { BlockReader } from "../../read/scan/block-reader.js";
import { ColumnReader } from "../../read/scan/column-reader.js";
import { fillFromBytes } from "../../read/sources/input.js";
import type { Column } from "../../types/column.js";

export interface ColumnTrial {
  readonly field: number;
  readonly before: Column;
  readonly after: Column;
}

/** The fields whose options change with this one's: all that its pattern matched, or else itself alone. */
export function fieldsChangedWith(file: CheckedTable, field: number): number[] {
  const { model, plan } = file;
  const pattern = model.columns[file.columnAt(field)]?.matchedBy;
  if (pattern === undefined) return [field];
  return plan.binding.fields.filter((each, column) => each !== NONE && model.columns[column]?.matchedBy === pattern);
}

/** Those of the trials under which a cell that passes would fail. */
export async function harmfulOptions(
  file: CheckedTable,
  text: Buffer,
  trials: readonly ColumnTrial[],
): Promise<Set<ColumnTrial>> {
  const { plan, table } = file;
  const columns = new ColumnReader(table.kernel, plan.syntax);
  const alike = new Map<string, ColumnTrial[]>();
  const running = trials.flatMap((trial) => {
    const fields = fieldsChangedWith(file, trial.field);
    // Columns of one pattern propose the same changes, and each is worth trying on all of them only once.
    const identity = JSON.stringify([fields[0], { ...trial.after.spec, name: "" }]);
    const isRepeat = alike.has(identity);
    const group = alike.get(identity) ?? [];
    alike.set(identity, group);
    group.push(trial);
    if (isRepeat) return [];
    const all = fields.map((field) => cellsFor(columns, plan, trial.after, field));
    const screens = all[0]?.install(trial.after.screens()) ?? [];
    return all.map((cells) => ({ trial, group, cells, screens }));
  });
  const harmful = new Set<ColumnTrial>();
  const reader = new BlockReader(table.kernel, plan.syntax, plan.shape, plan.limits);
  reader.seek(fillFromBytes(text, Math.min(plan.bodyOffset, text.length)), 0, 0, 0);
  for (let block = await reader.next(); block && harmful.size < trials.length; block = await reader.next()) {
    for (const { trial, group, cells, screens } of running.filter(({ trial }) => !harmful.has(trial))) {
      cells.load(block);
      cells.screen(screens);
      for (let position = 0, doubted = cells.list(UNSURE); position < doubted; position++) {
        const cell = cells.text(block, cells.listed(position));
        if (trial.before.judge(cell) !== 0 || trial.after.judge(cell) === 0) continue;
        for (const each of group) harmful.add(each);
      }
    }
  }
  return harmful;
}
