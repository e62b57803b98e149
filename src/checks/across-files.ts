// What several files share: the parts of one table, or the files of one schema. The first of them to ask has them all
// searched, and each takes its own lines.

import { CannotCheck, reasonFor } from "../platform/errors.js";
import { visible } from "../platform/text.js";
import type { Family, FamilyMember } from "../read/family.js";
import type { Table } from "../read/table.js";
import { EMPTY_MODEL, type Model } from "../schema/model.js";
import type { Schema } from "../schema/schema.js";
import type { Search } from "./check.js";

/** More lines than any file has, so that one number tells a file and a line in it. */
export const LINES_PER_FILE = 2 ** 36;

/** `tag` and `evidence` are the check's own. */
export type OnFound = (
  line: number,
  otherLine: number,
  tag: number,
  evidence: readonly string[],
  otherPath?: string,
) => void;

/** A model that reads a table's columns, and lets a file lack any of them. */
export function keysOnly({ columns, patternColumns, computed, dialect }: Model): Model {
  const loose = columns
    .filter(({ matchedBy }) => matchedBy === undefined)
    .map((column) => ({
      ...column,
      unique: false,
      optional: column.optional || dialect.header !== false,
    }));
  return {
    ...EMPTY_MODEL,
    columns: loose,
    computed,
    ...(patternColumns && { patternColumns: patternColumns.map((column) => ({ ...column, unique: false })) }),
  };
}

/** Opens each file in turn. Resolves to what kept one from being read, if anything did. */
export async function eachTable(
  family: Family,
  signal: AbortSignal | undefined,
  visit: (table: Table, base: number) => Promise<void>,
): Promise<{ path: string; reason: string } | undefined> {
  let failure: { path: string; reason: string } | undefined;
  for (const [index, path] of family.paths.entries()) {
    let table: Table | undefined;
    try {
      table = await family.open(index);
      await visit(table, index * LINES_PER_FILE);
      table.input.origin.verifyUnchanged();
    } catch (error) {
      signal?.throwIfAborted();
      failure ??= { path, reason: reasonFor(error) };
    } finally {
      table?.close();
    }
  }
  return failure;
}

/** Hands over a check's part of each range of each file. One that is no table has a finding of its own. */
export async function scanFamily<Part>(
  search: Search<Part>,
  family: Family,
  schema: Schema,
  visit: (part: Part, firstLine: number) => void,
): Promise<void> {
  const failure = await eachTable(family, search.signal, async (table, base) => {
    if (table.unreadable) return;
    await search.scan(table, schema, (part, { firstLine }) => part !== undefined && visit(part, base + firstLine));
  });
  if (failure)
    throw new CannotCheck(`its keys cannot be compared with those of ${visible(failure.path)}: ${failure.reason}`);
}

interface Share {
  /** A line, the place that it conflicts with, and a tag, over and over. */
  readonly numbers: number[];
  readonly evidence: (readonly string[])[];
}

const searched = new WeakMap<Family, Map<string, Share[]>>();

/** Reports one file's share of what `find` finds in all of them. That runs once for each `identity`. */
export async function foundInFamily(
  { parts: family, index }: FamilyMember,
  identity: string,
  find: (onFound: OnFound) => Promise<void>,
  report: OnFound,
): Promise<void> {
  const known = searched.get(family) ?? new Map<string, Share[]>();
  searched.set(family, known);
  if (!known.has(identity)) {
    const shares = family.paths.map((): Share => ({ numbers: [], evidence: [] }));
    await find((place, other, tag, evidence) => {
      const share = shares[Math.floor(place / LINES_PER_FILE)];
      share?.numbers.push(place % LINES_PER_FILE, other, tag);
      share?.evidence.push(evidence);
    });
    known.set(identity, shares);
  }
  const { numbers, evidence } = known.get(identity)?.[index] ?? { numbers: [], evidence: [] };
  for (const [at, own] of evidence.entries()) {
    const [line = 0, other = 0, tag = 0] = numbers.slice(at * 3, at * 3 + 3);
    const file = Math.floor(other / LINES_PER_FILE);
    report(line, other % LINES_PER_FILE, tag, own, file === index ? undefined : family.paths[file]);
  }
}
