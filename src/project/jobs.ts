// From arguments and configs to the list of jobs.

import { basename } from "node:path";
import { NO_SCHEMA } from "../languages/native/native.js";
import { CannotCheck, orFailure, UsageFault } from "../platform/errors.js";
import { once } from "../platform/once.js";
import { shownPath, statOf } from "../platform/paths.js";
import { remembered } from "../platform/remembered.js";
import { visible } from "../platform/text.js";
import type { Schema } from "../schema/schema.js";
import type { Config, Mapping } from "./config.js";
import { Dependents } from "./dependents.js";
import { expandArgument, type Found } from "./discover.js";
import { CONFIG_NAME, dataBeside, isDescriptor } from "./file-names.js";
import { JobList } from "./job-list.js";
import { type Package, PackageFinder, packageAt, pathsOf } from "./packages.js";
import { claimOf, type Project, schemasOf } from "./project.js";
import { Territory } from "./require-schema.js";
import type { Schemas } from "./schemas.js";
import type { Located } from "./tree.js";

export interface Request {
  readonly args: readonly string[];
  /** From `--schema` or `--columns`. */
  readonly schema: Schema | undefined;
  readonly project: Project;
  readonly schemas: Schemas;
  /** Pass over JSON and YAML files that govern nothing even without a config, as a hook needs. */
  readonly ignoreUnrelated: boolean;
  readonly stdin: () => AsyncIterable<Uint8Array>;
}

const shown = (file: Located): Found => ({ path: shownPath(file.name), file });

class Planner {
  readonly list: JobList;
  private readonly dependents: Dependents;
  private readonly packages = new PackageFinder();
  private readonly expanded = new Set<Mapping>();
  private readonly territoryOf = remembered((config: Config) => new Territory(config, this.project.tree));

  constructor(
    private readonly request: Request,
    private readonly project: Project,
  ) {
    this.list = new JobList(request.schemas);
    this.dependents = new Dependents(request.schemas);
  }

  private found(path: string): Found {
    return { path, file: this.project.tree.locate(path) };
  }

  addArgument(arg: string): void {
    const { list, project, request } = this;
    if (arg === "-") {
      list.addStdin(request.stdin, request.schema ?? NO_SCHEMA, project.working);
      return;
    }
    list.guarded(arg, () => {
      for (const found of expandArgument(arg, project.tree)) {
        list.guarded(found.path, () => {
          if (isDescriptor(found.path)) this.addDescriptor(found);
          else this.addChangedData(found, found.path === arg);
        });
      }
    });
  }

  /** All that a config stands for. */
  addConfig(config: Config): void {
    for (const mapping of config.mappings) this.addMapping(config, mapping);
    if (!config.requireSchema) return;
    const { list, project } = this;
    const { data, unlisted } = this.territoryOf(config).survey();
    for (const failure of unlisted) list.addFailure(config.path, failure);
    for (const found of data.map(shown)) list.guarded(found.path, () => this.addData(found));
    // Their entries may name files of any extension, or none at all.
    for (const inner of this.configsBelow(config)) {
      const isItsOwn = (file: Located): boolean => project.place(file).config === inner;
      if (inner instanceof CannotCheck) list.addFailure(project.pathOf(inner), inner);
      else for (const mapping of inner.mappings) this.addFiles(inner, mapping, isItsOwn);
    }
  }

  /** The other configs that a full run under `requireSchema` serves. */
  private readonly configsBelow = remembered((config: Config): (Config | CannotCheck)[] => {
    const { project } = this;
    if (!config.requireSchema || project.isAlone) return [];
    return this.territoryOf(config)
      .survey()
      .configs.filter((file) => !config.excludes(file) && !project.working?.excludes(file))
      .flatMap((file) => project.configsAbove(file, 1).slice(0, 1))
      .filter((inner) => inner !== config);
  });

  private addFiles(config: Config, mapping: Mapping, takes: (file: Located) => boolean): void {
    const { list } = this;
    list.guarded(mapping.pattern, () => {
      const files = mapping.expand().filter(takes).map(shown);
      // Schema by schema, so that files with one header follow each other.
      for (const path of files.length > 0 ? mapping.schemas : []) {
        const schema = list.schemas.at(path);
        for (const found of files) list.add(found, schema, config);
      }
    });
  }

  private addMapping(config: Config, mapping: Mapping): void {
    if (this.expanded.has(mapping)) return;
    this.expanded.add(mapping);
    const { working } = this.project;
    this.addFiles(config, mapping, (file) => config === working || !claimOf(working, file));
  }

  /** Returns the config that excludes the file, if one does. */
  private addData(found: Found): Config | undefined {
    const { list, project } = this;
    const { path, file } = found;
    const placement = project.place(file);
    const { config } = placement;
    if (placement.isExcluded) return config;
    const schemas = schemasOf(placement, path);
    for (const schema of schemas) list.add(found, list.schemas.at(schema), config);
    if (schemas.length > 0) return undefined;
    const requiredBy = [config, project.working].find(
      (each) => each?.requireSchema && this.territoryOf(each).has(file),
    );
    const described = requiredBy ? this.packages.describing(file) : [];
    for (const { owner, resource } of described) list.addResource(owner, resource, config);
    if (described.length === 0) list.add(found, NO_SCHEMA, config, requiredBy);
    return undefined;
  }

