// The drafts of one file, and the one step in which the last takes its place.

import {
  accessSync,
  type BigIntStats,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  statSync,
} from "node:fs";
import { basename, dirname } from "node:path";
import type { Sink } from "../../fix/target.js";
import { attempt, CannotCheck } from "../../platform/errors.js";
import { os } from "../../platform/libraries.js";
import { realPath } from "../../platform/paths.js";
import { setStandIn } from "../../platform/stand-ins.js";
import { remove, rename, writeTemporary } from "./temporaries.js";

const ANY_WRITE = 0o222n;

/** The inodes of Windows and some network file systems have more digits than a float. */
export function exactStatOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

const isUnchanged = (one: BigIntStats, other: BigIntStats | undefined): boolean =>
  (["dev", "ino", "size", "mtimeNs", "ctimeNs", "nlink"] as const).every((key) => one[key] === other?.[key]);

export class Drafts {
  /** Links are followed, so that they lead to the fixed file too. */
  readonly path: string;
  /** The draft that was last accepted. */
  kept: string | undefined;
  private latest: string | undefined;

  /** `stats` are from before the file was first read. Drafts that are to replace it must lie beside it. */
  constructor(
    name: string,
    private stats: BigIntStats,
    private readonly replaces: boolean,
  ) {
    this.path = realPath(name);
  }

  get hasOtherNames(): boolean {
    return this.stats.nlink > 1;
  }

  private readInstead(draft: string | undefined): void {
    if (this.latest !== this.kept) remove(this.latest);
    this.latest = draft;
    setStandIn(this.path, draft);
  }

  async write(fill: (sink: Sink) => Promise<void>): Promise<void> {
    const { path } = this;
    const replaces = this.replaces && !this.hasOtherNames;
    if (replaces) {
      // Renaming would get round the mode, and so would the superuser.
      if (!(this.stats.mode & ANY_WRITE)) throw new CannotCheck("it is read-only");
      attempt("write to it", () => accessSync(path, constants.W_OK));
    }
    this.readInstead(await writeTemporary(replaces ? dirname(path) : os().tmpdir(), basename(path), fill));
  }

  keep(): void {
    if (this.kept !== this.latest) remove(this.kept);
    this.kept = this.latest;
  }

  undo(): void {
    this.readInstead(this.kept);
  }

  discard(): void {
    this.readInstead(undefined);
    this.keep();
  }

  verifyUnchanged(): void {
    if (!isUnchanged(this.stats, exactStatOf(this.path))) throw new CannotCheck("it changed while it was being fixed");
  }

  /** Only the superuser can give a file away, and others only to a group that they are in. */
  private handOver(descriptor: number): void {
    const { uid, gid, mode } = this.stats;
    for (const owner of [Number(uid), -1]) {
      try {
        fchownSync(descriptor, owner, Number(gid));
        break;
      } catch {
        // The file then belongs to whoever fixed it, as after any editor that renames.
      }
    }
    fchmodSync(descriptor, Number(mode));
  }

  /** The draft is on the disk before it gets the file's name, so that even a power cut leaves one of the two whole. */
  replaceFile(): void {
    const { kept, path } = this;
    if (kept === undefined) return;
    attempt("replace it", () => {
      const descriptor = openSync(kept, "r+");
      try {
        this.handOver(descriptor);
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
      this.verifyUnchanged();
      rename(kept, path);
    });
    this.discard();
    this.stats = exactStatOf(path) ?? this.stats;
  }
}
