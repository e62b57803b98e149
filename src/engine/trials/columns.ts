// Tries other options for some columns on the start of a file.

import type { CheckedTable } from "../../checks/checked-table.js";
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

/** Those of the trials under which a cell that passes would fail. */
export async function harmfulOptions(
  file: CheckedTable,
  text: Buffer,
  trials: readonly ColumnTrial[],
): Promise<Set<ColumnTrial>> {
  const { plan, table } = file;
  const columns = new ColumnReader(table.kernel, plan.syntax);
  const running = trials.map((trial) => {
    const cells = cellsFor(columns, plan, trial.after, trial.field);
    return { trial, cells, screens: cells.install(trial.after.screens()) };
  });
  const harmful = new Set<ColumnTrial>();
  const reader = new BlockReader(table.kernel, plan.syntax, plan.shape, plan.limits);
  reader.seek(fillFromBytes(text, Math.min(plan.bodyOffset, text.length)), 0, 0, 0);
  for (let block = await reader.next(); block && harmful.size < trials.length; block = await reader.next()) {
    for (const { trial, cells, screens } of running.filter(({ trial }) => !harmful.has(trial))) {
      cells.load(block);
      cells.screen(screens);
      for (let position = 0, doubted = cells.list(UNSURE); position < doubted; position++) {
        const cell = cells.text(block, cells.listed(position));
        if (trial.before.judge(cell) === 0 && trial.after.judge(cell) !== 0) harmful.add(trial);
      }
    }
  }
  return harmful;
}
