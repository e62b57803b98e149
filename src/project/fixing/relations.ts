// Which jobs read which files, beside their own.

import { isPart, partsOf } from "../../check-file.js";
import type { Settings } from "../../engine/settings.js";
import { once } from "../../platform/once.js";
import { realPath } from "../../platform/paths.js";
import { remembered } from "../../platform/remembered.js";
import { Schema } from "../../schema/schema.js";
import type { FileJob } from "../parts.js";

/** Undefined for a stream, or a package's inline data. */
export function pathOf({ source }: FileJob): string | undefined {
  return isPart(source) ? source.parts.paths[source.index] : typeof source === "string" ? source : undefined;
}

const familyOf = ({ source, peers }: FileJob): object | undefined => (isPart(source) ? source.parts : peers?.parts);

/** Files that share keys remember what was found among them. These jobs share a memory that is empty. */
export function afresh(jobs: readonly FileJob[], settings: Settings): FileJob[] {
  const renewed = new Map<object, unknown>();
  const renew = <Family>(old: object, make: () => Family): Family => {
    if (!renewed.has(old)) renewed.set(old, make());
    return renewed.get(old) as Family;
  };
  return jobs.map((job) => {
    const { source, peers, schema } = job;
    if (isPart(source) && schema instanceof Schema) {
      const parts = renew(source.parts, () => partsOf(source.parts.paths, schema, settings));
      return { ...job, source: parts[source.index] ?? source };
    }
    if (!peers) return job;
    const { paths, open } = peers.parts;
    return { ...job, peers: { ...peers, parts: renew(peers.parts, () => ({ paths, open })) } };
  });
}

export class Relations {
  constructor(private readonly jobs: readonly FileJob[]) {}

  private readonly targetsOf = remembered((schema: FileJob["schema"]): Set<string> => {
    const keys = schema instanceof Schema ? schema.model.foreignKeys : [];
    return new Set(keys.flatMap(({ tables = [] }) => tables.flatMap(({ paths }) => paths.map(realPath))));
  });

  private readonly referring = once(() => this.jobs.filter(({ schema }) => this.targetsOf(schema).size > 0));

  /** Those with a foreign key into a file, whose path has no links in it. */
  referringTo(real: string): FileJob[] {
    return this.referring().filter(({ schema }) => this.targetsOf(schema).has(real));
  }

  /** All the jobs that share keys with some, those included. */
  sharingKeysWith(own: readonly FileJob[]): FileJob[] {
    const families = new Set(own.flatMap((job) => familyOf(job) ?? []));
    return families.size === 0 ? [] : this.jobs.filter((job) => families.has(familyOf(job) ?? job));
  }

  /** So that no key is corrected to a spelling that is itself about to be. */
  referencedFirst<File extends { readonly jobs: readonly FileJob[] }>(files: readonly File[]): readonly File[] {
    if (this.referring().length === 0) return files;
    const byPath = new Map(files.map((file) => [realPath(pathOf(file.jobs[0] as FileJob) ?? ""), file]));
    const seen = new Set<File>();
    const visit = (file: File | undefined): File[] => {
      if (!file || seen.has(file)) return [];
      seen.add(file);
      const targets = file.jobs.flatMap(({ schema }) => [...this.targetsOf(schema)]);
      return [...targets.flatMap((path) => visit(byPath.get(path))), file];
    };
    return files.flatMap(visit);
  }

  readsOthers(job: FileJob): boolean {
    return familyOf(job) !== undefined || this.targetsOf(job.schema).size > 0;
  }

  /** Whether another file has a say in what is found in these jobs, or they in another's. */
  areLinked(own: readonly FileJob[], real: string): boolean {
    return own.some((job) => this.readsOthers(job)) || this.referringTo(real).length > 0;
  }
}
