// What depends on a file, and so must be checked again when it changes.

import { realPath } from "../platform/paths.js";
import { remembered } from "../platform/remembered.js";
import type { Config, Mapping } from "./config.js";
import { referencedFiles, type Schemas } from "./schemas.js";
import type { Located } from "./tree.js";

export class Dependents {
  constructor(private readonly schemas: Schemas) {}

  private readonly real = remembered(realPath);

  private index(config: Config, needsOf: (schema: string) => readonly string[]): Map<string, Mapping[]> {
    const byFile = new Map<string, Mapping[]>();
    for (const mapping of config.mappings) {
      for (const path of mapping.schemas.flatMap((schema) => (schema ? needsOf(schema) : []))) {
        byFile.set(this.real(path), [...(byFile.get(this.real(path)) ?? []), mapping]);
      }
    }
    return byFile;
  }

  private readonly bySchema = remembered((config: Config) => this.index(config, (schema) => [schema]));

  private readonly byReference = remembered((config: Config) =>
    this.index(config, (schema) => referencedFiles(this.schemas.at(schema))),
  );

  isAmong(paths: readonly (string | null | undefined)[], { real }: Located): boolean {
    return paths.some((path) => path && this.real(path) === real);
  }

  /** The entries that have this schema. */
  governedBy(file: Located, config: Config): readonly Mapping[] {
    return this.bySchema(config).get(file.real) ?? [];
  }

  /** The entries whose schemas have a foreign key into this file, or into one that it is the schema of. */
  referringTo(file: Located, config: Config): readonly Mapping[] {
    return this.byReference(config).get(file.real) ?? [];
  }
}
