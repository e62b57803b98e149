import type { Options } from "../engine/public-options.js";
import type { DetailedReport } from "../explain/details.js";
import { loadInlineSchema } from "../languages/load.js";
import { CannotCheck, UsageFault } from "../platform/errors.js";
import { visible } from "../platform/text.js";
import { Baselines } from "../project/baselines.js";
import type { Job, JobList } from "../project/job-list.js";
import { listJobs } from "../project/jobs.js";
import { jobsLeftOut } from "../project/other-schemas.js";
import { byFile, type FileJob } from "../project/parts.js";
import { Project } from "../project/project.js";
import { Schemas } from "../project/schemas.js";
import { inShard, type Shard } from "../project/shard.js";
import { type FormatName, render } from "../report/formats.js";
import { EXIT, settingsFromFlags } from "./flags.js";
import { appendStepSummary, type OutputFlags, repositoryRoot } from "./outputs.js";
import { Run } from "./run.js";
import { complain, STDOUT, terminalOptions, write } from "./terminal.js";

export interface CheckFlags extends Options, OutputFlags {
  readonly schema?: string;
  readonly columns?: string;
  readonly config?: string;
  readonly format?: FormatName;
  readonly baseline?: string;
  readonly shard?: Shard;
  readonly ignoreUnrelated?: boolean;
  readonly quiet?: boolean;
  readonly verbose?: boolean;
  readonly color?: boolean;
}

/** There are no arguments and no config, so there is nothing to do but show the usage. */
export class NothingToCheck extends Error {}

function jobsFor(args: readonly string[], flags: CheckFlags, project: Project): JobList {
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

function baselinesFor(jobs: readonly FileJob[], flags: CheckFlags, { working }: Project): Baselines {
  const { baseline, updateBaseline = false } = flags;
  const configs = [working, ...jobs.map(({ config }) => config)];
  if (updateBaseline && baseline === undefined && configs.every((config) => config?.baseline === undefined)) {
    throw new UsageFault('--update-baseline needs --baseline FILE, or "baseline" in csvcheck.json');
  }
  const baselines = new Baselines(configs, baseline, updateBaseline);
  const main = baselines.of(working);
  if (main instanceof CannotCheck) throw main;
  return baselines;
}

/** Says why an update of the baselines left errors. */
function explainUnrecorded(report: DetailedReport, jobs: readonly FileJob[], baselines: Baselines): void {
  const invalid = new Set(report.files.filter(({ valid }) => !valid).map(({ path }) => path));
  const reasons = jobs
    .filter(({ label }) => invalid.has(label))
    .map(({ label, config }) =>
      baselines.of(config)
        ? "findings that mean part of a file was not read cannot be baselined; mend those first"
        : config
          ? `${visible(config.path)} has no "baseline", so the findings in its files were not recorded`
          : `${visible(label)} is under no config, so its findings were not recorded`,
    );
  for (const reason of new Set(reasons)) complain(reason);
}

function print(
  report: DetailedReport,
  { format = "text", color, quiet = false, verbose = false, report: files = [] }: CheckFlags,
): void {
  const options = { ...terminalOptions(color), quiet, verbose, ...(format !== "text" && { root: repositoryRoot() }) };
  for (const chunk of render(report, format, options)) write(STDOUT, chunk);
  if (format === "github" || files.some((file) => file.format === "github")) appendStepSummary(report);
}

export async function runCheck(args: readonly string[], flags: CheckFlags): Promise<number> {
  const project = new Project({ config: flags.config, alone: (flags.schema ?? flags.columns) !== undefined });
  const settings = settingsFromFlags(flags);
  const list = jobsFor(args, flags, project);
  const { shard, updateBaseline } = flags;
  const all = list.jobs;
  if (args.length === 0 && all.length === 0) throw new CannotCheck(`${project.working?.path} leaves no file to check`);
  const tables = shard ? all.filter(({ label }) => inShard(label, shard)) : all;
  if ((flags.validRows ?? flags.invalidRows) !== undefined && tables.length !== 1) refuseToSplit(tables);
  const jobs = tables.flatMap((job) => byFile(job, settings));
  const baselines = baselinesFor(jobs, flags, project);
  const leftOut = updateBaseline ? jobsLeftOut(jobs, list, project, settings) : [];

  const report = await new Run(flags, settings, baselines).checkAndWrite(jobs, list, leftOut);
  print(report, flags);
  if (report.files.some(({ failure }) => failure !== undefined)) return EXIT.cannotCheck;
  if (updateBaseline) explainUnrecorded(report, jobs, baselines);
  return report.valid ? EXIT.valid : EXIT.invalid;
}
