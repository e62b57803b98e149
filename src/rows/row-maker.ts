// Turns some records of a block into the rows that `readRows` gives.

import type { CheckedTable } from "../checks/checked-table.js";
import { NONE } from "../checks/faults.js";
import { cellsFor } from "../checks/plan.js";
import { membersOf, wholeRows } from "../checks/row-schema/object-rows.js";
import type { FileReport } from "../findings/report.js";
import { MISSING, UNSURE } from "../kernel/cell-flags.js";
import { CannotCheck } from "../platform/errors.js";
import type { Block } from "../read/scan/block.js";
import type { ColumnCells } from "../read/scan/column-cells.js";
import { ColumnReader } from "../read/scan/column-reader.js";
import type { JudgeRow } from "../schema/row-schema.js";
import { type Column, UNREADABLE } from "../types/column.js";
import { type Convert, converterFor } from "./values.js";

/** `indexes` are into the block's regular records. */
export type MakeRows = (block: Block, indexes: readonly number[]) => unknown[] | Promise<unknown[]>;

function cellsOfColumns({ table, plan, schema }: CheckedTable): (ColumnCells | undefined)[] {
  const reader = new ColumnReader(table.kernel, plan.syntax);
  return schema.columns.map((column, index) => {
    const field = plan.binding.fields[index] ?? NONE;
    return field === NONE ? undefined : cellsFor(reader, plan, column, field);
  });
}

/** Where a cell of the wrong type need not be an error, it can be in a valid row, and is null. */
function converterAllowingFaults(column: Column): Convert {
  const convert = converterFor(column);
  return (text) => (column.judge(text) & UNREADABLE ? null : convert(text));
}

function byColumns(file: CheckedTable, { totals }: FileReport): MakeRows {
  const { model, schema } = file;
  const isLowered = (model.levels.type ?? "error") !== "error";
  const mayHaveFaults = (name: string): boolean =>
    isLowered || totals.some((each) => each.column === name && each.code === "type" && each.severity !== "error");
  const columns = cellsOfColumns(file).flatMap((cells, index) => {
    const [name = "", column] = [model.columns[index]?.name, schema.columns[index] as Column];
    const convert = (mayHaveFaults(name) ? converterAllowingFaults : converterFor)(column);
    return cells ? { name, column, cells, convert } : [];
  });
  // Copies of one object share their layout, which makes them quick to fill and to read.
  const empty: Record<string, unknown> = { ...Object.fromEntries(model.columns.map(({ name }) => [name, null])) };
  return (block, indexes) => {
    const rows = indexes.map(() => ({ ...empty }));
    for (const { name, column, cells, convert } of columns) {
      cells.load(block);
      for (let at = 0; at < rows.length; at++) {
        const index = indexes[at] as number;
        const flags = cells.flags(index);
        if (flags & MISSING) continue;
        const text = cells.text(block, index);
        if (!(flags & UNSURE && column.isMissing(text))) (rows[at] as typeof empty)[name] = convert(text);
      }
    }
    return rows;
  };
}

/** The outputs of the check were not kept, since memory must stay flat, so each row is judged again. */
function byOwnSchema(file: CheckedTable, judgeRow: JudgeRow): MakeRows {
  const cells = cellsOfColumns(file);
  const members = membersOf(file.plan, cells.keys(), (column) => cells[column]?.keep());
  const rowAt = wholeRows(file.plan, members);
  return async (block, indexes) => {
    for (const member of members) member.cells.load(block);
    const rows: unknown[] = [];
    for (const index of indexes) {
      const result = judgeRow(rowAt(block, index));
      const { value, issues } = "then" in result ? await result : result;
      if (issues) {
        const line = block.line(block.regularRecord(index));
        throw new CannotCheck(
          `the schema passed line ${line} when it was checked, and refuses it now (${issues[0]?.message}); its refinements must give the same answer each time`,
        );
      }
      rows.push(value);
    }
    return rows;
  };
}

export function rowMaker(file: CheckedTable, report: FileReport): MakeRows {
  const { judgeRow } = file.schema;
  return judgeRow ? byOwnSchema(file, judgeRow) : byColumns(file, report);
}
