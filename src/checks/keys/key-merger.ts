// Holds the keys of a table's ranges, and searches them once the rows have been read.

import { KeyFinder, KeyStore, type StoredRun } from "../../kernel/key-store.js";
import { CannotCheck } from "../../platform/errors.js";
import { pause } from "../../platform/pause.js";
import { nearest } from "../../platform/text.js";
import type { Family } from "../../read/family.js";
import type { ForeignKey } from "../../schema/model.js";
import { foundInFamily, keysOnly, LINES_PER_FILE, type OnFound } from "../across-files.js";
import type { Faults, Merger, Search } from "../check.js";
import { type Cause, NONE } from "../faults.js";
import { noteRepeat } from "../first-repeat.js";
import { type GatheredKeys, gatherFrom, noKeys, type RangeKeys, UNREAD_ROWS } from "./gather.js";
import type { KeyCheck, KeyPlan, KeySet } from "./key-plan.js";
import { inOtherCase } from "./other-case.js";
import { referencedKeys } from "./referenced-table.js";

/** Near misses are looked for among this many bytes of keys, for so many values. */
const MAX_SUGGESTED_BYTES = 3_000_000;
const MAX_SUGGESTIONS = 20;
const NO_EVIDENCE: readonly string[] = [];

export class KeyMerger implements Merger<RangeKeys[]> {
  private readonly store: KeyStore;
  private readonly runs: StoredRun[][];
  private readonly referenced = new Map<ForeignKey, Promise<GatheredKeys>>();

  constructor(
    private readonly memoryLimit: number,
    private readonly keyPlan: KeyPlan,
    private readonly faults: Faults,
  ) {
    this.store = new KeyStore(memoryLimit);
    this.runs = keyPlan.keySets.map(() => []);
  }

  private referencedBy(search: Search<RangeKeys[]>, key: ForeignKey): Promise<GatheredKeys> {
    const keys = this.referenced.get(key) ?? referencedKeys(search, key, this.store);
    this.referenced.set(key, keys);
    return keys;
  }

  async prepare(search: Search<RangeKeys[]>): Promise<void> {
    for (const check of this.keyPlan.keyChecks) {
      if (!("foreign" in check && check.foreign.tables && this.faults.wants(check.cause))) continue;
      // A failure waits for `finish`, so that it does not depend on the number of threads.
      await this.referencedBy(search, check.foreign).catch(() => undefined);
    }
  }

  merge(part: RangeKeys[], firstLine: number): void {
    for (const [set, run] of part.entries()) {
      if (run.bytes.length > 0) this.runs[set]?.push(this.store.store(run, firstLine));
    }
  }

  /** Finds repeats of a set in all of a family's files, or with `among` its absentees. */
  private async searchFamily(
    search: Search<RangeKeys[]>,
    family: Family,
    set: KeySet,
    among: KeySet | undefined,
    onFound: OnFound,
  ): Promise<void> {
    const store = new KeyStore(this.memoryLimit);
    const gather = async (key: KeySet): Promise<GatheredKeys> => {
      const keys = await gatherFrom(search, family, { ...keysOnly(search.file.model), uniqueKeys: [key] }, store);
      if (keys.error === undefined) return keys;
      throw new CannotCheck(
        `the keys of ${search.file.part ? "its parts" : "its schema's files"} cannot be compared: ${keys.error}`,
      );
    };
    try {
      const finder = new KeyFinder(search.file.table.kernel, store, () => pause(search.signal));
      const [own, referenced] = [await gather(set), among && (await gather(among))];
      const onHit = (line: number, other: number): void =>
        onFound(line, other, Number(referenced?.hasUnreadRows), NO_EVIDENCE);
      if (!referenced) await finder.findRepeats(own.runs, onHit);
      // What a key refers to may lie in rows that could not be read, which is an error of their own part.
      else if (referenced.unread === undefined) await finder.findAbsent(own.runs, referenced.runs, onHit);
    } finally {
      store.close();
    }
  }

