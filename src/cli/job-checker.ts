// Checks one job, under its own config's settings and baseline.

import { checkFile, type Extras } from "../check-file.js";
import { SameHeaderShortcut } from "../engine/same-header.js";
import type { Settings } from "../engine/settings.js";
import type { DetailedFile } from "../explain/details.js";
import { failedReport } from "../findings/report.js";
import type { Checked } from "../fix/target.js";
import { CannotCheck } from "../platform/errors.js";
import { remembered } from "../platform/remembered.js";
import type { FilesAhead } from "../project/ahead/files-ahead.js";
import { Baseline } from "../project/baseline.js";
import type { Baselines } from "../project/baselines.js";
import type { Config } from "../project/config.js";
import type { FileJob } from "../project/parts.js";
import { withNoSchema } from "../project/require-schema.js";
import { splitRows } from "../project/split.js";
import type { BaselinedDetails } from "../report/one-file.js";
import { isAcrossFiles } from "../schema/model.js";
import type { Outputs } from "./outputs.js";
import type { ProgressBar } from "./progress.js";

export class JobChecker {
  /** Workers that may already have found a file clean. */
  ahead: FilesAhead | undefined;
  private readonly shortcutFor = remembered((_: Config | undefined) => new SameHeaderShortcut());

  constructor(
    private readonly settings: Settings,
    private readonly baselines: Baselines,
    private readonly outputs: Outputs,
    private readonly progress: ProgressBar,
  ) {}

  /** It has the keys that each file sets, since a copy that adds none is many times quicker. */
  readonly settingsFor = remembered(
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
  async checkOne(job: FileJob, place: string, onOutcome?: Extras["onOutcome"]): Promise<DetailedFile> {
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
  async keepEntriesOf(job: FileJob): Promise<void> {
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
}
