// The schemas that a file has beyond those that a run checks it against.

import type { Settings } from "../engine/settings.js";
import { CannotCheck, orFailure } from "../platform/errors.js";
import { realPath } from "../platform/paths.js";
import { Schema } from "../schema/schema.js";
import type { JobList } from "./job-list.js";
import { PackageFinder } from "./packages.js";
import { byFile, type FileJob } from "./parts.js";
import { governingSchemas, type Project } from "./project.js";

/** A job for each. An update of the baseline must keep the entries that these need. */
export function jobsLeftOut(
  jobs: readonly FileJob[],
  { schemas }: JobList,
  project: Project,
  settings: Settings,
): FileJob[] {
  const packages = new PackageFinder();
  const keyOf = ({ label, schema }: FileJob): string =>
    `${realPath(label)}\0${schema instanceof Schema ? schema.label && realPath(schema.label) : schema.message}`;
  const seen = new Set(jobs.map(keyOf));
  const othersOf = ({ label }: FileJob): FileJob[] => {
    const file = project.tree.locate(label);
    const { config, mappings } = project.place(file);
    const structureOnly = mappings.some((mapping) => mapping.schemas.includes(null)) ? [null] : [];
    const paths = [...governingSchemas(label, project), ...structureOnly];
    const inPackages = packages
      .describing(file)
      .flatMap(({ resource }) => byFile({ ...resource, config }, settings))
      .filter((other) => !other.whole || realPath(other.label) === file.real);
    return [
      ...paths.map((path) => ({ label, source: label, schema: schemas.at(path), config })),
      ...inPackages.map((other) => ({ ...other, label })),
    ];
  };
  return jobs
    .filter(({ label }) => label !== "-")
    .flatMap((job) => {
      const others = orFailure(() => othersOf(job));
      return others instanceof CannotCheck ? [{ ...job, schema: others }] : others;
    })
    .filter((job) => !seen.has(keyOf(job)) && seen.add(keyOf(job)));
}
