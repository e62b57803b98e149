// The schemas of one run, each loaded once.

import { resolve } from "node:path";
import { loadSchemaFile } from "../languages/load.js";
import { NO_SCHEMA } from "../languages/native/native.js";
import { CannotCheck, orFailure } from "../platform/errors.js";
import { Schema } from "../schema/schema.js";
import { PackageFinder } from "./packages.js";
import { governingSchemas, type Project } from "./project.js";
import { withReferencedFiles } from "./references.js";

/** The files that its foreign keys refer to, and the schemas that say how those are read. */
export function referencedFiles(schema: Schema | CannotCheck): string[] {
  const keys = schema instanceof Schema ? schema.model.foreignKeys : [];
  return keys.flatMap(({ tables = [] }) => tables.flatMap(({ paths, schemas = [] }) => [...paths, ...schemas]));
}

export const basesOf = (schema: Schema | CannotCheck): readonly string[] =>
  schema instanceof Schema ? (schema.model.bases ?? []) : [];

export class Schemas {
  private readonly loaded = new Map<string, Schema | CannotCheck>();
  private readonly packages = new PackageFinder();
  readonly paths = new Set<string>();

  constructor(private readonly project: Project) {}

  load(path: string): Schema {
    return withReferencedFiles(loadSchemaFile(path), (file) => this.governing(file), this.project.tree);
  }

  private governing(path: string): (string | Schema)[] {
    const { project } = this;
    const own = governingSchemas(path, project);
    const file = project.tree.locate(path);
    if (own.length > 0 || ![project.working, project.place(file).config].some((each) => each?.requireSchema))
      return own;
    return this.packages.describing(file).map(({ resource: { schema } }) => {
      if (schema instanceof CannotCheck) throw schema;
      return schema;
    });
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
