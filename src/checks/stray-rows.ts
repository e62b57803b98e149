// Rows that are no data. Where the columns take any text, nothing else would notice them.

import { REGULAR, WRONG_LENGTH } from "../kernel/record-kinds.js";
import { foldName } from "../read/detect/header-names.js";
import { CONFLICT_MARKER, isRuleOfDashes, repeatsHeader } from "../read/detect/stray-rows.js";
import { decodeKeepingBadBytes } from "../read/scan/bad-bytes.js";
import type { Block } from "../read/scan/block.js";
import { unwrapper } from "../read/scan/unwrap.js";
import type { Schema } from "../schema/schema.js";
import type { Check } from "./check.js";
import { type Cause, NONE, type RangeFaults } from "./faults.js";
import type { Plan } from "./plan.js";

const strayCause = (
  kind: "undeclared-header" | "repeated-header" | "conflict-marker" | "dashes",
  index: number,
): Cause => ({
  code: "stray-row",
  field: NONE,
  index,
  isLastResort: true,
  problem: { kind },
});
const [HEADER, MARKER, RULE] = [
  strayCause("repeated-header", 0),
  strayCause("conflict-marker", 1),
  strayCause("dashes", 2),
];

const UNDECLARED_HEADER: Cause = { ...strayCause("undeclared-header", 3), severity: "warning" };

/** Whether a marker or any of the names is a type error in the first column, which saves looking for them. */
function failAnyway({ binding, wanted, shape }: Plan, schema: Schema, names: readonly string[]): boolean {
  const first = schema.columns[binding.fields.indexOf(0)];
  if (!first || !wanted.isUnforgiving || shape.shortRows || !first.isPlainNumber) return false;
  return names.every((name) => /^[a-z_]/i.test(name)) && first.spec.missingValues.every((marker) => marker === "");
}

export const strayRows: Check = {
  scanner({ plan, schema, reader }) {
    const unwrap = unwrapper(plan.syntax);
    // A second file's byte-order mark stands before the quote of its first name.
    const cellOf = (written: string): string => unwrap(decodeKeepingBadBytes(written).replace(/^\ufeff/, ""));
    const header = plan.headerCells.map(cellOf);
    // Another export may call a column by another of its names.
    const otherNames = new Map(
      plan.model.columns.flatMap(({ name, aliases = [] }, column) => {
        const own = header[plan.binding.fields[column] ?? NONE];
        return own && aliases.length > 0 ? [name, ...aliases].map((each) => [each, own] as const) : [];
      }),
    );
    const ownNames = new Map([...otherNames].map(([other, own]) => [foldName(other), own]));
    const isHeader = (cells: readonly string[]): boolean =>
      repeatsHeader(
        cells.map((cell) => ownNames.get(foldName(cell)) ?? cell),
        header,
      );
    const findStrays = failAnyway(plan, schema, [...header, ...otherNames.keys()])
      ? undefined
      : reader.strayFinder([
          ...plan.headerCells,
          ...[...otherNames.keys()].map((name) => Buffer.from(name).toString("latin1")),
        ]);
    const isRow = (block: Block, record: number): boolean =>
      block.kind(record) === REGULAR || block.kind(record) === WRONG_LENGTH;
    const cellsOf = (block: Block, record: number): string[] =>
      Array.from({ length: block.cellCount(record) }, (_, field) => cellOf(block.written(record, field)));
    const add = (faults: RangeFaults, cause: Cause, block: Block, record: number): void => {
      faults.watchLines();
      faults.addCopied(cause, { line: block.line(record), row: block.row(record), record: block.copy(record) });
    };
    const isAllMissing = (cells: readonly string[]): boolean =>
      schema.columns.length > 0 &&
      schema.columns.every((column, index) => {
        const cell = cells[plan.binding.fields[index] ?? NONE];
        return cell === undefined ? plan.shape.shortRows || cells.length >= plan.binding.named : column.isMissing(cell);
      });

    return {
      scan(block, faults) {
        if (faults.isFirst && block.firstRow === 0 && plan.headerLine !== undefined) {
          const first = block.firstRecordFrom(1, (record) => block.row(record + 1));
          const mayBeRule =
            first < block.records && isRow(block, first) && /^(?:\W*-|\s*$)/.test(block.written(first, 0));
          const cells = mayBeRule ? cellsOf(block, first) : [];
          if (isRuleOfDashes(cells, header) && !isAllMissing(cells)) add(faults, RULE, block, first);
        }
        if (faults.isFirst && block.firstRow === 0 && header.length === 0 && block.regular > 0) {
          const first = block.regularRecord(0);
          const names = plan.model.columns.map(({ name }) => name);
          const isWanted = !plan.wanted.ignoredCodes.includes("stray-row");
          if (isWanted && repeatsHeader(cellsOf(block, first), names)) add(faults, UNDECLARED_HEADER, block, first);
        }
        for (const record of findStrays?.(block) ?? []) {
          if (!isRow(block, record)) continue;
          if (CONFLICT_MARKER.test(block.copy(record).bytes)) add(faults, MARKER, block, record);
          else if (isHeader(cellsOf(block, record))) add(faults, HEADER, block, record);
        }
      },
    };
  },
};
