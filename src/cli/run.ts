// Checks a list of jobs, each under its own config's settings.

import { checkFile, type Extras } from "../check-file.js";
import { SameHeaderShortcut } from "../engine/same-header.js";
import type { Settings } from "../engine/settings.js";
import type { DetailedFile, DetailedReport } from "../explain/details.js";
import { failedReport, reportOf } from "../findings/report.js";
import type { Checked } from "../fix/target.js";
import { CannotCheck, DocumentFault } from "../platform/errors.js";
import { pause } from "../platform/pause.js";
import { remembered } from "../platform/remembered.js";
import { FilesAhead } from "../project/ahead/files-ahead.js";
import { Baseline } from "../project/baseline.js";
import type { Baselines } from "../project/baselines.js";
import type { Config } from "../project/config.js";
import type { JobList } from "../project/job-list.js";
import type { FileJob } from "../project/parts.js";
import { withNoSchema } from "../project/require-schema.js";
import { referencedFiles } from "../project/schemas.js";
import { splitRows } from "../project/split.js";
import { type BaselinedDetails, UNREACHED } from "../report/one-file.js";
import { isAcrossFiles } from "../schema/model.js";
import { withCleanUp } from "./interrupt.js";
import { type OutputFlags, Outputs } from "./outputs.js";
import { ProgressBar } from "./progress.js";
import { complain } from "./terminal.js";

const FILES_BETWEEN_PAUSES = 64;

/** How fixing takes part in a run. */
interface Fixing {
  /** Runs once the outputs are open, and before any report is made. */
  before(): Promise<void>;
  /** A report that still holds. */
  known(job: FileJob): DetailedFile | undefined;
  amend(report: DetailedFile, job: FileJob): DetailedFile;
}

export class Run {
  private readonly progress: ProgressBar;
  private readonly outputs: Outputs;
  private ahead: FilesAhead | undefined;
  /** A schema's faults are told once, however many files it governs. */
  private readonly complaints = new Set<string>();
  private readonly shortcutFor = remembered((_: Config | undefined) => new SameHeaderShortcut());

  constructor(
    flags: OutputFlags & { readonly quiet?: boolean },
    private readonly settings: Settings,
    private readonly baselines: Baselines,
  ) {
    this.progress = new ProgressBar(!flags.quiet);
    this.outputs = new Outputs(flags, baselines.all);
  }

  /** It has the keys that each file sets, since a copy that adds none is many times quicker. */
  private readonly settingsFor = remembered(
    (config: Config | undefined): Settings => ({
      ...this.settings,
      strict: this.settings.strict || config?.strict === true,
      baseline: undefined,
      onProgress: undefined,
    }),
  );

  settingsForFixing({ config, label }: FileJob): Settings {
    return { ...this.settingsFor(config), failFast: false, onProgress: this.progress.track(label) };
  }

  /** A check that goes to the file's end, and splits no rows and records no finding. */
  async tryOne(job: FileJob, place: string): Promise<Checked> {
    let seen: Omit<Checked, "report"> | undefined;
    const report = await this.checkOne(job, place, (file, outcome) => {
      seen = { file, outcome };
    });
    return { report, ...(report.failure === undefined && seen) };
  }

  /** `place` is empty when this is the only job. `onOutcome` makes it a trial. */
  private async checkOne(job: FileJob, place: string, onOutcome?: Extras["onOutcome"]): Promise<DetailedFile> {
    const { label, source, schema, config, requiredBy } = job;
    const baseline = this.baselines.of(config);
    if (schema instanceof CannotCheck) return failedReport(label, null, schema.message);
    if (baseline instanceof CannotCheck) return failedReport(label, schema.label, baseline.message);
    const { valid, invalid } = this.outputs;
    const accepted = baseline?.forFile(job, onOutcome && false);
    const extras: Extras = {
      splitRows: (valid || invalid) && !onOutcome ? (file, rows) => splitRows(file, rows, valid, invalid) : undefined,
      peers: job.peers,
      shortcut: place ? this.shortcutFor(config) : undefined,
      onOutcome,
    };
    const onProgress = this.progress.track(label, place);
    const settings = { ...this.settingsFor(config), baseline: accepted?.begin, onProgress };
    if (onOutcome) settings.failFast = false;
    const clean = place ? await this.ahead?.take(job) : undefined;
    let report = clean ?? (await checkFile(source, label, schema, settings, extras));
    if (requiredBy && report.failure === undefined) {
      report = accepted?.excuses({ code: "no-schema", column: undefined, identity: "" })
        ? { ...report, baselined: (report.baselined ?? 0) + 1 }
        : withNoSchema(report, requiredBy, settings.maxFindings);
    }
    const excused = onOutcome ? accepted?.excused() : accepted?.keep();
    if (!excused || !report.baselined || !report.details) return report;
    const details: BaselinedDetails = { ...report.details, excused };
    return { ...report, details };
  }

