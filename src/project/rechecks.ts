// A hook is given only the files that changed. This adds the jobs whose verdict those may have changed.

import { CannotCheck, orFailure } from "../platform/errors.js";
import { once } from "../platform/once.js";
import { shownPath } from "../platform/paths.js";
import { remembered } from "../platform/remembered.js";
import type { Config, Mapping } from "./config.js";
import type { Coverage } from "./coverage.js";
import { Dependents } from "./dependents.js";
import type { Found } from "./discover.js";
import { dataFinder, schemaBeside } from "./file-names.js";
import { FullRun } from "./full-run.js";
import { spansFiles } from "./peers.js";
import { type Project, schemasOf } from "./project.js";
import type { Located } from "./tree.js";

export class Rechecks {
  private readonly dependents: Dependents;
  private readonly dataBeside = dataFinder();

  constructor(
    private readonly project: Project,
    private readonly coverage: Coverage,
  ) {
    this.dependents = new Dependents(coverage.list.schemas);
  }

  /** The configs that a full run serves. */
  private readonly served = once((): readonly (Config | CannotCheck)[] => {
    const { working } = this.project;
    return working ? [working, ...this.coverage.configsBelow(working)] : [];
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

  /** Adds the data that refers to a data file. */
  addReferring(file: Located): void {
    const configs = this.configsAround(file);
    for (const config of configs) {
      for (const mapping of this.dependents.referringTo(file, config)) this.coverage.addMapping(config, mapping);
    }
    this.addTouched(file, configs);
  }

  /** Adds the data that a schema, config or baseline governs, and returns whether the file is one of those. */
  addGoverned({ path, file }: Found): boolean {
    const { dependents, project } = this;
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
    governs = this.addTouched(file, configs) || governs;
    for (const data of this.dataBeside(path).map((each) => this.coverage.found(each))) {
      const placement = project.place(data.file);
      const beside = schemaBeside(data.path) ?? null;
      const isMapped = placement.mappings.some(({ schemas }) => schemas.includes(beside));
      if (placement.isExcluded || isMapped || !schemasOf(placement, data.path, data.file).includes(beside)) continue;
      this.coverage.list.add(data, this.coverage.list.schemas.at(shownPath(path)), placement.config);
      governs = true;
    }
    return governs;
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
