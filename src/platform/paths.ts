import { fstatSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const folderOf: (path: string) => string = dirname;
export const isAbsolutePath: (path: string) => boolean = isAbsolute;
export const pathOfUrl: (url: URL) => string = fileURLToPath;
export const urlOfPath = (path: string): string => pathToFileURL(path).href;
export const withSlashes = (path: string): string => path.split(sep).join("/");

/** Where a path that is written in a folder's file leads. */
export function pathFrom(folder: string, path: string): string {
  return isAbsolute(path) ? path : join(folder, path);
}

/** A path from one folder, with forward slashes on every system. */
export function relativePath(folder: string, path: string): string {
  return withSlashes(relative(folder, path));
}

export function shownPath(path: string): string {
  return relativePath(".", path) || ".";
}

/** A file's own name, and its folder's. */
export function namesOf(path: string): { name: string; folder: string } {
  return { name: basename(path), folder: basename(dirname(resolve(path))) };
}

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/**
 * Links and letter case can give one file many names, so it is known by its inode, if it exists and has one. Those of
 * Windows and some network file systems have more digits than a float.
 */
export function inodeOf(file: string | number): string | undefined {
  try {
    const { dev, ino } =
      typeof file === "number" ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
    return ino ? `${dev}:${ino}` : undefined;
  } catch {
    return undefined;
  }
}

/** The absolute path with links followed as far as it exists. */
export function realPath(path: string): string {
  const absolute = resolve(path);
  try {
    return realpathSync.native(absolute);
  } catch {
    return dirname(absolute) === absolute ? absolute : join(realPath(dirname(absolute)), basename(absolute));
  }
}

export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== ".." && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** The absolute path with links to folders followed, but not a link that is the file itself. */
export function inRealFolder(path: string): string {
  return join(realPath(dirname(path)), basename(path));
}
