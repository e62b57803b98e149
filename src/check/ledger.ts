// Everything found in one file so far. Ranges are merged in order, so no result depends on how the file was cut.
import { CODES, type Code, type CodeEntry, type Level, type Severity } from "../findings/codes.js";
import type { Notice } from "../findings/notice.js";
import type { Oversize } from "../read/scan/block-reader.js";
import { isTolerated, isValueCode } from "./levels.js";
import { LineSet } from "./line-set.js";
import type { Excuse } from "./settings.js";
import type { Subject } from "./subject.js";
import {
  type Bucket,
  type Cause,
  causeId,
  type Fault,
  type FieldFacts,
  factsOf,
  NONE,
  type RangeResult,
} from "./tally.js";

export interface Entry extends Cause {
  /** Before any tolerance. */
  readonly level: Level;
  count: number;
  baselined: number;
  readonly faults: Fault[];
  /** Filled only when rows are to be split. */
  readonly lines: LineSet;
}

export interface PostedNotice extends Notice {
  readonly severity: Severity;
  readonly columnName: string | undefined;
  readonly baselined: boolean;
}

export class Ledger {
  readonly entries = new Map<number, Entry>();
  readonly notices: PostedNotice[] = [];
  readonly facts = new Map<number, FieldFacts>();
  /** Foreign keys whose other file has rows that could not be read. */
  readonly checksWithBrokenReferences = new Set<number>();
  rows = 0;
  /** The line after the last record that was merged. */
  line: number;
  oversize: Oversize | undefined;
  /** The line of the error at which `--fail-fast` stopped. */
  stoppedAt: number | undefined;
  /** A row lacks the trailing delimiter that the plan took every row to have, so the plan is wrong. */
  planRefuted = false;
  private readonly keyAndRuleEntries: Entry[] = [];
  private readonly excuse: Excuse | undefined;

  constructor(private readonly subject: Subject) {
    this.line = subject.table.bodyLine;
    this.excuse = subject.settings.baseline?.();
  }

  entry({ code, field, check }: Cause): Entry {
    const id = causeId(code, field, check);
    let entry = this.entries.get(id);
    if (!entry) {
      const level = this.subject.level(code, this.subject.specOf({ code, field, check }), check);
      entry = { code, field, check, level, count: 0, baselined: 0, faults: [], lines: new LineSet() };
      this.entries.set(id, entry);
      if (check !== NONE) this.keyAndRuleEntries.push(entry);
    }
    return entry;
  }

  private isExcused(code: Code, column: string | undefined, value: () => string): boolean {
    const { unread }: CodeEntry = CODES[code];
    return this.excuse !== undefined && !unread && this.excuse(code, column, value());
  }

  post(notice: Notice): void {
    const { subject } = this;
    const spec = subject.model.columns[notice.column ?? NONE];
    const level = subject.level(notice.code, spec);
    const severity =
      notice.severity === "error" || (level !== "off" && !subject.settings.strict) ? (notice.severity ?? level) : level;
    if (severity === "off") return;
    const columnName =
      spec?.name ?? (notice.code === "trailing-delimiter" ? undefined : subject.nameAt(notice.field ?? NONE));
    const baselined = this.isExcused(notice.code, columnName, () =>
      notice.code === "preamble" || notice.code === "row-count" ? notice.message : "",
    );
    this.notices.push({ ...notice, severity, columnName, baselined });
    if (subject.settings.failFast && severity === "error" && !baselined) this.stoppedAt ??= notice.line ?? this.line;
  }

  /** The text that a baseline knows a fault by. Baselines store its hash, so this must never change. */
  private identity(cause: Cause, { record }: Fault): string {
    const { subject } = this;
    if (cause.check !== NONE) return subject.valuesOf(record, subject.columnsOf(cause)).join("\0");
    return cause.field === NONE ? subject.reader.values(record).join("\0") : subject.valueAt(record, cause.field);
  }

