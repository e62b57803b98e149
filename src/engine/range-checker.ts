// Runs every check's scanner on the records that start in one range of a file. Each thread has one of these.

import type { Scanner, Thread } from "../checks/check.js";
import { CHECKS } from "../checks/checks.js";
import { type CauseFaults, NONE, RangeFaults } from "../checks/faults.js";
import { cellsFor, type Plan } from "../checks/plan.js";
import type { Kernel } from "../kernel/kernel.js";
import { WRONG_LENGTH } from "../kernel/record-kinds.js";
import type { Block } from "../read/scan/block.js";
import type { BlockReader, Stop } from "../read/scan/block-reader.js";
import { mostRecordsFor } from "../read/scan/block-sizes.js";
import { ColumnReader } from "../read/scan/column-reader.js";
import type { Oversize } from "../read/scan/oversize.js";
import type { Schema } from "../schema/schema.js";

/** What one range yields. Lines and rows in it count from 0 at the range's start. */
export interface RangeResult {
  readonly start: number;
  readonly end: number;
  readonly lines: number;
  readonly rows: number;
  readonly uncheckedRows: number;
  readonly finished: boolean;
  readonly oversize: Oversize | undefined;
  /** The first line without the trailing delimiter that every row was taken to have. */
  readonly untrailedLine: number | undefined;
  readonly faults: readonly CauseFaults[];
  readonly failingCells: ReadonlyMap<number, number>;
  /** One for each check in the list, or undefined where it has none. */
  readonly parts: readonly unknown[];
  /** Buffers in the parts that need not be copied between threads. */
  readonly moved: ArrayBuffer[];
}

/** A range that keeps every fault ends early at this many, so that memory stays flat and they die young. */
const MAX_KEPT = 8000;

function threadFor(kernel: Kernel, schema: Schema, plan: Plan): Thread {
  const reader = new ColumnReader(kernel, plan.syntax, mostRecordsFor(plan.binding.width));
  const columns = schema.columns.map((column, index) => {
    const field = plan.binding.fields[index] ?? NONE;
    return field === NONE ? undefined : cellsFor(reader, plan, column, field);
  });
  return { plan, schema, reader, cellsOf: (column) => columns[column] };
}

export class RangeChecker {
  private readonly scanners: readonly (Scanner<unknown> | undefined)[];

  constructor(
    kernel: Kernel,
    schema: Schema,
    private readonly plan: Plan,
  ) {
    const thread = threadFor(kernel, schema, plan);
    const { check: last = CHECKS.length, request } = plan.again ?? {};
    this.scanners = CHECKS.slice(0, last + 1).map((check, at) =>
      check.scanner?.(at === last ? { ...thread, request } : thread),
    );
  }

  private firstUntrailedLine(block: Block): number | undefined {
    const { shape, binding } = this.plan;
    if (shape.minCells <= binding.width) return undefined;
    let line: number | undefined;
    block.eachOddRecord((record) => {
      if (block.kind(record) === WRONG_LENGTH && block.cellCount(record) === binding.width) line ??= block.line(record);
    });
    return line;
  }

  /** Checks from where the reader stands. The result may end before `stopAt`; see `BlockReader.next` for `patience`. */
  async run(reader: BlockReader, stopAt: Stop, patience = Infinity): Promise<RangeResult> {
    const { wanted } = this.plan;
    const start = reader.offset;
    const faults = new RangeFaults(wanted, start === this.plan.bodyOffset);
    let untrailedLine: number | undefined;
    reader.line = reader.row = 0;
    while (faults.kept < (wanted.stopAtFault ? 1 : MAX_KEPT)) {
      const block = await reader.next(stopAt, mostRecordsFor(this.plan.binding.width), patience);
      if (!block) break;
      const { kept } = faults;
      untrailedLine ??= this.firstUntrailedLine(block);
      for (const scanner of this.scanners) {
        const scanned = scanner?.scan(block, faults);
        if (scanned instanceof Promise) await scanned;
      }
      reader.useLongBlocks(faults.kept === kept);
    }
    // Each range keeps its own first faults.
    reader.useLongBlocks(faults.kept === 0);
    const { offset: end, line: lines, row: rows, finished, oversize } = reader;
    const moved: ArrayBuffer[] = [];
    return {
      start,
      end,
      lines,
      rows,
      finished,
      oversize,
      untrailedLine,
      faults: [...faults.byCause.values()],
      failingCells: faults.failingCells,
      uncheckedRows: faults.uncheckedRows,
      parts: this.scanners.map((scanner) => scanner?.end?.(moved)),
      moved,
    };
  }
}
