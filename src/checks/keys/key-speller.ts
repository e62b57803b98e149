import { FAILED, MISSING, UNSURE } from "../../kernel/cell-flags.js";
import type { InstalledScreen } from "../../kernel/screens/installed.js";
import type { Block } from "../../read/scan/block.js";
import type { ColumnCells } from "../../read/scan/column-cells.js";
import type { Column } from "../../types/column.js";

/** Points each cell of one column at the bytes of its key, so that equal values get equal bytes. Most have them already. */
export class KeySpeller {
  private readonly screens: readonly InstalledScreen[];

  constructor(
    private readonly cells: ColumnCells,
    private readonly column: Column,
    plain: boolean,
  ) {
    this.screens = cells.install(plain ? undefined : column.type.keyScreens?.());
  }

  spell(block: Block): void {
    const { cells, column } = this;
    cells.screenKeys(this.screens);
    const indexes: number[] = [];
    const keys: string[] = [];
    for (let position = 0, flagged = cells.list(UNSURE); position < flagged; position++) {
      const index = cells.listed(position);
      if (cells.flags(index) & (MISSING | FAILED)) continue;
      indexes.push(index);
      keys.push(column.type.key(column.valueOf(cells.text(block, index))));
    }
    if (keys.length > 0) cells.replace(indexes, keys);
  }
}
