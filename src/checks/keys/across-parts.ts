// Keys that the parts of one table share. The first part to ask has all of them searched, and each takes its own lines.

import type { KeyRun } from "../../kernel/key-emitter.js";
import { KeyFinder, KeyStore } from "../../kernel/key-store.js";
import { CannotCheck } from "../../platform/errors.js";
import { pause } from "../../platform/pause.js";
import type { Parts, TablePart } from "../../read/parts.js";
import { EMPTY_MODEL, type ForeignKey, type Model } from "../../schema/model.js";
import type { Search } from "../check.js";
import { gatherFromParts, LINES_PER_PART } from "./gather.js";
import { ownReferencedKeys } from "./referenced-table.js";

export interface SharedFaults {
  /** For each part, a line and then the place of the key's first sighting, over and over. */
  readonly byPart: readonly (readonly number[])[];
  readonly hasUnreadRows: boolean;
}

const searched = new WeakMap<Parts, Map<string, SharedFaults>>();

async function searchParts(
  search: Search<KeyRun[]>,
  parts: Parts,
  columns: readonly number[],
  key: ForeignKey | undefined,
): Promise<SharedFaults> {
  const { model, plan, table } = search.file;
  const keyOnly: Model = {
    ...EMPTY_MODEL,
    columns: model.columns.map((column) => ({
      ...column,
      unique: false,
      optional: column.optional || model.dialect.header !== false,
    })),
    uniqueKeys: [columns],
  };
  const byPart = parts.paths.map((): number[] => []);
  const onHit = (place: number, firstPlace: number): void =>
    void byPart[Math.floor(place / LINES_PER_PART)]?.push(place % LINES_PER_PART, firstPlace);
  const store = new KeyStore(plan.memoryLimit);
  try {
    const finder = new KeyFinder(table.kernel, store, () => pause(search.signal));
    const own = await gatherFromParts(search, parts, keyOnly, store);
    if (own.error !== undefined) throw new CannotCheck(`the keys of its parts cannot be compared: ${own.error}`);
    const among = key && (await ownReferencedKeys(search, key, store));
    if (!among) await finder.findRepeats(own.runs, onHit);
    // What a key refers to may lie in rows that could not be read, which is an error of their own part.
    else if (among.unread === undefined && among.error === undefined)
      await finder.findAbsent(own.runs, among.runs, onHit);
    return { byPart, hasUnreadRows: among?.hasUnreadRows === true };
  } finally {
    store.close();
  }
}

/** Repeats of a unique key, or with `key` the absentees of a foreign key into the table itself. */
export async function sharedFaults(
  search: Search<KeyRun[]>,
  { parts }: TablePart,
  columns: readonly number[],
  key: ForeignKey | undefined,
): Promise<SharedFaults> {
  const known = searched.get(parts) ?? new Map<string, SharedFaults>();
  searched.set(parts, known);
  const identity = JSON.stringify([columns, key?.referencedNames]);
  const faults = known.get(identity) ?? (await searchParts(search, parts, columns, key));
  known.set(identity, faults);
  return faults;
}

export function reportShare(
  { byPart }: SharedFaults,
  { parts, index }: TablePart,
  report: ReturnType<Search<unknown>["byLine"]>,
): void {
  const own = byPart[index] ?? [];
  for (let at = 0; at < own.length; at += 2) {
    const firstPlace = own[at + 1] as number;
    const firstPart = Math.floor(firstPlace / LINES_PER_PART);
    report(own[at] as number, firstPlace % LINES_PER_PART, firstPart === index ? undefined : parts.paths[firstPart]);
  }
}
