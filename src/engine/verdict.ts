// What a file's faults count for. Severity, `--strict`, `tolerate`, baselines, `--fail-fast` and `complete` are
// decided here and nowhere else. Faults come in the file's order, so no result depends on how it was cut into ranges.

import type { Faults } from "../checks/check.js";
import type { CheckedTable } from "../checks/checked-table.js";
import { type Cause, type CauseFaults, causeId, type FileFault, NONE, type RowFault } from "../checks/faults.js";
import { oversizeFault } from "../checks/reading.js";
import type { Code, Level, Severity } from "../findings/codes.js";
import type { ColumnSpec } from "../schema/model.js";
import { FoundLines } from "./found-lines.js";
import { isTolerated, isValueCode, leavesPartUnread, levelOf, looksAtEach, UNREAD_CELL_CODES } from "./levels.js";
import { LineSet } from "./line-set.js";
import {
  byPlace,
  type CauseTotal,
  causeGroup,
  type FaultGroup,
  fileFaultGroup,
  type Outcome,
  type Place,
  totalUp,
} from "./outcome.js";
import type { RangeResult } from "./range-checker.js";
import type { BaselineLookup, BaselineQuery, Settings } from "./settings.js";

/** Which rows may be called valid. */
export interface RowVerdicts {
  /** The first lines of the records that have an error, baselined or not. */
  readonly invalidLines: LineSet;
  /** A column that the schema needs is absent or ambiguous, so no row can be called valid. */
  readonly noneValid: boolean;
  /** Data rows stand above the header, unchecked. */
  readonly titlesAreRows: boolean;
}

interface CauseState extends CauseTotal {
  /** Before any tolerance. */
  readonly level: Level;
  readonly mayBeTolerated: boolean;
}

interface JudgedFault {
  readonly fault: FileFault;
  readonly severity: Severity;
  readonly column: string | undefined;
  readonly isBaselined: boolean;
}

/** Where a batch's lines and rows count from. */
type Offset = Pick<RowFault, "line" | "row">;

const byPlaceInFile = (one: { fault: RowFault; state: CauseState }, other: typeof one): number =>
  one.fault.line - other.fault.line || byField(one.state, other.state);

const byField = ({ cause: one }: CauseState, { cause: other }: CauseState): number =>
  one.field - other.field || causeId(one) - causeId(other);

export class Verdict implements Faults {
  rows = 0;
  /** The line after the last record that was merged. */
  line: number;
  /** The line of the error at which `--fail-fast` stopped. */
  stoppedAt: number | undefined;
  private uncheckedRows = 0;
  private isCut = false;
  /** Faults that count only if their row turns out to have no other error, a key's included. */
  private readonly lastResorts = new Map<CauseState, RowFault[]>();
  private readonly baselinedLines = new LineSet();
  private readonly fileFaults: JudgedFault[] = [];
  private readonly causes = new Map<number, CauseState>();
  private readonly codes = new Set<Code>();
  private readonly failingCells = new Map<number, number>();
  /** Causes other than the cells' own judgement that count against a column, such as keys and rules. */
  private readonly otherColumnCauses: CauseState[] = [];
  private readonly isInBaseline: BaselineLookup | undefined;

  constructor(
    private readonly file: CheckedTable,
    private readonly settings: Settings,
  ) {
    this.line = file.plan.bodyLine;
    this.isInBaseline = settings.baseline?.();
  }

  private level(code: Code, column?: ColumnSpec, own?: Severity): Level {
    return levelOf(this.file.model, this.settings.strict, code, column, own);
  }

  private levelOfFault({ code, column = NONE, hiddenRows, isGuess, follows, severity }: FileFault): Level {
    if (hiddenRows) return "error";
    if (follows && this.levelOfFault(follows) === "error") return "off";
    const level = this.level(code, this.file.model.columns[column], severity);
    return isGuess && level !== "off" && !this.settings.strict ? "warning" : level;
  }

  private stateOf(cause: Cause): CauseState {
    const id = causeId(cause);
    let state = this.causes.get(id);
    if (!state) {
      const spec = this.file.specOf(cause);
      const level = this.level(cause.code, spec, cause.severity);
      const mayBeTolerated = isValueCode(cause.code) && spec?.tolerate !== undefined;
      state = { cause, level, mayBeTolerated, count: 0, baselined: 0, kept: [], clues: 0, lines: new LineSet() };
      this.causes.set(id, state);
      this.codes.add(cause.code);
      if (cause.problem.kind !== "cell" && !cause.isConsequence && (cause.columns || isValueCode(cause.code)))
        this.otherColumnCauses.push(state);
    }
    return state;
  }

