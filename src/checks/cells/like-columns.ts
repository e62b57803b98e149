// A block of a very wide table has few rows, so its like columns are first tried together, along each row.

import type { Block } from "../../read/scan/block.js";
import type { ColumnCells } from "../../read/scan/column-cells.js";
import type { ColumnReader } from "../../read/scan/column-reader.js";
import type { FieldGroup } from "../../read/scan/field-group.js";
import type { Column } from "../../types/column.js";
import type { Screen } from "../../types/screen.js";
import { BLOCKS_BETWEEN_BARE_TRIES, type CellChecker } from "./cell-checker.js";

/** With fewer columns than this, a block has rows enough. */
const WIDE_TABLE = 256;
/** One doubted cell sends its whole group down the columns. */
const MOST_MEMBERS = 256;
const FEWEST_MEMBERS = 16;

export interface CheckedField {
  readonly cells: ColumnCells;
  readonly column: Column;
  readonly screens: readonly Screen[] | undefined;
  checker?: CellChecker;
  group?: LikeColumns;
}

export class LikeColumns {
  /** For the block that was last tried. */
  passes = false;
  private blocksUntilTry = 0;

  /** `checker` is that of any member. */
  constructor(
    private readonly checker: CellChecker,
    private readonly fields: FieldGroup,
  ) {}

  try(block: Block): void {
    this.passes = false;
    if (this.blocksUntilTry-- > 0 || block.undecodable.byField.size > 0) return;
    this.passes = this.checker.passesAlongRows(block, this.fields);
    this.blocksUntilTry = this.passes ? 0 : BLOCKS_BETWEEN_BARE_TRIES;
  }
}

function likeFields(all: readonly CheckedField[]): CheckedField[][] {
  const byColumn = new Map<Column, CheckedField[]>();
  for (const each of all) {
    // Other checks read the flags of a kept column, and no delimiter stands before the first field.
    if (each.cells.isKept || each.cells.field === 0 || !each.screens) continue;
    const like = byColumn.get(each.column);
    if (!like) byColumn.set(each.column, [each]);
    else if (like[0]?.screens === each.screens) like.push(each);
  }
  return [...byColumn.values()];
}

/** Gives each field that has enough of its like its `group`. Every check must have kept its columns by now. */
export function groupLikeColumns(
  reader: ColumnReader,
  all: readonly CheckedField[],
  checkerOf: (field: CheckedField) => CellChecker,
): LikeColumns[] {
  const groups: LikeColumns[] = [];
  for (const like of all.length < WIDE_TABLE ? [] : likeFields(all)) {
    for (let from = 0; from + FEWEST_MEMBERS <= like.length; from += MOST_MEMBERS) {
      const members = like.slice(from, from + MOST_MEMBERS);
      const fields = reader.fieldGroup(members.map(({ cells }) => cells.field));
      const group = new LikeColumns(checkerOf(members[0] as CheckedField), fields);
      for (const member of members) member.group = group;
      groups.push(group);
    }
  }
  return groups;
}
