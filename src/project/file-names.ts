// What a file's name says about it.

import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { PACKED_SUFFIX } from "../compressions/compressions.js";
import { attempt } from "../platform/errors.js";
import { statOf } from "../platform/paths.js";
import { remembered } from "../platform/remembered.js";
import { visible } from "../platform/text.js";

export const CONFIG_NAME = "csvcheck.json";
export const SKIPPED_FOLDERS: readonly string[] = [".git", "node_modules"];
export const DATA_EXTENSION = new RegExp(`\\.[ct]sv${PACKED_SUFFIX}$`, "i");
const ANY_EXTENSION = new RegExp(`(?:\\.[^./\\\\]+)?${PACKED_SUFFIX}$`, "i");
const SCHEMA_SUFFIXES = [".schema.json", ".schema.yaml", ".schema.yml"];

const stemOf = (path: string): string => path.replace(ANY_EXTENSION, "");

export const isDataFile = (path: string): boolean => DATA_EXTENSION.test(path);
export const isDescriptor = (path: string): boolean => /\.(?:jsonc?|ya?ml)$/i.test(path);
export const isNamedAsSchema = (path: string): boolean => SCHEMA_SUFFIXES.some((suffix) => path.endsWith(suffix));

/** `NAME.schema.json` for `NAME.csv`, if it is there. */
export function schemaBeside(path: string): string | undefined {
  const stem = stemOf(path);
  return SCHEMA_SUFFIXES.map((suffix) => stem + suffix).find((candidate) => statOf(candidate));
}

/** Returns the function that finds the data files that a `NAME.schema.json` stands beside. It lists a folder once. */
export function dataFinder(): (schema: string) => string[] {
  const dataIn = remembered((folder: string) => {
    const byStem = new Map<string, string[]>();
    for (const name of attempt(`list the folder ${visible(folder)}`, () => readdirSync(folder)).filter(isDataFile)) {
      const stem = stemOf(name);
      byStem.set(stem, [...(byStem.get(stem) ?? []), join(folder, name)]);
    }
    return byStem;
  });
  return (schema) => {
    const suffix = SCHEMA_SUFFIXES.find((each) => schema.endsWith(each));
    const paths = suffix && dataIn(dirname(schema)).get(basename(schema).slice(0, -suffix.length));
    return paths ? paths.filter((path) => schemaBeside(path) === join(schema)).sort() : [];
  };
}
