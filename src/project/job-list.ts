// What is checked against what, each pair once.

import type { Skipped } from "../findings/report.js";
import { NO_SCHEMA } from "../languages/native/native.js";
import { CannotCheck, orFailure } from "../platform/errors.js";
import { realPath } from "../platform/paths.js";
import type { FamilyMember } from "../read/family.js";
import type { ByteSource } from "../read/sources/origin.js";
import { Schema } from "../schema/schema.js";
import type { Config } from "./config.js";
import type { Found } from "./discover.js";
import { type Package, pathsOf, type Resource } from "./packages.js";
import { basesOf, referencedFiles, type Schemas } from "./schemas.js";

export interface Job {
  readonly label: string;
  /** Several paths are the parts of one table. */
  readonly source: ByteSource | readonly string[];
  /** Or why it cannot be checked. */
  readonly schema: Schema | CannotCheck;
  /** The config whose `strict` and `baseline` hold. */
  readonly config: Config | undefined;
  /** The config that requires a schema of this file, which has none. */
  readonly requiredBy?: Config | undefined;
  /** The other files of its schema, if that has keys across them. */
  readonly peers?: FamilyMember;
  /** The package that it is a resource of. */
  readonly owner?: Package;
}

export class JobList {
  readonly skipped: Skipped[] = [];
  /** Configs, packages and the like: files that no output may replace, beside the jobs' own. */
  readonly descriptors = new Set<string>();
  /** The schemas whose files a config lists. */
  readonly mapped = new Set<Job["schema"]>();
  /** The jobs that the arguments stand for. Any others only share keys with those. */
  asked = new Set<Job>();
  private readonly byKey = new Map<string, Job>();
  /** A file keeps the first name that it came by, so that its reports can be shown as one. */
  private readonly labels = new Map<string, string>();
  /** How to add each job to another list. */
  private readonly adders = new Map<Job, (list: JobList) => void>();
  private readonly inPackages = new Set<string>();

  constructor(readonly schemas: Schemas) {}

  /** A file that a package covers is not checked again for its structure alone. */
  get jobs(): Job[] {
    const jobs = [...this.byKey.values()];
    if (this.inPackages.size === 0) return jobs;
    return jobs.filter(({ schema, label }) => schema !== NO_SCHEMA || !this.inPackages.has(realPath(label)));
  }

  /** Every file that the run reads. */
  get inputs(): string[] {
    const { jobs } = this;
    return [
      ...jobs.flatMap(({ source }) => pathsOf(source)),
      ...this.descriptors,
      ...this.schemas.paths,
      ...[...new Set(jobs.map(({ schema }) => schema))].flatMap((schema) => [
        ...basesOf(schema),
        ...referencedFiles(schema),
      ]),
    ];
  }

  private labelOf({ path, file }: Found): string {
    const label = this.labels.get(file.entry) ?? path;
    this.labels.set(file.entry, label);
    return label;
  }

  add(found: Found, schema: Schema | CannotCheck, config: Config | undefined, requiredBy?: Config): void {
    const label = this.labelOf(found);
    const key = `${schema instanceof Schema ? schema.label : schema.message}\0${found.file.entry}`;
    if (this.byKey.has(key)) return;
    const job = { label, source: label, schema, config, requiredBy };
    this.byKey.set(key, job);
    this.adders.set(job, (list) => list.add(found, schema, config, requiredBy));
  }

  addStdin(open: () => ByteSource, schema: Schema, config: Config | undefined): void {
    if (!this.byKey.has("-")) this.byKey.set("-", { label: "-", source: open(), schema, config });
  }

  addResource(owner: Package, resource: Resource, config: Config | undefined): void {
    for (const path of [owner.path, ...owner.parts]) this.descriptors.add(path);
    const job = { ...resource, config, owner };
    this.byKey.set(`${realPath(owner.path)}\0${owner.resources.indexOf(resource)}`, job);
    this.adders.set(job, (list) => list.addResource(owner, resource, config));
    for (const path of [resource.label, ...pathsOf(resource.source)]) this.inPackages.add(realPath(path));
  }

  addFrom(other: JobList, job: Job): void {
    other.adders.get(job)?.(this);
  }

  addFailure(label: string, schema: CannotCheck): void {
    this.byKey.set(`failed ${label}\0${schema.message}`, { label, source: [], schema, config: undefined });
  }

  /** Runs a task. What keeps it from being done becomes a job that fails, and stops no other. */
  guarded(label: string, task: () => void): void {
    const failure = orFailure(task);
    if (failure instanceof CannotCheck) this.addFailure(label, failure);
  }
}
