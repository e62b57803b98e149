// A foreign key reads the other file as that file's own schema does, or its footer would pass for a key.

import { loadSchemaFile } from "../languages/load.js";
import { CannotCheck, orFailure } from "../platform/errors.js";
import { visible } from "../platform/text.js";
import type { Dialect } from "../schema/dialect.js";
import type { Ignored, Model, ReferencedTable } from "../schema/model.js";
import { Schema } from "../schema/schema.js";

/** The schemas that govern a file, as paths where they are not yet loaded. It may throw `CannotCheck`. */
export type SchemasOf = (path: string) => readonly (string | Schema)[];

function described(table: ReferencedTable, models: readonly Model[]): ReferencedTable {
  const own = models.find(({ dialect }) => dialect.header === false) ?? models[0];
  const dialect: Dialect = Object.assign({}, ...models.map((each) => each.dialect).reverse(), table.dialect);
  // With no header, only the schema knows where a column is.
  return { ...table, dialect, ...(own && dialect.header === false && { columns: own.columns }) };
}

export function withReferencedDialects(schema: Schema, schemasOf: SchemasOf): Schema {
  const { model, types } = schema;
  if (!model.foreignKeys.some(({ table }) => table)) return schema;
  const ignored = new Map<string, Ignored>();
  const describe = (table: ReferencedTable): ReferencedTable => {
    const [path = ""] = table.paths;
    let schemas: readonly string[] = [];
    const models = orFailure(() => {
      const found = schemasOf(path);
      schemas = found.filter((each) => typeof each === "string");
      return found.map((each) => (typeof each === "string" ? loadSchemaFile(each, types) : each).model);
    });
    if (!(models instanceof CannotCheck)) return { ...described(table, models), schemas };
    if (!table.dialect) {
      ignored.set(path, {
        message: `a foreign key reads ${visible(path)} without its dialect, as its schema cannot be used`,
        hint: `check ${visible(path)} to see why, or give the key's "references" a "dialect"`,
      });
    }
    return { ...table, schemas };
  };
  const foreignKeys = model.foreignKeys.map((key) => (key.table ? { ...key, table: describe(key.table) } : key));
  return new Schema({ ...model, foreignKeys, ignored: [...model.ignored, ...ignored.values()] }, schema);
}