  /** Enters one fault, whose line and row count from the top of the file. */
  add(entry: Entry, fault: Fault): void {
    const { subject } = this;
    if (entry.level === "off") return;
    if (this.isExcused(entry.code, subject.nameOf(entry), () => this.identity(entry, fault))) {
      entry.baselined++;
      return;
    }
    if (entry.count++ < subject.settings.maxFindings) entry.faults.push(fault);
    if (
      subject.settings.failFast &&
      entry.level === "error" &&
      !this.mayBeTolerated(entry) &&
      fault.line < (this.stoppedAt ?? Infinity)
    ) {
      this.stoppedAt = fault.line;
      this.rows = entry.code === "blank-row" ? fault.row - 1 : fault.row;
    }
  }

  /** Takes faults one by one in the file's order, as a baseline and `--fail-fast` need. */
  private addEach(buckets: readonly Bucket[], placed: (fault: Fault) => Fault): void {
    const all = buckets.flatMap((bucket) => bucket.faults.map((fault) => ({ entry: this.entry(bucket), fault })));
    all.sort(
      (one, other) =>
        one.fault.line - other.fault.line || one.entry.field - other.entry.field || causeOrder(one.entry, other.entry),
    );
    for (const { entry, fault } of all) if (this.stoppedAt === undefined) this.add(entry, placed(fault));
  }

  /** Returns whether to go on. */
  merge(result: RangeResult): boolean {
    const { line, rows } = this;
    const { settings } = this.subject;
    const placed = (fault: Fault): Fault => ({
      record: fault.record,
      line: line + fault.line,
      row: rows + fault.row + 1,
    });
    this.line += result.lines;
    this.rows += result.rows;
    const oneByOne = settings.failFast || settings.baseline !== undefined;
    if (oneByOne) this.addEach(result.buckets, placed);
    for (const bucket of result.buckets) {
      const entry = this.entry(bucket);
      for (const each of bucket.lines) entry.lines.add(line + each);
      if (oneByOne || entry.level === "off") continue;
      for (const fault of bucket.faults) {
        if (entry.faults.length < settings.maxFindings) entry.faults.push(placed(fault));
      }
      entry.count += bucket.count;
    }
    for (const [field, { failing, clues, hasValue, witnessed }] of result.facts) {
      const facts = factsOf(this.facts, field);
      facts.failing += failing;
      facts.clues |= clues;
      facts.hasValue ||= hasValue;
      facts.witnessed ||= witnessed;
    }
    const { oversize, untrailedLine } = result;
    if (oversize && this.stoppedAt === undefined) {
      this.oversize = {
        ...oversize,
        line: line + oversize.line,
        quoteLine: oversize.quoteLine === undefined ? undefined : line + oversize.quoteLine,
      };
    }
    this.planRefuted = untrailedLine !== undefined && line + untrailedLine <= (this.stoppedAt ?? Infinity);
    return this.stoppedAt === undefined && !this.planRefuted;
  }

  /** Every row has been seen, so what holds for a whole column or the whole file is known. */
  get sawEveryRow(): boolean {
    const swallowed = [...this.entries.values()].some(({ code }) => code === "unclosed-quote");
    return this.stoppedAt === undefined && !this.oversize && !this.subject.table.obstacle && !swallowed;
  }

  private mayBeTolerated(entry: Entry): boolean {
    return isValueCode(entry.code) && this.subject.specOf(entry)?.tolerate !== undefined;
  }

  /** A cell counts once however many constraints it breaks. Each key and rule finding counts too. */
  failingCells(field: number): number {
    const others = this.keyAndRuleEntries.filter((entry) => entry.field === field && entry.level !== "off");
    return others.reduce((sum, { count, baselined }) => sum + count + baselined, this.facts.get(field)?.failing ?? 0);
  }

  severity(entry: Entry): Level {
    const spec = this.subject.specOf(entry);
    if (entry.level !== "error" || !spec || !this.mayBeTolerated(entry)) return entry.level;
    return this.stoppedAt !== undefined || isTolerated(spec, this.failingCells(entry.field), this.rows)
      ? "warning"
      : "error";
  }
}

/** An order for causes on the same cell that does not depend on which was met first. */
export function causeOrder(one: Cause, other: Cause): number {
  return causeId(one.code, NONE, one.check) - causeId(other.code, NONE, other.check);
}
