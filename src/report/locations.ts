// What the formats that annotate a repository share.
import type { DetailedFile } from "../explain/details.js";
import type { Finding } from "../findings/report.js";
import { digest } from "../platform/hash.js";
import { inRealFolder, realPath, relativePath, withSlashes } from "../platform/paths.js";
import { codePointCount } from "../platform/text.js";
import { excerptOf } from "./source.js";

export function repositoryPath(path: string, root: string | undefined): string {
  if (root === undefined || path === "-") return withSlashes(path).replace(/^\.\//, "");
  return relativePath(realPath(root), inRealFolder(path));
}

/** Lines and characters from 1. `endChar` is the first character after the cell. */
export function regionOf(file: DetailedFile, finding: Finding): { line: number; char: number; endChar: number } {
  const { line = 1, char = 1, value = "" } = finding;
  return {
    line,
    char,
    endChar: char + Math.max(1, codePointCount(excerptOf(file, finding)?.cell ?? value)),
  };
}

/** Returns a function that gives each finding an id that is unique in the report, and survives rows moving. */
export function fingerprinter(): (
  path: string,
  finding: Pick<Finding, "column" | "value"> & { code: string },
) => string {
  const seen = new Map<string, number>();
  return (path, { code, column, value }) => {
    const identity = JSON.stringify([path, code, column, value]);
    const occurrence = (seen.get(identity) ?? 0) + 1;
    seen.set(identity, occurrence);
    return digest(`${identity}${occurrence}`);
  };
}
