import { Document } from "../documents/document.js";
import { itemsOf, memberOf } from "../documents/tree.js";
import { CannotCheck } from "../platform/errors.js";
import { folderOf } from "../platform/paths.js";
import { quoted } from "../platform/text.js";
import type { Model } from "../schema/model.js";
import { Schema } from "../schema/schema.js";
import { TYPES, type TypeTable } from "../types/types.js";
import { Reader } from "./frictionless/reader.js";
import { isSelfReference, readTableSchema } from "./frictionless/table-schema.js";
import { readNative } from "./native/load.js";

const hasList = ({ root }: Document, key: string): boolean => Array.isArray(memberOf(root, key)?.value);

/** With `beyondDoubt`, a "resources" list is not enough, since other tools' settings have one too. */
export function isDataPackage(document: Document, beyondDoubt = false): boolean {
  const hasTable = (): boolean =>
    itemsOf(memberOf(document.root, "resources")).some(
      (resource) => memberOf(resource, "schema") && memberOf(resource, "path"),
    );
  return hasList(document, "resources") && !hasList(document, "fields") && (!beyondDoubt || hasTable());
}

function readLoneTableSchema(document: Document, types: TypeTable): Model {
  const reader = new Reader(document);
  const { model, references } = readTableSchema(reader, document.root, types);
  const foreignKeys = [...model.foreignKeys];
  for (const reference of references) {
    if (isSelfReference(reference, model, undefined)) foreignKeys.push(reference.key);
    else {
      reader.ignore(
        reference.node,
        `the foreign key into ${quoted(reference.resource)}`,
        "a key into another resource is checked when you run csvcheck on the datapackage.json",
      );
    }
  }
  return { ...model, foreignKeys };
}

function schemaOf(document: Document, types: TypeTable, folder: string): Schema {
  const { root, label } = document;
  const refuse = (message: string): CannotCheck => document.refusal(root.offset, message);
  if (!(root.value instanceof Map)) throw refuse('a schema is an object, such as {"id": "integer"}');
  if (isDataPackage(document)) {
    throw refuse(`this is a Data Package, which names its own files; check it with: csvcheck ${label}`);
  }
  if (
    /json-schema\.org/.test(String(memberOf(root, "$schema")?.value)) &&
    memberOf(root, "properties")?.value instanceof Map
  ) {
    throw refuse('this is a JSON Schema; csvcheck takes a map such as {"id": "integer"}, or a Table Schema');
  }
  const model = hasList(document, "fields")
    ? readLoneTableSchema(document, types)
    : readNative(document, types, folder);
  document.assertSound();
  return new Schema(model, label, types);
}

export function loadSchemaFile(path: string, types: TypeTable = TYPES): Schema {
  return schemaOf(Document.read(path, "schema"), types, folderOf(path));
}

export function loadSchemaValue(value: unknown, label: string, types: TypeTable = TYPES): Schema {
  return schemaOf(Document.of(value, label), types, ".");
}

/** Reads `id:integer,x:number`. A name may hold colons, since the type follows the last. */
export function loadInlineSchema(list: string): Schema {
  const columns = new Map<string, string>();
  for (const entry of list.split(",")) {
    const colon = entry.lastIndexOf(":");
    if (colon < 0) throw new CannotCheck(`--columns: ${quoted(entry)} needs a type, as in id:integer,name:string`);
    const name = entry.slice(0, colon).trim();
    if (columns.has(name)) throw new CannotCheck(`--columns: ${quoted(name)} is written twice`);
    columns.set(name, entry.slice(colon + 1));
  }
  return loadSchemaValue(columns, "--columns");
}
