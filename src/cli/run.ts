// Checks a list of jobs, each under its own config's settings.

import { checkFile, type Extras } from "../check-file.js";
import { SameHeaderShortcut } from "../engine/same-header.js";
import type { Settings } from "../engine/settings.js";
import type { DetailedFile, DetailedReport } from "../explain/details.js";
import { failedReport, reportOf } from "../findings/report.js";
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
import { splitRows } from "../project/split.js";
import { type BaselinedDetails, UNREACHED } from "../report/one-file.js";
import { isAcrossFiles } from "../schema/model.js";
import { withCleanUp } from "./interrupt.js";
import { type OutputFlags, Outputs } from "./outputs.js";
import { ProgressBar } from "./progress.js";
import { complain } from "./terminal.js";

const FILES_BETWEEN_PAUSES = 64;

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

  /** `place` is empty when this is the only job. */
  private async checkOne(job: FileJob, place: string): Promise<DetailedFile> {
    const { label, source, schema, config, requiredBy } = job;
    const baseline = this.baselines.of(config);
    if (schema instanceof CannotCheck) return failedReport(label, null, schema.message);
    if (baseline instanceof CannotCheck) return failedReport(label, schema.label, baseline.message);
    const { valid, invalid } = this.outputs;
    const accepted = baseline?.forFile(job);
    const extras: Extras = {
      splitRows: valid || invalid ? (file, rows) => splitRows(file, rows, valid, invalid) : undefined,
      peers: job.peers,
      shortcut: place ? this.shortcutFor(config) : undefined,
    };
    const onProgress = this.progress.track(label, place);
    const settings = { ...this.settingsFor(config), baseline: accepted?.begin, onProgress };
    let report = (await this.ahead?.take(job)) ?? (await checkFile(source, label, schema, settings, extras));
    if (requiredBy && report.failure === undefined) {
      report = accepted?.excuses({ code: "no-schema", column: undefined, identity: "" })
        ? { ...report, baselined: (report.baselined ?? 0) + 1 }
        : withNoSchema(report, requiredBy, settings.maxFindings);
    }
    const excused = accepted?.keep();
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
  checkAndWrite(jobs: readonly FileJob[], list: JobList, leftOut: readonly FileJob[]): Promise<DetailedReport> {
    const { outputs, progress } = this;
    if (outputs.paths.length === 0) return this.checkAll(jobs, list);
    const task = async (): Promise<DetailedReport> => {
      outputs.open(list);
      const report = await this.checkAll(jobs, list);
      for (const job of leftOut) await this.keepEntriesOf(job);
      outputs.commit(report);
      return report;
    };
    return withCleanUp(task, () => {
      progress.clear();
      outputs.discard();
    });
  }

  private async checkAll(jobs: readonly FileJob[], list: JobList): Promise<DetailedReport> {
    this.ahead = FilesAhead.of(jobs, this.settings.threads, ({ config }) => ({
      settings: this.settingsFor(config),
      hasBaseline: this.baselines.of(config) !== undefined,
    }));
    const files: DetailedFile[] = [];
    for (const job of jobs) {
      const report = await this.checkOne(job, jobs.length > 1 ? `${files.length + 1}/${jobs.length}` : "");
      files.push(report);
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
