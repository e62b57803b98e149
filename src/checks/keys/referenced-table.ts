// The keys that a foreign key refers to in other files.

import type { KeyStore } from "../../kernel/key-store.js";
import { CannotCheck } from "../../platform/errors.js";
import { realPath, statOf } from "../../platform/paths.js";
import { visible } from "../../platform/text.js";
import { Parts } from "../../read/parts.js";
import type { Dialect } from "../../schema/dialect.js";
import { type ColumnSpec, EMPTY_MODEL, type ForeignKey, type Model, type ReferencedTable } from "../../schema/model.js";
import { LINES_PER_FILE } from "../across-files.js";
import type { Search } from "../check.js";
import type { CheckedTable } from "../checked-table.js";
import { type GatheredKeys, gatherFrom, noKeys, type RangeKeys } from "./gather.js";
import { withFieldNamed } from "./referenced-field.js";
import { referencedSpecs } from "./sides.js";

/** A model of the other file with one unique key: the one that is referred to. */
function modelFor({ model, schema }: CheckedTable, key: ForeignKey, table: ReferencedTable): Model {
  const { referencedNames, where } = key;
  const specs = referencedSpecs(schema, key, table);
  const conditional = table.whereColumns ?? [];
  const known = table.keepsSpelling ? table.columns?.map(({ name }) => name) : undefined;
  const names = [...new Set([...(known ?? []), ...referencedNames, ...conditional.map(({ name }) => name)])];
  const columns = names.map((name): ColumnSpec => {
    const own = table.columns?.find((column) => column.name === name);
    const common = { name, aliases: own?.aliases ?? [], nullable: true, unique: false };
    // A column that the condition reads has the type that the condition expects, and its key is read from its text.
    const inCondition = conditional.find((column) => column.name === name);
    const spec = inCondition ?? specs[referencedNames.indexOf(name)];
    if (spec) return { ...spec, ...common, optional: !referencedNames.includes(name) && inCondition?.optional };
    return { ...common, type: "any", missingValues: [], optional: table.dialect?.header !== false || own?.optional };
  });
  const members = referencedNames.map((name) => names.indexOf(name));
  return {
    ...EMPTY_MODEL,
    columns,
    dialect: { trim: model.dialect.trim, ...table.dialect },
    uniqueKeys: [{ columns: members, ...(where && { when: where.text, readAs: specs }) }],
  };
}

async function keysOfTable(
  search: Search<RangeKeys[]>,
  key: ForeignKey,
  referenced: ReferencedTable,
  store: KeyStore,
  base: number,
): Promise<GatheredKeys> {
  const { file, signal } = search;
  const { paths, isChecked } = referenced;
  const refusal = (reason: string): CannotCheck =>
    new CannotCheck(`a foreign key refers to ${visible(paths.join(" + "))}, which cannot be used: ${reason}`);
  if (referenced.isUnmatched) throw refusal("no file matches");
  if (paths.some((path) => statOf(path)?.isFile() === false)) throw refusal("it is not a regular file");
  const model = modelFor(file, await withFieldNamed(key, referenced, search, refusal), referenced);
  const read = (dialect: Dialect): Promise<GatheredKeys> =>
    gatherFrom(search, new Parts(paths, model, dialect, file.table.limits, signal), model, store, base);
  const isUndecodable = ({ hasUndecodableKeys }: GatheredKeys): boolean => hasUndecodableKeys && !isChecked;

  let keys = await read(model.dialect);
  // A code page cannot be detected, but files that belong together mostly share one.
  const { encoding } = file.table.dialect;
  if (isUndecodable(keys) && encoding && !model.dialect.encoding) keys = await read({ ...model.dialect, encoding });
  const failure = keys.error ?? keys.absence ?? keys.unread;
  if (failure !== undefined) throw refusal(failure);
  if (isUndecodable(keys)) throw refusal("some of its keys are not UTF-8, nor in the encoding declared for this file");
  // Here a key that was not read would be a value let through, and not one wrongly refused.
  if (key.isDisjoint && (keys.hasUnreadRows || keys.hasUnreadKeys)) {
    const what = keys.hasUnreadRows
      ? "rows have the wrong length or a bad quote"
      : "keys are hidden, in a repeated column or of the wrong type";
    throw refusal(`some of its ${what}; check it by itself to find them`);
  }
  return keys;
}

/** A key's line also tells its table, by its place among the key's. */
export async function referencedKeys(
  search: Search<RangeKeys[]>,
  key: ForeignKey,
  store: KeyStore,
): Promise<GatheredKeys> {
  const all = noKeys();
  const { path } = search.file.table;
  for (const [at, table] of (key.tables ?? []).entries()) {
    if (key.isDisjoint && path !== undefined && realPath(table.paths[0] ?? "") === realPath(path)) continue;
    const { runs, hasUnreadRows } = await keysOfTable(search, key, table, store, at * LINES_PER_FILE);
    for (const run of runs) all.runs.push(run);
    all.hasUnreadRows ||= hasUnreadRows;
  }
  return all;
}
