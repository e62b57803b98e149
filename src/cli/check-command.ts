import type { Options } from "../engine/public-options.js";
import { prepareFor } from "../engine/threads/start.js";
import type { DetailedReport } from "../explain/details.js";
import { CannotCheck, UsageFault } from "../platform/errors.js";
import { visible } from "../platform/text.js";
import { Baselines } from "../project/baselines.js";
import { jobsToKeepEntriesOf } from "../project/other-schemas.js";
import type { FileJob } from "../project/parts.js";
import { Project } from "../project/project.js";
import { type FormatName, render } from "../report/formats.js";
import { type FixFlags, runFix } from "./fix-command.js";
import { EXIT, settingsFromFlags } from "./flags.js";
import { appendStepSummary, type OutputFlags, repositoryRoot } from "./outputs.js";
import { Run } from "./run.js";
import { selectJobs } from "./select-jobs.js";
import { complain, type Descriptor, STDERR, STDOUT, terminalOptions, write } from "./terminal.js";

export interface CheckFlags extends Options, OutputFlags, FixFlags {
  readonly format?: FormatName;
  readonly baseline?: string;
  readonly quiet?: boolean;
  readonly color?: boolean;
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
  descriptor: Descriptor,
): void {
  const options = {
    ...terminalOptions(color, descriptor),
    quiet,
    verbose,
    ...(format !== "text" && { root: repositoryRoot() }),
  };
  for (const chunk of render(report, format, options)) write(descriptor, chunk);
  if (format === "github" || files.some((file) => file.format === "github")) appendStepSummary(report);
}

export async function runCheck(args: readonly string[], flags: CheckFlags): Promise<number> {
  // Commander sets `header` to true when --no-header is absent, which must not override a schema.
  const settings = settingsFromFlags({ ...flags, header: flags.header === false ? false : undefined });
  if (settings.threads === undefined) prepareFor(args);
  const fixes = flags.fix || flags.diff;
  if (flags.unsafeFixes && !fixes) throw new UsageFault("--unsafe-fixes needs --fix or --diff");
  const { project, list, tables } = selectJobs(args, flags, settings);
  const { updateBaseline } = flags;
  const jobs = tables.flat();
  const baselines = baselinesFor(jobs, flags, project);
  // --schema turns off the search for configs, but the schemas that those give a file still have their entries.
  const withConfigs = (): Project => (project.isAlone ? new Project({ config: flags.config }) : project);
  const leftOut = updateBaseline ? jobsToKeepEntriesOf(jobs, flags.schema, withConfigs(), baselines, settings) : [];

  const run = new Run(flags, settings, baselines);
  const fixed = fixes
    ? await runFix({ args, flags, settings, project, list, jobs, leftOut, baselines, run })
    : undefined;
  const report = fixed?.report ?? (await run.checkAndWrite(jobs, list, leftOut));
  print(report, flags, fixed?.usesStdout ? STDERR : STDOUT);
  for (const note of fixed?.notes ?? []) complain(note);
  if (fixed?.hasFailed || report.files.some(({ failure }) => failure !== undefined)) return EXIT.cannotCheck;
  if (updateBaseline) explainUnrecorded(report, jobs, baselines);
  return report.valid && !fixed?.hasChanges ? EXIT.valid : EXIT.invalid;
}
