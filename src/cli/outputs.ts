// The files that one run writes.
import { appendFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { DetailedReport } from "../explain/details.js";
import { attempt } from "../platform/errors.js";
import { statOf } from "../platform/paths.js";
import { visible } from "../platform/text.js";
import type { Baseline } from "../project/baseline.js";
import type { JobList } from "../project/job-list.js";
import { OutputFile, refuseOverwrites } from "../project/output-file.js";
import { render } from "../report/formats.js";
import type { ReportFile } from "./flags.js";
import { complain } from "./terminal.js";

export interface OutputFlags {
  readonly report?: readonly ReportFile[];
  readonly validRows?: string;
  readonly invalidRows?: string;
  readonly updateBaseline?: boolean;
  readonly verbose?: boolean;
}

/** GitHub drops a step's whole summary if it is over 1 MiB. */
const MAX_SUMMARY_BYTES = 900_000;

export function repositoryRoot(folder = resolve(".")): string {
  if (statOf(join(folder, ".git"))) return folder;
  return dirname(folder) === folder
    ? (process.env.GITHUB_WORKSPACE ?? process.env.CI_PROJECT_DIR ?? ".")
    : repositoryRoot(dirname(folder));
}

export function appendStepSummary(report: DetailedReport): void {
  const path = process.env.GITHUB_STEP_SUMMARY;
  if (!path) return;
  const whole = Buffer.from([...render(report, "markdown", {})].join(""));
  const kept =
    whole.length <= MAX_SUMMARY_BYTES
      ? whole
      : `${whole.subarray(0, whole.lastIndexOf(10, MAX_SUMMARY_BYTES))}\n\nThe rest is in the job's log.\n`;
  attempt("write the step summary", () => appendFileSync(path, `${kept}\n`));
}

/** Outputs are opened before the check, so that a bad path costs no waiting. */
export class Outputs {
  valid: OutputFile | undefined;
  invalid: OutputFile | undefined;
  private reports: (ReportFile & { readonly file: OutputFile })[] = [];
  private baselineFiles: { readonly baseline: Baseline; readonly file: OutputFile }[] = [];
  private readonly opened: OutputFile[] = [];

  constructor(
    private readonly flags: OutputFlags,
    private readonly baselines: readonly Baseline[],
  ) {}

  private get updated(): readonly Baseline[] {
    return this.flags.updateBaseline ? this.baselines : [];
  }

  /** Rows are split and findings recorded while a file is being checked. */
  get needsEachCheck(): boolean {
    return Boolean(this.valid ?? this.invalid ?? this.flags.updateBaseline);
  }

  get paths(): string[] {
    const { report = [], validRows, invalidRows } = this.flags;
    return [...report.map(({ path }) => path), validRows, invalidRows, ...this.updated.map(({ path }) => path)].filter(
      (path) => path !== undefined,
    );
  }

  open(list: JobList): void {
    const { report = [], validRows, invalidRows, updateBaseline } = this.flags;
    const inputs = [...list.inputs, ...(updateBaseline ? [] : this.baselines.map(({ path }) => path))];
    refuseOverwrites(
      this.paths,
      inputs,
      list.jobs.some(({ label }) => label === "-"),
    );
    const create = (path: string): OutputFile => this.opened[this.opened.push(new OutputFile(path)) - 1] as OutputFile;
    [this.valid, this.invalid] = [validRows, invalidRows].map((path) =>
      path === undefined ? undefined : create(path),
    );
    this.baselineFiles = this.updated.map((baseline) => ({ baseline, file: create(baseline.path) }));
    this.reports = report.map((each) => ({ ...each, file: create(each.path) }));
  }

  /** Rows and a baseline are kept only when every file could be checked. Reports are kept in any case. */
  commit(report: DetailedReport): void {
    const { verbose = false } = this.flags;
    const wasChecked = report.files.every(({ failure }) => failure === undefined);
    for (const { format, file } of this.reports) {
      for (const chunk of render(report, format, { root: repositoryRoot(), verbose })) file.write(chunk);
    }
    for (const { baseline, file } of this.baselineFiles) for (const line of baseline.lines()) file.write(line);
    const kept = wasChecked ? this.opened : this.reports.map(({ file }) => file);
    for (const file of kept) file.finish();
    for (const file of kept) file.commit();
    const { validRows, invalidRows } = this.flags;
    const unwritten = wasChecked
      ? []
      : [validRows ?? [], invalidRows ?? [], this.updated.map(({ path }) => path)].flat();
    for (const path of unwritten) complain(`${visible(path)} was not written, since not every file could be checked`);
  }

  discard(): void {
    for (const file of this.opened) file.discard();
  }
}
