// csvcheck.json: which schema governs which files.
import { dirname, join, resolve } from "node:path";
import * as z from "zod/mini";
import { Document } from "../documents/document.js";
import { flag, option, text, texts } from "../documents/shapes.js";
import { descend } from "../documents/tree.js";
import { once } from "../platform/once.js";
import { inRealFolder, isSameFile, realPath, relativePath, shownPath, statOf } from "../platform/paths.js";
import { quoted } from "../platform/text.js";
import { expandGlob, filesBelow, globMatcher, isDataFile } from "./discover.js";

export const CONFIG_NAME = "csvcheck.json";

export const configShape = once(() =>
  z.strictObject({
    $schema: option(z.unknown(), "For editors; csvcheck ignores it."),
    files: option(
      z.record(
        z.string(),
        z.nullable(z.string("the path of a schema, or null for structure only")),
        "an object from globs to schemas",
      ),
      "Globs and the schema for each, both relative to this file. null checks structure only.",
    ),
    exclude: option(texts(), "Globs of files and folders to leave out."),
    strict: option(flag(), "As --strict."),
    baseline: option(text(), "As --baseline, relative to this file."),
  }),
);

/** One entry of `files`. */
export interface Mapping {
  readonly pattern: string;
  /** Null checks structure only. */
  readonly schema: string | null;
  covers(path: string): boolean;
  /** The files that it names and that are not excluded. Throws if it names none at all. */
  expand(): string[];
}

export interface Config {
  readonly path: string;
  readonly mappings: readonly Mapping[];
  readonly strict: boolean;
  readonly baseline: string | undefined;
  excludes(path: string): boolean;
}

export function findConfig(folder = resolve(".")): string | undefined {
  const path = join(folder, CONFIG_NAME);
  if (statOf(path)) return shownPath(path);
  return dirname(folder) === folder ? undefined : findConfig(dirname(folder));
}

export function loadConfig(path: string): Config {
  const document = Document.read(path, "config");
  const {
    files = {},
    exclude = [],
    strict = false,
    baseline,
  } = document.members(document.root, configShape(), "the config");
  if ("" in files || exclude.includes("")) document.fault(document.root, "a glob cannot be empty");
  document.assertSound();
  const folder = realPath(dirname(path));
  const beside = (name: string): string => shownPath(resolve(folder, name));
  const matcher = (pattern: string): ((file: string) => boolean) => {
    const matches = globMatcher(pattern);
    // Editors and hooks pass absolute paths, which may reach the project through a symbolic link.
    return (file) => matches(relativePath(folder, file)) || matches(relativePath(folder, inRealFolder(file)));
  };
  const exclusions = exclude.flatMap((pattern) => [pattern, `${pattern.replace(/\/$/, "")}/**`]).map(matcher);
  const excludes = (file: string): boolean => exclusions.some((matches) => matches(file));

  const mappings = Object.entries(files).map(([pattern, schema]): Mapping => {
    const literal = statOf(beside(pattern));
    const matches = matcher(literal?.isDirectory() ? join(pattern, "**").replaceAll("\\", "/") : pattern);
    return {
      pattern,
      schema: schema === null ? null : beside(schema),
      covers: (file) =>
        literal?.isFile() ? isSameFile(file, beside(pattern)) : matches(file) && (!literal || isDataFile(file)),
      expand() {
        const found = literal
          ? literal.isDirectory()
            ? filesBelow(beside(pattern))
            : [beside(pattern)]
          : expandGlob(pattern, folder).map(beside);
        if (found.length > 0) return found.filter((file) => !excludes(file));
        const { keyOffset = 0 } = descend(document.root, ["files", pattern]);
        throw document.refusal(keyOffset, `no file matches ${quoted(pattern)}`);
      },
    };
  });
  return { path, mappings, strict, baseline: baseline === undefined ? undefined : beside(baseline), excludes };
}
