// Under `requireSchema` any file may have a schema, so what a change touches is looked up in the full run's jobs.

import { basename, dirname } from "node:path";
import { DocumentFault } from "../platform/errors.js";
import { realPath } from "../platform/paths.js";
import { remembered } from "../platform/remembered.js";
import { Schema } from "../schema/schema.js";
import { CONFIG_NAME, isDescriptor } from "./file-names.js";
import type { Job, JobList } from "./job-list.js";
import { PACKAGE_NAMES, pathsOf } from "./packages.js";
import { basesOf, referencedFiles } from "./schemas.js";
import { type Located, routeFrom } from "./tree.js";

export class FullRun {
  private readonly byNeed = new Map<string, Job[]>();
  private readonly real = remembered(realPath);
  private readonly jobs: readonly Job[];

  constructor(readonly list: JobList) {
    this.jobs = list.jobs;
    for (const job of this.jobs) {
      for (const path of this.needsOf(job)) {
        if (!this.byNeed.get(path)?.push(job)) this.byNeed.set(path, [job]);
      }
    }
  }

  private needsOf({ source, schema, config, owner }: Job): Set<string> {
    const paths = [
      ...pathsOf(source),
      schema instanceof Schema ? schema.label : undefined,
      ...basesOf(schema),
      ...referencedFiles(schema),
      config?.baseline,
      ...(owner ? [owner.path, ...owner.parts] : []),
    ];
    return new Set(paths.flatMap((path) => (path ? this.real(path) : [])));
  }

  reading({ real }: Located): readonly Job[] {
    return this.byNeed.get(real) ?? [];
  }

  /** The jobs that read a file. A config or a package also decides what the data below it is checked against. */
  touchedBy(file: Located): Job[] {
    const { entry } = file;
    // A schema that does not load cannot say which bases it has.
    const broken = isDescriptor(entry) ? this.jobs.filter(({ schema }) => schema instanceof DocumentFault) : [];
    const own = [...this.reading(file), ...broken];
    const name = basename(entry);
    if (name !== CONFIG_NAME && !PACKAGE_NAMES.includes(name)) return own;
    const isBelow = (path: string): boolean => routeFrom(dirname(entry), this.real(path)) !== undefined;
    const mayHaveChanged = ({ source, schema, requiredBy }: Job): boolean =>
      ((name === CONFIG_NAME || requiredBy !== undefined) && pathsOf(source).some(isBelow)) ||
      referencedFiles(schema).some(isBelow);
    return [...own, ...this.jobs.filter(mayHaveChanged)];
  }
}
