// The files that have a schema already: from a config below, beside them, or in a Data Package.

import { posix } from "node:path";
import { CannotCheck, orFailure } from "../../platform/errors.js";
import { statOf } from "../../platform/paths.js";
import { type Config, loadConfig } from "../config.js";
import { schemaBeside } from "../file-names.js";
import { PACKAGE_NAMES, PackageFinder, pathsOf } from "../packages.js";
import { claimOf } from "../project.js";
import type { Schemas } from "../schemas.js";
import type { Tree } from "../tree.js";
import type { Exclusion, Inventory } from "./inventory.js";

export interface Governor {
  readonly path: string;
  readonly kind: "config" | "package" | "schema";
  /** The schemas that a config gives the file. */
  readonly schemas?: readonly (string | null)[];
}

const firstLine = ({ message }: CannotCheck): string => message.split("\n", 1).join("");

export class Governors {
  /** Configs and packages that would make a run exit 2. */
  readonly excluded: Exclusion[] = [];
  readonly notes = new Set<string>();
  private readonly configs = new Map<string, Config | undefined>();
  private readonly packages = new PackageFinder();

  constructor(
    { configs, descriptors }: Inventory,
    private readonly tree: Tree,
    private readonly schemas: Schemas,
  ) {
    for (const path of configs) {
      const config = orFailure(() => this.soundConfig(path));
      if (config instanceof CannotCheck) this.excluded.push({ path, reason: firstLine(config) });
      this.configs.set(posix.dirname(path), config instanceof CannotCheck ? undefined : config);
    }
    for (const path of descriptors.filter((each) => PACKAGE_NAMES.includes(posix.basename(each)))) {
      const fault = this.faultOfPackage(path);
      if (fault) this.excluded.push({ path, reason: firstLine(fault) });
    }
  }

  /** Where a file's schema does not load, the other way to pass would be to leave that file unchecked. */
  private faultOfPackage(path: string): CannotCheck | undefined {
    const found = this.packages.at(this.tree.locate(path).entry);
    if (!found || "failure" in found) return found?.failure;
    return found.resources
      .filter(({ label, source }) => [label, ...pathsOf(source)].some((each) => statOf(each)))
      .map(({ schema }) => schema)
      .find((schema) => schema instanceof CannotCheck);
  }

  private soundConfig(path: string): Config {
    const config = loadConfig(path, this.tree);
    for (const mapping of config.mappings) {
      mapping.expand();
      for (const schema of mapping.schemas) if (schema !== null) this.schemas.load(schema);
    }
    return config;
  }

  private nearestConfig(path: string): Config | undefined {
    const folder = posix.dirname(path);
    if (this.configs.has(folder)) return this.configs.get(folder);
    return folder === "." ? undefined : this.nearestConfig(folder);
  }

  private isSound(path: string, schema: unknown): boolean {
    if (schema instanceof CannotCheck) this.notes.add(`${path} cannot be used: ${firstLine(schema)}`);
    return !(schema instanceof CannotCheck);
  }

  /** In the order that a check looks. One that cannot be loaded governs nothing. */
  of(path: string): Governor | undefined {
    const file = this.tree.locate(path);
    const config = this.nearestConfig(path);
    const claim = claimOf(config, file);
    if (config && claim) {
      return { path: config.path, kind: "config", schemas: claim.mappings.flatMap(({ schemas }) => schemas) };
    }
    const beside = schemaBeside(path);
    if (beside) return this.isSound(beside, this.schemas.at(beside)) ? { path: beside, kind: "schema" } : undefined;
    const described = this.packages
      .describing(file)
      .filter(({ owner }) => !this.excluded.some((each) => each.path === owner.path));
    const [first] = described;
    return first && described.every(({ owner, resource }) => this.isSound(owner.path, resource.schema))
      ? { path: first.owner.path, kind: "package" }
      : undefined;
  }
}
