// The configs of one run, and which of them has the say over a file.

import { basename, dirname } from "node:path";
import { CannotCheck, orFailure } from "../platform/errors.js";
import { shownPath, statOf } from "../platform/paths.js";
import { remembered } from "../platform/remembered.js";
import { type Config, findConfig, loadConfig, type Mapping } from "./config.js";
import { CONFIG_NAME, schemaBeside } from "./file-names.js";
import { child, type Located, routeFrom, Tree } from "./tree.js";

export interface Placement {
  /** The config whose `strict` and `baseline` hold for the file. */
  readonly config: Config | undefined;
  /** Its entries that cover the file. */
  readonly mappings: readonly Mapping[];
  readonly isExcluded: boolean;
}

export interface ProjectOptions {
  /** From `--config`, in place of the working folder's. */
  readonly config?: string | undefined;
  /** Use no config but that one. */
  readonly alone?: boolean;
}

/** What a config says of a file, if it covers or excludes it. */
export function claimOf(config: Config | undefined, file: Located): Placement | undefined {
  if (!config) return undefined;
  const mappings = config.mappings.filter((mapping) => mapping.covers(file));
  if (mappings.length > 0) return { config, mappings, isExcluded: false };
  // A file of the project is judged by its own path, so that naming it through a link changes nothing.
  const own = routeFrom(config.folder, file.entry) ? { ...file, name: file.entry } : file;
  const isExcluded = config.excludes(own) || config.mappings.some((mapping) => mapping.losesToExclusion(file));
  return isExcluded ? { config, mappings, isExcluded } : undefined;
}

export class Project {
  readonly tree = new Tree();
  /** The working folder's config. */
  readonly working: Config | undefined;
  readonly isAlone: boolean;
  /** The paths of the configs that have been read. */
  readonly configPaths: string[] = [];
  private readonly unreadable = new Map<CannotCheck, string>();

  constructor({ config, alone = false }: ProjectOptions = {}) {
    const path = config ?? findConfig();
    this.working = path === undefined ? undefined : this.load(path);
    this.isAlone = alone || config !== undefined;
  }

  private load(path: string): Config {
    this.configPaths.push(path);
    return loadConfig(path, this.tree);
  }

  private readonly configIn = remembered((folder: string): Config | CannotCheck => {
    const { working } = this;
    if (folder === working?.folder && basename(working.path) === CONFIG_NAME) return working;
    const path = shownPath(child(folder, CONFIG_NAME));
    const config = orFailure(() => this.load(path));
    if (config instanceof CannotCheck) this.unreadable.set(config, path);
    return config;
  });

  /** The config that this failure came from. */
  pathOf(failure: CannotCheck): string {
    return this.unreadable.get(failure) ?? CONFIG_NAME;
  }

  /** The folders with a config, from this one up. */
  private readonly homesFrom: (folder: string) => readonly string[] = remembered((folder: string) => {
    const own = statOf(child(folder, CONFIG_NAME)) ? [this.tree.realFolder(folder)] : [];
    const isLast = dirname(folder) === folder || (own.length > 0 && own[0] === this.working?.folder);
    return isLast ? own : [...own, ...this.homesFrom(dirname(folder))];
  });

  /** The first `depth` configs above each of a file's names, nearest first, other than the working folder's. */
  configsAbove({ name, entry, real }: Located, depth = Infinity): (Config | CannotCheck)[] {
    if (this.isAlone) return [];
    const names = name === real ? [name] : [name, entry, real];
    const homes = names.flatMap((path) => this.homesFrom(dirname(path)).slice(0, depth));
    return [...new Set(homes)].map(this.configIn).filter((config) => config !== this.working);
  }

  /** Throws if the config that would decide cannot be read. */
  place(file: Located): Placement {
    const claim = claimOf(this.working, file);
    if (claim) return claim;
    let nearest: Config | undefined;
    for (const config of this.configsAbove(file, 1)) {
      if (config instanceof CannotCheck) throw config;
      const nearer = claimOf(config, file);
      if (nearer) return nearer;
      nearest ??= config;
    }
    // A config that asks nothing of a file does not take the working folder's `strict` and `baseline` from it.
    const config = nearest?.requireSchema ? nearest : (this.working ?? nearest);
    return { config, mappings: [], isExcluded: false };
  }
}

/** The schemas of a file that has been placed. Null is an entry that asks for structure only. */
export function schemasOf({ mappings }: Placement, path: string, file: Located): (string | null)[] {
  const mapped = mappings.flatMap(({ schemas }) => schemas);
  const isNamed = mappings.length > 0 && (file.entry === file.real || mappings.some((each) => each.names(file)));
  const beside = isNamed ? undefined : schemaBeside(path);
  return beside === undefined ? mapped : [...mapped, beside];
}

/**
 * The paths of the schemas that govern a file: its entries in the working folder's config or the nearest, or else the
 * schema beside it. No entry covers an excluded file. Throws `CannotCheck` for a config that cannot be read.
 */
export function governingSchemas(path: string, project: Project): string[] {
  const file = project.tree.locate(path);
  const schemas = schemasOf(project.place(file), path, file);
  return [...new Set(schemas)].filter((schema) => schema !== null);
}