  /** Entries do not name their schema, so those of a schema that was left out are found by checking against it. */
  private async keepEntriesOf(job: FileJob): Promise<void> {
    const { label, source, schema, config } = job;
    const baseline = this.baselines.of(config);
    if (!(baseline instanceof Baseline) || !baseline.hasEntriesFor(label)) return;
    const accepted = baseline.forFile(job, false);
    const settings = { ...this.settingsFor(config), baseline: accepted.begin, maxFindings: 0 };
    // Keys across files would need the others too.
    const report =
      schema instanceof CannotCheck || isAcrossFiles(schema.model)
        ? undefined
        : await checkFile(source, label, schema, settings);
    if (report?.complete) accepted.keep();
    else accepted.keepAll();
  }

  /** With no files to clean up, Ctrl-C is left to end the process at once. */
  checkAndWrite(
    jobs: readonly FileJob[],
    list: JobList,
    leftOut: readonly FileJob[],
    fixing?: Fixing,
  ): Promise<DetailedReport> {
    const { outputs, progress } = this;
    if (outputs.paths.length === 0) return this.checkAll(jobs, list, fixing);
    const task = async (): Promise<DetailedReport> => {
      outputs.open(list);
      const report = await this.checkAll(jobs, list, fixing);
      for (const job of leftOut) await this.keepEntriesOf(job);
      outputs.commit(report);
      return report;
    };
    return withCleanUp(task, () => {
      progress.clear();
      outputs.discard();
    });
  }

  /** Whether a trial's report is what a check would give, which would then leave no other trace. */
  private mayReuse(report: DetailedFile | undefined, { whole }: FileJob): report is DetailedFile {
    if (!report || this.outputs.needsEachCheck || (whole && report.baselined)) return false;
    return !this.settings.failFast || report.errors === 0;
  }

  private async checkAll(jobs: readonly FileJob[], list: JobList, fixing?: Fixing): Promise<DetailedReport> {
    // Workers see the files as they were, so they serve only for a first look at those that refer to no other.
    const shared = fixing ? jobs.filter(({ schema }) => referencedFiles(schema).length === 0) : jobs;
    this.ahead = FilesAhead.of(shared, this.settings.threads, ({ config }) => ({
      settings: this.settingsFor(config),
      hasBaseline: this.baselines.of(config) !== undefined,
    }));
    if (fixing) {
      await fixing.before();
      this.ahead?.close();
      this.ahead = undefined;
    }
    const files: DetailedFile[] = [];
    for (const job of jobs) {
      const known = fixing?.known(job);
      const place = jobs.length > 1 ? `${files.length + 1}/${jobs.length}` : "";
      const report = this.mayReuse(known, job) ? known : await this.checkOne(job, place);
      files.push(fixing?.amend(report, job) ?? report);
      if (report.failure !== undefined) {
        const isShared = job.schema instanceof DocumentFault || this.baselines.of(job.config) instanceof CannotCheck;
        this.complaints.add(isShared ? report.failure : `${job.label}: ${report.failure}`);
      }
      if (this.settings.failFast && report.errors > 0) break;
      if (files.length % FILES_BETWEEN_PAUSES === 0) await pause(undefined);
    }
    this.ahead?.close();
    this.progress.clear();
    for (const complaint of this.complaints) complain(complaint);
    const unreached = jobs.slice(files.length).map(({ label }) => ({ path: label, reason: UNREACHED }));
    return reportOf(files, [...list.skipped, ...unreached]);
  }
}