  private async findAbsent(
    search: Search<RangeKeys[]>,
    finder: KeyFinder,
    check: KeyCheck,
    key: ForeignKey,
    among: GatheredKeys,
  ): Promise<void> {
    const near = new Map<string, string>();
    const otherCase = new Map<string, string>();
    const problem = { kind: "foreign-key", key, hasUnreadRows: among.hasUnreadRows, near, otherCase } as const;
    const found = search.byLine({ ...check.cause, problem }, key.each);
    const runs = this.runs[check.set] ?? [];
    const isSingle = key.columns.length === 1;
    const onHit = (line: number, place: number): void =>
      found.add(line, place % LINES_PER_FILE, () => ({
        otherPath: key.isDisjoint ? key.tables?.[Math.floor(place / LINES_PER_FILE)]?.paths[0] : undefined,
        evidence: finder.keyOfHit(key.columns.length),
      }));
    await (key.isDisjoint ? finder.findPresent(runs, among.runs, onHit) : finder.findAbsent(runs, among.runs, onHit));

    const absent = [...new Set(found.earliest().flatMap(({ evidence = [] }) => evidence))];
    const missed = absent.slice(0, MAX_SUGGESTIONS);
    const size = among.runs.reduce((sum, { piece }) => sum + piece.length, 0);
    if (key.isDisjoint || !isSingle || missed.length === 0) return;
    // Only a run that keeps many faults, as one that fixes them does, waits for a walk through many keys.
    if (size <= MAX_SUGGESTED_BYTES || search.file.plan.wanted.keep > MAX_SUGGESTIONS) {
      for (const pair of inOtherCase(absent, this.store.keysIn(among.runs))) otherCase.set(...pair);
    }
    if (size > MAX_SUGGESTED_BYTES) return;
    const known = [...new Set(this.store.keysIn(among.runs))].sort();
    for (const value of missed) {
      const meant = nearest(value, known);
      if (meant !== undefined) near.set(value, meant);
    }
  }

  private async settle(search: Search<RangeKeys[]>, finder: KeyFinder, check: KeyCheck): Promise<void> {
    const { part, peers } = search.file;
    const { keySets } = this.keyPlan;
    const set = keySets[check.set] as KeySet;
    const key = "foreign" in check ? check.foreign : undefined;
    const referencedSet = "foreign" in check ? (check.referencedSet ?? NONE) : NONE;
    const member = key?.tables ? undefined : (part ?? (set.isAcrossFiles ? peers : undefined));
    if (member) {
      const among = key && (keySets[referencedSet] ?? { columns: key.referencedNames });
      const causeOf = (tag: number): Cause =>
        key ? { ...check.cause, problem: { kind: "foreign-key", key, hasUnreadRows: tag === 1 } } : check.cause;
      return foundInFamily(
        member,
        JSON.stringify([set, among]),
        (onFound) => this.searchFamily(search, member.parts, set, among, onFound),
        (line, other, tag, _, otherPath) => search.byLine(causeOf(tag)).add(line, other, () => ({ otherPath })),
      );
    }
    if (set.isOnlyAsked)
      return finder.findRepeats(this.runs[check.set] ?? [], (line, other) => noteRepeat(search.file.plan, line, other));
    if (!key) return finder.findRepeats(this.runs[check.set] ?? [], search.byLine(check.cause).add);
    if (key.tables) return this.findAbsent(search, finder, check, key, await this.referencedBy(search, key));
    // What it refers to may lie in rows that were not read.
    if (!search.sawEveryRow) return undefined;
    const hasUnreadRows = UNREAD_ROWS.some((code) => this.faults.has(code));
    return this.findAbsent(search, finder, check, key, {
      ...noKeys(),
      runs: this.runs[referencedSet] ?? [],
      hasUnreadRows,
    });
  }

  async finish(search: Search<RangeKeys[]>): Promise<void> {
    const finder = new KeyFinder(search.file.table.kernel, this.store, () => pause(search.signal));
    for (const check of this.keyPlan.keyChecks) {
      if (this.faults.wants(check.cause)) await this.settle(search, finder, check);
    }
  }

  close(): void {
    this.store.close();
  }
}
