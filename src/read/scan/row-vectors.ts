// Works vector terms out on the rows of a block.

import type { FileFacts } from "../../expressions/term.js";
import type { Operation, VectorTerm } from "../../expressions/vector.js";
import { FAILED, MISSING, UNSURE } from "../../kernel/cell-flags.js";
import { type Kernel, Region } from "../../kernel/kernel.js";
import { MAX_BYTES_PER_UNIT } from "../../kernel/key-emitter.js";
import type { InstalledScreen } from "../../kernel/screens/installed.js";
import { inPlace, installConstant, type Step } from "../../kernel/vectors/operations.js";
import { type Vector, VectorProgram } from "../../kernel/vectors/program.js";
import { installReader, setValue } from "../../kernel/vectors/values.js";
import type { Column } from "../../types/column.js";
import type { Block } from "./block.js";
import type { ColumnCells } from "./column-cells.js";

export interface VectorSource {
  readonly file: FileFacts;
  /** The cells must be kept, and have been judged. Undefined for a column that the file lacks. */
  columnAt(index: number): { readonly cells: ColumnCells; readonly column: Column } | undefined;
}

export class RowVectors {
  private readonly program: VectorProgram;
  private block: Block | undefined;

  constructor(
    private readonly kernel: Kernel,
    outputs: readonly (readonly VectorTerm[])[],
    private readonly source: VectorSource,
  ) {
    this.program = new VectorProgram(kernel, outputs, (operation) => this.stepFor(operation));
  }

  get outputs(): readonly (readonly Vector[])[] {
    return this.program.outputs;
  }

  /** A step after which the type reads the valid cells that the kernel could not, so none is left to the exact path. */
  private completed(step: Step, cells: ColumnCells, read: (text: string) => unknown): Step {
    const { kernel } = this;
    const texts = new Region(kernel);
    return (out, count, ...operands) => {
      step(out, count, ...operands);
      const doubted = kernel.call.listFlagged(out, count, UNSURE);
      if (doubted === 0) return;
      const rows = [...kernel.listed(doubted)].filter((index) => !(cells.flags(index) & FAILED));
      const values = rows.map((index) =>
        cells.flags(index) & MISSING ? undefined : (read(cells.text(this.block as Block, index)) ?? null),
      );
      const size = values.reduce((sum: number, value) => sum + (typeof value === "string" ? value.length : 0), 0);
      let at = texts.ensure(size * MAX_BYTES_PER_UNIT);
      for (const [position, value] of values.entries()) {
        const start = at;
        if (typeof value === "string") at += kernel.bytes.write(value, at, value.length * MAX_BYTES_PER_UNIT);
        setValue(kernel, out, rows[position] as number, typeof value === "string" ? [start, at] : value);
      }
    };
  }

  private fromCells(cells: ColumnCells, screens: readonly InstalledScreen[]): Step {
    return (out, count) => {
      this.kernel.call.loadCells(out, cells.address, count, 1);
      for (const screen of screens) screen(out, count);
    };
  }

  private readColumn(cells: ColumnCells, column: Column): Step {
    const reader = column.type.reader?.();
    if (!reader) return this.fromCells(cells, [this.kernel.call.flagAll]);
    const step = this.fromCells(cells, [installReader(this.kernel, reader)]);
    return this.completed(step, cells, (text) => column.valueOf(text));
  }

  private readKeys(cells: ColumnCells, column: Column): Step {
    const screens = column.type.keyScreens?.();
    const step = screens ? this.fromCells(cells, cells.install(screens)) : inPlace(this.kernel, () => undefined);
    return this.completed(step, cells, (text) => column.keyOf(text));
  }

  private stepFor(operation: Operation): Step | undefined {
    const { kernel, source } = this;
    if (operation.name === "fact") return installConstant(kernel, source.file[operation.fact]);
    if (operation.name === "readable") {
      const all = operation.columns.flatMap((index) => source.columnAt(index)?.cells ?? []);
      return inPlace(kernel, (out, count) => {
        for (const { address } of all) kernel.call.failWhereFailed(out, address, count);
      });
    }
    if (operation.name !== "column" && operation.name !== "filled" && operation.name !== "key") return undefined;
    const own = source.columnAt(operation.column);
    if (!own) return installConstant(kernel, undefined);
    if (operation.name === "column") return this.readColumn(own.cells, own.column);
    if (operation.name === "key") return this.readKeys(own.cells, own.column);
    return (out, count) => kernel.call.loadCells(out, own.cells.address, count, 0);
  }

  /** Visits each output in turn, with its vectors. */
  each(block: Block, visit: (vectors: readonly Vector[], output: number) => void): void {
    this.block = block;
    if (block.regular > 0) this.program.run(block.regular, visit);
  }
}
