// Temporary files that have a name, as one that is to be renamed must.

import { closeSync, openSync, readSync, renameSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Version } from "../../fix/diff/patch.js";
import type { Sink } from "../../fix/target.js";
import { attempt } from "../../platform/errors.js";
import { KIB } from "../../platform/sizes.js";
import { writeAll } from "../../platform/spool.js";

const CHUNK_BYTES = 256 * KIB;
const OWNER_ONLY = 0o600;

/** Every temporary file that exists, so that a signal can remove them. */
const temporaries = new Set<string>();

export function remove(path: string | undefined): void {
  if (path !== undefined && temporaries.delete(path)) rmSync(path, { force: true });
}

export function rename(path: string, name: string): void {
  renameSync(path, name);
  temporaries.delete(path);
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
