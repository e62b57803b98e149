// A hook is given only the files that changed. This adds the jobs whose verdict those may have changed.

import { CannotCheck, orFailure } from "../platform/errors.js";
import { once } from "../platform/once.js";
import { shownPath } from "../platform/paths.js";
import { remembered } from "../platform/remembered.js";
import type { Config, Mapping } from "./config.js";
import type { Coverage } from "./coverage.js";
import { Dependents } from "./dependents.js";
import type { Found } from "./discover.js";
import { dataFinder, isDescriptor, schemaBeside } from "./file-names.js";
import { FullRun } from "./full-run.js";
import { spansFiles } from "./peers.js";
import { type Project, schemasOf } from "./project.js";
import type { Root } from "./territory.js";
import type { Located } from "./tree.js";

export class Rechecks {
  private readonly dependents: Dependents;
  private readonly dataBeside = dataFinder();

  constructor(
    private readonly project: Project,
    private readonly coverage: Coverage,
    private readonly isHook: boolean,
  ) {
    this.dependents = new Dependents(coverage.list.schemas);
  }

  /** The configs that a full run serves. */
  private readonly served = once((): readonly (Config | CannotCheck)[] => {
    const { working } = this.project;
    if (!working) return [];
    return working.requireSchema ? [working, ...this.coverage.configsBelow(working)] : [working];
  });

  private readonly root = once(
    (): Root => this.project.working ?? { folder: this.project.tree.realFolder("."), excludes: () => false },
  );

  /** Whether to walk the folders for what may depend on a file. A plain check of a data file should not pay for that. */
  private searchesFor({ entry }: Located): boolean {
    return this.isHook || (this.project.working !== undefined && isDescriptor(entry));
  }

  /** The configs whose data may depend on a file. */
  private configsAround(file: Located): Config[] {
    const { project } = this;
    const above = project.configsAbove(file);
    const below = this.searchesFor(file) ? this.coverage.configsBelow(this.root()) : [];
    return [...new Set([...this.served(), ...above, ...below])].filter(
      (config): config is Config => !(config instanceof CannotCheck) && !this.isShutOut(config),
    );
  }

  /** A config in an excluded folder, such as another tool's test data, has no say. */
  private readonly isShutOut = remembered((config: Config): boolean => {
    const { working, tree } = this.project;
    if (!working || config === working || !working.excludes(tree.locate(config.path))) return false;
    const takenBack = (mapping: Mapping): boolean => mapping.expand().some((file) => !working.excludes(file));
    return !config.mappings.some((mapping) => orFailure(() => takenBack(mapping)) === true);
  });

  private readonly fullRunOf = remembered((config: Config) => new FullRun(this.coverage.fullRunOf(config)));

  /** Adds what a full run under `requireSchema` checks that depends on a file, and returns whether there is any. */
  private addTouched(file: Located, configs: readonly Config[]): boolean {
    let touchesAny = false;
    for (const run of configs.filter(({ requireSchema }) => requireSchema).map(this.fullRunOf)) {
      for (const job of run.touchedBy(file)) {
        this.coverage.list.addFrom(run.list, job);
        touchesAny ||= job.requiredBy === undefined && !(job.schema instanceof CannotCheck && !job.owner);
      }
    }
    return touchesAny;
  }

  /** The data that a `NAME.schema.json` governs by standing beside it. */
  private governedFromBeside(schema: string): Found[] {
    return this.dataBeside(schema)
      .map((path) => this.coverage.found(path))
      .filter(({ path, file }) => {
        const placement = this.project.place(file);
        const beside = schemaBeside(path) ?? null;
        const isMapped = placement.mappings.some(({ schemas }) => schemas.includes(beside));
        return !placement.isExcluded && !isMapped && schemasOf(placement, path, file).includes(beside);
      });
  }

  private addFromBeside(schema: string): boolean {
    const { list } = this.coverage;
    const files = this.governedFromBeside(schema);
    for (const data of files) list.add(data, list.schemas.at(shownPath(schema)), this.project.place(data.file).config);
    return files.length > 0;
  }

  /** The schemas beside data that read other files. Under `requireSchema`, the full run has them already. */
  private readonly dependentsBeside = once((): string[] => {
    if (this.project.working?.requireSchema) return [];
    const { schemas } = this.coverage.territoryOf(this.root()).survey();
    const governs = (path: string): boolean => orFailure(() => this.governedFromBeside(path).length > 0) === true;
    return schemas
      .map(({ name }) => shownPath(name))
      .filter((path) => governs(path) && this.dependents.readsOthers(path));
  });

  /** Adds the data whose schema beside it reads a file, and returns whether there is any. */
  private addDependentsBeside(file: Located): boolean {
    const schemas = this.searchesFor(file) ? this.dependentsBeside() : [];
    const touched = schemas.filter((path) => this.dependents.isReadBy(path, file));
    for (const path of touched) this.addFromBeside(path);
    return touched.length > 0;
  }

  /** Under `requireSchema`, the full run has them already. */
  private readonly packaged = once((): FullRun | undefined =>
    this.isHook && !this.project.working?.requireSchema
      ? new FullRun(this.coverage.packagesBelow(this.root()))
      : undefined,
  );

  /** Adds the packages' resources that read a file, and returns whether there are any. A package stands for its own. */
  private addPackaged(file: Located): boolean {
    const run = this.packaged();
    if (!run) return false;
    const jobs = run.reading(file).filter(({ owner }) => !this.dependents.isAmong([owner?.path], file));
    for (const job of jobs) this.coverage.list.addFrom(run.list, job);
    return jobs.length > 0;
  }

  /** Adds the data that refers to a data file. */
  addReferring(file: Located): void {
    const configs = this.configsAround(file);
    for (const config of configs) {
      for (const mapping of this.dependents.referringTo(file, config)) this.coverage.addMapping(config, mapping);
    }
    this.addTouched(file, configs);
    this.addDependentsBeside(file);
    this.addPackaged(file);
  }

  /** Adds the data that a schema, config or baseline governs, and returns whether the file is one of those. */
  addGoverned({ path, file }: Found): boolean {
    const { dependents } = this;
    const governsAll = (config: Config): boolean => dependents.isAmong([config.path, config.baseline], file);
    const configs = this.configsAround(file);
    let governs = false;
    for (const config of configs) {
      const mappings = [
        ...dependents.governedBy(file, config),
        ...dependents.brokenByOthers(config),
        ...dependents.referringTo(file, config),
      ];
      if (governsAll(config)) this.coverage.addConfig(config);
      else for (const mapping of mappings) this.coverage.addMapping(config, mapping);
      governs ||= governsAll(config) || mappings.length > 0;
    }
    const others = [
      this.addTouched(file, configs),
      this.addFromBeside(path),
      this.addDependentsBeside(file),
      this.addPackaged(file),
    ];
    return governs || others.includes(true);
  }

  /** Adds the other files of each schema that has keys across them. */
  addPeers(): void {
    const { dependents } = this;
    const { list } = this.coverage;
    for (const { schema, config } of list.asked) {
      if (!spansFiles(schema)) continue;
      const { file } = this.coverage.found(schema.label ?? "");
      for (const each of new Set([config, ...this.served()])) {
        if (!each || each instanceof CannotCheck) continue;
        for (const mapping of dependents.governedBy(file, each)) {
          if (!dependents.isAmong(mapping.schemas, file)) continue;
          this.coverage.addMapping(each, mapping);
          list.mapped.add(schema);
        }
      }
    }
  }
}