  /** The text that a baseline knows a row's fault by. Baselines store its hash, so this must never change. */
  private identityOf({ columns, field }: Cause, { record, identity }: RowFault): string {
    const { file } = this;
    if (identity !== undefined) return identity;
    if (columns) return file.valuesOf(record, columns).join("\0");
    return field === NONE ? file.reader.values(record).join("\0") : file.valueAt(record, field);
  }

  private isBaselined(query: BaselineQuery): boolean {
    return !leavesPartUnread(query.code) && this.isInBaseline?.(query) === true;
  }

  add(fault: FileFault): void {
    const { file } = this;
    const severity = this.levelOfFault(fault);
    if (severity === "off") return;
    const column =
      fault.column === undefined ? file.nameAt(fault.field ?? NONE) : file.model.columns[fault.column]?.name;
    const { code, identity = "", hiddenRows = 0, formerly, places } = fault;
    this.uncheckedRows += hiddenRows;
    // The entry would go on to excuse whatever those rows come to hold, so none is recorded.
    const isBaselined =
      (!fault.isConsequence &&
        this.isBaselined({ code, column, identity, places, isOfFile: true, isStoredOnly: hiddenRows > 0 })) ||
      (formerly !== undefined &&
        this.isBaselined({ column: undefined, ...formerly, isOfFile: true, isStoredOnly: true }));
    this.fileFaults.push({ fault, severity, column, isBaselined });
    if (this.settings.failFast && severity === "error" && !isBaselined) this.stoppedAt ??= fault.line ?? this.line;
  }

  addToRow(cause: Cause, fault: RowFault): void {
    this.merge([{ cause, count: 1, kept: [fault], lines: [], clues: 0 }]);
  }

  has(code: Code, field?: number): boolean {
    return field === undefined ? this.codes.has(code) : this.causes.has(causeId({ code, field }));
  }

  wants(cause: Cause): boolean {
    return this.level(cause.code, this.file.specOf(cause), cause.severity) !== "off";
  }

  /** Gathers the faults of a cause that are found after the rows have been read. */
  byLine(cause: Cause, mayRepeat = false): FoundLines {
    const { lines } = this.stateOf(cause);
    const keep = this.isInBaseline ? Infinity : Math.max(this.settings.maxFindings, 1);
    const onLine =
      this.file.plan.wanted.everyLine || this.lastResorts.size > 0 ? (line: number) => lines.add(line) : undefined;
    return new FoundLines(cause, keep, this.stoppedAt ?? Infinity, onLine, mayRepeat ? new LineSet() : undefined);
  }

  failsOn(field: number): boolean {
    const states = UNREAD_CELL_CODES.flatMap((code) => this.causes.get(causeId({ code, field })) ?? []);
    return states.length > 0 && states.every((state) => state.baselined === 0 && this.severityOf(state) === "error");
  }

  private judge(state: CauseState, fault: RowFault): void {
    const { cause } = state;
    if (
      this.isInBaseline &&
      !cause.isConsequence &&
      this.isBaselined({ code: cause.code, column: this.file.nameOf(cause), identity: this.identityOf(cause, fault) })
    ) {
      state.baselined++;
      this.baselinedLines.add(fault.line);
      return;
    }
    if (state.count++ < this.settings.maxFindings) state.kept.push(fault);
    const stops = this.settings.failFast && state.level === "error" && !state.mayBeTolerated;
    if (!stops || fault.line >= (this.stoppedAt ?? Infinity)) return;
    this.stoppedAt = fault.line;
    this.rows = cause.code === "blank-row" ? fault.row - 1 : fault.row;
  }

