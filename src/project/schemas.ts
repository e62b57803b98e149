// The schemas of one run, each loaded once.

import { resolve } from "node:path";
import { loadSchemaFile } from "../languages/load.js";
import { NO_SCHEMA } from "../languages/native/native.js";
import { type CannotCheck, orFailure } from "../platform/errors.js";
import { Schema } from "../schema/schema.js";

export function referencedFiles(schema: Schema | CannotCheck): string[] {
  return schema instanceof Schema ? schema.model.foreignKeys.flatMap(({ table }) => table?.paths ?? []) : [];
}

export class Schemas {
  private readonly loaded = new Map<string, Schema | CannotCheck>();
  readonly paths = new Set<string>();

  /** The schema, or why it cannot be used. */
  at(path: string | null): Schema | CannotCheck {
    if (!path) return NO_SCHEMA;
    const key = resolve(path);
    const schema = this.loaded.get(key) ?? orFailure(() => loadSchemaFile(path));
    this.loaded.set(key, schema);
    this.paths.add(path);
    return schema;
  }
}
