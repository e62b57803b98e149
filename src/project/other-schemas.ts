// The schemas that a file has beyond those that a run checks it against.

import { CannotCheck, orFailure } from "../platform/errors.js";
import { realPath } from "../platform/paths.js";
import { Schema } from "../schema/schema.js";
import type { Job, JobList } from "./job-list.js";
import { PackageFinder } from "./packages.js";
import { governingSchemas, type Project } from "./project.js";

/** A job for each. An update of the baseline must keep the entries that these need. */
export function jobsLeftOut(jobs: readonly Job[], { schemas }: JobList, project: Project): Job[] {
  const packages = new PackageFinder();
  const keyOf = ({ label, schema }: Job): string =>
    `${realPath(label)}\0${schema instanceof Schema ? schema.label && realPath(schema.label) : schema.message}`;
  const seen = new Set(jobs.map(keyOf));
  const othersOf = (job: Job): Job[] => {
    const file = project.tree.locate(job.label);
    const { config, mappings } = project.place(file);
    const structureOnly = mappings.some((mapping) => mapping.schemas.includes(null)) ? [null] : [];
    return [
      ...[...governingSchemas(job.label, project), ...structureOnly].map((path) => ({ schema: schemas.at(path) })),
      ...packages.describing(file).map(({ resource: { schema, source } }) => ({ schema, source })),
    ].map((other) => ({ label: job.label, source: job.label, config, ...other }));
  };
  return jobs
    .filter(({ label }) => label !== "-")
    .flatMap((job) => {
      const others = orFailure(() => othersOf(job));
      return others instanceof CannotCheck ? [{ ...job, schema: others }] : others;
    })
    .filter((job) => !seen.has(keyOf(job)) && seen.add(keyOf(job)));
}
