// The schemas of one run, each loaded once.

import { resolve } from "node:path";
import { loadSchemaFile } from "../languages/load.js";
import { NO_SCHEMA } from "../languages/native/native.js";
import { type CannotCheck, orFailure } from "../platform/errors.js";
import { Schema } from "../schema/schema.js";
import { governingSchemas, type Project } from "./project.js";
import { withReferencedDialects } from "./references.js";

/** The files that its foreign keys refer to, and the schemas that say how those are read. */
export function referencedFiles(schema: Schema | CannotCheck): string[] {
  const keys = schema instanceof Schema ? schema.model.foreignKeys : [];
  return keys.flatMap(({ table }) => [...(table?.paths ?? []), ...(table?.schemas ?? [])]);
}

export class Schemas {
  private readonly loaded = new Map<string, Schema | CannotCheck>();
  readonly paths = new Set<string>();

  constructor(private readonly project: Project) {}

  load(path: string): Schema {
    return withReferencedDialects(loadSchemaFile(path), (file) => governingSchemas(file, this.project));
  }

  /** The schema, or why it cannot be used. */
  at(path: string | null): Schema | CannotCheck {
    if (!path) return NO_SCHEMA;
    const key = resolve(path);
    const schema = this.loaded.get(key) ?? orFailure(() => this.load(path));
    this.loaded.set(key, schema);
    this.paths.add(path);
    return schema;
  }
}
