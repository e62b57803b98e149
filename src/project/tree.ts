// The file system as one run sees it. Each folder is looked up once.

import { type Dirent, lstatSync, readdirSync, realpathSync, type Stats } from "node:fs";
import { basename, dirname, resolve, sep } from "node:path";
import { CannotCheck, reasonFor } from "../platform/errors.js";
import { realPath, shownPath } from "../platform/paths.js";
import { remembered } from "../platform/remembered.js";
import { visible } from "../platform/text.js";

/** A file by three absolute paths, which differ only where there are symbolic links. */
export interface Located {
  /** As it was reached. */
  readonly name: string;
  /** With links to folders followed: the entry that git knows. */
  readonly entry: string;
  /** With every link followed: the bytes that are checked. */
  readonly real: string;
}

/** `join` for a plain name, without the cost of normalising. */
export const child = (folder: string, name: string): string => (folder.endsWith(sep) ? folder : folder + sep) + name;

/** The names that lead from a folder down to a path, if it is below. Both are absolute and normal. */
export function routeFrom(folder: string, path: string): string[] | undefined {
  const start = child(folder, "");
  return path.startsWith(start) ? path.slice(start.length).split(sep) : undefined;
}

export function linkStatOf(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Elsewhere a name may be typed in another letter case than it is stored in. */
const NAMES_ARE_EXACT = process.platform === "linux";

export class Tree {
  readonly list = remembered((folder: string): readonly Dirent[] | CannotCheck => {
    try {
      return readdirSync(folder, { withFileTypes: true }).sort((one, other) => (one.name < other.name ? -1 : 1));
    } catch (error) {
      return new CannotCheck(`cannot list the folder ${visible(shownPath(folder))}: ${reasonFor(error)}`);
    }
  });

  readonly realFolder = remembered((folder: string): string => {
    try {
      // Not resolved first, since `link/..` is the folder above the link's target.
      return realpathSync.native(folder);
    } catch {
      return realPath(folder);
    }
  });

  private readonly absoluteFolder = remembered((folder: string) => resolve(folder));

  locate(path: string, stats = linkStatOf(path)): Located {
    const folder = dirname(path);
    const own = basename(path);
    const entry = child(this.realFolder(folder), own);
    const real = stats?.isSymbolicLink() || !NAMES_ARE_EXACT ? realPath(entry) : entry;
    return { name: child(this.absoluteFolder(folder), own), entry, real };
  }
}
