import { digest } from "../platform/hash.js";
import { shownPath } from "../platform/paths.js";

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

/** A file's shard depends on its path alone, so adding a file moves no other. */
export function inShard(path: string, { index, count }: Shard): boolean {
  return Number.parseInt(digest(shownPath(path)).slice(0, 8), 16) % count === index - 1;
}
