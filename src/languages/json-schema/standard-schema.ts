// zod and other Standard Schemas. The JSON Schema that one gives says how cells are read, and it judges the rows itself.

import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { Document } from "../../documents/document.js";
import { textOf } from "../../documents/tree.js";
import { attempt, CannotCheck } from "../../platform/errors.js";
import { inlineJson, quoted, visible } from "../../platform/text.js";
import { type ColumnSpec, DEFAULT_MISSING, EMPTY_MODEL, type Model } from "../../schema/model.js";
import { Schema, type SpellChange } from "../../schema/schema.js";
import { type Subschema, withBranches } from "../../types/json-schema/subschema.js";
import { readDialect } from "../native/dialect.js";
import { allowedTypes, inReadingOrder, readingOf } from "./cell-types.js";
import { columnsByHeader, levelsOf, readRow } from "./outline.js";
import { SchemaReader } from "./reader.js";
import type { Row } from "./row.js";

type Standard = StandardSchemaV1.Props & Partial<StandardJSONSchemaV1.Props>;

/** Marks the schema of a value that JSON has no type for. */
const READ_AS = "x-csvcheck-read-as";

interface ZodDefinition {
  readonly type: string;
  readonly coerce?: boolean;
  readonly values?: readonly unknown[];
  readonly in?: { readonly _zod: { readonly def: ZodDefinition } };
}

function zodValue({ type, coerce, values, in: first }: ZodDefinition): string | undefined {
  // `z.preprocess` is shown as what it makes, but is there to be given the text.
  if (first?._zod.def.type === "transform") return "text";
  if (type === "literal" && values?.every((each) => typeof each === "bigint")) return "bigint";
  return type === "bigint" || (type === "date" && !coerce) ? type : undefined;
}

/** By vendor: what keeps it from refusing a schema that JSON Schema cannot say all of. */
const LIBRARY_OPTIONS: Readonly<Record<string, Record<string, unknown>>> = {
  zod: {
    unrepresentable: "any",
    override({ zodSchema, jsonSchema }: { zodSchema: { _zod: { def: ZodDefinition } }; jsonSchema: object }) {
      const value = zodValue(zodSchema._zod.def);
      if (value) Object.assign(jsonSchema, { [READ_AS]: value });
      // A literal bigint is shown as a number.
      if (value === "bigint") for (const key of ["type", "const", "enum"]) Reflect.deleteProperty(jsonSchema, key);
    },
  },
  valibot: {
    errorMode: "ignore",
    overrideSchema: ({ valibotSchema: { type } }: { valibotSchema: { type: string } }) =>
      type === "bigint" || type === "date" ? { [READ_AS]: type } : undefined,
  },
  arktype: {
    fallback({ base, code, domain }: { base: object; code: string; domain?: string }) {
      const value = code === "date" ? code : domain;
      return value === "date" || value === "bigint" ? { ...base, [READ_AS]: value } : base;
    },
  },
};

export function isStandardSchema(value: unknown): value is StandardSchemaV1 {
  return typeof (value as Partial<StandardSchemaV1> | undefined)?.["~standard"]?.validate === "function";
}

function jsonSchemaOf({ vendor, jsonSchema }: Standard): object {
  if (!jsonSchema) {
    const advice = {
      zod: 'use zod 4.2 or later; with "zod/mini", pass z.toJSONSchema(schema, { io: "input" })',
      valibot: 'pass it through toStandardJsonSchema from "@valibot/to-json-schema"',
    }[vendor];
    throw new CannotCheck(
      `this ${vendor} schema cannot give a JSON Schema, which says how to read the cells${advice ? `; ${advice}` : ""}`,
    );
  }
  return attempt(`get a JSON Schema from this ${vendor} schema`, () =>
    jsonSchema.input({ target: "draft-2020-12", libraryOptions: LIBRARY_OPTIONS[vendor] }),
  );
}

const markOf = (reader: SchemaReader, schema: Subschema): string | undefined => textOf(reader.nodeOf(schema, READ_AS));

/** It takes any cell, so that the schema's own defaults, coercions and messages apply. */
function columnOf(reader: SchemaReader, row: Row, name: string): ColumnSpec {
  const schemas = row.columnSchemas(name);
  const reading = readingOf(schemas, reader.definitions);
  const marks = withBranches([...schemas.always, ...schemas.sometimes], reader.definitions).flatMap(
    (schema) => markOf(reader, schema) ?? [],
  );
  const types = inReadingOrder(marks.includes("text") ? [] : [...reading.types, ...marks]);
  return {
    name,
    type: "string",
    nullable: true,
    optional: !row.requires(name),
    missingValues: DEFAULT_MISSING,
    json: { ...reading, types, fallsBackToText: true },
  };
}

/** A column that takes anything, or has a fallback, is "required" too. */
function needsValue(reader: SchemaReader, row: Row, { name, optional, json }: ColumnSpec): boolean {
  const { always } = row.columnSchemas(name);
  const isLenient = (schema: Subschema): boolean =>
    reader.nodeOf(schema, "default").key === "default" || markOf(reader, schema) === "text";
  const isTyped = allowedTypes({ allOf: always }, reader.definitions) !== undefined;
  return !optional && !json?.isEmptyNull && isTyped && !always.some(isLenient);
}

const spellFor =
  (vendor: string): SpellChange =>
  (change) => {
    if (change.kind === "optional") return `make ${visible(change.column)} optional`;
    if (change.kind === "allow-column") return `to allow it, add ${quoted(change.name)} to the schema`;
    if (change.kind !== "dialect" || vendor !== "zod") return undefined;
    return `give the schema .meta(${inlineJson({ dialect: change.options })})`;
  };

export function loadStandardSchema(schema: StandardSchemaV1): Schema {
  const standard: Standard = schema["~standard"];
  const document = Document.of(jsonSchemaOf(standard), "schema");
  const reader = new SchemaReader(document, ".", true);
  const { table, row } = readRow(reader);
  if (table.parts.length > 0) {
    throw new CannotCheck("pass the schema of one row, and not of an array: rows are judged one at a time");
  }
  const column = (name: string): ColumnSpec => columnOf(reader, row, name);
  // A row that is preprocessed may have its columns renamed, so only the schema can say which it needs.
  const isReshaped = markOf(reader, reader.root) === "text";
  const isClosed = row.isClosed && !isReshaped;
  const dialects = row.parts.map((part) => reader.nodeOf(part, "dialect"));
  const dialect = readDialect(
    document,
    dialects.find(({ key }) => key === "dialect"),
  );
  const columns = isReshaped && dialect.header !== false ? [] : row.names.map(column);
  const model: Model = {
    ...EMPTY_MODEL,
    columns,
    dialect,
    levels: isReshaped ? { "header-spelling": "error" } : levelsOf(row),
    needsAnyColumn: true,
    refusesEmptyRows: columns.some((each) => needsValue(reader, row, each)),
    rowSchema: { assertions: [], definitions: [], numbers: { written: [], hasSteps: false }, isClosed },
  };
  document.assertSound();
  const takesAll = isReshaped || row.parts.some(({ additionalProperties: other }) => other && markOf(reader, other));
  const fitModel = (base: Model, header: readonly string[]): Model => ({
    ...base,
    columns: [...base.columns, ...columnsByHeader(base, header, (name) => takesAll || row.claims(name)).map(column)],
  });
  return new Schema(model, {
    label: "schema",
    spell: spellFor(standard.vendor),
    fitModel: takesAll || row.hasOpenColumns ? fitModel : undefined,
    judgeRow: (value) => standard.validate(value),
  });
}
