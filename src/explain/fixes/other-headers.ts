// Headers with names of their own, which start another table. They are looked for in the rows, since a baseline or a
// limit on the findings may hide their faults.

import type { CheckedTable } from "../../checks/checked-table.js";
import { NONE } from "../../checks/faults.js";
import type { LineSet } from "../../engine/line-set.js";
import { BLANK, REGULAR } from "../../kernel/record-kinds.js";
import { foldName } from "../../read/detect/header-names.js";
import { repeatsHeader } from "../../read/detect/stray-rows.js";
import type { Block } from "../../read/scan/block.js";
import { isMissingMarker } from "../../types/missing.js";
import { isReadable, WORD } from "../row-kinds.js";
import type { Rows } from "./rows.js";

/** Between a blank row and the header below it. */
const MAX_TITLES = 3;

/** A file that is read without a header has only its schema's. */
const namesOf = ({ table, headerNames, model }: CheckedTable): readonly string[] =>
  table.header ? headerNames : model.columns.map(({ name }) => name);

/** Returns the function that counts a row's typed cells if they all hold names in place of values, and else gives 0. */
function nameCounter(file: CheckedTable): (block: Block, record: number) => number {
  const typed = file.plan.binding.fields.filter(
    (field, column) => field !== NONE && file.schema.columns[column]?.isText === false,
  );
  return (block, record) => {
    let count = 0;
    for (const field of typed) {
      const cell = field < block.cellCount(record) ? block.value(record, field) : "";
      if (cell === "") continue;
      if (!/^\p{L}/u.test(cell) || isMissingMarker(cell) || isReadable(file, file.columnAt(field), cell)) return 0;
      count++;
    }
    return count;
  };
}

export interface SecondTable {
  /** Of its header. */
  readonly line: number;
  readonly hasTitle: boolean;
}

/** A sheet may hold several tables, each under a blank row. Without a title, one of `repeats` only continues the first. */
export async function secondTable(
  file: CheckedTable,
  rows: Rows,
  repeats: LineSet | undefined,
): Promise<SecondTable | undefined> {
  const countNames = nameCounter(file);
  const ownNames = new Set(namesOf(file).map(foldName));
  let [hasRowsAbove, hasRowsBelow] = [false, false];
  /** The rows of one cell since the last blank row, while no other has come. */
  let titles: readonly string[] | undefined;
  let found: SecondTable | undefined;
  const seeUnderBlank = (block: Block, record: number, above: readonly string[]): void => {
    const line = block.line(record);
    const filled = block.values(record).filter(Boolean);
    const names = countNames(block, record);
    const hasTitle = above.some((title) => WORD.test(title));
    const isHeader = repeats?.has(line)
      ? hasTitle
      : names > 1 || (names > 0 && filled.some((cell) => ownNames.has(foldName(cell))));
    if (isHeader) found = { line, hasTitle };
    titles = filled.length === 1 && above.length < MAX_TITLES ? [...above, ...filled] : undefined;
  };
  await rows(() => (block) => {
    const isPlain = hasRowsAbove && !found && titles === undefined && block.regular === block.records;
    for (let record = 0; !isPlain && record < block.records && !hasRowsBelow; record++) {
      if (block.kind(record) === BLANK && hasRowsAbove) titles ??= [];
      if (block.kind(record) !== REGULAR) continue;
      if (found) hasRowsBelow = true;
      else if (titles !== undefined) seeUnderBlank(block, record, titles);
      hasRowsAbove = true;
    }
    return !hasRowsBelow;
  });
  return hasRowsBelow ? found : undefined;
}

/** The line of a header that no blank row sets off. It must have a column's name, unless it stands where headers do. */
export async function headerInRows(
  file: CheckedTable,
  rows: Rows,
  repeats: LineSet | undefined,
): Promise<number | undefined> {
  const countNames = nameCounter(file);
  const names = namesOf(file);
  const folded = names.map(foldName);
  const isHeaderless = !file.table.header;
  let isAtTop = isHeaderless;
  const isHeader = (block: Block, record: number): boolean => {
    const isName = (cell: string, field: number): boolean => cell !== "" && foldName(cell) === folded[field];
    if (countNames(block, record) > 0) return isAtTop || block.values(record).some(isName);
    return isHeaderless && isName(block.value(record, 0), 0) && repeatsHeader(block.values(record), names);
  };
  let found: number | undefined;
  await rows(() => (block) => {
    for (let index = 0; index < block.regular && found === undefined; index++, isAtTop = false) {
      const record = block.regularRecord(index);
      if (isHeader(block, record) && !repeats?.has(block.line(record))) found = block.line(record);
    }
    return found === undefined;
  });
  return found;
}
