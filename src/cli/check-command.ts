import { checkFile } from "../check-file.js";
import type { CheckedTable } from "../checks/checked-table.js";
import type { Options } from "../engine/public-options.js";
import { SameHeaderShortcut } from "../engine/same-header.js";
import type { Settings } from "../engine/settings.js";
import type { RowVerdicts } from "../engine/verdict.js";
import type { DetailedFile, DetailedReport } from "../explain/details.js";
import { failedReport, reportOf } from "../findings/report.js";
import { loadInlineSchema, loadSchemaFile } from "../languages/load.js";
import { CannotCheck, DocumentFault, UsageFault } from "../platform/errors.js";
import { pause } from "../platform/pause.js";
import { Baseline } from "../project/baseline.js";
import { type Config, findConfig, loadConfig } from "../project/config.js";
import { JobList } from "../project/jobs.js";
import { byFile, type FileJob } from "../project/parts.js";
import { inShard, type Shard } from "../project/shard.js";
import { splitRows } from "../project/split.js";
import { type FormatName, render } from "../report/formats.js";
import { EXIT, settingsFromFlags } from "./flags.js";
import { withCleanUp } from "./interrupt.js";
import { appendStepSummary, type OutputFlags, Outputs, repositoryRoot } from "./outputs.js";
import { ProgressBar } from "./progress.js";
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
  readonly color?: boolean;
}

const FILES_BETWEEN_PAUSES = 64;

/** There are no arguments and no config, so there is nothing to do but show the usage. */
export class NothingToCheck extends Error {}

function listJobs(args: readonly string[], flags: CheckFlags, config: Config | undefined): JobList {
  if (args.length === 0 && !config) throw new NothingToCheck();
  if (args.length === 0 && (flags.schema ?? flags.columns) !== undefined) {
    throw new UsageFault("name the files to check against the schema, or - for stdin");
  }
  const schema =
    flags.schema !== undefined
      ? loadSchemaFile(flags.schema)
      : flags.columns !== undefined
        ? loadInlineSchema(flags.columns)
        : undefined;
  return new JobList({
    args,
    schema,
    config,
    ignoreUnrelated: flags.ignoreUnrelated === true,
    stdin: () => process.stdin,
  });
}

class Run {
  private readonly progress: ProgressBar;
  private readonly outputs: Outputs;
  /** A schema's faults are told once, however many files it governs. */
  private readonly complaints = new Set<string>();
  private shortcut: SameHeaderShortcut | undefined;

  constructor(
    flags: CheckFlags,
    private readonly settings: Settings,
    private readonly baseline: Baseline | undefined,
  ) {
    this.progress = new ProgressBar(!flags.quiet);
    this.outputs = new Outputs(flags, baseline);
  }

  private async checkOne({ label, source, schema }: FileJob, place: string): Promise<DetailedFile> {
    if (schema instanceof CannotCheck) return failedReport(label, null, schema.message);
    const { valid, invalid } = this.outputs;
    const accepted = this.baseline?.forFile(label);
    const split =
      valid || invalid ? (file: CheckedTable, rows: RowVerdicts) => splitRows(file, rows, valid, invalid) : undefined;
    const report = await checkFile(
      source,
      label,
      schema,
      { ...this.settings, baseline: accepted?.begin, onProgress: this.progress.track(label, place) },
      { splitRows: split, shortcut: this.shortcut },
    );
    accepted?.keep();
    return report;
  }

  /** With no files to clean up, Ctrl-C is left to end the process at once. */
  checkAndWrite(jobs: readonly FileJob[], list: JobList, config: Config | undefined): Promise<DetailedReport> {
    const { outputs, progress } = this;
    if (outputs.paths.length === 0) return this.checkAll(jobs, list);
    const task = async (): Promise<DetailedReport> => {
      outputs.open(list, config ? [config.path] : []);
      const report = await this.checkAll(jobs, list);
      outputs.commit(report);
      return report;
    };
    return withCleanUp(task, () => {
      progress.clear();
      outputs.discard();
    });
  }

  private async checkAll(jobs: readonly FileJob[], list: JobList): Promise<DetailedReport> {
    const files: DetailedFile[] = [];
    this.shortcut = jobs.length > 1 ? new SameHeaderShortcut() : undefined;
    for (const job of jobs) {
      const report = await this.checkOne(job, jobs.length > 1 ? `${files.length + 1}/${jobs.length}` : "");
      files.push(report);
      if (report.failure !== undefined) {
        this.complaints.add(job.schema instanceof DocumentFault ? report.failure : `${job.label}: ${report.failure}`);
      }
      if (this.settings.failFast && report.errors > 0) break;
      if (files.length % FILES_BETWEEN_PAUSES === 0) await pause(undefined);
    }
    this.progress.clear();
    for (const complaint of this.complaints) complain(complaint);
    const unreached = jobs
      .slice(files.length)
      .map(({ label }) => ({ path: label, reason: "--fail-fast stopped before it" }));
    return reportOf(files, [...list.skipped, ...unreached]);
  }
}

function print(
  report: DetailedReport,
  { format = "text", color, quiet = false, report: files = [] }: CheckFlags,
): void {
  const options = { ...terminalOptions(color), quiet, ...(format !== "text" && { root: repositoryRoot() }) };
  for (const chunk of render(report, format, options)) write(STDOUT, chunk);
  if (format === "github" || files.some((file) => file.format === "github")) appendStepSummary(report);
}

export async function runCheck(args: readonly string[], flags: CheckFlags): Promise<number> {
  const configPath = flags.config ?? findConfig();
  const config = configPath === undefined ? undefined : loadConfig(configPath);
  const settings = settingsFromFlags({ ...flags, strict: flags.strict ?? config?.strict });
  const list = listJobs(args, flags, config);
  if (args.length === 0 && list.jobs.length === 0) throw new CannotCheck(`${config?.path} leaves no file to check`);
  const { shard, updateBaseline = false } = flags;
  const jobs = list.jobs.filter(({ label }) => !shard || inShard(label, shard));
  if ((flags.validRows ?? flags.invalidRows) !== undefined && jobs.length !== 1) {
    throw new UsageFault(`--valid-rows and --invalid-rows take one input, and this run has ${jobs.length}`);
  }
  const baselinePath = flags.baseline ?? config?.baseline;
  if (updateBaseline && baselinePath === undefined) {
    throw new UsageFault('--update-baseline needs --baseline FILE, or "baseline" in csvcheck.json');
  }
  const run = new Run(
    flags,
    settings,
    baselinePath === undefined ? undefined : new Baseline(baselinePath, updateBaseline),
  );

  const report = await run.checkAndWrite(
    jobs.flatMap((job) => byFile(job, settings)),
    list,
    config,
  );
  print(report, flags);
  if (report.files.some(({ failure }) => failure !== undefined)) return EXIT.cannotCheck;
  if (updateBaseline && !report.valid) {
    complain("findings that mean part of a file was not read cannot be baselined; mend those first");
  }
  return report.valid ? EXIT.valid : EXIT.invalid;
}
