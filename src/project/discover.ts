// Finding files by folder and by glob.

import { readdirSync } from "node:fs";
import { dirname, isAbsolute, join, sep } from "node:path";
import { PACKED_SUFFIX } from "../compressions/compressions.js";
import { attempt } from "../platform/errors.js";
import { picomatch, tinyglobby } from "../platform/libraries.js";
import { isInside, realPath, statOf, withSlashes } from "../platform/paths.js";
import { visible } from "../platform/text.js";

const SKIPPED_FOLDERS = [".git", "node_modules"];
export const DATA_EXTENSION = new RegExp(`\\.[ct]sv${PACKED_SUFFIX}$`, "i");
const ANY_EXTENSION = new RegExp(`(?:\\.[^./\\\\]+)?${PACKED_SUFFIX}$`, "i");
const SCHEMA_SUFFIXES = [".schema.json", ".schema.yaml", ".schema.yml"];

export const isDataFile = (path: string): boolean => DATA_EXTENSION.test(path);
export const isDescriptor = (path: string): boolean => /\.(?:jsonc?|ya?ml)$/i.test(path);
export const isGlob = (text: string): boolean => /[*?[{]/.test(text);

/** Windows shells pass a glob on as it was typed, backslashes and all. */
const globWithSlashes = (glob: string): string =>
  (sep === "\\" ? glob.replaceAll("\\", "/") : glob).replace(/^\.\//, "");

/** The CSV and TSV files in and below a folder. One that cannot be listed is an error, where a glob would skip it. */
export function filesBelow(folder: string, seen = new Set<string>()): string[] {
  const real = realPath(folder);
  if (seen.has(real)) return [];
  seen.add(real);
  const entries = attempt(`list the folder ${visible(folder)}`, () => readdirSync(folder, { withFileTypes: true }));
  return entries
    .sort((one, other) => (one.name < other.name ? -1 : 1))
    .flatMap((entry) => {
      const path = withSlashes(join(folder, entry.name));
      const isFolder = entry.isDirectory() || (entry.isSymbolicLink() && statOf(path)?.isDirectory());
      if (!isFolder) return isDataFile(path) ? [path] : [];
      return SKIPPED_FOLDERS.includes(entry.name) || isInside(realPath(path), real) ? [] : filesBelow(path, seen);
    });
}

export function expandGlob(glob: string, cwd = "."): string[] {
  const pattern = globWithSlashes(glob);
  const ignore = SKIPPED_FOLDERS.filter((name) => !pattern.split("/").includes(name)).map((name) => `**/${name}/**`);
  const found = tinyglobby().globSync(pattern, {
    cwd,
    ignore,
    dot: true,
    expandDirectories: false,
    absolute: isAbsolute(pattern),
  });
  return found
    .filter((path) => !SKIPPED_FOLDERS.some((name) => path.split("/").includes(name) && !pattern.includes(name)))
    .sort();
}

export function globMatcher(glob: string): (path: string) => boolean {
  let matches: ((path: string) => boolean) | undefined;
  return (path) => {
    matches ??= picomatch()(globWithSlashes(glob), { dot: true });
    return matches(path);
  };
}

/** `NAME.schema.json` for `NAME.csv`, if it is there. */
export function schemaBeside(path: string): string | undefined {
  const stem = path.replace(ANY_EXTENSION, "");
  return SCHEMA_SUFFIXES.map((suffix) => stem + suffix).find((candidate) => statOf(candidate));
}

/** The data files that a `NAME.schema.json` stands beside. */
export function dataBeside(schema: string): string[] {
  if (!SCHEMA_SUFFIXES.some((suffix) => schema.endsWith(suffix))) return [];
  const folder = dirname(schema);
  const paths = attempt(`list the folder ${visible(folder)}`, () => readdirSync(folder)).map((name) =>
    join(folder, name),
  );
  return paths.filter((path) => isDataFile(path) && schemaBeside(path) === join(schema)).sort();
}
