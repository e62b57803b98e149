// A file with its jobs, as something to fix.

import { isPart } from "../../check-file.js";
import type { Settings } from "../../engine/settings.js";
import type { Checked, Sink, Target, View } from "../../fix/target.js";
import type { Schema } from "../../schema/schema.js";
import type { FileJob } from "../parts.js";
import type { Drafts } from "./drafts.js";
import { afresh, type Relations } from "./relations.js";

/** How a run checks its jobs. */
export interface Checker {
  settingsOf(job: FileJob): Settings;
  /** It leaves no trace in the run's outputs. */
  check(job: FileJob): Promise<Checked>;
}

export class FileTarget implements Target {
  readonly views: readonly View[];
  /** Without the other files of their schemas, which would otherwise all be read again for each draft of each. */
  private readonly alone: readonly FileJob[];

  constructor(
    private readonly jobs: readonly FileJob[],
    /** The file under its other schemas. */
    leftOut: readonly FileJob[],
    private readonly drafts: Drafts,
    private readonly relations: Relations,
    private readonly checker: Checker,
  ) {
    this.alone = [...jobs, ...leftOut].map(({ peers: _, ...job }) => job);
    this.views = this.alone.map((job, at) => {
      const settings = checker.settingsOf(job);
      return {
        schema: job.schema as Schema,
        settings,
        isInRun: at < jobs.length,
        source: () => (afresh([job], settings)[0] as FileJob).source,
      };
    });
  }

  private async checkAll(jobs: readonly FileJob[]): Promise<Checked[]> {
    const checks: Checked[] = [];
    for (const job of afresh(jobs, (this.views[0] as View).settings)) checks.push(await this.checker.check(job));
    return checks;
  }

  check(): Promise<Checked[]> {
    return this.checkAll(this.alone);
  }

  checkOthers(areRowsChanged: boolean): Promise<Checked[]> {
    const { jobs, relations } = this;
    // The later parts of a table are read as its first one is.
    const shared = areRowsChanged ? jobs : jobs.filter(({ source }) => isPart(source) && source.index === 0);
    const others = new Set([...relations.referringTo(this.drafts.path), ...relations.sharingKeysWith(shared)]);
    return this.checkAll([...others].filter((job) => !jobs.includes(job) || (job.peers && areRowsChanged)));
  }

  write(fill: (sink: Sink) => Promise<void>): Promise<void> {
    return this.drafts.write(fill);
  }

  keep(): void {
    this.drafts.keep();
  }

  undo(): void {
    this.drafts.undo();
  }
}
