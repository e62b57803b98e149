// The files that `init` writes. It replaces only its own, and can take them all back.

import { mkdirSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { attempt, orFailure } from "../../platform/errors.js";
import { visible } from "../../platform/text.js";
import { linkStatOf } from "../tree.js";

export class NewFiles {
  private readonly written = new Set<string>();
  private readonly folders: string[] = [];
  /** In lower case, since some file systems ignore it. */
  private readonly reserved = new Set<string>();

  /** The first of these JSON files that is free, or else the first with a number. */
  reserve(stems: readonly string[]): string {
    for (let tries = 0; ; tries++) {
      const path = `${stems[tries] ?? `${stems[0]}-${tries - stems.length + 2}`}.json`;
      if (this.reserved.has(path.toLowerCase()) || linkStatOf(path)) continue;
      this.reserved.add(path.toLowerCase());
      return path;
    }
  }

  write(path: string, content: string): void {
    attempt(`write ${visible(path)}`, () => {
      const folder = mkdirSync(dirname(path), { recursive: true });
      if (folder !== undefined) this.folders.push(folder);
      writeFileSync(path, `${content}\n`, { flag: this.written.has(path) ? "w" : "wx" });
      this.written.add(path);
    });
  }

  /** What has been written so far is there to stay. */
  keep(): void {
    this.written.clear();
    this.folders.length = 0;
  }

  remove(path: string): void {
    if (this.written.delete(path)) rmSync(path, { force: true });
  }

  discard(): void {
    for (const path of this.written) this.remove(path);
    // One that somebody else has put a file in stays.
    for (const folder of this.folders.splice(0)) orFailure(() => attempt("remove it", () => rmdirSync(folder)));
  }
}