  /**
   * The one way in for the faults of rows. With a `range` that they count from, they are those of rows that are being
   * read, so none is taken after the one that stops the reading.
   */
  merge(batch: readonly CauseFaults[], range?: Offset): void {
    const { line = 0, row = 0 } = range ?? {};
    const found: { state: CauseState; fault: RowFault }[] = [];
    const states = batch.map(({ cause, kept, lines, clues }) => {
      const state = this.stateOf(cause);
      state.clues |= clues;
      if (!cause.isLastResort) for (const each of lines) state.lines.add(line + each);
      if (state.level !== "off") for (const fault of kept) found.push({ state, fault });
      return state;
    });
    if (looksAtEach(this.settings)) found.sort(byPlaceInFile);
    for (const { state, fault } of found) {
      if (range && this.stoppedAt !== undefined) break;
      const otherLine = fault.otherLine === undefined ? undefined : line + fault.otherLine;
      const placed = {
        record: fault.record,
        otherPath: fault.otherPath,
        evidence: fault.evidence,
        identity: fault.identity,
        line: line + fault.line,
        row: row + fault.row,
        otherLine,
      };
      if (state.cause.isLastResort) this.defer(state, placed);
      else this.judge(state, placed);
    }
    for (const [at, { count, kept }] of batch.entries()) {
      const state = states[at] as CauseState;
      if (state.level !== "off") state.count += count - kept.length;
    }
  }

  private defer(state: CauseState, fault: RowFault): void {
    const waiting = this.lastResorts.get(state) ?? [];
    const previous = waiting.at(-1)?.record;
    // They are mostly the same line over again.
    waiting.push(previous?.bytes === fault.record.bytes ? { ...fault, record: previous } : fault);
    this.lastResorts.set(state, waiting);
  }

  /** Once every other fault of the rows is in. */
  settleLastResorts(): void {
    if (this.lastResorts.size === 0) return;
    const withErrors = this.linesOf((state) => this.severityOf(state) === "error");
    const found = [...this.lastResorts].flatMap(([state, faults]) => faults.map((fault) => ({ state, fault })));
    for (const { state, fault } of found.sort(byPlaceInFile)) {
      if (withErrors.has(fault.line) || fault.line >= (this.stoppedAt ?? Infinity)) continue;
      state.lines.add(fault.line);
      // A row that was accepted under another code does not come back under this one.
      if (!this.baselinedLines.has(fault.line)) this.judge(state, fault);
    }
  }

  private linesOf(test: (state: CauseState) => boolean): LineSet {
    const lines = new LineSet();
    for (const state of this.causes.values()) if (test(state)) lines.addAll(state.lines);
    return lines;
  }

  mergeRange({ faults, failingCells, lines, rows, uncheckedRows, oversize }: RangeResult): void {
    const start = { line: this.line, row: this.rows + 1 };
    this.line += lines;
    this.rows += rows;
    this.uncheckedRows += uncheckedRows;
    this.merge(faults, start);
    for (const [field, count] of failingCells)
      this.failingCells.set(field, (this.failingCells.get(field) ?? 0) + count);
    if (!oversize || this.stoppedAt !== undefined) return;
    this.isCut = true;
    const quoteLine = oversize.quoteLine === undefined ? undefined : start.line + oversize.quoteLine;
    this.add(oversizeFault({ ...oversize, line: start.line + oversize.line, quoteLine }));
  }

  private get hasNoColumn(): boolean {
    return !this.file.model.structureOnly && this.file.plan.binding.count === 0;
  }

  get sawEveryRow(): boolean {
    return this.stoppedAt === undefined && !this.isCut && !this.file.table.unreadable && !this.has("unclosed-quote");
  }

  /** Whether what holds for the whole table is known. An empty file that the schema allows is a table of no rows. */
  get knowsWholeTable(): boolean {
    return this.sawEveryRow || (this.file.table.unreadable?.kind === "empty" && this.level("empty-file") !== "error");
  }

  /** A cell counts once however many constraints it breaks. Each key and rule finding counts too. */
  private failingIn(field: number): number {
    return this.otherColumnCauses
      .filter(({ cause, level }) => cause.field === field && level !== "off")
      .reduce((sum, { count, baselined }) => sum + count + baselined, this.failingCells.get(field) ?? 0);
  }

  private severityOf({ cause, level, mayBeTolerated }: CauseState): Level {
    if (level !== "error" || !mayBeTolerated) return level;
    const spec = this.file.specOf(cause) as ColumnSpec;
    return this.stoppedAt !== undefined || isTolerated(spec, this.failingIn(cause.field), this.rows)
      ? "warning"
      : "error";
  }

