import { closeSync, fstatSync, readSync, type Stats, statSync } from "node:fs";
import { openToRead } from "../../platform/pipes.js";
import { type Fill, fillFromBytes, fillFromFile } from "./input.js";

/** A regular file, opened with less ado than an `Input`. */
export class SmallFile {
  private constructor(
    private readonly descriptor: number,
    private readonly stats: Stats,
    /** Its first bytes. */
    readonly head: Buffer,
  ) {}

  /** Undefined for any other file. Opening that in the usual way meets the same error, and reports it. */
  static open(path: string, mostBytes: number, buffer: Buffer): SmallFile | undefined {
    let descriptor: number | undefined;
    try {
      const stats = statSync(path);
      if (!stats.isFile() || stats.size > mostBytes) return undefined;
      descriptor = openToRead(path);
      const count = readSync(descriptor, buffer, 0, buffer.length, 0);
      if (count === Math.min(stats.size, buffer.length))
        return new SmallFile(descriptor, stats, buffer.subarray(0, count));
    } catch {
      // As for a file that has changed.
    }
    if (descriptor !== undefined) closeSync(descriptor);
    return undefined;
  }

  private get isWhole(): boolean {
    return this.head.length === this.stats.size;
  }

  from(offset: number): Fill {
    const { descriptor, stats } = this;
    if (this.isWhole) return fillFromBytes(this.head, offset);
    return fillFromFile({ descriptor, size: stats.size, markLength: 0, encoding: "utf-8" }, offset);
  }

  /** What one read has taken cannot have changed halfway. */
  get isUnchanged(): boolean {
    const { size, mtimeMs } = this.isWhole ? this.stats : fstatSync(this.descriptor);
    return size === this.stats.size && mtimeMs === this.stats.mtimeMs;
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
