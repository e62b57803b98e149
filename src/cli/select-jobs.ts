// From arguments and flags to the jobs of a run.

import type { Settings } from "../engine/settings.js";
import { loadInlineSchema } from "../languages/load.js";
import { CannotCheck, UsageFault } from "../platform/errors.js";
import { visible } from "../platform/text.js";
import type { Job, JobList } from "../project/job-list.js";
import { listJobs } from "../project/jobs.js";
import { byFile, type FileJob } from "../project/parts.js";
import { spansFiles, withPeers } from "../project/peers.js";
import { Project } from "../project/project.js";
import { Schemas } from "../project/schemas.js";
import { inShard, type Shard } from "../project/shard.js";
import type { OutputFlags } from "./outputs.js";

export interface SelectionFlags extends Pick<OutputFlags, "validRows" | "invalidRows"> {
  readonly schema?: string;
  readonly columns?: string;
  readonly config?: string;
  readonly shard?: Shard;
  readonly ignoreUnrelated?: boolean;
}

/** There are no arguments and no config, so there is nothing to do but show the usage. */
export class NothingToCheck extends Error {}

function jobsFor(args: readonly string[], flags: SelectionFlags, project: Project): JobList {
  if (args.length === 0 && !project.working) throw new NothingToCheck();
  if (args.length === 0 && (flags.schema ?? flags.columns) !== undefined) {
    throw new UsageFault("name the files to check against the schema, or - for stdin");
  }
  const schemas = new Schemas(project);
  const schema =
    flags.schema !== undefined
      ? schemas.load(flags.schema)
      : flags.columns !== undefined
        ? loadInlineSchema(flags.columns)
        : undefined;
  return listJobs({
    args,
    schema,
    project,
    schemas,
    ignoreUnrelated: flags.ignoreUnrelated === true,
    stdin: () => process.stdin,
  });
}

function refuseToSplit(jobs: readonly Job[]): never {
  const labels = [...new Set(jobs.map(({ label }) => label))];
  throw new UsageFault(
    labels.length === 1
      ? `--valid-rows and --invalid-rows take one schema, and ${visible(labels.join())} has ${jobs.length}; choose one with --schema`
      : `--valid-rows and --invalid-rows take one input, and this run has ${labels.length}`,
  );
}

/** Each table has a job for each of its files. */
export function selectJobs(
  args: readonly string[],
  flags: SelectionFlags,
  settings: Settings,
): { project: Project; list: JobList; tables: FileJob[][] } {
  const project = new Project({ config: flags.config, alone: (flags.schema ?? flags.columns) !== undefined });
  const list = jobsFor(args, flags, project);
  const { shard } = flags;
  const isSplit = (flags.validRows ?? flags.invalidRows) !== undefined;
  const listed = list.jobs;
  const all = withPeers(listed, settings, (schema) => list.mapped.has(schema)).filter(
    (_, at) => !isSplit || list.asked.has(listed[at] as Job),
  );
  if (args.length === 0 && all.length === 0) throw new CannotCheck(`${project.working?.path} leaves no file to check`);
  const tables = shard
    ? all.filter(({ label, schema }) => inShard((spansFiles(schema) && schema.label) || label, shard))
    : all;
  if (isSplit && tables.length !== 1) refuseToSplit(tables);
  return { project, list, tables: tables.map((job) => byFile(job, settings)) };
}
