// The keys that a foreign key refers to. They are read as the referring columns' types, so that both sides are alike.

import type { KeyRun } from "../../kernel/key-emitter.js";
import type { KeyStore } from "../../kernel/key-store.js";
import { CannotCheck } from "../../platform/errors.js";
import { statOf } from "../../platform/paths.js";
import { visible } from "../../platform/text.js";
import { Parts } from "../../read/parts.js";
import type { Dialect } from "../../schema/dialect.js";
import { type ColumnSpec, EMPTY_MODEL, type ForeignKey, type Model, type ReferencedTable } from "../../schema/model.js";
import { Column } from "../../types/column.js";
import type { Search } from "../check.js";
import type { CheckedTable } from "../checked-table.js";
import { type GatheredKeys, gatherFromParts, gatherKeys, noKeys } from "./gather.js";

/** A referenced column keeps its own spelling, where it has one and its values are of the same kind. */
function modelFor({ model, schema }: CheckedTable, key: ForeignKey, table: Omit<ReferencedTable, "paths">): Model {
  const names = table.columns?.map(({ name }) => name) ?? [...new Set(key.referencedNames)];
  const columns = names.map((name, index): ColumnSpec => {
    const referring = key.columns[key.referencedNames.indexOf(name)];
    const own = table.columns?.[index];
    const aliases = own?.aliases ?? [];
    if (referring === undefined) {
      const optional = table.dialect?.header !== false || own?.optional;
      return { name, aliases, type: "any", nullable: true, missingValues: [], optional };
    }
    const isAlike = own && new Column(own, schema.types).type.kind === schema.columns[referring]?.type.kind;
    const spec = isAlike ? own : (model.columns[referring] as ColumnSpec);
    return { ...spec, name, aliases, nullable: true, optional: false, unique: false };
  });
  return {
    ...EMPTY_MODEL,
    columns,
    dialect: { trim: model.dialect.trim, ...table.dialect },
    uniqueKeys: [key.referencedNames.map((name) => names.indexOf(name))],
  };
}

/** From the file's own rows, or those of all its parts. */
export async function ownReferencedKeys(
  search: Search<KeyRun[]>,
  key: ForeignKey,
  store: KeyStore,
): Promise<GatheredKeys> {
  const { file } = search;
  const model = modelFor(file, key, {
    columns: file.model.columns,
    dialect: file.table.isLaterPart ? file.model.dialect : file.table.dialect,
  });
  if (file.part) return gatherFromParts(search, file.part.parts, model, store);
  const keys = noKeys();
  await gatherKeys(search, file.table, model, store, keys);
  return keys;
}

export async function referencedKeys(
  search: Search<KeyRun[]>,
  key: ForeignKey,
  referenced: ReferencedTable,
  store: KeyStore,
): Promise<GatheredKeys> {
  const { file, signal } = search;
  const { paths, isChecked } = referenced;
  const refusal = (reason: string): CannotCheck =>
    new CannotCheck(`a foreign key refers to ${visible(paths.join(" + "))}, which cannot be used: ${reason}`);
  if (paths.some((path) => statOf(path)?.isFile() === false)) throw refusal("it is not a regular file");
  const model = modelFor(file, key, referenced);
  const read = (dialect: Dialect): Promise<GatheredKeys> =>
    gatherFromParts(search, new Parts(paths, model, dialect, file.table.limits, signal), model, store);
  const isUndecodable = ({ hasUndecodableKeys }: GatheredKeys): boolean => hasUndecodableKeys && !isChecked;

  let keys = await read(model.dialect);
  // A code page cannot be detected, but files that belong together mostly share one.
  const { encoding } = file.table.dialect;
  if (isUndecodable(keys) && encoding && !model.dialect.encoding) keys = await read({ ...model.dialect, encoding });
  const failure = keys.error ?? keys.absence ?? keys.unread;
  if (failure !== undefined) throw refusal(failure);
  if (isUndecodable(keys)) throw refusal("some of its keys are not UTF-8, nor in the encoding declared for this file");
  return keys;
}
