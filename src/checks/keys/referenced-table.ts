// Reads the keys of the file that a foreign key refers to.

import type { Code } from "../../findings/codes.js";
import type { KeyRun } from "../../kernel/key-emitter.js";
import type { KeyStore, StoredRun } from "../../kernel/key-store.js";
import { CannotCheck, reasonFor } from "../../platform/errors.js";
import { statOf } from "../../platform/paths.js";
import { didYouMean, quoted, visible } from "../../platform/text.js";
import { bind } from "../../read/binding.js";
import { Table } from "../../read/table.js";
import {
  type ColumnSpec,
  type Dialect,
  EMPTY_MODEL,
  type ForeignKey,
  type Model,
  type ReferencedTable,
} from "../../schema/model.js";
import { Schema } from "../../schema/schema.js";
import { Column } from "../../types/column.js";
import type { Search } from "../check.js";
import type { CheckedTable } from "../checked-table.js";
import { NONE } from "../faults.js";

interface ReferencedKeys {
  readonly runs: readonly StoredRun[];
  readonly hasUnreadRows: boolean;
}

/** The keys of rows with these faults are not gathered. */
export const UNREAD_ROWS: readonly Code[] = ["row-length", "bad-quote"];

class UndecodableKeys extends Error {
  override message = "some of its keys are not UTF-8, nor in the encoding declared for this file";
}

/** The key's columns have the referring columns' types, unless a package gives them comparable ones of their own. */
function modelFor({ model, schema }: CheckedTable, key: ForeignKey, table: ReferencedTable): Model {
  const names = table.columns?.map(({ name }) => name) ?? [...new Set(key.referencedNames)];
  const columns = names.map((name, index): ColumnSpec => {
    const referring = key.columns[key.referencedNames.indexOf(name)];
    if (referring === undefined) {
      return { name, type: "any", nullable: true, missingValues: [], optional: table.dialect?.header !== false };
    }
    const own = table.columns?.[index];
    const spec =
      own && new Column(own).type.kind === schema.columns[referring]?.type.kind
        ? own
        : (model.columns[referring] as ColumnSpec);
    return { ...spec, name, aliases: [], nullable: true, optional: false, unique: false };
  });
  const dialect = table.dialect ?? { trim: model.dialect.trim };
  return {
    ...EMPTY_MODEL,
    columns,
    dialect,
    uniqueKeys: [key.referencedNames.map((name) => names.indexOf(name))],
  };
}

async function readKeys(
  search: Search<KeyRun[]>,
  model: Model,
  table: Table,
  store: KeyStore,
  isDescribed: boolean,
): Promise<ReferencedKeys> {
  if (table.unreadable) throw new Error(table.unreadable.reason);
  const { fields } = bind(table, model);
  const absent = model.columns.find((column, index) => !column.optional && fields[index] === NONE);
  if (absent) {
    throw new Error(`it has no column ${quoted(absent.name)}${didYouMean(absent.name, table.header?.names ?? [])}`);
  }
  const keyFields = model.uniqueKeys.flat().map((column) => fields[column]);
  const runs: StoredRun[] = [];
  let hasUnreadRows = false;
  await search.scan(table, new Schema(model, { types: search.file.schema.types }), (part, causes, isCut) => {
    if (isCut) throw new Error("it has a record that is too large");
    if (causes.some(({ code }) => code === "unclosed-quote")) throw new Error("it has a quote that is never closed");
    if (!isDescribed && causes.some(({ code, field }) => code === "encoding" && keyFields.includes(field))) {
      throw new UndecodableKeys();
    }
    hasUnreadRows ||= causes.some(({ code }) => UNREAD_ROWS.includes(code));
    runs.push(...part.map((run) => store.store(run, 0)));
  });
  table.input.origin.verifyUnchanged();
  return { runs, hasUnreadRows };
}

export async function referencedKeys(
  search: Search<KeyRun[]>,
  key: ForeignKey,
  referenced: ReferencedTable,
  store: KeyStore,
): Promise<ReferencedKeys> {
  const { file, signal } = search;
  const model = modelFor(file, key, referenced);
  const read = async (dialect: Dialect): Promise<ReferencedKeys> => {
    const table = await Table.open(referenced.paths, model, dialect, file.table.limits, signal);
    // A table that a package describes is checked by itself, and gets its own findings.
    return readKeys(search, model, table, store, referenced.dialect !== undefined).finally(() => table.close());
  };
  try {
    if (referenced.paths.some((path) => statOf(path)?.isFile() === false)) throw new Error("it is not a regular file");
    return await read(model.dialect).catch((error) => {
      // A code page cannot be detected, but files that belong together mostly share one.
      const { encoding } = file.table.dialect;
      if (error instanceof UndecodableKeys && encoding) return read({ ...model.dialect, encoding });
      throw error;
    });
  } catch (error) {
    signal?.throwIfAborted();
    throw new CannotCheck(
      `a foreign key refers to ${visible(referenced.paths.join(" + "))}, which cannot be used: ${reasonFor(error)}`,
    );
  }
}
