// Rows that are no data. Where the columns take any text, nothing else would notice them.

import { REGULAR, WRONG_LENGTH } from "../kernel/record-kinds.js";
import { foldName } from "../read/detect/header-names.js";
import { decodeKeepingBadBytes } from "../read/scan/bad-bytes.js";
import type { Block } from "../read/scan/block.js";
import { unwrapper } from "../read/scan/unwrap.js";
import type { Check } from "./check.js";
import { type Cause, NONE, type RangeFaults } from "./faults.js";

export const CONFLICT_MARKER = /^(?:<{7}|={7}|>{7}|\|{7})(?: |$)/;
const DASHES = /^:?-[-+]*:?$/;

export function repeatsHeader(cells: readonly string[], header: readonly string[]): boolean {
  const [names = [], row = []] = [header, cells].map((each) => each.map(foldName).filter(Boolean));
  if (names.length < 2 || row.length !== names.length) return false;
  if (row.every((cell, at) => cell === names[at])) return true;
  // Another export may order its columns differently. Single letters in another order are more likely data.
  return names.every((name) => name.length > 1) && row.sort().join("\0") === names.sort().join("\0");
}

/** As database clients and Markdown put under a header. A lone dash is more often a value, unless it fits its name. */
export function isRuleOfDashes(cells: readonly string[], header: readonly string[]): boolean {
  const filled = cells.filter(Boolean);
  if (filled.length === 0 || !filled.every((cell) => DASHES.test(cell))) return false;
  if (cells.some((cell, field) => cell === "" && header[field])) return false;
  return filled.some((cell) => cell.length > 1) || header.every((name) => name.length === 1);
}

const strayCause = (kind: "repeated-header" | "conflict-marker" | "dashes", index: number): Cause => ({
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

export const strayRows: Check = {
  scanner({ plan, schema, reader }) {
    const unwrap = unwrapper(plan.syntax);
    // A second file's byte-order mark stands before the quote of its first name.
    const cellOf = (written: string): string => unwrap(decodeKeepingBadBytes(written).replace(/^\ufeff/, ""));
    const header = plan.headerCells.map(cellOf);
    const findStrays = reader.strayFinder(plan.headerCells);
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
        for (const record of findStrays(block)) {
          if (!isRow(block, record)) continue;
          if (CONFLICT_MARKER.test(block.copy(record).bytes)) add(faults, MARKER, block, record);
          else if (repeatsHeader(cellsOf(block, record), header)) add(faults, HEADER, block, record);
        }
      },
    };
  },
};
