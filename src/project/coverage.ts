// The jobs that a config, a package or a data file stands for by itself.

import { NO_SCHEMA } from "../languages/native/native.js";
import { CannotCheck, orFailure } from "../platform/errors.js";
import { shownPath } from "../platform/paths.js";
import { remembered } from "../platform/remembered.js";
import type { Config, Mapping } from "./config.js";
import type { Found } from "./discover.js";
import { JobList } from "./job-list.js";
import { hasSchema, type Package, PackageFinder, pathsOf } from "./packages.js";
import { claimOf, type Project, schemasOf } from "./project.js";
import type { Schemas } from "./schemas.js";
import { type Root, Territory } from "./territory.js";
import { type Located, routeFrom } from "./tree.js";

const shown = (file: Located): Found => ({ path: shownPath(file.name), file });

export class Coverage {
  readonly list: JobList;
  private readonly expanded = new Set<Mapping>();

  constructor(
    private readonly project: Project,
    private readonly schemas: Schemas,
    private readonly packages = new PackageFinder(),
    readonly territoryOf = remembered((root: Root) => new Territory(root, project.tree)),
  ) {
    this.list = new JobList(schemas);
  }

  /** The jobs of a run with no arguments, in a list of their own. */
  fullRunOf(config: Config): JobList {
    const full = new Coverage(this.project, this.schemas, this.packages, this.territoryOf);
    full.addConfig(config);
    return full.list;
  }

  /** The jobs of the packages below a folder, in a list of their own. One that does not load names no file. */
  packagesBelow(root: Root): JobList {
    const below = new Coverage(this.project, this.schemas, this.packages, this.territoryOf);
    for (const file of this.territoryOf(root).survey().packages) orFailure(() => below.addSurveyedPackage(file));
    return below.list;
  }

  found(path: string): Found {
    return { path, file: this.project.tree.locate(path) };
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

  /** The other configs below, unless they are excluded. */
  readonly configsBelow = remembered((root: Root): (Config | CannotCheck)[] => {
    const { project } = this;
    if (project.isAlone) return [];
    return this.territoryOf(root)
      .survey()
      .configs.filter((file) => !root.excludes(file) && !project.working?.excludes(file))
      .flatMap((file) => project.configsAbove(file, 1).slice(0, 1))
      .filter((inner) => inner !== root);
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

  addMapping(config: Config, mapping: Mapping): void {
    if (this.expanded.has(mapping)) return;
    this.expanded.add(mapping);
    const { project } = this;
    const { working } = project;
    const isItsOwn = (file: Located): boolean =>
      routeFrom(config.folder, file.entry) ? project.place(file).config === config : !claimOf(working, file);
    this.addFiles(config, mapping, (file) => config === working || isItsOwn(file));
  }

  /** Returns the config that excludes the file, if one does. */
  addData(found: Found): Config | undefined {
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

  addPackage(owner: Package, nearest: Config | undefined): void {
    this.list.skipped.push(...owner.skipped);
    for (const resource of owner.resources) {
      const [path] = pathsOf(resource.source);
      const config = path === undefined ? nearest : this.project.place(this.found(path).file).config;
      this.list.addResource(owner, resource, config);
    }
  }
}
