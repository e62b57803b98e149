import { type Kernel, Region } from "../../kernel/kernel.js";
import { FLAGGED } from "../../kernel/layout.js";
import type { Block } from "./block.js";

/** Copies runs of regular records in the kernel, changing only their padding and their line ends. */
export class RecordCopier {
  private readonly output: Region;
  private readonly trims: number = 0;
  private readonly lineEnd: number;

  /** `trims` has one of the values of kernel/trims.ts for every field. An empty `lineEnd` keeps each record's own. */
  constructor(
    private readonly kernel: Kernel,
    trims: readonly number[],
    lineEnd: string,
  ) {
    this.output = new Region(kernel);
    this.lineEnd = lineEnd === "" ? 0 : Buffer.from(lineEnd).readUIntLE(0, lineEnd.length);
    if (!trims.some(Boolean)) return;
    this.trims = kernel.allocate(trims.length);
    kernel.bytes.set(trims, this.trims);
  }

  /** Stops early at a record that needs more care, and says which. The bytes last until the next call. */
  copy(block: Block, from: number, to: number): { bytes: Buffer; next: number } {
    const { kernel } = this;
    const output = this.output.ensure(block.start(to) - block.start(from) + to - from);
    const next = kernel.call.copyRecords(from, to, this.trims, this.lineEnd, output);
    return { bytes: kernel.bytes.subarray(output, output + kernel.word(FLAGGED)), next };
  }
}
