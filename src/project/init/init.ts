// Takes a folder of CSV files to a config that they pass, and proves that by running the check.

import type { Settings } from "../../engine/settings.js";
import { CODES, type CodeEntry } from "../../findings/codes.js";
import type { FileReport } from "../../findings/report.js";
import { CannotCheck } from "../../platform/errors.js";
import { groupByValue } from "../../platform/group-by.js";
import { listed, visible } from "../../platform/text.js";
import { CONFIG_NAME } from "../file-names.js";
import { linkStatOf, Tree } from "../tree.js";
import { type Assignment, type Entry, entriesFor } from "./globs.js";
import type { Exclusion } from "./inventory.js";
import type { NewFiles } from "./new-files.js";
import { makePlan, type Plan, type Source } from "./plan.js";
import { printConfig } from "./print-config.js";

export interface Checked {
  readonly report: FileReport;
  /** The files that are read together with it, itself among them. */
  readonly table: readonly string[];
}

/** The command with no arguments, and no report printed. */
export interface Command {
  check(): Promise<Checked[]>;
  updateBaseline(leftOut: ReadonlySet<string>): Promise<unknown>;
}

export interface Setup {
  readonly sources: readonly Source[];
  readonly entries: readonly Entry[];
  readonly excluded: readonly Exclusion[];
  readonly notes: readonly string[];
  /** With the reports of the files whose findings it records. */
  readonly baseline: { readonly path: string; readonly faulty: readonly FileReport[] } | undefined;
  /** The last check, which passed. */
  readonly reports: readonly FileReport[];
}

const EMPTY_BASELINE = '{"version": 1, "findings": []}';
/** Warnings fail nothing, so a valid file with more of them than this is not worth a line for each in the baseline. */
const MAX_WARNINGS_TO_RECORD = 100;

const isUnread = ({ code }: { code: keyof typeof CODES }): boolean => (CODES[code] as CodeEntry).unread === true;

function reasonOf({ failure, findings }: FileReport): string {
  const first = findings.find(isUnread) ?? findings.find(({ severity }) => severity === "error");
  const reason = failure ?? (first ? `line ${first.line ?? 1}: ${first.message}` : "it cannot be checked");
  return reason.split("\n", 1).join("");
}

/** A config as it is being brought to pass. */
class ConfigDraft {
  entries: Entry[] = [];
  readonly excluded: Map<string, string>;
  /** Files that fail under a config below. Only an entry here lets this config's baseline excuse them. */
  private readonly adopted = new Set<string>();

  constructor(
    private readonly plan: Plan,
    private readonly output: NewFiles,
  ) {
    this.excluded = new Map(plan.excluded.map(({ path, reason }) => [path, reason]));
  }

  private get assignments(): Assignment[] {
    const { sources, delegated } = this.plan;
    return [
      ...sources
        .filter(({ kind }) => kind === "new" || kind === "schema")
        .map(({ path, files }) => ({ files, schemas: [path] })),
      ...groupByValue([...this.adopted], (file) => delegated.get(file)).map((files) => ({
        files,
        schemas: delegated.get(files[0] as string) ?? [],
      })),
    ];
  }

  write(baseline: string | undefined): void {
    const { empty, ignoredAs, sources, excluded: unreadable } = this.plan;
    const excluded = [...this.excluded.keys()];
    if ([...empty, ...sources.flatMap(({ files }) => files)].every((file) => this.excluded.has(file))) {
      const reasons = [...this.excluded].map(([path, reason]) => `${visible(path)} (${reason})`);
      throw new CannotCheck(`no file can be checked, so nothing was written: ${listed(reasons, "and", 3)}`);
    }
    const neutral = new Set([...empty, ...unreadable.map(({ path }) => path)]);
    this.entries = entriesFor(this.assignments, empty, new Tree(), { neutral, ignoredAs });
    this.output.write(CONFIG_NAME, printConfig(this.entries, excluded, baseline));
  }

  /** Deals with files that no baseline of this config has excused. */
  giveWay(failing: readonly Checked[]): void {
    const size = (): number => this.excluded.size + this.adopted.size;
    const before = size();
    const adoptable = failing.filter(
      ({ report: { path } }) => this.plan.delegated.get(path)?.length && !this.adopted.has(path),
    );
    for (const { report } of adoptable) this.adopted.add(report.path);
    for (const { report, table } of adoptable.length > 0 ? [] : failing) {
      for (const path of table) {
        const isOwn = path === report.path;
        if (isOwn || !this.excluded.has(path)) {
          this.excluded.set(path, isOwn ? reasonOf(report) : `it is one table with ${report.path}`);
        }
      }
    }
    const [first] = failing;
    if (first && size() === before) {
      throw new CannotCheck(
        `nothing was written, since ${visible(first.report.path)} fails: ${reasonOf(first.report)}`,
      );
    }
  }
}

const failingOf = (all: readonly Checked[]): Checked[] => all.filter(({ report }) => !report.valid);
const reportsOf = (all: readonly Checked[]): FileReport[] => all.map(({ report }) => report);

/** Works in the current folder. The caller keeps or discards what `output` has written. */
export async function init(settings: Settings, output: NewFiles, command: Command): Promise<Setup> {
  if (linkStatOf(CONFIG_NAME)) {
    throw new CannotCheck(
      `${CONFIG_NAME} exists already, and init overwrites nothing; add to it with "csvcheck infer"`,
    );
  }
  const plan = await makePlan(settings, output);
  const config = new ConfigDraft(plan, output);
  const baseline = output.reserve(["csvcheck-baseline"]);
  const setup = (reports: readonly FileReport[], recorded: Setup["baseline"]): Setup => ({
    sources: plan.sources,
    entries: config.entries,
    excluded: [...config.excluded].map(([path, reason]) => ({ path, reason })),
    notes: plan.notes,
    baseline: recorded,
    reports,
  });
  // Each round but the last excludes or adopts a file.
  for (;;) {
    output.remove(baseline);
    config.write(undefined);
    const plain = await command.check();
    const beyondExcuse = plain.filter(({ report }) => report.failure !== undefined || report.totals.some(isUnread));
    if (beyondExcuse.length > 0) {
      config.giveWay(beyondExcuse);
      continue;
    }
    const reports = reportsOf(plain);
    const noisy = new Set(reports.filter(({ warnings }) => warnings > MAX_WARNINGS_TO_RECORD).map(({ path }) => path));
    for (const { table } of failingOf(plain)) for (const file of table) noisy.delete(file);
    const faulty = reports.filter(
      ({ path, valid, warnings }) => !valid || (warnings > 0 && !noisy.has(path) && !plan.delegated.has(path)),
    );
    if (faulty.length === 0) return setup(reports, undefined);
    output.write(baseline, EMPTY_BASELINE);
    config.write(baseline);
    await command.updateBaseline(noisy);
    const last = await command.check();
    if (failingOf(last).length === 0) return setup(reportsOf(last), { path: baseline, faulty });
    config.giveWay(failingOf(last));
  }
}
