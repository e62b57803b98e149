// The findings that a team has accepted for now. Entries hold a hash of the value and no line, so rows may move.

import { dirname, join, resolve } from "node:path";
import type { BaselineLookup, BaselineQuery } from "../engine/settings.js";
import { CannotCheck } from "../platform/errors.js";
import { realPath, relativePath, shownPath, statOf } from "../platform/paths.js";
import { remembered } from "../platform/remembered.js";
import { inlineJson, visible } from "../platform/text.js";
import { baselineLines, readBaseline } from "./baseline-file.js";
import { BaselineKeys } from "./baseline-keys.js";
import type { FileJob, Whole } from "./parts.js";
import { type EntryKey, Tally } from "./tally.js";

interface SharedEntries {
  readonly name: string;
  readonly all: Tally;
  /** What the earlier parts have not used. */
  readonly left: Tally;
  recordedParts: number;
}

type Baselined = Pick<FileJob, "label" | "whole" | "schema">;

/** Worked out only when asked, since a file may have millions. */
type Excused = () => ReadonlyMap<string, number>;

interface FileBaseline {
  /** Starts a pass over the file. */
  begin(): BaselineLookup;
  /** Looks up one more finding in the current pass. */
  readonly excuses: BaselineLookup;
  /** The number of findings that the pass excused, for each entry. */
  excused(): Excused;
  /** Records those, once the file has been checked, and returns them. */
  keep(): Excused;
  /** Records the entries that the file had. */
  keepAll(): void;
}

function take(used: Tally, key: EntryKey, limit = 0, places = 1): boolean {
  const count = used.get(key) + places;
  if (count <= limit) used.set(key, count);
  return count <= limit;
}

/** The names that an entry's file may have on disk: a table in parts and a package's inline data have longer ones. */
const namesOnDisk = (file: string): string[] => [file, file.replace(/ \+ .*/s, ""), file.replace(/#.*/s, "")];

const isFile = (path: string): boolean => statOf(path)?.isFile() === true;

export class Baseline {
  private readonly keys = new BaselineKeys();
  private readonly files: ReadonlyMap<string, Tally> = new Map();
  /** By file: the schemas that it has had from `--schema` alone. */
  private readonly given = new Map<string, Set<string>>();
  private readonly recorded = new Map<string, Tally>();

  constructor(
    readonly path: string,
    private readonly updating: boolean,
  ) {
    if (!statOf(path)) {
      if (updating) return;
      throw new CannotCheck(`there is no baseline at ${visible(path)}; record one with --update-baseline`);
    }
    const { files, schemas } = readBaseline(path, this.keys);
    this.files = files;
    for (const { file, schema } of schemas) this.givenTo(file).add(schema);
  }

  private givenTo(name: string): Set<string> {
    const schemas = this.given.get(name) ?? new Set();
    this.given.set(name, schemas);
    return schemas;
  }

  private pathOf(name: string): string {
    return shownPath(resolve(realPath(dirname(this.path)), name));
  }

  /** The paths of the schemas that earlier updates gave a file by `--schema`, unless they are gone. */
  schemasGivenTo(label: string): string[] {
    return [...this.givenTo(this.nameOf(label))].map((name) => this.pathOf(name)).filter(isFile);
  }

  /** It is remembered for as long as the file has entries that it needs. */
  rememberSchema(label: string, schema: string): void {
    this.givenTo(this.nameOf(label)).add(this.nameOf(schema));
  }

  private nameOf(label: string): string {
    return label === "-" ? label : relativePath(realPath(dirname(this.path)), realPath(label));
  }

  /** A table in parts may have entries under the name of the whole, "a.csv + b.csv". */
  private readonly sharedBy = remembered((whole: Whole): SharedEntries | undefined => {
    const name = this.nameOf(whole.label);
    const all = this.files.get(name);
    return all && { name, all, left: new Tally().include(all), recordedParts: 0 };
  });

  hasEntriesFor(label: string): boolean {
    return this.files.has(this.nameOf(label));
  }

  /** With `acceptsNew`, every finding is excused and recorded. */
  forFile({ label, whole, schema }: Baselined, acceptsNew = this.updating): FileBaseline {
    const name = this.nameOf(label);
    const accepted = this.files.get(name);
    const shared = whole && this.sharedBy(whole);
    const unused = (): Tally => (accepted && !acceptsNew ? accepted.blank() : new Tally());
    let used = unused();
    let usedOfShared = new Tally();
    /** The entries whose count is the places of one finding. */
    const ofPlaces = new Tally();
    const lookUp = ({ code, column, identity, places, isStoredOnly, isOfFile }: BaselineQuery): boolean => {
      if (acceptsNew ? isStoredOnly : !accepted && !shared) return false;
      const key = this.keys.of(code, column, identity);
      if (places !== undefined) ofPlaces.set(key, 1);
      if (take(used, key, acceptsNew ? Infinity : accepted?.get(key), places)) return true;
      // What was found once in the table's header is now found in each part's.
      return take(usedOfShared, key, (isOfFile ? shared?.all : shared?.left)?.get(key), places);
    };
    // A file that two schemas govern is checked twice, and each check may use the whole count.
    const record = (counts: Tally): void => {
      const earlier = this.recorded.get(name);
      this.recorded.set(name, earlier ? new Tally().include(earlier).include(counts) : counts);
    };
    const excused = (): Excused => {
      const counts = used;
      const named = (entry: EntryKey): string => inlineJson(this.keys.written(entry));
      return () => new Map([...counts.each()].map((entry) => [named(entry), ofPlaces.get(entry) || entry.count]));
    };
    return {
      excused,
      begin() {
        used = unused();
        usedOfShared = new Tally();
        return lookUp;
      },
      excuses: lookUp,
      keep: () => {
        for (const entry of usedOfShared.each())
          shared?.left.set(entry, Math.max(shared.left.get(entry) - entry.count, 0));
        if (shared && acceptsNew && ++shared.recordedParts === whole.parts) this.recorded.set(shared.name, new Tally());
        record(used);
        const own = this.updating && !(schema instanceof CannotCheck) && schema.label;
        if (own && used.isEmpty) this.given.get(name)?.delete(this.nameOf(own));
        return excused();
      },
      keepAll: () => record(accepted ?? used),
    };
  }

  /** The baseline with the checked files' entries replaced, and those of files that are gone removed. */
  lines(): Iterable<string> {
    const untouched = [...this.files].filter(
      ([file]) => file === "-" || namesOnDisk(file).some((name) => statOf(join(dirname(this.path), name))),
    );
    const files = new Map([...untouched, ...this.recorded]);
    const schemas = [...this.given]
      .filter(([file]) => files.get(file)?.isEmpty === false)
      .flatMap(([file, names]) => [...names].map((schema) => ({ file, schema })))
      .filter(({ schema }) => isFile(this.pathOf(schema)));
    return baselineLines({ files, schemas }, this.keys);
  }
}
