// Reads the keys of a table other than in the pass that checks it.

import { columnsOf } from "../../expressions/scope.js";
import type { Code } from "../../findings/codes.js";
import type { KeyRun } from "../../kernel/key-emitter.js";
import type { KeyStore, StoredRun } from "../../kernel/key-store.js";
import { didYouMean, quoted } from "../../platform/text.js";
import { bind } from "../../read/binding.js";
import type { Family } from "../../read/family.js";
import { RecordReader } from "../../read/scan/record-reader.js";
import type { Table } from "../../read/table.js";
import { conditionOf } from "../../schema/compiled.js";
import type { Model } from "../../schema/model.js";
import { Schema } from "../../schema/schema.js";
import { UNREADABLE } from "../../types/column.js";
import { eachTable } from "../across-files.js";
import type { Search } from "../check.js";
import { type Cause, NONE } from "../faults.js";
import { fitToHeader } from "../header/pattern-columns.js";

/** What one range leaves of one set of keys. */
export interface RangeKeys extends KeyRun {
  /** Some row has no key because one of its cells cannot be read. */
  readonly hasUnreadKeys?: boolean;
}

/** The keys of rows with these faults are not gathered. */
export const UNREAD_ROWS: readonly Code[] = ["row-length", "bad-quote"];

export interface GatheredKeys {
  readonly runs: StoredRun[];
  hasUnreadRows: boolean;
  hasUndecodableKeys: boolean;
  /** Some key is not of its type, lies in rows that were passed over, or is in a second column of its name. */
  hasUnreadKeys: boolean;
  /** What a check of the table would find that keeps some of it from being read. */
  unread?: string;
  /** That it lacks one of the key's columns. */
  absence?: string;
  /** What keeps it from being checked at all. */
  error?: string | undefined;
}

export const noKeys = (): GatheredKeys => ({
  runs: [],
  hasUnreadRows: false,
  hasUndecodableKeys: false,
  hasUnreadKeys: false,
});

/** Whether a line above the rows may be one. A title of one cell, or a row of units, is told by a typed key alone. */
function mayHaveKeysAbove(
  table: Table,
  schema: Schema,
  fields: readonly number[],
  keyFields: readonly (number | undefined)[],
): boolean {
  const holdsKey = (cells: readonly string[], takesText: boolean): boolean =>
    schema.columns.some((column, index) => {
      const text = keyFields.includes(fields[index]) && cells[fields[index] ?? NONE];
      if (!text || text.startsWith("#") || column.mayRunAway || column.judge(text) & UNREADABLE) return false;
      return takesText || !column.isText;
    });
  const asWide = table.titles.filter(({ cells }) => cells.length === table.header?.names.length);
  const reader = new RecordReader(table.syntax);
  return (
    asWide.some(({ cells }) => holdsKey(cells, cells.length === 1 || cells.filter(Boolean).length > 1)) ||
    table.skippedRows.some(({ record }) => holdsKey(reader.values(record), false))
  );
}

async function gatherKeys(
  search: Search<RangeKeys[]>,
  table: Table,
  schema: Schema,
  store: KeyStore,
  keys: GatheredKeys,
  base: number,
): Promise<void> {
  const { model } = schema;
  const { fields, repeats } = bind(table, model);
  const { columns = [], when } = model.uniqueKeys[0] ?? {};
  const members = columns === "all" ? [] : columns.map((member) => schema.member(member));
  const keyFields = columnsOf([...members, conditionOf(schema.scope, when)]).map((column) => fields[column]);
  const absent = model.columns.find((column, index) => fields[index] === NONE && !column.optional);
  if (table.unreadable) keys.unread ??= table.unreadable.reason;
  else if (absent)
    keys.absence ??= `it has no column ${quoted(absent.name)}${didYouMean(absent.name, table.namingHeader?.names ?? [])}`;
  if (table.unreadable || absent) return;
  keys.hasUnreadKeys ||= mayHaveKeysAbove(table, schema, fields, keyFields);
  keys.hasUnreadKeys ||= [...repeats.values()].some((column) => keyFields.includes(fields[column]));
  const hasInKey = (causes: readonly Cause[], ...codes: Code[]): boolean =>
    causes.some(({ code, field }) => codes.includes(code) && keyFields.includes(field));
  await search.scan(table, schema, (part = [], { firstLine, causes, isCut }) => {
    if (isCut) keys.unread ??= "it has a record that is too large";
    if (causes.some(({ code }) => code === "unclosed-quote")) keys.unread ??= "it has a quote that is never closed";
    keys.hasUndecodableKeys ||= hasInKey(causes, "encoding");
    keys.hasUnreadRows ||= causes.some(({ code }) => UNREAD_ROWS.includes(code));
    keys.hasUnreadKeys ||=
      hasInKey(causes, "type", "limit") ||
      causes.some(({ hidesRows }) => hidesRows) ||
      part.some((run) => run.hasUnreadKeys);
    keys.runs.push(...part.map((run) => store.store(run, base + firstLine)));
  });
}

/** The keys of the model's one unique key. Their lines tell the file too, counting from `base`. */
export async function gatherFrom(
  search: Search<RangeKeys[]>,
  family: Family,
  model: Model,
  store: KeyStore,
  base = 0,
): Promise<GatheredKeys> {
  const keys = noKeys();
  const schema = new Schema(model, { types: search.file.schema.types });
  const failure = await eachTable(family, search.signal, (table, own) =>
    gatherKeys(search, table, fitToHeader(schema, table), store, keys, base + own),
  );
  keys.error = failure?.reason;
  return keys;
}
