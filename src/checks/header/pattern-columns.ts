// A schema's pattern columns become ordinary ones once a file's header is known, so no other check knows of them.

import { CannotCheck } from "../../platform/errors.js";
import { nfc } from "../../platform/text.js";
import { bind } from "../../read/binding.js";
import { patternColumnFor } from "../../read/detect/header-names.js";
import type { Table } from "../../read/table.js";
import type { Dialect } from "../../schema/dialect.js";
import type { ColumnSpec, Ignored, Model } from "../../schema/model.js";
import { type FitModel, Schema } from "../../schema/schema.js";

const NO_HEADER: Ignored = {
  message: "patternColumns is not enforced, as the file is read without a header",
  hint: 'name its columns in "columns", in their order',
};

const searchModels = new WeakMap<Model, Model>();
/** Files of one run mostly share their header, and a schema keeps its screens. */
const latest = new WeakMap<Schema, { readonly names: string; readonly fitted: Schema }>();

/**
 * The model that a header is looked for by. Patterns count only beside a name, since they may as well match a row of
 * data; where there are no names, the header is found by its shape.
 */
export function modelForSearch(model: Model, { header }: Dialect): Model {
  const { columns, patternColumns } = model;
  if (!patternColumns || columns.length === 0 || header === false) return model;
  const known = searchModels.get(model) ?? { ...model, columns: [...columns, ...patternColumns] };
  searchModels.set(model, known);
  return known;
}

function matchedColumns(table: Table, model: Model, names: readonly string[]): ColumnSpec[] {
  const { fields, repeats } = bind(table, model);
  const claimed = new Set([...fields, ...repeats.keys()]);
  const matched = new Map<string, ColumnSpec>();
  for (const [field, name] of names.entries()) {
    const spec = claimed.has(field) ? undefined : patternColumnFor(name, model.patternColumns ?? []);
    if (!spec || matched.has(nfc(name))) continue;
    const { headerPattern: _, ...options } = spec;
    matched.set(nfc(name), { ...options, name, matchedBy: spec.name });
  }
  return [...matched.values()];
}

function fitByLanguage(schema: Schema, table: Table, fitModel: FitModel): Schema {
  const { model } = schema;
  if (!table.namingHeader && model.columns.length === 0) {
    throw new CannotCheck("the schema names no column, so it needs a header");
  }
  const { fields, repeats } = bind(table, model);
  const columnAt = new Map([...repeats, ...fields.map((field, column) => [field, column] as const)]);
  const names = (table.namingHeader?.names ?? model.columns.map(({ name }) => name)).map(
    (name, field) => model.columns[columnAt.get(field) ?? -1]?.name ?? name,
  );
  const known = latest.get(schema);
  if (known?.names === JSON.stringify(names)) return known.fitted;
  const fitted = new Schema(fitModel(model, names), schema);
  latest.set(schema, { names: JSON.stringify(names), fitted });
  return fitted;
}

/** The schema with a column, after its own, for each header that a pattern matches. */
export function fitToHeader(schema: Schema, table: Table): Schema {
  const { model } = schema;
  if (schema.fitModel && !table.unreadable) return fitByLanguage(schema, table, schema.fitModel);
  if (!model.patternColumns || table.unreadable) return schema;
  if (!table.namingHeader) {
    if (model.columns.length === 0)
      throw new CannotCheck("the schema has only patternColumns, and those need a header");
    return new Schema({ ...model, ignored: [...model.ignored, NO_HEADER] }, schema);
  }
  const matched = matchedColumns(table, model, table.namingHeader.names);
  const names = JSON.stringify(matched.map(({ name }) => name));
  const known = latest.get(schema);
  if (known?.names === names) return known.fitted;
  const patterns = new Map(matched.map(({ name, matchedBy }) => [name, matchedBy]));
  const fitted = new Schema(
    { ...model, columns: [...model.columns, ...matched] },
    {
      ...schema,
      spell: (change) => schema.spell(change, "column" in change ? patterns.get(change.column) : undefined),
    },
  );
  latest.set(schema, { names, fitted });
  return fitted;
}

/** What `fitToHeader` last made of a schema, which serves for any file with that very header. */
export const lastFitted = (schema: Schema): Schema => latest.get(schema)?.fitted ?? schema;
