import { closeSync, fchmodSync, openSync, renameSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { compressionNamedBy } from "../compressions/compressions.js";
import { attempt, CannotCheck } from "../platform/errors.js";
import { inodeOf, realPath, statOf } from "../platform/paths.js";
import { MIB } from "../platform/sizes.js";
import { writeAll } from "../platform/spool.js";
import { visible } from "../platform/text.js";

/** `/dev/stdout` may lead to a regular file, which its owner has open and would lose. */
export const isReplaceable = (path: string): boolean =>
  statOf(path)?.isFile() !== false && !/^\/dev\/(?:std|fd\/)/.test(path);

/** A file that appears whole or not at all: it is written under another name, then renamed. */
export class OutputFile {
  private readonly target: string;
  /** Absent for a device or a pipe, which can only be written in place. */
  private readonly temporary: string | undefined;
  private descriptor: number | undefined;
  private pending: Uint8Array[] = [];
  private pendingSize = 0;

  constructor(readonly path: string) {
    const existing = statOf(path);
    this.target = realPath(path);
    this.temporary = isReplaceable(path)
      ? join(dirname(this.target), `.${basename(this.target).slice(0, 100)}.${process.pid}.tmp`)
      : undefined;
    this.attempt(() => {
      this.descriptor = this.temporary ? openSync(this.temporary, "wx") : openSync(path, "a");
      if (existing && this.temporary) fchmodSync(this.descriptor, existing.mode);
    });
  }

  private attempt(task: () => void): void {
    attempt(`write ${visible(this.path)}`, task);
  }

  /** The bytes must stay as they are until the file is finished. */
  write(content: string | Uint8Array): void {
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    this.pending.push(bytes);
    // Each piece may hold on to a far larger buffer, so their number counts too.
    this.pendingSize += bytes.length + 256;
    if (this.pendingSize >= MIB || this.pending.length >= 64) this.flush();
  }

  private flush(): void {
    const bytes = Buffer.concat(this.pending);
    this.pending = [];
    this.pendingSize = 0;
    this.attempt(() => writeAll(this.descriptor ?? -1, compressionNamedBy(this.path)?.pack(bytes) ?? bytes));
  }

  /** Writes all that is left. Finishing every output before committing any means that a full disk spoils none. */
  finish(): void {
    this.flush();
    this.attempt(() => this.close());
  }

  commit(): void {
    this.attempt(() => this.temporary && renameSync(this.temporary, this.target));
  }

  /** Does nothing to a file that has been committed. */
  discard(): void {
    this.close();
    if (this.temporary) rmSync(this.temporary, { force: true });
  }

  private close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

const identity = (path: string): string => inodeOf(path) ?? realPath(path);

export function refuseOverwrites(outputs: readonly string[], inputs: readonly string[], readsStdin: boolean): void {
  if (outputs.includes("-")) throw new CannotCheck("an output must be a file, since stdout holds the report");
  const owners = new Map(inputs.map((path) => [identity(path), `${visible(path)}, which this run reads`]));
  if (readsStdin) owners.set(inodeOf(0) ?? realPath("-"), "the file that stdin comes from");
  for (const path of outputs.filter((each) => isReplaceable(each))) {
    const owner = owners.get(identity(path));
    if (owner) throw new CannotCheck(`will not write ${visible(path)}: it would replace ${owner}`);
    owners.set(identity(path), "another output of this run");
  }
}
