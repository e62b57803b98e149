// The schemas that a file has beyond those that a run checks it against.

import type { Settings } from "../engine/settings.js";
import { CannotCheck, orFailure } from "../platform/errors.js";
import { realPath } from "../platform/paths.js";
import { Schema } from "../schema/schema.js";
import { Baseline } from "./baseline.js";
import type { Baselines } from "./baselines.js";
import type { JobList } from "./job-list.js";
import { PackageFinder } from "./packages.js";
import { byFile, type FileJob } from "./parts.js";
import { governingSchemas, type Project } from "./project.js";
import { Schemas } from "./schemas.js";

const keyOf = ({ label, schema }: FileJob): string =>
  `${realPath(label)}\0${schema instanceof Schema ? schema.label && realPath(schema.label) : schema.message}`;

/** A job for each that a config, a package or its place gives the file, and for those that `moreOf` names. */
export function jobsLeftOut(
  jobs: readonly FileJob[],
  { schemas }: Pick<JobList, "schemas">,
  project: Project,
  settings: Settings,
  moreOf: (job: FileJob) => readonly string[] = () => [],
): FileJob[] {
  const packages = new PackageFinder();
  const seen = new Set(jobs.map(keyOf));
  const othersOf = (job: FileJob): FileJob[] => {
    const { label } = job;
    const file = project.tree.locate(label);
    const { config, mappings } = project.place(file);
    const structureOnly = mappings.some((mapping) => mapping.schemas.includes(null)) ? [null] : [];
    const paths = [...governingSchemas(label, project), ...structureOnly, ...moreOf(job)];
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

/** A job for each that an update of its baseline gave the file by `--schema`, other than those among `jobs`. */
export function jobsGivenEarlier(
  jobs: readonly FileJob[],
  { schemas }: Pick<JobList, "schemas">,
  baselines: Baselines,
): FileJob[] {
  const seen = new Set(jobs.map(keyOf));
  return jobs
    .flatMap(({ label, config }): FileJob[] => {
      const baseline = baselines.of(config);
      const paths = baseline instanceof Baseline ? baseline.schemasGivenTo(label) : [];
      return paths.map((path) => ({ label, source: label, schema: schemas.at(path), config }));
    })
    .filter((job) => !seen.has(keyOf(job)) && seen.add(keyOf(job)));
}

/** An update must keep the entries that these need. `given`, from `--schema`, becomes one of them for later updates. */
export function jobsToKeepEntriesOf(
  jobs: readonly FileJob[],
  given: string | undefined,
  project: Project,
  baselines: Baselines,
  settings: Settings,
): FileJob[] {
  const others = jobsLeftOut(jobs, { schemas: new Schemas(project) }, project, settings, ({ label, config }) => {
    const baseline = baselines.of(config);
    if (!(baseline instanceof Baseline)) return [];
    const earlier = baseline.schemasGivenTo(label);
    if (given !== undefined && !governingSchemas(label, project).map(realPath).includes(realPath(given))) {
      baseline.rememberSchema(label, given);
    }
    return earlier;
  });
  // The entries are in the baseline that this run writes for the file, whichever config has the other schema.
  const configs = new Map(jobs.map(({ label, config }) => [label, config]));
  return others.map((job) => ({ ...job, config: configs.get(job.label) }));
}
