// The findings that a team has accepted for now. Entries hold a hash of the value and no line, so rows may move.

import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import * as z from "zod/mini";
import type { BaselineLookup, BaselineQuery } from "../engine/settings.js";
import { attempt, CannotCheck } from "../platform/errors.js";
import { digest } from "../platform/hash.js";
import { realPath, relativePath, statOf } from "../platform/paths.js";
import { remembered } from "../platform/remembered.js";
import { inlineJson, visible } from "../platform/text.js";
import type { FileJob, Whole } from "./parts.js";

const VERSION = 1;
const MAX_REMEMBERED_HASHES = 10_000;

const baselineShape = (): z.ZodMiniType<{ findings: BaselineEntry[] }> =>
  z.object({
    version: z.literal(VERSION),
    findings: z.array(
      z.object({
        file: z.string(),
        code: z.string(),
        column: z.optional(z.string()),
        hash: z.string(),
        count: z.int().check(z.gte(1)),
      }),
    ),
  });

interface BaselineEntry {
  file: string;
  code: string;
  column?: string | undefined;
  hash: string;
  count: number;
}

/** A file's counts, keyed by the JSON of code, column and hash. */
type Counts = Map<string, number>;

interface SharedEntries {
  readonly name: string;
  readonly all: Counts;
  /** What the earlier parts have not used. */
  readonly left: Counts;
  recordedParts: number;
}

type Baselined = Pick<FileJob, "label" | "whole">;

interface FileBaseline {
  /** Starts a pass over the file. */
  begin(): BaselineLookup;
  /** Looks up one more finding in the current pass. */
  readonly excuses: BaselineLookup;
  /** The number of findings that the pass excused, for each entry. */
  excused(): ReadonlyMap<string, number>;
  /** Records those, once the file has been checked, and returns them. */
  keep(): ReadonlyMap<string, number>;
  /** Records the entries that the file had. */
  keepAll(): void;
}

const keyOf = (code: string, column: string | undefined, hash: string): string => JSON.stringify([code, column, hash]);

function take(used: Counts, key: string, limit = 0, places = 1): boolean {
  const count = (used.get(key) ?? 0) + places;
  if (count <= limit) used.set(key, count);
  return count <= limit;
}

/** The names that an entry's file may have on disk: a table in parts and a package's inline data have longer ones. */
const namesOnDisk = (file: string): string[] => [file, file.replace(/ \+ .*/s, ""), file.replace(/#.*/s, "")];

function readEntries(path: string): BaselineEntry[] {
  const shown = visible(path);
  const text = attempt(`read the baseline ${shown}`, () => readFileSync(path, "utf8")).trim();
  let value: { version?: unknown } | null = null;
  try {
    value = JSON.parse(text);
  } catch {
    if (text === "") return [];
  }
  if (typeof value?.version === "number" && value.version > VERSION) {
    throw new CannotCheck(`${shown} is a version ${value.version} baseline, which needs a newer csvcheck`);
  }
  const result = baselineShape().safeParse(value);
  if (!result.success) {
    throw new CannotCheck(
      `${shown} is not a csvcheck baseline; if it is a damaged one, delete it and run with --update-baseline`,
    );
  }
  return result.data.findings;
}

export class Baseline {
  private readonly files = new Map<string, Counts>();
  private readonly recorded = new Map<string, Counts>();
  private readonly hashes = new Map<string, string>();

  constructor(
    readonly path: string,
    private readonly updating: boolean,
  ) {
    if (!statOf(path)) {
      if (updating) return;
      throw new CannotCheck(`there is no baseline at ${visible(path)}; record one with --update-baseline`);
    }
    for (const { file, code, column, hash, count } of readEntries(path)) {
      const counts = this.files.get(file) ?? new Map();
      this.files.set(file, counts.set(keyOf(code, column, hash), count));
    }
  }

  private nameOf(label: string): string {
    return label === "-" ? label : relativePath(realPath(dirname(this.path)), realPath(label));
  }

  private hash(value: string): string {
    if (this.hashes.size >= MAX_REMEMBERED_HASHES) this.hashes.clear();
    const hash = this.hashes.get(value) ?? digest(value);
    if (value.length < 100) this.hashes.set(value, hash);
    return hash;
  }

  /** A table in parts may have entries under the name of the whole, "a.csv + b.csv". */
  private readonly sharedBy = remembered((whole: Whole): SharedEntries | undefined => {
    const name = this.nameOf(whole.label);
    const all = this.files.get(name);
    return all && { name, all, left: new Map(all), recordedParts: 0 };
  });

  hasEntriesFor(label: string): boolean {
    return this.files.has(this.nameOf(label));
  }

  /** With `acceptsNew`, every finding is excused and recorded. */
  forFile({ label, whole }: Baselined, acceptsNew = this.updating): FileBaseline {
    const name = this.nameOf(label);
    const accepted = this.files.get(name);
    const shared = whole && this.sharedBy(whole);
    let used: Counts = new Map();
    let usedOfShared: Counts = new Map();
    /** The entries whose count is the places of one finding. */
    const ofPlaces = new Set<string>();
    const lookUp = ({ code, column, identity, places, isStoredOnly, isOfFile }: BaselineQuery): boolean => {
      if (acceptsNew ? isStoredOnly : !accepted && !shared) return false;
      const key = keyOf(code, column, this.hash(identity));
      if (places !== undefined) ofPlaces.add(key);
      if (take(used, key, acceptsNew ? Infinity : accepted?.get(key), places)) return true;
      // What was found once in the table's header is now found in each part's.
      return take(usedOfShared, key, (isOfFile ? shared?.all : shared?.left)?.get(key), places);
    };
    // A file that two schemas govern is checked twice, and each check may use the whole count.
    const record = (counts: Counts): Counts => {
      const all = this.recorded.get(name) ?? new Map();
      for (const [key, count] of counts) all.set(key, Math.max(count, all.get(key) ?? 0));
      this.recorded.set(name, all);
      return counts;
    };
    const excused = (): Counts => new Map([...used].map(([key, count]) => [key, ofPlaces.has(key) ? 1 : count]));
    return {
      excused,
      begin() {
        used = new Map();
        usedOfShared = new Map();
        return lookUp;
      },
      excuses: lookUp,
      keep: () => {
        for (const [key, count] of usedOfShared) shared?.left.set(key, (shared.left.get(key) ?? 0) - count);
        if (shared && acceptsNew && ++shared.recordedParts === whole.parts) this.recorded.set(shared.name, new Map());
        record(used);
        return excused();
      },
      keepAll: () => record(accepted ?? used),
    };
  }

  /** The baseline with the checked files' entries replaced, and those of files that are gone removed. */
  *lines(): Iterable<string> {
    const untouched = [...this.files].filter(
      ([file]) => file === "-" || namesOnDisk(file).some((name) => statOf(join(dirname(this.path), name))),
    );
    const byName = <Value>([one]: [string, Value], [other]: [string, Value]): number => (one < other ? -1 : 1);
    let separator = "";
    yield `{\n  "version": ${VERSION},\n  "findings": [`;
    for (const [file, counts] of [...new Map([...untouched, ...this.recorded])].sort(byName)) {
      for (const [key, count] of [...counts].sort(byName)) {
        const [code, column, hash] = JSON.parse(key) as [string, string | null, string];
        yield `${separator}\n    ${inlineJson({ file, code, ...(column !== null && { column }), hash, count })}`;
        separator = ",";
      }
    }
    yield `${separator && "\n  "}]\n}\n`;
  }
}
