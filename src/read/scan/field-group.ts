import type { Kernel } from "../../kernel/kernel.js";
import { setNumberScreen } from "../../kernel/screens/numbers.js";
import type { NumberScreen } from "../../types/screen.js";
import type { Block } from "./block.js";

/** Some fields after the first, which are screened together as `ColumnCells` screens one as it is written. */
export class FieldGroup {
  /** The address of each field's place among a row's separators. */
  private readonly offsets: number;
  private readonly width: number;
  private readonly last: number;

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

  passesNumbers(block: Block, screen: NumberScreen, emptyPasses: boolean): boolean {
    if (block.hasAbsentCells(this.last)) return false;
    setNumberScreen(this.kernel, screen);
    return this.kernel.call.rowsPassNumbers(this.offsets, this.width, block.regular, Number(emptyPasses)) !== 0;
  }

  passesText(block: Block, most: number, emptyPasses: boolean): boolean {
    const { call, syntax } = this.kernel;
    if (block.hasAbsentCells(this.last) || syntax.escape) return false;
    return call.rowsPassText(this.offsets, this.width, block.regular, most, Number(emptyPasses)) !== 0;
  }
}
