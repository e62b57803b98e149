// A short cut through a run of small files. Finding a file's encoding, delimiter and header takes several times as
// long as checking a hundred rows, so a file that starts exactly as a clean one did has only its rows checked.
// The short cut can only say "clean": on any doubt the file takes the full path.
import { closeSync, readSync, statSync } from "node:fs";
import type { FileReport } from "../findings/report.js";
import { Kernel } from "../kernel/kernel.js";
import { openToRead } from "../platform/pipes.js";
import { BlockReader } from "../read/scan/block-reader.js";
import { HEAD_BYTES } from "../read/sources/input.js";
import type { Schema } from "../schema/schema.js";
import type { Plan } from "./plan.js";
import { RangeChecker } from "./range-checker.js";
import type { Subject } from "./subject.js";

interface Precedent {
  readonly schema: Schema;
  readonly plan: Plan;
  /** Everything before the first row. */
  readonly top: Buffer;
  readonly report: FileReport;
}

const LF = 10;

export class FamiliarFiles {
  private precedent: Precedent | undefined;
  private prepared: { kernel: Kernel; checker: RangeChecker; reader: BlockReader } | undefined;
  private buffer: Buffer | undefined;

  /** Takes note of a file with no findings, if its top alone decided how it was read. */
  async remember({ table, schema, plan }: Subject, report: FileReport): Promise<void> {
    const { binding, shape, keyChecks } = plan;
    const { input, header, bodyOffset } = table;
    const isPlainText = input.direct?.markLength === 0 && bodyOffset < HEAD_BYTES && header?.line === 1;
    const isPlainTable =
      binding.count > 0 &&
      binding.count === schema.columns.length &&
      binding.unnamed.length === 0 &&
      shape.maxCells === binding.width;
    if (!isPlainText || !isPlainTable || keyChecks.length > 0 || report.rows === 0 || report.baselined) return;
    const top = (await input.head(HEAD_BYTES)).bytes.subarray(0, bodyOffset);
    if (top.at(-1) !== LF || (this.precedent?.schema === schema && this.precedent.top.equals(top))) return;
    this.prepared?.kernel.release();
    this.prepared = undefined;
    this.precedent = { schema, plan, top, report };
  }

  /** The whole of a small regular file, or nothing. One read takes it all, so it cannot change halfway. */
  private read(path: string): Buffer | undefined {
    this.buffer ??= Buffer.allocUnsafe(HEAD_BYTES);
    let descriptor: number | undefined;
    try {
      const stats = statSync(path);
      if (!stats.isFile() || stats.size >= HEAD_BYTES) return undefined;
      descriptor = openToRead(path);
      const count = readSync(descriptor, this.buffer, 0, HEAD_BYTES, 0);
      return count === stats.size ? this.buffer.subarray(0, count) : undefined;
    } catch {
      // The full path meets the same error, and reports it.
      return undefined;
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }

  async checkClean(path: string, label: string, schema: Schema): Promise<FileReport | undefined> {
    const { precedent } = this;
    const bytes = precedent?.schema === schema ? this.read(path) : undefined;
    if (!precedent || !bytes) return undefined;
    const { plan, top, report } = precedent;
    // Zero bytes are the only thing below the header that can change how a file is read.
    if (bytes.length < top.length || top.compare(bytes, 0, top.length) !== 0 || bytes.includes(0)) return undefined;
    if (!this.prepared) {
      const kernel = Kernel.acquire();
      this.prepared = {
        kernel,
        checker: new RangeChecker(kernel, schema, plan),
        reader: new BlockReader(kernel, plan.syntax, plan.shape, plan.limits),
      };
    }
    let position = top.length;
    const fill = (target: Uint8Array, at: number, length: number): number => {
      const count = bytes.copy(target, at, position, Math.min(bytes.length, position + length));
      position += count;
      return count;
    };
    const { buckets, finished, facts, rows } = await this.prepared.checker.run(
      this.prepared.reader.seek(fill, position, 0, 0),
      Infinity,
    );
    const { min = 0, max = Infinity } = schema.model.rows;
    const isWitnessed = schema.columns.every(
      ({ type }, column) => !type.columnTest || facts.get(plan.binding.fields[column] as number)?.witnessed,
    );
    const isClean = finished && buckets.length === 0 && isWitnessed && rows >= min && rows <= max;
    return isClean ? { ...report, path: label, rows, totals: [], findings: [] } : undefined;
  }
}
