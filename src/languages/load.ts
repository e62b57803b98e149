import { Document } from "../documents/document.js";
import { CannotCheck } from "../platform/errors.js";
import { folderOf } from "../platform/paths.js";
import { quoted } from "../platform/text.js";
import { Schema } from "../schema/schema.js";
import { TYPES, type TypeTable } from "../types/types.js";
import { LANGUAGES } from "./languages.js";

function schemaOf(document: Document, types: TypeTable, folder: string): Schema {
  const { root, label } = document;
  const language = root.value instanceof Map && LANGUAGES.find((each) => each.recognises(document));
  if (!language) throw document.refusal(root.offset, 'a schema is an object, such as {"id": "integer"}');
  const { model, spell } = language.load(document, { types, folder });
  document.assertSound();
  return new Schema(model, { label, spell, types });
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
