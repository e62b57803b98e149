// What a file's name says about it.

import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { PACKED_SUFFIX } from "../compressions/compressions.js";
import { attempt } from "../platform/errors.js";
import { statOf } from "../platform/paths.js";
import { visible } from "../platform/text.js";

export const CONFIG_NAME = "csvcheck.json";
export const SKIPPED_FOLDERS: readonly string[] = [".git", "node_modules"];
export const DATA_EXTENSION = new RegExp(`\\.[ct]sv${PACKED_SUFFIX}$`, "i");
const ANY_EXTENSION = new RegExp(`(?:\\.[^./\\\\]+)?${PACKED_SUFFIX}$`, "i");
const SCHEMA_SUFFIXES = [".schema.json", ".schema.yaml", ".schema.yml"];

export const isDataFile = (path: string): boolean => DATA_EXTENSION.test(path);
export const isDescriptor = (path: string): boolean => /\.(?:jsonc?|ya?ml)$/i.test(path);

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
