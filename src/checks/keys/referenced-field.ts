// A foreign key that refers to a column by its place in the other file.

import { reasonFor } from "../../platform/errors.js";
import { counted } from "../../platform/text.js";
import { Table } from "../../read/table.js";
import { type ForeignKey, type ReferencedTable, STRUCTURE_ONLY } from "../../schema/model.js";
import type { Search } from "../check.js";

/** The same key, by the name that the other file has in that place. */
export async function withFieldNamed(
  key: ForeignKey,
  { paths: [path = ""], dialect = {}, columns }: ReferencedTable,
  { file, signal }: Pick<Search<unknown>, "file" | "signal">,
  refusal: (reason: string) => Error,
): Promise<ForeignKey> {
  const { referencedField: field } = key;
  if (field === undefined) return key;
  const table = await Table.open(path, STRUCTURE_ONLY, dialect, file.table.limits, signal).catch((error: unknown) => {
    throw refusal(reasonFor(error));
  });
  table.close();
  const names = table.header?.names ?? columns?.map(({ name }) => name) ?? [];
  const name = names[field];
  if (name === undefined) throw refusal(`it has ${counted(names.length, "column")}, and they are counted from 0`);
  if (names.indexOf(name) !== field) throw refusal("that column has the name of an earlier one");
  return { ...key, referencedNames: [name] };
}
