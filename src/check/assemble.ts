// Turns a ledger into the report of one file.
import type { CauseDetails, DetailedFile, FindingDetails } from "../explain/details.js";
import { CODES, type Code, type CodeEntry, type Severity } from "../findings/codes.js";
import type { Wording } from "../findings/notice.js";
import type { FileReport, Finding, Total } from "../findings/report.js";
import { shorten, visible } from "../platform/text.js";
import type { RawRecord } from "../read/scan/raw-record.js";
import { causeOrder, type Entry, type Ledger, type PostedNotice } from "./ledger.js";
import { isValueCode } from "./levels.js";
import type { Subject } from "./subject.js";
import { causeId, type Fault, NONE } from "./tally.js";
import { FaultWorder } from "./wording/faults.js";

const MAX_VALUE_LENGTH = 1000;

/** The findings of one cause, before the cap on how many are kept. */
interface Group {
  readonly code: Code;
  readonly column: string | undefined;
  readonly severity: Severity;
  readonly count: number;
  readonly items: readonly Item[];
}

/** A finding that has a place but no words yet. */
interface Item {
  readonly line: number;
  readonly field: number;
  build(): Finding;
}

function withoutUndefined<Shape extends object>(object: Shape): Shape {
  const defined: Partial<Shape> = {};
  for (const key in object) if (object[key] !== undefined) defined[key] = object[key];
  return defined as Shape;
}

class Assembler {
  readonly details = new Map<Finding, FindingDetails>();
  private worder: FaultWorder | undefined;

  constructor(
    private readonly subject: Subject,
    private readonly ledger: Ledger,
  ) {}

  private finding(
    group: Omit<Group, "items">,
    cause: CauseDetails,
    words: Wording,
    line: number | undefined,
    field: number,
    record?: RawRecord,
    row?: number,
  ): Finding {
    const { reader } = this.subject;
    const cell = field === NONE ? undefined : field;
    const position = record && reader.position(record, cell ?? 0);
    const isWholeCell =
      group.code !== "bad-quote" && group.code !== "unclosed-quote" && group.code !== "missing-column";
    const finding = withoutUndefined<Finding>({
      code: group.code,
      severity: group.severity,
      line: line === undefined ? undefined : line + (position?.lines ?? 0),
      char: position?.char,
      row,
      field: cell === undefined ? undefined : cell + 1,
      column: group.column,
      value:
        record && cell !== undefined && isWholeCell
          ? shorten(this.subject.valueAt(record, cell), MAX_VALUE_LENGTH)
          : undefined,
      message: cause.note === undefined ? words.message : `${words.message} (${cause.note})`,
      hint: words.hint,
    });
    this.details.set(finding, {
      cause,
      label: cell === undefined && row === undefined && group.code !== "blank-row" ? "" : (words.label ?? ""),
      record,
    });
    return finding;
  }

  private note(code: Code, message: string | undefined): { note?: string } {
    const isAboutValues = (isValueCode(code) && code !== "rule") || code === "missing-column" || code === "column-type";
    return message !== undefined && isAboutValues ? { note: visible(message) } : {};
  }

  noticeGroup(notice: PostedNotice): Group {
    const { header } = this.subject.table;
    const { code, severity, line, field = NONE } = notice;
    const group = { code, severity, column: notice.columnName, count: 1 };
    const cause = {
      headline: notice.headline ?? notice.message,
      count: 1,
      ...this.note(code, this.subject.model.columns[notice.column ?? NONE]?.message),
    };
    const record =
      header &&
      line === header.line &&
      field < header.record.ends.length &&
      (field !== NONE || code === "missing-column")
        ? header.record
        : undefined;
    const build = (): Finding => this.finding(group, cause, notice, line, record ? field : NONE, record);
    return { ...group, items: [{ line: line ?? (code === "row-count" ? Infinity : 0), field, build }] };
  }

  entryGroup(entry: Entry, severity: Severity): Group {
    const { subject } = this;
    const group = { code: entry.code, severity, column: subject.nameOf(entry), count: entry.count };
    let cause: CauseDetails | undefined;
    const build = (fault: Fault): Finding => {
      this.worder ??= new FaultWorder(subject, this.ledger);
      const words = this.worder.word(entry, fault);
      cause ??= {
        headline: words.headline ?? words.message,
        count: subject.settings.failFast && severity === "error" ? 1 : entry.count,
        ...this.note(entry.code, subject.specOf(entry)?.message),
      };
      return this.finding(
        group,
        cause,
        words,
        fault.line,
        entry.field,
        fault.record,
        entry.code === "blank-row" || fault.row === 0 ? undefined : fault.row,
      );
    };
    return {
      ...group,
      items: entry.faults.map((fault) => ({ line: fault.line, field: entry.field, build: () => build(fault) })),
    };
  }
}

