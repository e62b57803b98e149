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
import { CONFIG_NAME, dataFinder, isDescriptor, schemaBeside } from "./file-names.js";
import { FullRun } from "./full-run.js";
import { JobList } from "./job-list.js";
import { hasSchema, type Package, PackageFinder, packageAt, pathsOf } from "./packages.js";
import { spansFiles } from "./peers.js";
import { claimOf, type Project, schemasOf } from "./project.js";
import { Territory } from "./require-schema.js";
import type { Schemas } from "./schemas.js";
import { basesOf } from "./schemas.js";
import type { Located } from "./tree.js";
import { routeFrom } from "./tree.js";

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
  private readonly expanded = new Set<Mapping>();
  private readonly dataBeside = dataFinder();

  constructor(
    private readonly request: Request,
    private readonly project: Project,
    private readonly packages = new PackageFinder(),
    private readonly territoryOf = remembered((config: Config) => new Territory(config, project.tree)),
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
    const { data, packages, unlisted } = this.territoryOf(config).survey();
    for (const failure of unlisted) list.addFailure(config.path, failure);
    for (const { path, file } of packages.map(shown)) list.guarded(path, () => this.addSurveyedPackage(file));
    for (const found of data.map(shown)) list.guarded(found.path, () => this.addData(found));
    // Their entries may name files of any extension, or none at all.
    for (const inner of this.configsBelow(config)) {
      const isItsOwn = (file: Located): boolean => project.place(file).config === inner;
      if (inner instanceof CannotCheck) list.addFailure(project.pathOf(inner), inner);
      else for (const mapping of inner.mappings) this.addFiles(inner, mapping, isItsOwn);
    }
  }

  /** Its resources that have a schema and are not excluded, whatever their files are called, and gone or not. */
  private addSurveyedPackage(file: Located): void {
    const { list, project } = this;
    const own = project.place(file);
    const owner = own.isExcluded ? undefined : this.packages.at(file.entry);
    if (!owner) return;
    if ("failure" in owner) throw owner.failure;
    for (const resource of owner.resources.filter(hasSchema)) {
      const paths = pathsOf(resource.source);
      const places = (paths.length > 0 ? paths : [resource.label]).map((path) => project.place(this.found(path).file));
      const kept = places.find(({ isExcluded }) => !isExcluded);
      if (kept) list.addResource(owner, resource, kept.config);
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
    const { project } = this;
    const { working } = project;
    const isItsOwn = (file: Located): boolean =>
      routeFrom(config.folder, file.entry) ? project.place(file).config === config : !claimOf(working, file);
    this.addFiles(config, mapping, (file) => config === working || isItsOwn(file));
  }

  /** Returns the config that excludes the file, if one does. */
  private addData(found: Found): Config | undefined {
    const { list, project } = this;
    const { path, file } = found;
    const placement = project.place(file);
    const { config } = placement;
    if (placement.isExcluded) return config;
    const schemas = schemasOf(placement, path, file);
    for (const schema of schemas) list.add(found, list.schemas.at(schema), config);
    if (schemas.length > 0) return undefined;
    const requiredBy = [config, project.working].find(
      (each) => each?.requireSchema && this.territoryOf(each).has(file),
    );
    const isKept = (owner: { path: string }): boolean => !project.place(this.found(owner.path).file).isExcluded;
    const described = requiredBy ? this.packages.describing(file).filter(({ owner }) => isKept(owner)) : [];
    for (const { owner, resource } of described) list.addResource(owner, resource, config);
    if (described.length > 0) return undefined;
    // It may be the package that would have given the file its schema.
    const broken = requiredBy ? this.packages.brokenAbove(file).filter(isKept) : [];
    for (const each of broken) list.addFailure(each.path, each.failure);
    list.add(found, NO_SCHEMA, config, broken.length > 0 ? undefined : requiredBy);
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

  private readonly fullRunOf = remembered((config: Config): FullRun => {
    const planner = new Planner(this.request, this.project, this.packages, this.territoryOf);
    planner.addConfig(config);
    return new FullRun(planner.list);
  });

  /** Adds what a full run under `requireSchema` checks that depends on a file, and returns whether there is any. */
  private addTouched(file: Located, configs: readonly Config[]): boolean {
    let touchesAny = false;
    for (const run of configs.filter(({ requireSchema }) => requireSchema).map(this.fullRunOf)) {
      for (const job of run.touchedBy(file)) {
        this.list.addFrom(run.list, job);
        touchesAny ||= job.requiredBy === undefined && !(job.schema instanceof CannotCheck && !job.owner);
      }
    }
    return touchesAny;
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
    this.addTouched(file, configs);
  }

  /** Adds the data that a schema, config or baseline governs, and returns whether the file is one of those. */
  private addGoverned({ path, file }: Found): boolean {
    const { dependents, project, request } = this;
    const governsAll = (config: Config | undefined): boolean =>
      dependents.isAmong([config?.path, config?.baseline], file);
    if (request.schema)
      return (
        governsAll(project.working) || dependents.isAmong([request.schema.label, ...basesOf(request.schema)], file)
      );
    const configs = this.configsAround(file);
    let governs = false;
    for (const config of configs) {
      const mappings = [
        ...dependents.governedBy(file, config),
        ...dependents.brokenByOthers(config),
        ...dependents.referringTo(file, config),
      ];
      if (governsAll(config)) this.addConfig(config);
      else for (const mapping of mappings) this.addMapping(config, mapping);
      governs ||= governsAll(config) || mappings.length > 0;
    }
    governs = this.addTouched(file, configs) || governs;
    for (const data of this.dataBeside(path).map((each) => this.found(each))) {
      const placement = project.place(data.file);
      const beside = schemaBeside(data.path) ?? null;
      const isMapped = placement.mappings.some(({ schemas }) => schemas.includes(beside));
      if (placement.isExcluded || isMapped || !schemasOf(placement, data.path, data.file).includes(beside)) continue;
      this.list.add(data, this.list.schemas.at(shownPath(path)), placement.config);
      governs = true;
    }
    return governs;
  }

  /** Adds the other files of each schema that has keys across them. */
  addPeers(): void {
    const { list, dependents } = this;
    list.asked = new Set(list.jobs);
    for (const { schema, config } of this.request.schema ? [] : list.asked) {
      if (!spansFiles(schema)) continue;
      const { file } = this.found(schema.label ?? "");
      for (const each of new Set([config, ...this.served()])) {
        if (!each || each instanceof CannotCheck) continue;
        for (const mapping of dependents.governedBy(file, each)) {
          if (!dependents.isAmong(mapping.schemas, file)) continue;
          this.addMapping(each, mapping);
          list.mapped.add(schema);
        }
      }
    }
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
  planner.addPeers();
  for (const path of [...project.configPaths, ...(schema?.label ? [schema.label] : [])])
    planner.list.descriptors.add(path);
  return planner.list;
}
