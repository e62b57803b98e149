// The files that foreign keys refer to. Each is read as its own schema says, or its footer would pass for a key.

import { columnsOf, refuseTotals } from "../expressions/scope.js";
import { RuleFault, tokenise } from "../expressions/tokens.js";
import { loadSchemaFile } from "../languages/load.js";
import { CannotCheck, DocumentFault, orFailure } from "../platform/errors.js";
import { realPath, shownPath, statOf } from "../platform/paths.js";
import { remembered } from "../platform/remembered.js";
import { visible } from "../platform/text.js";
import { patternColumnFor } from "../read/detect/header-names.js";
import type { Dialect } from "../schema/dialect.js";
import {
  type ColumnSpec,
  DEFAULT_MISSING,
  EMPTY_MODEL,
  type ForeignKey,
  type Ignored,
  type Model,
  type ReferencedTable,
} from "../schema/model.js";
import { Schema } from "../schema/schema.js";
import type { TypeTable } from "../types/types.js";
import { isDescriptor } from "./file-names.js";
import { Pattern, withoutAliases } from "./pattern.js";
import { Tree } from "./tree.js";

/** The schemas that govern a file, as paths where they are not yet loaded. It may throw `CannotCheck`. */
export type SchemasOf = (path: string) => readonly (string | Schema)[];

function expanded(table: ReferencedTable, tree: Tree): ReferencedTable[] {
  const [glob = ""] = table.paths;
  if (statOf(glob) || !/[*?[{]/.test(glob)) return [table];
  const files = withoutAliases(new Pattern(glob, ".", tree).files()).filter(({ name }) => !isDescriptor(name));
  if (files.length === 0) return [{ ...table, isUnmatched: true }];
  return files.map(({ name }) => ({ ...table, paths: [shownPath(name)], glob }));
}

/** The words of a condition that may be columns. One that cannot be split into words is refused later. */
function namesIn(condition = ""): string[] {
  try {
    return [
      ...new Set(tokenise(condition).flatMap(({ kind, text }) => (kind === "word" || kind === "name" ? text : []))),
    ];
  } catch (error) {
    if (error instanceof RuleFault) return [];
    throw error;
  }
}

function described(table: ReferencedTable, models: readonly Model[], key: ForeignKey): ReferencedTable {
  const positional = models.find(({ dialect }) => dialect.header === false) ?? models[0];
  const dialect: Dialect = Object.assign({}, ...models.map((each) => each.dialect).reverse(), table.dialect);
  // With no header, only the schema knows where a column is.
  if (positional && dialect.header === false)
    return { ...table, dialect, columns: positional.columns, keepsSpelling: true };
  const patterns = models.flatMap(({ patternColumns = [] }) => patternColumns);
  const matched = [...key.referencedNames, ...namesIn(key.where?.text)].flatMap((name) => {
    const { headerPattern, ...spec } = patternColumnFor(name, patterns) ?? {};
    return headerPattern === undefined ? [] : [{ ...spec, name, optional: false } as ColumnSpec];
  });
  return { ...table, dialect, columns: [...models.flatMap(({ columns }) => columns), ...matched] };
}

/** The columns that a condition on the other file reads. Those that no schema gives a type are text. */
function columnsIn(
  { text, place }: NonNullable<ForeignKey["where"]>,
  table: ReferencedTable,
  types: TypeTable,
): ColumnSpec[] {
  try {
    const columns = namesIn(text).map(
      (name): ColumnSpec =>
        table.columns?.find((each) => each.name === name) ?? {
          name,
          type: "string",
          nullable: true,
          missingValues: DEFAULT_MISSING,
        },
    );
    const condition = new Schema({ ...EMPTY_MODEL, columns }, { types }).scope.condition(text);
    refuseTotals(condition, "a condition that picks rows");
    const [doubt] = condition.doubts;
    if (doubt) throw new RuleFault(`${doubt.message}: ${doubt.hint}`, 0);
    return columnsOf([condition]).flatMap((at) => columns[at] ?? []);
  } catch (error) {
    if (!(error instanceof RuleFault)) throw error;
    const file = visible(table.paths.join());
    const why = /^text |is text|with text/.test(error.message)
      ? `; a column of ${file} is text unless its schema gives it a type`
      : "";
    throw new DocumentFault(`${place}: in "where", ${error.message}${why}`);
  }
}

export function withReferencedFiles(schema: Schema, schemasOf: SchemasOf, tree = new Tree()): Schema {
  const { model, types } = schema;
  if (!model.foreignKeys.some(({ tables }) => tables)) return schema;
  const ignored = new Map<string, Ignored>();
  const load = remembered((path: string) => loadSchemaFile(path, types).model);
  const describe = (table: ReferencedTable, key: ForeignKey): ReferencedTable => {
    const [path = ""] = table.paths;
    let schemas: readonly string[] = [];
    const models = orFailure(() => {
      const found = schemasOf(path);
      schemas = found.filter((each) => typeof each === "string");
      return found.map((each) => (typeof each === "string" ? load(each) : each.model));
    });
    if (!(models instanceof CannotCheck)) {
      return { ...described(table, models, key), schemas: [...schemas, ...models.flatMap(({ bases = [] }) => bases)] };
    }
    if (!table.dialect) {
      ignored.set(path, {
        message: `a foreign key reads ${visible(path)} without its dialect, as its schema cannot be used`,
        hint: `check ${visible(path)} to see why, or give the key's "references" a "dialect"`,
      });
    }
    return { ...table, schemas };
  };
  const foreignKeys = model.foreignKeys.map((key): ForeignKey => {
    const { where } = key;
    const seen = new Set<string>();
    const tables = key.tables
      ?.flatMap((table) => expanded(table, tree))
      .filter(({ paths: [path = ""] }) => !seen.has(realPath(path)) && seen.add(realPath(path)))
      .map((table) => describe(table, key))
      .map((table) =>
        where && !table.isUnmatched ? { ...table, whereColumns: columnsIn(where, table, types) } : table,
      );
    return { ...key, tables };
  });
  return new Schema({ ...model, foreignKeys, ignored: [...model.ignored, ...ignored.values()] }, schema);
}
