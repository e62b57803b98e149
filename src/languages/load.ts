import { Document, readDocumentText } from "../documents/document.js";
import { CannotCheck, DocumentFault } from "../platform/errors.js";
import { folderOf } from "../platform/paths.js";
import { quoted, visible } from "../platform/text.js";
import { Schema } from "../schema/schema.js";
import { TYPES, type TypeTable } from "../types/types.js";
import { jsonSchemaLanguage } from "./json-schema/json-schema.js";
import type { Language } from "./language.js";
import { LANGUAGES } from "./languages.js";
import { refuseOtherLanguage, refuseOtherSyntax } from "./other-languages.js";

/** Runs a task, and lets `explain` throw a better fault than the task's own. */
function explained<Result>(task: () => Result, explain: () => void): Result {
  try {
    return task();
  } catch (error) {
    if (error instanceof DocumentFault) explain();
    throw error;
  }
}

function parseSchemaFile(path: string): Document {
  const text = readDocumentText(path, "schema");
  return explained(
    () => Document.parse(path, text),
    () => refuseOtherSyntax(path, text),
  );
}

const languageOf = (document: Document, types: TypeTable): Language | undefined =>
  LANGUAGES.find((each) => each.recognises(document, types));

function load(document: Document, language: Language | undefined, types: TypeTable, folder: string): Schema {
  const { root, label } = document;
  if (!language) throw document.refusal(root.offset, 'a schema is an object, such as {"id": "integer"}');
  const readBase = (path: string): Document => {
    const base = parseSchemaFile(path);
    if (languageOf(base, types) === language) return base;
    throw new CannotCheck(`${visible(path)} cannot be extended, as it is not a schema in csvcheck's own language`);
  };
  const { model, ...origin } = language.load(document, { types, folder, readBase });
  document.assertSound();
  return new Schema(model, { ...origin, label, types });
}

function schemaOf(document: Document, types: TypeTable, folder: string): Schema {
  const language = languageOf(document, types);
  return explained(
    () => load(document, language, types, folder),
    () => language === jsonSchemaLanguage || refuseOtherLanguage(document, document.root),
  );
}

export function loadSchemaFile(path: string, types: TypeTable = TYPES): Schema {
  return schemaOf(parseSchemaFile(path), types, folderOf(path));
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
