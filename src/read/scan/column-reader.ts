import { cellTables } from "../../kernel/cell-tables.js";
import { type Kernel, Region } from "../../kernel/kernel.js";
import { KeyEmitter } from "../../kernel/key-emitter.js";
import { CELL_TABLE, FLAGGED, NAME_SLOTS, RECORD_CAPACITY } from "../../kernel/layout.js";
import type { Syntax } from "../../kernel/syntax.js";
import type { Block } from "./block.js";
import { ColumnCells } from "./column-cells.js";
import { FieldGroup } from "./field-group.js";

const BYTE_VALUES = 256;

/** Reads the blocks of one table a column at a time, on one thread. */
export class ColumnReader {
  private readonly shared: number;
  private readonly keyScratch: Region;
  private readonly newTable: () => number;

  /** No block that it is given may have more than `mostRecords`. */
  constructor(
    readonly kernel: Kernel,
    private readonly syntax: Syntax,
    mostRecords = RECORD_CAPACITY,
  ) {
    this.newTable = cellTables(kernel, mostRecords);
    kernel.setSyntax(syntax);
    this.shared = kernel.allocate(CELL_TABLE);
    this.keyScratch = new Region(kernel);
  }

  /** Columns share their memory until they are kept. With no `missingValues`, every cell is left in doubt. */
  column(field: number, keepSpaces: boolean, missingValues: readonly string[] | undefined): ColumnCells {
    return new ColumnCells(this.kernel, this.shared, field, keepSpaces, missingValues, this.newTable);
  }

  fieldGroup(fields: readonly number[]): FieldGroup {
    return new FieldGroup(this.kernel, fields);
  }

  /**
   * Returns a quick search for the records that start with two of a header's cells, or with seven like bytes. It finds
   * them in any case, quoted or padded, and may find others. `header` has one character for each byte.
   */
  strayFinder(header: readonly string[]): (block: Block) => number[] {
    const { kernel } = this;
    const names = kernel.allocate(BYTE_VALUES + NAME_SLOTS);
    const scratch = new Region(kernel);
    kernel.call.resetNames(names);
    for (const cell of header) {
      const start = scratch.ensure(cell.length + 1);
      kernel.bytes.write(cell, start, "latin1");
      kernel.bytes[start + cell.length] = Buffer.from(this.syntax.delimiter)[0] as number;
      kernel.call.addName(names, start, start + cell.length);
    }
    return (block) =>
      Array.from({ length: kernel.call.listStrays(names, block.records) }, (_, at) => kernel.word(FLAGGED, at));
  }

  /** Gathers the keys that some kept columns or vectors of text make up together. */
  keys(members: readonly { readonly address: number }[], seed: number): KeyEmitter {
    return new KeyEmitter(
      this.kernel,
      members.map(({ address }) => address),
      seed,
      this.keyScratch,
    );
  }
}