  /** The lines of the records with an error, by field. Rows must have been checked as if to be split. */
  errorLines(): Map<number, LineSet> {
    const byField = new Map<number, LineSet>();
    for (const state of this.causes.values()) {
      if (this.severityOf(state) !== "error") continue;
      const lines = byField.get(state.cause.field) ?? new LineSet();
      lines.addAll(state.lines);
      byField.set(state.cause.field, lines);
    }
    return byField;
  }

  rowVerdicts(): RowVerdicts {
    const invalidLines = this.linesOf((state) => state.cause.hidesRows === true || this.severityOf(state) === "error");
    const isAmbiguous = this.fileFaults.some(
      ({ fault, severity }) =>
        fault.code === "duplicate-column" &&
        severity === "error" &&
        (fault.column !== undefined || this.file.model.structureOnly),
    );
    const errors = new Set(
      this.fileFaults.filter(({ severity }) => severity === "error").map(({ fault }) => fault.code),
    );
    return {
      invalidLines,
      noneValid: errors.has("missing-column") || isAmbiguous || this.hasNoColumn,
      titlesAreRows: this.fileFaults.some(
        ({ fault, severity }) => fault.code === "preamble" && severity === "error" && !fault.isGuess,
      ),
    };
  }

  private cellsWithErrors(errors: readonly CauseState[]): Map<string, number> {
    const byName = new Map<string, number>();
    for (const {
      cause: { field, code },
      count,
    } of errors.filter(({ cause }) => cause.field !== NONE)) {
      const name = this.file.headerNames[field] ?? "";
      const undecodable = this.causes.get(causeId({ code: "encoding", field }))?.count ?? 0;
      const most = isValueCode(code) ? this.failingIn(field) + undecodable : Infinity;
      byName.set(name, Math.min((byName.get(name) ?? 0) + count, this.rows, most));
    }
    return byName;
  }

  outcome(): Outcome {
    const { failFast, maxFindings } = this.settings;
    const states = [...this.causes.values()].sort(byField);
    const found = states
      .filter(({ count }) => count > 0)
      .map((state) => ({ state, severity: this.severityOf(state) as Severity }));
    const all = [
      ...this.fileFaults
        .filter(({ isBaselined }) => !isBaselined)
        .map(({ fault, severity, column }) => fileFaultGroup(fault, severity, column)),
      ...found.map(({ state, severity }) => causeGroup(state, severity, this.file.nameOf(state.cause))),
    ];
    const { totals, kept } = totalUp(failFast ? firstErrorOnly(all) : all, maxFindings);
    const sum = (wanted: Severity): number =>
      totals.reduce((so, { severity, count }) => so + (severity === wanted ? count : 0), 0);
    const errors = sum("error");
    // How far past its first error a run had read depends on the block size.
    const uncheckedRows = this.stoppedAt === undefined ? this.uncheckedRows : 0;
    const baselined = states.reduce(
      (so, state) => so + state.baselined,
      this.fileFaults.filter(({ isBaselined }) => isBaselined).length,
    );
    return {
      summary: {
        valid: errors === 0,
        complete: !totals.some(({ code }) => leavesPartUnread(code)) && !(failFast && errors > 0),
        rows: this.rows,
        ...(uncheckedRows > 0 && { uncheckedRows }),
        errors,
        warnings: sum("warning"),
        ...(this.isInBaseline && { baselined }),
      },
      totals,
      kept,
      causes: this.causes,
      fileFaults: this.fileFaults.map(({ fault }) => fault),
      sawEveryRow: this.sawEveryRow,
      stoppedEarly: this.stoppedAt !== undefined,
      cellsWithErrors: this.cellsWithErrors(
        found.filter(({ severity }) => severity === "error").map(({ state }) => state),
      ),
    };
  }
}

/** With `--fail-fast`, only the earliest error is reported. */
function firstErrorOnly(groups: readonly FaultGroup[]): readonly FaultGroup[] {
  const [first] = groups
    .filter(({ severity, places }) => severity === "error" && places.length > 0)
    .sort((one, other) => byPlace(one.places[0] as Place, other.places[0] as Place));
  if (!first) return groups;
  return [
    ...groups.filter(({ severity }) => severity !== "error"),
    { ...first, count: 1, places: first.places.slice(0, 1) },
  ];
}
