// A short cut through a run of small files. Finding a file's encoding, delimiter and header takes several times as
// long as checking a hundred rows, so a file that starts exactly as a clean one did has only its rows checked.
// The short cut can only say "clean": on any doubt the file takes the full path.

import type { Faults } from "../checks/check.js";
import type { CheckedTable } from "../checks/checked-table.js";
import type { Plan } from "../checks/plan.js";
import type { FileReport } from "../findings/report.js";
import { Kernel } from "../kernel/kernel.js";
import { KIB, MIB } from "../platform/sizes.js";
import { BlockReader } from "../read/scan/block-reader.js";
import { HEAD_BYTES } from "../read/sources/input.js";
import { SmallFile } from "../read/sources/small-file.js";
import type { Schema } from "../schema/schema.js";
import { Mergers } from "./mergers.js";
import { RangeChecker } from "./range-checker.js";

interface CleanFile {
  readonly schema: Schema;
  readonly plan: Plan;
  /** Everything before the first row. */
  readonly top: Buffer;
  readonly report: FileReport;
  readonly mergers: Mergers;
}

const LF = 10;
/** Past this, finding the header is a small part of the work. */
const SMALL_FILE_BYTES = 2 * MIB;
/** The rest of a longer file goes straight to the kernel. */
const START_BYTES = 16 * KIB;

/** Notes only that there was a fault. */
class AnyFault implements Faults {
  found = false;

  add(): void {
    this.found = true;
  }

  addToRow(): void {
    this.found = true;
  }

  has = (): boolean => false;
  wants = (): boolean => true;
}

export class SameHeaderShortcut {
  private clean: CleanFile | undefined;
  private prepared: { kernel: Kernel; checker: RangeChecker; reader: BlockReader } | undefined;
  private buffer: Buffer | undefined;

  /** Takes note of a file with no findings, if its top alone decided how it was read. */
  async remember({ table, schema, plan }: CheckedTable, report: FileReport): Promise<void> {
    const { binding, shape } = plan;
    const { input, header, bodyOffset } = table;
    const isPlainText = input.direct?.markLength === 0 && bodyOffset < START_BYTES && header?.line === 1;
    const isPlainTable =
      binding.count > 0 &&
      binding.count === schema.columns.length &&
      binding.unnamed.length === 0 &&
      shape.maxCells === binding.width;
    if (!isPlainText || !isPlainTable || report.totals.length > 0 || report.rows === 0 || report.baselined) return;
    const mergers = new Mergers(plan, schema, new AnyFault());
    if (mergers.finishLater || schema.looksAbove || schema.needsFileName) return;
    const top = (await input.head(HEAD_BYTES)).bytes.subarray(0, bodyOffset);
    if (top.at(-1) !== LF || (this.clean?.schema === schema && this.clean.top.equals(top))) return;
    this.prepared?.kernel.release();
    this.prepared = undefined;
    this.clean = { schema, plan, top, report, mergers };
  }

  async checkClean(path: string, label: string, schema: Schema): Promise<FileReport | undefined> {
    if (this.clean?.schema !== schema) return undefined;
    this.buffer ??= Buffer.allocUnsafeSlow(START_BYTES);
    const file = SmallFile.open(path, SMALL_FILE_BYTES, this.buffer);
    try {
      const rows = file && (await this.countCleanRows(file, this.clean));
      return rows === undefined ? undefined : { ...this.clean.report, path: label, rows };
    } finally {
      file?.close();
    }
  }

  private async countCleanRows(file: SmallFile, clean: CleanFile): Promise<number | undefined> {
    const { schema, plan, top } = clean;
    const { head } = file;
    // Zero bytes near its start are the only thing below the header that can change how a file is read.
    if (head.length < top.length || top.compare(head, 0, top.length) !== 0 || head.includes(0)) return undefined;
    if (!this.prepared) {
      const kernel = Kernel.acquire();
      this.prepared = {
        kernel,
        checker: new RangeChecker(kernel, schema, plan),
        reader: new BlockReader(kernel, plan.syntax, plan.shape, plan.limits),
      };
    }
    const { checker, reader } = this.prepared;
    const result = await checker.run(reader.seek(file.from(top.length), top.length, 0, 0), Infinity);
    const faults = new AnyFault();
    const mergers = clean.mergers.again(faults);
    if (!result.finished || mergers.merge(result, plan.bodyLine).length > 0) return undefined;
    mergers.conclude(result.rows);
    return faults.found || !file.isUnchanged ? undefined : result.rows;
  }
}