const byPlace = (one: Item, other: Item): number =>
  one.line === other.line ? one.field - other.field : one.line - other.line;

/** With `--fail-fast`, only the earliest error is reported. */
function firstErrorOnly(groups: readonly Group[]): Group[] {
  const [first] = groups
    .filter(({ severity, items }) => severity === "error" && items.length > 0)
    .sort((one, other) => byPlace(one.items[0] as Item, other.items[0] as Item));
  return first
    ? [...groups.filter(({ severity }) => severity !== "error"), { ...first, count: 1, items: first.items.slice(0, 1) }]
    : [...groups];
}

/** Causes that share a code and a column share its cap, and take turns so that none hides another. */
function totalUp(groups: readonly Group[], cap: number): { totals: Total[]; kept: Item[] } {
  const byTotal = new Map<string, { total: Total; items: { item: Item; turn: number }[] }>();
  for (const { code, column, severity, count, items } of groups) {
    const key = JSON.stringify([code, column, severity]);
    const shared = byTotal.get(key) ?? {
      total: withoutUndefined<Total>({ code, column, severity, count: 0 }),
      items: [],
    };
    byTotal.set(key, shared);
    shared.total.count += count;
    for (const [turn, item] of items.entries()) shared.items.push({ item, turn });
  }
  const all = [...byTotal.values()];
  const kept = all.flatMap(({ items }) =>
    items.sort((one, other) => one.turn - other.turn || byPlace(one.item, other.item)).slice(0, cap),
  );
  return { totals: all.map(({ total }) => total), kept: kept.map(({ item }) => item).sort(byPlace) };
}

function remarks({ table }: Subject): string[] {
  const { header, input, titles } = table;
  return [
    ...(input.compression ? [input.compression.name] : []),
    ...(header && header.line > 1 && (titles.length > 0 || table.blankLineAbove)
      ? [`header on line ${header.line}`]
      : []),
    ...(table.dialect.header === false ? ["no header"] : []),
  ];
}

export function assemble(subject: Subject, ledger: Ledger, path: string): DetailedFile {
  const { table, settings, schema } = subject;
  const assembler = new Assembler(subject, ledger);
  const entries = [...ledger.entries.values()].sort((one, other) => one.field - other.field || causeOrder(one, other));
  let groups = [
    ...ledger.notices.filter(({ baselined }) => !baselined).map((notice) => assembler.noticeGroup(notice)),
    ...entries.flatMap((entry) => {
      const severity = entry.count > 0 ? ledger.severity(entry) : "off";
      return severity === "off" ? [] : [assembler.entryGroup(entry, severity)];
    }),
  ];
  if (settings.failFast) groups = firstErrorOnly(groups);
  const { totals, kept } = totalUp(groups, settings.maxFindings);
  const sum = (severity: Severity): number =>
    totals.reduce((all, total) => all + (total.severity === severity ? total.count : 0), 0);
  const errors = sum("error");
  const isUnread = ({ code }: Total): boolean => (CODES[code] as CodeEntry).unread === true;
  const report: FileReport = {
    path,
    schema: schema.label,
    valid: errors === 0,
    complete: !totals.some(isUnread) && !(settings.failFast && errors > 0),
    rows: ledger.rows,
    errors,
    warnings: sum("warning"),
    ...(settings.baseline && {
      baselined: entries.reduce(
        (all, entry) => all + entry.baselined,
        ledger.notices.filter((notice) => notice.baselined).length,
      ),
    }),
    dialect: {
      delimiter: table.syntax.delimiter,
      quote: table.syntax.quote,
      encoding: table.input.encoding,
      ...(table.header && { headerLine: table.header.line }),
    },
    findings: kept.map((item) => item.build()),
    totals,
  };
  const header = Array.from(
    { length: subject.plan.binding.width },
    (_, field) => subject.nameAt(field) ?? `field ${field + 1}`,
  );
  const failingCells = new Map<string, number>();
  for (const { field, code, count } of entries.filter(
    (entry) => entry.field !== NONE && entry.count > 0 && ledger.severity(entry) === "error",
  )) {
    const name = header[field] ?? "";
    const counted = (failingCells.get(name) ?? 0) + count;
    failingCells.set(
      name,
      Math.min(
        counted,
        ledger.rows,
        isValueCode(code)
          ? ledger.failingCells(field) + (ledger.entries.get(causeId("encoding", field, NONE))?.count ?? 0)
          : Infinity,
      ),
    );
  }
  return {
    ...report,
    details: { header, remarks: remarks(subject), failingCells, syntax: table.syntax, findings: assembler.details },
  };
}
