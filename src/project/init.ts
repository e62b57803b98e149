// Takes a folder of CSV files to a config and schemas that they pass.

import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import type { Settings } from "../engine/settings.js";
import { type Inference, infer } from "../infer/infer.js";
import { printSchema } from "../infer/print.js";
import { withTable } from "../infer/survey.js";
import { nativeWriter } from "../languages/native/write.js";
import { attempt, CannotCheck, FileFailure } from "../platform/errors.js";
import { statOf } from "../platform/paths.js";
import { inlineJson, visible } from "../platform/text.js";
import { foldName } from "../read/detect/header-names.js";
import { filesBelow } from "./discover.js";
import { CONFIG_NAME, DATA_EXTENSION, schemaBeside } from "./file-names.js";
import { Glob } from "./glob.js";

export interface Setup {
  readonly schemas: readonly { readonly path: string; readonly files: readonly string[]; readonly isNew: boolean }[];
  readonly excluded: readonly { readonly path: string; readonly reason: string }[];
  readonly notes: readonly string[];
}

interface SchemaGroup {
  readonly files: readonly string[];
  readonly inference: Inference;
}

const SCHEMA_FOLDER = "schemas";
const escapeGlob = (path: string): string => path.replace(/[*?[\]{}()!+@|\\]/g, "\\$&");

function sharedPrefix(texts: readonly string[]): string {
  const [first = ""] = texts;
  let length = 0;
  while (length < first.length && texts.every((text) => text[length] === first[length])) length++;
  return first.slice(0, length);
}

/** A glob where one names exactly these files, so that next month's file is covered too. Else each file by name. */
function patternsFor(files: readonly string[], all: readonly string[]): string[] {
  const own = new Set(files);
  const byFolder = new Map<string, string[]>();
  for (const file of files) byFolder.set(dirname(file), [...(byFolder.get(dirname(file)) ?? []), file]);
  return [...byFolder.values()].flatMap((siblings) => {
    const extension = DATA_EXTENSION.exec(siblings[0] ?? "")?.[0] ?? "";
    const glob = `${escapeGlob(sharedPrefix(siblings).replace(/[\d._-]*\d[\d._-]*$/, (tail) => /^[._-]*/.exec(tail)?.[0] ?? ""))}*${extension}`;
    const matcher = Glob.of(glob.split("/"));
    const matches = (file: string): boolean => matcher.matches(file.split("/"));
    return siblings.length > 1 &&
      siblings.every((file) => matches(file)) &&
      all.every((file) => own.has(file) || !matches(file))
      ? [glob]
      : siblings;
  });
}

function freeSchemaPath(files: readonly string[], taken: ReadonlySet<string>): string {
  const stems = files.map((file) => basename(file).replace(DATA_EXTENSION, ""));
  const shared = files.length > 1 ? sharedPrefix(stems).replace(/[\d\s._-]+$/, "") : "";
  const stem =
    (shared.length > 2 ? shared : (stems[0] ?? "")).replace(/[^\p{L}\p{N}._-]+/gu, "-").replace(/^-|-$/g, "") ||
    "table";
  for (let number = 1; ; number++) {
    const path = `${SCHEMA_FOLDER}/${stem}${number > 1 ? `-${number}` : ""}.json`;
    if (!taken.has(path.toLowerCase()) && !statOf(path)) return path;
  }
}

class Planner {
  readonly excluded: { path: string; reason: string }[] = [];

  constructor(private readonly settings: Settings) {}

