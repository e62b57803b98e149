// What depends on a file, and so must be checked again when it changes.
import { DocumentFault } from "../platform/errors.js";
import { realPath } from "../platform/paths.js";
import { readText } from "../platform/read-text.js";
import { remembered } from "../platform/remembered.js";
import type { Config, Mapping } from "./config.js";
import { isDescriptor } from "./file-names.js";
import { basesOf, referencedFiles, type Schemas } from "./schemas.js";
import type { Located } from "./tree.js";

const READS_OTHERS = /\b(?:extends|where)\b|\$ref["']?\s*:\s*["']?[^#"'\s]/;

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

  private readonly bySchema = remembered((config: Config) =>
    this.index(config, (path) => [path, ...basesOf(this.schemas.at(path))]),
  );

  private readonly byReference = remembered((config: Config) =>
    this.index(config, (schema) => referencedFiles(this.schemas.at(schema))),
  );

  isAmong(paths: readonly (string | null | undefined)[], { real }: Located): boolean {
    return paths.some((path) => path && this.real(path) === real);
  }

  /** The entries that have this schema, or one that extends it. */
  governedBy(file: Located, config: Config): readonly Mapping[] {
    return this.bySchema(config).get(file.real) ?? [];
  }

  /** Whether a schema cannot be loaded and reads other schemas, any of which may be what broke it. */
  private isBrokenByOthers(path: string | null): boolean {
    return path !== null && this.schemas.at(path) instanceof DocumentFault && READS_OTHERS.test(readText(path));
  }

  readonly brokenByOthers = remembered((config: Config): readonly Mapping[] =>
    config.mappings.filter(({ schemas }) => schemas.some((path) => this.isBrokenByOthers(path))),
  );

  readsOthers(path: string): boolean {
    return this.needsOf(path).length > 0 || this.isBrokenByOthers(path);
  }

  private readonly needsOf = remembered((path: string): string[] => {
    const schema = this.schemas.at(path);
    return [...basesOf(schema), ...referencedFiles(schema)];
  });

  /** Whether a file is among a schema's bases or those that it refers to, or may be. */
  isReadBy(path: string, file: Located): boolean {
    return this.isAmong(this.needsOf(path), file) || (isDescriptor(file.entry) && this.isBrokenByOthers(path));
  }

  /** The entries whose schemas have a foreign key into this file, or into one that it is the schema of. */
  referringTo(file: Located, config: Config): readonly Mapping[] {
    return this.byReference(config).get(file.real) ?? [];
  }
}
