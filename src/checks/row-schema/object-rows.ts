// The rows of a block as objects, with each cell read as its column's JSON types.

import { FAILED, MISSING } from "../../kernel/cell-flags.js";
import { detached } from "../../platform/text.js";
import type { Block } from "../../read/scan/block.js";
import type { ColumnCells } from "../../read/scan/column-cells.js";
import type { ColumnSpec } from "../../schema/model.js";
import { BeyondLimit, type JsonReading } from "../../types/contract.js";
import { readJson } from "../../types/json-reading.js";
import { NONE } from "../faults.js";
import type { Plan } from "../plan.js";

export type ObjectRow = Record<string, unknown>;

export interface Member {
  readonly name: string;
  readonly field: number;
  readonly spec: ColumnSpec;
  readonly json: JsonReading;
  readonly cells: ColumnCells;
}

/** The columns that the file has, of these. `cellsOf` gives cells that are kept. */
export function membersOf(
  { model }: Plan,
  columns: Iterable<number>,
  cellsOf: (column: number) => ColumnCells | undefined,
): Member[] {
  return [...columns].flatMap((column) => {
    const [spec, cells] = [model.columns[column], cellsOf(column)];
    return spec?.json && cells ? { name: spec.name, field: cells.field, spec, json: spec.json, cells } : [];
  });
}

/** The named fields that are in no column, unless the header has an error for each of them. */
export function otherFields({ model, binding, headerNames }: Plan): { name: string; field: number }[] {
  if (model.rowSchema?.isClosed) return [];
  const taken = new Set([...binding.fields, ...binding.repeats.keys()]);
  return headerNames.flatMap((name, field) => (taken.has(field) || name.trim() === "" ? [] : { name, field }));
}

/** A column that must be there and is not has its own finding. */
export const lacksColumn = ({ model, binding }: Plan, columns: readonly number[]): boolean =>
  columns.some((column) => binding.fields[column] === NONE && !model.columns[column]?.optional);

/** Whether the cell has a finding that says it has no value. */
export function hasFailed({ cells, spec }: Member, index: number): boolean {
  return (cells.flags(index) & (spec.nullable ? FAILED : FAILED | MISSING)) !== 0;
}

/** The value that a library user's schema is given. */
function valueOrText(json: JsonReading, text: string): unknown {
  try {
    const value = readJson(json, text) ?? text;
    return typeof value === "string" ? detached(value) : value;
  } catch (error) {
    if (error instanceof BeyondLimit) return text;
    throw error;
  }
}

/** Returns the function that makes the whole of a row, for a schema that judges it itself. */
export function wholeRows(plan: Plan, members: readonly Member[]): (block: Block, index: number) => ObjectRow {
  const others = otherFields(plan);
  // Otherwise an empty cell in the column "constructor" would be inherited.
  const isBare = [...members, ...others].some(({ name }) => name in Object.prototype);
  return (block, index) => {
    const row: ObjectRow = isBare ? Object.create(null) : {};
    for (const { name, json, cells } of members) {
      const text = cells.flags(index) & MISSING ? "" : cells.text(block, index);
      if (text !== "") row[name] = valueOrText(json, text);
      else if (json.isEmptyNull) row[name] = null;
    }
    for (const { name, field } of others) {
      const text = block.value(block.regularRecord(index), field, plan.keepSpaces);
      if (text !== "") row[name] = text;
    }
    return row;
  };
}