  private async orExclude<Result>(path: string, task: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await task();
    } catch (error) {
      if (!(error instanceof CannotCheck)) throw error;
      this.excluded.push({ path, reason: error instanceof FileFailure ? error.reason : error.message });
      return undefined;
    }
  }

  private inferFrom(files: readonly string[]): Promise<Inference> {
    return infer(
      files.map((path) => ({ label: path, source: path })),
      this.settings,
      { constraints: false, writer: nativeWriter },
    );
  }

  async byHeader(files: readonly string[]): Promise<string[][]> {
    const groups = new Map<string, string[]>();
    for (const path of files) {
      const names = await this.orExclude(path, () =>
        withTable(
          { label: path, source: path },
          this.settings.dialect,
          this.settings,
          async ({ header }) => header?.names ?? [path],
        ),
      );
      const key = JSON.stringify(names?.map(foldName).filter(Boolean).sort());
      if (names) groups.set(key, [...(groups.get(key) ?? []), path]);
    }
    return [...groups.values()];
  }

  /** One schema for the files, unless they need different dialects. A file that is not well formed is excluded. */
  async groupsOf(files: readonly string[]): Promise<SchemaGroup[]> {
    const together =
      files.length > 1
        ? await this.inferFrom(files).catch((error) =>
            error instanceof CannotCheck ? undefined : Promise.reject(error),
          )
        : undefined;
    if (together?.reports.every(({ valid, totals }) => valid && !totals.some(({ code }) => code === "encoding"))) {
      return [{ files, inference: together }];
    }
    const byDialect = new Map<string, SchemaGroup[]>();
    for (const path of files) {
      const inference = await this.orExclude(path, async () => {
        const result = await this.inferFrom([path]);
        const problem =
          result.reports[0]?.failure ??
          result.reports[0]?.findings
            .filter(({ severity }) => severity === "error")
            .map(({ line, message }) => `line ${line ?? 1}: ${message}`)[0];
        if (problem) throw new CannotCheck(problem);
        return result;
      });
      const key = JSON.stringify((inference?.schema as { dialect?: object } | undefined)?.dialect ?? {});
      if (inference) byDialect.set(key, [...(byDialect.get(key) ?? []), { files: [path], inference }]);
    }
    const groups: SchemaGroup[] = [];
    for (const alike of byDialect.values()) {
      const paths = alike.flatMap((group) => group.files);
      groups.push(...(paths.length > 1 && paths.length < files.length ? await this.groupsOf(paths) : alike));
    }
    return groups;
  }
}

function writeNew(path: string, content: string): void {
  attempt(`write ${visible(path)}`, () => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `${content}\n`, { flag: "wx" });
  });
}

/** Works in the current folder, and overwrites nothing. */
export async function init(settings: Settings): Promise<Setup> {
  if (statOf(CONFIG_NAME)) {
    throw new CannotCheck(
      `${CONFIG_NAME} exists already, and init overwrites nothing; add to it with "csvcheck infer"`,
    );
  }
  const all = filesBelow(".").map(({ path }) => path);
  if (all.length === 0) throw new CannotCheck("there is no .csv or .tsv file in or below this folder");
  const planner = new Planner(settings);
  const schemas: Setup["schemas"][number][] = [];
  const unschemed = all.filter((file) => {
    const path = schemaBeside(file);
    if (path) schemas.push({ path, files: [file], isNew: false });
    return !path;
  });
  const groups: SchemaGroup[] = [];
  for (const files of await planner.byHeader(unschemed)) groups.push(...(await planner.groupsOf(files)));

  const notes: string[] = [];
  for (const { files, inference } of groups) {
    const path = freeSchemaPath(files, new Set(schemas.map((schema) => schema.path.toLowerCase())));
    writeNew(path, printSchema(inference.schema));
    schemas.push({ path, files, isNew: true });
    notes.push(...inference.notes.map((note) => `${path}: ${note}`));
  }
  const { excluded } = planner;
  const entries = schemas.flatMap(({ path, files }) =>
    patternsFor(files, all).map((pattern) => `    ${inlineJson(pattern)}: ${inlineJson(path)}`),
  );
  const exclude =
    excluded.length > 0 ? `,\n  "exclude": ${inlineJson(excluded.map(({ path }) => escapeGlob(path)))}` : "";
  writeNew(CONFIG_NAME, `{\n  "files": {\n${entries.join(",\n")}\n  }${exclude}\n}`);
  return { schemas, excluded, notes };
}
