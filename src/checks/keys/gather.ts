// Reads the keys of a table other than in the pass that checks it.
import type { Code } from "../../findings/codes.js";
import type { KeyRun } from "../../kernel/key-emitter.js";
import type { KeyStore, StoredRun } from "../../kernel/key-store.js";
import { reasonFor } from "../../platform/errors.js";
import { didYouMean, quoted } from "../../platform/text.js";
import { bind } from "../../read/binding.js";
import type { Parts } from "../../read/parts.js";
import type { Table } from "../../read/table.js";
import type { Model } from "../../schema/model.js";
import { Schema } from "../../schema/schema.js";
import type { Search } from "../check.js";
import { NONE } from "../faults.js";

/** The keys of rows with these faults are not gathered. */
export const UNREAD_ROWS: readonly Code[] = ["row-length", "bad-quote"];

export interface GatheredKeys {
  readonly runs: StoredRun[];
  hasUnreadRows: boolean;
  hasUndecodableKeys: boolean;
  /** What a check of the table would find that keeps some of it from being read. */
  unread?: string;
  /** That it lacks one of the key's columns. */
  absence?: string;
  /** What keeps it from being checked at all. */
  error?: string;
}

export const noKeys = (): GatheredKeys => ({ runs: [], hasUnreadRows: false, hasUndecodableKeys: false });

/** Adds the keys of the model's one unique key to `keys`, with `base` added to their lines. */
export async function gatherKeys(
  search: Search<KeyRun[]>,
  table: Table,
  model: Model,
  store: KeyStore,
  keys: GatheredKeys,
  base = 0,
): Promise<void> {
  const { fields } = bind(table, model);
  const [columns = []] = model.uniqueKeys;
  const absent = model.columns.find(
    (column, index) => fields[index] === NONE && (!column.optional || columns.includes(index)),
  );
  if (table.unreadable) keys.unread ??= table.unreadable.reason;
  else if (absent)
    keys.absence ??= `it has no column ${quoted(absent.name)}${didYouMean(absent.name, table.namingHeader?.names ?? [])}`;
  if (table.unreadable || absent) return;
  const keyFields = columns.map((column) => fields[column]);
  await search.scan(
    table,
    new Schema(model, { types: search.file.schema.types }),
    (part, { firstLine, causes, isCut }) => {
      if (isCut) keys.unread ??= "it has a record that is too large";
      if (causes.some(({ code }) => code === "unclosed-quote")) keys.unread ??= "it has a quote that is never closed";
      keys.hasUndecodableKeys ||= causes.some(({ code, field }) => code === "encoding" && keyFields.includes(field));
      keys.hasUnreadRows ||= causes.some(({ code }) => UNREAD_ROWS.includes(code));
      keys.runs.push(...part.map((run) => store.store(run, base + firstLine)));
    },
  );
  table.input.origin.verifyUnchanged();
}

/** More lines than any file has, so that one number tells a part and a line in it. */
export const LINES_PER_PART = 2 ** 36;

export async function gatherFromParts(
  search: Search<KeyRun[]>,
  parts: Parts,
  model: Model,
  store: KeyStore,
): Promise<GatheredKeys> {
  const keys = noKeys();
  for (const index of parts.paths.keys()) {
    let table: Table | undefined;
    try {
      table = await parts.open(index);
      await gatherKeys(search, table, model, store, keys, index * LINES_PER_PART);
    } catch (error) {
      search.signal?.throwIfAborted();
      keys.error ??= reasonFor(error);
    } finally {
      table?.close();
    }
  }
  return keys;
}
