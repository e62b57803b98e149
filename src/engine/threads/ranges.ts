// A file cut into ranges of bytes, and how a thread takes one on without knowing where its first record starts.

import type { Plan } from "../../checks/plan.js";
import type { Kernel } from "../../kernel/kernel.js";
import { KIB } from "../../platform/sizes.js";
import { BlockReader } from "../../read/scan/block-reader.js";
import type { DirectFile } from "../../read/sources/input.js";
import type { Stretches } from "../../read/sources/stretches.js";
import type { RangeChecker, RangeResult } from "../range-checker.js";

/** Places count the file's own bytes, and so do `start` and `end` in the result of a range. */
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
    private readonly stretches: Stretches,
  ) {
    const { syntax, shape, limits } = plan;
    this.probe = new BlockReader(kernel, syntax, shape, { ...limits, blockSize: PROBE_BYTES });
    this.reader = new BlockReader(kernel, syntax, shape, limits);
  }

  async checkFrom(start: number, stopAt: number, patience?: number): Promise<RangeResult> {
    const { fill, length, placeAfter } = this.stretches.between(start, stopAt);
    // Of offsets in the text, only the first row's is known, and only that one matters to the checks.
    const offset = this.plan.bodyOffset + start - this.ranges.start;
    const result = await this.checker.run(this.reader.seek(fill, offset, 0, 0), () => offset + length(), patience);
    return { ...result, start, end: placeAfter(result.end - offset) };
  }

  /** The first line that regular records follow. A line inside a quoted cell seldom passes for one. */
  private async guessStart(from: number): Promise<number | undefined> {
    const { size } = this.ranges;
    const tried: number[] = [];
    for (const offset of this.stretches.lineStarts(from, from + size)) {
      const block = await this.probe
        .seek(this.stretches.between(offset, Infinity).fill, offset, 0, 0)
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