  /** The configs that a full run serves. */
  private readonly served = once((): readonly (Config | CannotCheck)[] => {
    const { working } = this.project;
    return working ? [working, ...this.configsBelow(working)] : [];
  });

  /** The configs whose data may depend on a file. */
  private configsAround(file: Located): Config[] {
    const { project } = this;
    const above = project.configsAbove(file);
    const all = above.length === 0 ? this.served() : [...new Set([...this.served(), ...above])];
    return all.filter((config): config is Config => !(config instanceof CannotCheck) && !this.isShutOut(config));
  }

  /** A config in an excluded folder, such as another tool's test data, has no say. */
  private readonly isShutOut = remembered((config: Config): boolean => {
    const { working, tree } = this.project;
    if (!working || config === working || !working.excludes(tree.locate(config.path))) return false;
    const takenBack = (mapping: Mapping): boolean => mapping.expand().some((file) => !working.excludes(file));
    return !config.mappings.some((mapping) => orFailure(() => takenBack(mapping)) === true);
  });

  /** Under `requireSchema`, a package gives files their schemas without being named. */
  private addDependentsInPackages(file: Located, configs: readonly Config[]): void {
    if (!configs.some(({ requireSchema }) => requireSchema)) return;
    for (const owner of this.packages.above(file)) {
      for (const path of this.dependents.inPackage(file, owner)) this.addData(this.found(path));
    }
  }

  private addChangedData(found: Found, isNamed: boolean): void {
    const { list, project, request } = this;
    const { path, file } = found;
    let excludedBy: Config | undefined;
    if (!request.schema) excludedBy = this.addData(found);
    else if (project.working?.excludes(file)) excludedBy = project.working;
    else list.add(found, request.schema, project.working);
    if (excludedBy && isNamed) list.skipped.push({ path, reason: `excluded by ${excludedBy.path}` });
    if (request.schema) return;
    const configs = this.configsAround(file);
    for (const config of configs) {
      for (const mapping of this.dependents.referringTo(file, config)) this.addMapping(config, mapping);
    }
    this.addDependentsInPackages(file, configs);
  }

  /** Adds the data that a schema, config or baseline governs, and returns whether the file is one of those. */
  private addGoverned({ path, file }: Found): boolean {
    const { dependents, project, request } = this;
    const governsAll = (config: Config | undefined): boolean =>
      dependents.isAmong([config?.path, config?.baseline], file);
    if (request.schema) return governsAll(project.working) || dependents.isAmong([request.schema.label], file);
    const configs = this.configsAround(file);
    let governs = false;
    for (const config of configs) {
      const mappings = [...dependents.governedBy(file, config), ...dependents.referringTo(file, config)];
      if (governsAll(config)) this.addConfig(config);
      else for (const mapping of mappings) this.addMapping(config, mapping);
      governs ||= governsAll(config) || mappings.length > 0;
    }
    this.addDependentsInPackages(file, configs);
    for (const data of dataBeside(path).map((each) => this.found(each))) {
      const { config, mappings, isExcluded } = project.place(data.file);
      if (isExcluded || mappings.length > 0) continue;
      this.list.add(data, this.list.schemas.at(shownPath(path)), config);
      governs = true;
    }
    return governs;
  }

  /** A JSON or YAML argument stands for the data that depends on it. */
  private addDescriptor(found: Found): void {
    const { project, request } = this;
    const { path, file } = found;
    if (!statOf(path)) throw new CannotCheck("no such file or folder");
    if (this.addGoverned(found) || project.working?.excludes(file)) return;
    const [nearest] = project.configsAbove(file, 1);
    if (nearest instanceof CannotCheck) throw nearest;
    if (nearest?.excludes(file)) return;
    const passesOver = project.working !== undefined || request.ignoreUnrelated;
    const described = packageAt(path, passesOver);
    if (described) this.addPackage(described, nearest ?? project.working);
    else if (!passesOver) {
      throw new UsageFault(
        basename(path) === CONFIG_NAME
          ? `to use a config in another folder, pass it as --config ${visible(path)}`
          : `${visible(path)} is not a CSV file or a Data Package; if it is the schema, pass it as --schema ${visible(path)}`,
      );
    }
  }

  private addPackage(owner: Package, nearest: Config | undefined): void {
    this.list.skipped.push(...owner.skipped);
    for (const resource of owner.resources) {
      const [path] = pathsOf(resource.source);
      const config = path === undefined ? nearest : this.project.place(this.found(path).file).config;
      this.list.addResource(owner, resource, config);
    }
  }
}

export function listJobs(request: Request): JobList {
  const { args, project, schema } = request;
  const planner = new Planner(request, project);
  if (args.length === 0 && project.working) planner.addConfig(project.working);
  for (const arg of args) planner.addArgument(arg);
  for (const path of [...project.configPaths, ...(schema?.label ? [schema.label] : [])])
    planner.list.descriptors.add(path);
  return planner.list;
}
