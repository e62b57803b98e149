// Fixes the files of a run, one after another.

import type { BigIntStats } from "node:fs";
import type { DetailedFile } from "../../explain/details.js";
import { liveCauses } from "../../explain/fixes/obstacles.js";
import { findingsMended } from "../../fix/compare.js";
import { mend } from "../../fix/mend.js";
import { obstacleIn } from "../../fix/refusals.js";
import type { Checked } from "../../fix/target.js";
import { reasonFor } from "../../platform/errors.js";
import { groupBy } from "../../platform/group-by.js";
import { realPath } from "../../platform/paths.js";
import { isReplaceable } from "../output-file.js";
import type { FileJob } from "../parts.js";
import { Drafts, exactStatOf } from "./drafts.js";
import { type Checker, FileTarget } from "./file-target.js";
import { pathOf, Relations } from "./relations.js";

export interface FixOptions {
  readonly isUnsafe: boolean;
  /** Otherwise the drafts are left in a temporary folder, and go on being read in their files' places. */
  readonly replaces: boolean;
  /** Others are only checked along with those. */
  isAskedFor(job: FileJob): boolean;
  /** The same file under the schemas that the run leaves out. */
  leftOutOf(jobs: readonly FileJob[]): FileJob[];
  /** The run's first look at a job, with whatever makes that quick. */
  checkFirst(job: FileJob): Promise<Checked>;
}

/** What became of one file. */
export interface FixedFile {
  readonly jobs: readonly FileJob[];
  readonly stats: BigIntStats | undefined;
  drafts?: Drafts;
  isChanged: boolean;
  /** By job. */
  fixed: number[];
  notFixed?: string | undefined;
  /** It was to be written and could not be. */
  hasFailed?: boolean;
}

const hasFaults = ({ outcome, report }: Checked): boolean =>
  outcome !== undefined && report.failure === undefined && outcome.fileFaults.length + liveCauses(outcome).length > 0;

export class FileFixer {
  readonly files: readonly FixedFile[];
  /** The reports that are known of the jobs: before any fix, and as their files are now. */
  readonly first = new Map<FileJob, DetailedFile>();
  readonly latest = new Map<FileJob, DetailedFile>();
  private readonly relations: Relations;

  constructor(
    jobs: readonly FileJob[],
    private readonly checker: Checker,
    private readonly options: FixOptions,
  ) {
    this.relations = new Relations(jobs);
    const found = jobs.map((job) => ({ job, stats: exactStatOf(pathOf(job) ?? "") }));
    // A file has many names, but one inode. Where the system has none to give, its real path serves.
    const identityOf = ({ job, stats }: (typeof found)[number]): unknown =>
      stats && (stats.ino ? `${stats.dev}:${stats.ino}` : realPath(job.label));
    this.files = groupBy(found, (each) => identityOf(each) ?? each).map((own) => ({
      jobs: own.map(({ job }) => job),
      stats: own[0]?.stats,
      isChanged: false,
      fixed: own.map(() => 0),
    }));
  }

  private async mendFile(file: FixedFile, drafts: Drafts, known: readonly Checked[]): Promise<boolean> {
    const { jobs } = file;
    const { isUnsafe, replaces } = this.options;
    const leftOut = this.options.leftOutOf(jobs);
    const target = new FileTarget(jobs, leftOut, drafts, this.relations, this.checker);
    const isKnown = known.length === target.views.length && known.every(({ file: table }) => table && !table.peers);
    const before = isKnown ? known : await target.check();
    file.notFixed = obstacleIn(before);
    if (file.notFixed !== undefined) return false;
    const { checks, reasons } = await mend(target, before, isUnsafe);
    file.notFixed = reasons.join("; ") || undefined;
    if (checks === before) return false;
    if (drafts.hasOtherNames) {
      drafts.discard();
      file.notFixed = "it has a second hard link, which would keep the old data";
      return false;
    }
    if (replaces) drafts.replaceFile();
    file.isChanged = true;
    for (const job of [...this.relations.referringTo(drafts.path), ...this.relations.sharingKeysWith(jobs)]) {
      this.latest.delete(job);
    }
    for (const [at, job] of jobs.entries()) {
      file.fixed[at] = (file.fixed[at] ?? 0) + findingsMended(before[at] as Checked, checks[at] as Checked);
      if (!job.peers) this.latest.set(job, (checks[at] as Checked).report);
    }
    // A fix that mends only some of the places of one finding has still changed the file.
    if (!file.fixed.some(Boolean)) file.fixed[0] = 1;
    return true;
  }

  /** Returns whether it changed. `known` are its checks as it is, if there are any. */
  private async fix(file: FixedFile, known: readonly Checked[]): Promise<boolean> {
    const { jobs, stats } = file;
    const path = pathOf(jobs[0] as FileJob);
    if (path === undefined || !stats?.isFile() || !isReplaceable(path)) {
      file.notFixed = "it is not a regular file";
      return false;
    }
    file.drafts ??= new Drafts(path, stats, this.options.replaces);
    try {
      return await this.mendFile(file, file.drafts, known);
    } catch (error) {
      file.drafts.discard();
      file.notFixed = reasonFor(error);
      file.hasFailed = true;
      for (const job of jobs) this.latest.delete(job);
      return false;
    }
  }

  async run(): Promise<void> {
    const linked: FixedFile[] = [];
    let isAnyChanged = false;
    for (const file of this.relations.referencedFirst(this.files)) {
      const checks: Checked[] = [];
      for (const job of file.jobs) {
        const checked = await this.options.checkFirst(job);
        checks.push(checked);
        if (!isAnyChanged || !this.relations.readsOthers(job)) this.first.set(job, checked.report);
        if (!isAnyChanged || !(job.peers || job.whole)) this.latest.set(job, checked.report);
      }
      if (!checks.some(hasFaults)) continue;
      if (!file.jobs.some(this.options.isAskedFor)) {
        const fixes = checks.flatMap(({ report }) => report.findings.flatMap(({ fix }) => fix ?? []));
        if (fixes.some(({ safe }) => safe || this.options.isUnsafe)) file.notFixed = "it was not named, only rechecked";
        continue;
      }
      const isStale = isAnyChanged && file.jobs.some(({ whole }) => whole);
      if (await this.fix(file, isStale ? [] : checks)) isAnyChanged = true;
      const isClean = file.jobs.every(
        (job) => this.latest.get(job)?.totals.length === 0 && !this.latest.get(job)?.baselined,
      );
      if (!isClean && file.drafts && this.relations.areLinked(file.jobs, file.drafts.path)) linked.push(file);
    }
    // A fix in one file can make way for one in another.
    while (isAnyChanged) {
      isAnyChanged = false;
      for (const file of linked) if (!file.hasFailed && (await this.fix(file, []))) isAnyChanged = true;
    }
  }
}
