import { type Kernel, Region } from "../../kernel/kernel.js";
import { CELL_TABLE, FLAGGED, RECORD_CAPACITY } from "../../kernel/layout.js";
import type { Block } from "./block.js";

/** A field whose values count, and the place that they count at. */
export interface HashedField {
  readonly field: number;
  readonly place: number;
  readonly keepSpaces: boolean;
}

const BYTES_PER_UNIT = 3;

/** A hash of the values of each regular record, however they are quoted, escaped or padded. */
export class RowHashes {
  private readonly cells: number;
  private readonly sums: number;
  private readonly scratch: Region;

  constructor(
    private readonly kernel: Kernel,
    private readonly fields: readonly HashedField[],
  ) {
    this.cells = kernel.allocate(CELL_TABLE);
    this.sums = kernel.allocate(RECORD_CAPACITY * Int32Array.BYTES_PER_ELEMENT);
    this.scratch = new Region(kernel);
  }

  /** What one value adds to the hash of its row. */
  ofValue(value: string, place: number): number {
    const { kernel } = this;
    const start = this.scratch.ensure(value.length * BYTES_PER_UNIT);
    return kernel.call.hashValue(start, kernel.bytes.write(value, start, value.length * BYTES_PER_UNIT), place);
  }

  ofBlock(block: Block): Int32Array {
    const { kernel, cells } = this;
    const first = this.sums / Int32Array.BYTES_PER_ELEMENT;
    kernel.words.fill(0, first, first + block.regular);
    for (const { field, place, keepSpaces } of this.fields) {
      kernel.call.gather(cells, block.regular, field, Number(keepSpaces), 0);
      const listed = kernel.call.hashCells(cells, block.regular, place, this.sums);
      for (let at = 0; at < listed; at++) {
        const index = kernel.word(FLAGGED, at);
        const hash = this.ofValue(block.value(block.regularRecord(index), field, keepSpaces), place);
        kernel.words[first + index] = kernel.word(this.sums, index) + hash;
      }
    }
    return kernel.words.slice(first, first + block.regular);
  }
}
