// Findings about unique and foreign keys.

import type { CheckedTable } from "../checks/checked-table.js";
import type { Cause, RowFault } from "../checks/faults.js";
import type { RowProblem } from "../checks/problems.js";
import { byHand, changeByHand, either } from "../findings/remedy.js";
import type { Wording } from "../findings/wording.js";
import { listed, quoted, visible } from "../platform/text.js";

const tuple = (parts: readonly string[]): string => (parts.length > 1 ? `(${parts.join(", ")})` : parts.join(""));

function shownKey(
  file: CheckedTable,
  { columns = [] }: Cause,
  { record }: RowFault,
): { names: string; values: string } {
  return {
    names: tuple(columns.map((column) => visible(file.model.columns[column]?.name ?? ""))),
    values: tuple(file.valuesOf(record, columns).map(quoted)),
  };
}

export function repeatedKeyWording(file: CheckedTable, cause: Cause, fault: RowFault): Wording {
  const { names, values } = shownKey(file, cause, fault);
  const seen = `first seen on line ${fault.otherLine}${fault.otherPath === undefined ? "" : ` of ${visible(fault.otherPath)}`}`;
  return { headline: `${names} must be unique`, message: `${values} is repeated; ${seen}`, label: seen };
}

export function absentKeyWording(
  file: CheckedTable,
  cause: Cause,
  { key, hasUnreadRows }: RowProblem & { kind: "absent-key" },
  fault: RowFault,
): Wording {
  const { names, values } = shownKey(file, cause, fault);
  const target = `${tuple(key.referencedNames.map(visible))} of ${key.table ? visible(key.table.paths.join(" + ")) : file.part ? "this table" : "this file"}`;
  const doubt = hasUnreadRows
    ? "; that row may also be among those there with the wrong length or a bad quote, which were not read"
    : "";
  return {
    headline: `${names} must appear in ${target}`,
    message: `${values} is not in ${target}`,
    label: "not found",
    hint: either(byHand(`correct the key, or add the row that it refers to${doubt}`)),
  };
}

export function keyOffWording({ model }: CheckedTable, columns: readonly number[], absent: readonly number[]): Wording {
  const [names = [], lacking = []] = [columns, absent].map((each) =>
    each.map((column) => visible(model.columns[column]?.name ?? "")),
  );
  return {
    message: `the key ${tuple(names)} is not enforced, as the file lacks ${listed(lacking)}`,
    hint: either(
      byHand(`add ${listed(lacking)} to the file`),
      changeByHand("give the other columns a key of their own"),
    ),
  };
}
