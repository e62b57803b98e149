// A header's names against the schema's columns.

import { isUtf8Text } from "../../platform/bytes.js";
import { nearest, nfc } from "../../platform/text.js";
import { foldName } from "../../read/detect/header-names.js";
import type { Header } from "../../read/header-rows.js";
import type { ColumnSpec } from "../../schema/model.js";
import type { Check, Faults } from "../check.js";
import type { CheckedTable } from "../checked-table.js";
import { type FileFault, NONE } from "../faults.js";
import { preambleFault } from "./preamble.js";
import { dataAboveRows } from "./skipped-data.js";

/** Looking for near misses is quadratic, so it stops here. */
const MAX_COMPARISONS = 200_000;

/** `spare` is the named fields that no column claims. */
function missingColumns(
  { model, plan: { binding } }: CheckedTable,
  { line, names }: Header,
  spare: readonly number[],
): FileFault[] {
  const unclaimed = new Map(spare.map((field) => [names[field] ?? "", field]));
  const absent = [...model.columns.entries()].filter(
    ([index, { optional }]) => binding.fields[index] === NONE && !optional,
  );
  if (model.needsAnyColumn && binding.count === 0 && absent.length === 0) {
    return [{ code: "missing-column", line, problem: { kind: "no-column" } }];
  }
  const isAffordable = absent.length * spare.length <= MAX_COMPARISONS;
  const onlyOther =
    absent.length === 1 && spare.length === 1 && binding.count > 0 ? names[spare[0] ?? NONE] : undefined;
  return absent.map(([column, spec]) => {
    const startsAlike = (name: string): boolean =>
      name === `'${spec.name}'` || foldName(name).replace(/\s*[([].*$/, "") === foldName(spec.name);
    const near = isAffordable
      ? (nearest(spec.name, unclaimed.keys()) ?? [...unclaimed.keys()].find(startsAlike))
      : undefined;
    const field = near === undefined ? undefined : unclaimed.get(near);
    if (near !== undefined) unclaimed.delete(near);
    return {
      code: "missing-column",
      line,
      column,
      field,
      problem: { kind: "missing-column", near: near ?? onlyOther },
    };
  });
}

function extraColumns(
  { model, plan: { binding } }: CheckedTable,
  { line, names }: Header,
  spare: readonly number[],
  missing: readonly FileFault[],
): FileFault[] {
  if (model.structureOnly || (binding.count === 0 && missing.length > 0)) return [];
  const optional = model.columns
    .filter((column, index) => binding.fields[index] === NONE && column.optional)
    .map(({ name }) => name);
  // A misspelt name is one mistake, though it leaves one column missing and another extra.
  const misspelt = new Map(missing.map((fault) => [fault.field, fault]));
  return spare.map((field) => {
    const meant = optional.length * spare.length <= MAX_COMPARISONS ? nearest(names[field] ?? "", optional) : undefined;
    const sibling = model.columns[binding.otherCases.get(field) ?? NONE];
    const formerly = sibling && ({ code: "duplicate-column", column: sibling.name, identity: "" } as const);
    return {
      code: "extra-column",
      formerly,
      line,
      field,
      follows: misspelt.get(field),
      problem: { kind: "extra-column", meant },
    };
  });
}

function spellingAndOrder({ model, plan }: CheckedTable, { names, line }: Header): FileFault[] {
  // A column that a pattern matched is spelt as the file has it, and may stand anywhere.
  const present = [...plan.binding.fields.entries()].filter(
    ([column, field]) => field !== NONE && model.columns[column]?.matchedBy === undefined,
  );
  const found = present.flatMap(([column, field]): FileFault[] => {
    const { name, aliases = [] } = model.columns[column] as ColumnSpec;
    const written = names[field] ?? "";
    const isRight =
      written === name ||
      written.includes("\ufffd") ||
      [name, ...aliases].some((each) => nfc(each).trim() === nfc(written).trim());
    return isRight ? [] : [{ code: "header-spelling", line, column, field, problem: { kind: "header-spelling" } }];
  });
  const inFileOrder = present.toSorted((one, other) => one[1] - other[1]);
  const at = inFileOrder.findIndex((each, index) => each !== present[index]);
  if (at < 0) return found;
  const [column, field] = inFileOrder[at] ?? [];
  const expected = present[at]?.[0] ?? NONE;
  return [...found, { code: "column-order", line, column, field, problem: { kind: "column-order", expected } }];
}

/** Reports names that are repeated or are no text, and returns the other fields that no column claims. */
function checkNames(file: CheckedTable, { names, line, record }: Header, faults: Faults): number[] {
  const { binding } = file.plan;
  const firstWithName = new Map<string, number>();
  const spare: number[] = [];
  const isText = isUtf8Text(record.bytes);
  for (const [field, name] of names.entries()) {
    if (!isText && !isUtf8Text(file.reader.bytes(record, field))) {
      faults.add({ code: "encoding", line, field, problem: { kind: "undecodable-name" } });
    }
    if (file.columnAt(field) !== NONE || name.trim() === "") continue;
    const column = binding.repeats.get(field);
    const firstField = column === undefined ? firstWithName.get(nfc(name)) : binding.fields[column];
    if (firstField === undefined || name.includes("\ufffd")) {
      firstWithName.set(nfc(name), field);
      spare.push(field);
    } else
      faults.add({ code: "duplicate-column", line, column, field, problem: { kind: "duplicate-column", firstField } });
  }
  return spare;
}

export const header: Check = {
  start(file, faults) {
    const { header: found, unreadable } = file.table;
    if (unreadable) return;
    for (const fault of dataAboveRows(file)) faults.add(fault);
    if (!found) return;
    const above = preambleFault(file, found);
    if (above) faults.add(above);
    const spare = checkNames(file, found, faults);
    const missing = missingColumns(file, found, spare);
    for (const fault of [...missing, ...extraColumns(file, found, spare, missing), ...spellingAndOrder(file, found)]) {
      faults.add(fault);
    }
  },
};
