import { type Kernel, Region } from "../../kernel/kernel.js";
import type { KeyEmitter } from "../../kernel/key-emitter.js";
import { CELL_TABLE } from "../../kernel/layout.js";
import type { Syntax } from "../../kernel/syntax.js";
import { ColumnCells } from "./column-cells.js";

/** Reads the blocks of one table a column at a time, on one thread. */
export class ColumnReader {
  private readonly shared: number;
  private readonly keyScratch: Region;

  constructor(
    private readonly kernel: Kernel,
    syntax: Syntax,
  ) {
    kernel.setSyntax(syntax);
    this.shared = kernel.allocate(CELL_TABLE);
    this.keyScratch = new Region(kernel);
  }

  /** Columns share their memory until they are kept. With no `missingValues`, every cell is left in doubt. */
  column(field: number, keepSpaces: boolean, missingValues: readonly string[] | undefined): ColumnCells {
    return new ColumnCells(this.kernel, this.shared, field, keepSpaces, missingValues);
  }

  keys(columns: readonly ColumnCells[], seed: number): KeyEmitter {
    return ColumnCells.keysOf(this.kernel, columns, seed, this.keyScratch);
  }
}
