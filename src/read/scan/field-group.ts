import type { Kernel } from "../../kernel/kernel.js";
import type { Block } from "./block.js";

/** Some fields after the first, which are screened together as they are written. */
export class FieldGroup {
  /** The address of each field's place among a row's separators. */
  readonly offsets: number;
  readonly width: number;
  readonly last: number;

  constructor(
    private readonly kernel: Kernel,
    fields: readonly number[],
  ) {
    this.width = fields.length;
    this.last = Math.max(...fields);
    this.offsets = kernel.allocate(fields.length * 4);
    kernel.words.set(
      fields.map((field) => field * 4),
      this.offsets >> 2,
    );
  }

  /** As `ColumnCells.passesText`, for a block in which every row has these fields. */
  passesText(block: Block, most: number, emptyPasses: boolean): boolean {
    const { call, syntax } = this.kernel;
    return (
      !syntax.escape && call.rowsPassText(this.offsets, this.width, block.regular, most, Number(emptyPasses)) !== 0
    );
  }
}
