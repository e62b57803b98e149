// Cells that differ only in case from a value that something other than their column's options asks for.

import type { CheckedTable } from "../../checks/checked-table.js";
import type { Cause } from "../../checks/faults.js";
import { inOtherCase } from "../../checks/keys/other-case.js";
import { nfc } from "../../platform/text.js";

export const mayBeInOtherCase = ({ problem }: Cause): boolean =>
  problem.kind === "foreign-key" || (problem.kind === "row-schema" && problem.members !== undefined);

function allowedBy({ problem }: Cause, cell: string): string | undefined {
  if (problem.kind === "row-schema") return inOtherCase([cell], problem.members ?? []).get(cell);
  const isWholeKey = problem.kind === "foreign-key" && !problem.key.each && typeof problem.key.columns[0] === "number";
  return isWholeKey ? problem.otherCase?.get(nfc(cell)) : undefined;
}

/** The one foreign key, or member of a JSON Schema's enum, that a cell of text can mean. */
export function allowedInOtherCase(file: CheckedTable, cause: Cause, cell: string): string | undefined {
  const column = file.schema.columns[file.columnAt(cause.field)];
  const value = column?.type.kind === "text" && !column.mayRunAway ? allowedBy(cause, cell) : undefined;
  return value !== undefined && column?.judge(value) === 0 ? value : undefined;
}
