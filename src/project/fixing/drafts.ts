// The drafts of one file, and the one step in which the last takes its place.

import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Version } from "../../fix/diff/patch.js";
import type { Sink } from "../../fix/target.js";
import { attempt, CannotCheck } from "../../platform/errors.js";
import { os } from "../../platform/libraries.js";
import { realPath, statOf } from "../../platform/paths.js";
import { KIB } from "../../platform/sizes.js";
import { writeAll } from "../../platform/spool.js";
import { setStandIn } from "../../platform/stand-ins.js";

const CHUNK_BYTES = 256 * KIB;
const OWNER_ONLY = 0o600;
const ANY_WRITE = 0o222;

/** Every temporary file that exists, so that a signal can remove them. */
const temporaries = new Set<string>();

function remove(path: string | undefined): void {
  if (path !== undefined && temporaries.delete(path)) rmSync(path, { force: true });
}

export function removeTemporaries(): void {
  for (const path of temporaries) remove(path);
}

/** Its name ends in neither .csv nor .tsv, so one that a crash leaves behind is not taken for data. */
export async function writeTemporary(
  folder: string,
  name: string,
  fill: (sink: Sink) => Promise<void>,
): Promise<string> {
  const path = join(folder, `.${name.slice(0, 50)}.${Math.random().toString(36).slice(2, 10)}.csvcheck.tmp`);
  const action = `write in ${folder}`;
  const descriptor = attempt(action, () => openSync(path, "wx", OWNER_ONLY));
  temporaries.add(path);
  try {
    try {
      await fill((bytes) => attempt(action, () => writeAll(descriptor, bytes)));
    } finally {
      attempt(action, () => closeSync(descriptor));
    }
    return path;
  } catch (error) {
    remove(path);
    throw error;
  }
}

export function versionAt(path: string): Version {
  return {
    size: statSync(path).size,
    *chunks() {
      const descriptor = openSync(path, "r");
      try {
        for (;;) {
          const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
          const count = readSync(descriptor, chunk);
          if (count === 0) return;
          yield chunk.subarray(0, count);
        }
      } finally {
        closeSync(descriptor);
      }
    },
  };
}

const isUnchanged = (one: Stats, other: Stats | undefined): boolean =>
  (["dev", "ino", "size", "mtimeMs", "ctimeMs", "nlink"] as const).every((key) => one[key] === other?.[key]);

export class Drafts {
  /** Links are followed, so that they lead to the fixed file too. */
  readonly path: string;
  /** The draft that was last accepted. */
  kept: string | undefined;
  private latest: string | undefined;

  /** `stats` are from before the file was first read. Drafts that are to replace it must lie beside it. */
  constructor(
    name: string,
    private stats: Stats,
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
    if (!isUnchanged(this.stats, statOf(this.path))) throw new CannotCheck("it changed while it was being fixed");
  }

  /** Only the superuser can give a file away, and others only to a group that they are in. */
  private handOver(descriptor: number): void {
    const { uid, gid, mode } = this.stats;
    for (const owner of [uid, -1]) {
      try {
        fchownSync(descriptor, owner, gid);
        break;
      } catch {}
    }
    fchmodSync(descriptor, mode);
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
      renameSync(kept, path);
    });
    temporaries.delete(kept);
    this.discard();
    this.stats = statOf(path) ?? this.stats;
  }
}
