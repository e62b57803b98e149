// Takes a list of jobs in turn, and gathers their reports and outputs.

import type { Settings } from "../engine/settings.js";
import type { DetailedFile, DetailedReport } from "../explain/details.js";
import { reportOf } from "../findings/report.js";
import { CannotCheck, DocumentFault } from "../platform/errors.js";
import { pause } from "../platform/pause.js";
import { FilesAhead } from "../project/ahead/files-ahead.js";
import type { Baselines } from "../project/baselines.js";
import type { JobList } from "../project/job-list.js";
import type { FileJob } from "../project/parts.js";
import { referencedFiles } from "../project/schemas.js";
import { UNREACHED } from "../report/one-file.js";
import { withCleanUp } from "./interrupt.js";
import { JobChecker } from "./job-checker.js";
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
  readonly checker: JobChecker;
  private readonly progress: ProgressBar;
  private readonly outputs: Outputs;
  /** A schema's faults are told once, however many files it governs. */
  private readonly complaints = new Set<string>();

  constructor(
    flags: OutputFlags & { readonly quiet?: boolean },
    private readonly settings: Settings,
    private readonly baselines: Baselines,
  ) {
    this.progress = new ProgressBar(!flags.quiet);
    this.outputs = new Outputs(flags, baselines.all);
    this.checker = new JobChecker(settings, baselines, this.outputs, this.progress);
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
      for (const job of leftOut) await this.checker.keepEntriesOf(job);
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
    this.checker.ahead = FilesAhead.of(shared, this.settings.threads, ({ config }) => ({
      settings: this.checker.settingsFor(config),
      hasBaseline: this.baselines.of(config) !== undefined,
    }));
    if (fixing) {
      await fixing.before();
      this.checker.ahead?.close();
      this.checker.ahead = undefined;
    }
    const files: DetailedFile[] = [];
    for (const job of jobs) {
      const known = fixing?.known(job);
      const place = jobs.length > 1 ? `${files.length + 1}/${jobs.length}` : "";
      const report = this.mayReuse(known, job) ? known : await this.checker.checkOne(job, place);
      files.push(fixing?.amend(report, job) ?? report);
      if (report.failure !== undefined) {
        const isShared = job.schema instanceof DocumentFault || this.baselines.of(job.config) instanceof CannotCheck;
        this.complaints.add(isShared ? report.failure : `${job.label}: ${report.failure}`);
      }
      if (this.settings.failFast && report.errors > 0) break;
      if (files.length % FILES_BETWEEN_PAUSES === 0) await pause(undefined);
    }
    this.checker.ahead?.close();
    this.progress.clear();
    for (const complaint of this.complaints) complain(complaint);
    const unreached = jobs.slice(files.length).map(({ label }) => ({ path: label, reason: UNREACHED }));
    return reportOf(files, [...list.skipped, ...unreached]);
  }
}
