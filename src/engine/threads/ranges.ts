// A file cut into ranges of bytes, and how a thread takes one on without knowing where its first record starts.

import type { Plan } from "../../checks/plan.js";
import type { Kernel } from "../../kernel/kernel.js";
import { KIB } from "../../platform/sizes.js";
import { BlockReader } from "../../read/scan/block-reader.js";
import { type DirectFile, fillFromFile } from "../../read/sources/input.js";
import type { RangeChecker, RangeResult } from "../range-checker.js";

export interface Ranges {
  readonly file: DirectFile;
  readonly start: number;
  readonly size: number;
  readonly count: number;
}

/** Slots of the counters that threads share. */
export const NEXT_RANGE = 0;
/** Ranges from this one on must wait, so that results do not pile up before they are merged. */
export const RANGE_LIMIT = 1;

const PROBE_BYTES = 4 * KIB;
const TRIED_LINES = 16;
const PROBED_RECORDS = 8;

export function rangeEnd({ start, size, count }: Ranges, range: number): number {
  return range === count - 1 ? Infinity : start + (range + 1) * size;
}

export class RangeWorker {
  private readonly reader: BlockReader;
  private readonly probe: BlockReader;

  constructor(
    kernel: Kernel,
    private readonly plan: Plan,
    private readonly checker: RangeChecker,
    private readonly ranges: Ranges,
  ) {
    const { syntax, shape, limits } = plan;
    this.probe = new BlockReader(kernel, syntax, shape, { ...limits, blockSize: PROBE_BYTES });
    this.reader = new BlockReader(kernel, syntax, shape, limits);
  }

  checkFrom(offset: number, stopAt: number, patience?: number): Promise<RangeResult> {
    return this.checker.run(this.reader.seek(fillFromFile(this.ranges.file, offset), offset, 0, 0), stopAt, patience);
  }

  private *lineStarts(from: number, to: number): Generator<number> {
    const bytes = Buffer.allocUnsafe(PROBE_BYTES + 1);
    for (let base = from - 1; base < to; base += PROBE_BYTES) {
      const count = fillFromFile(this.ranges.file, base)(bytes, 0, bytes.length) as number;
      for (let at = 0; at + 1 < count; at++) {
        if (bytes[at] === 10 || (bytes[at] === 13 && bytes[at + 1] !== 10)) yield base + at + 1;
      }
    }
  }

  /** The first line that regular records follow. A line inside a quoted cell seldom passes for one. */
  private async guessStart(from: number): Promise<number | undefined> {
    const { file, size } = this.ranges;
    const tried: number[] = [];
    for (const offset of this.lineStarts(from, from + size)) {
      const block = await this.probe
        .seek(fillFromFile(file, offset), offset, 0, 0)
        .next(Infinity, PROBED_RECORDS, size);
      if (!block || block.regular === block.records) return offset;
      // Without a quote in sight, the odd record is the file's own fault and the line is a true start.
      const { quote } = this.plan.syntax;
      const quoted = quote !== "" && block.bytes.includes(quote);
      if (tried.push(offset) === TRIED_LINES || !quoted) break;
    }
    return tried[0];
  }

  /** The result counts only if it starts where the range before it ended, which the merging thread checks. */
  async checkByGuess(range: number): Promise<RangeResult | undefined> {
    const { start, size } = this.ranges;
    const offset = range === 0 ? start : await this.guessStart(start + range * size);
    return offset === undefined ? undefined : this.checkFrom(offset, rangeEnd(this.ranges, range), size);
  }
}
