import { dataPackage, tableSchema } from "./frictionless/frictionless.js";
import { jsonSchemaLanguage } from "./json-schema/json-schema.js";
import type { Language, SchemaWriter } from "./language.js";
import { native } from "./native/native.js";
import { nativeWriter } from "./native/write.js";

/** In the order that they are asked. The native one takes whatever is left. */
export const LANGUAGES: readonly Language[] = [dataPackage, jsonSchemaLanguage, tableSchema, native];

export const SCHEMA_WRITERS: readonly SchemaWriter[] = LANGUAGES.flatMap(({ writer }) => writer ?? []).reverse();

/** The native language unless another is named. */
export function schemaWriter(name: string | undefined): SchemaWriter {
  return SCHEMA_WRITERS.find((writer) => writer.name === name) ?? nativeWriter;
}
