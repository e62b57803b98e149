// What a file's faults count for. Severity, `--strict`, `tolerate`, baselines and where `--fail-fast` stops are
// decided here and nowhere else. Faults come in the file's order, so no result depends on how it was cut into ranges.

import type { Faults } from "../checks/check.js";
import type { CheckedTable } from "../checks/checked-table.js";
import { type Cause, type CauseFaults, causeId, type FileFault, NONE, type RowFault } from "../checks/faults.js";
import { oversizeFault } from "../checks/reading.js";
import type { Code, Level, Severity } from "../findings/codes.js";
import type { ColumnSpec } from "../schema/model.js";
import { FoundLines } from "./found-lines.js";
import { type CauseTotal, type JudgedFault, type Judgement, linesOf } from "./judgement.js";
import { isTolerated, isValueCode, leavesPartUnread, levelOf, looksAtEach, UNREAD_CELL_CODES } from "./levels.js";
import { LineSet } from "./line-set.js";
import { type Outcome, outcomeOf } from "./outcome.js";
import type { RangeResult } from "./range-checker.js";
import { errorLinesOf, type RowVerdicts, rowVerdictsOf } from "./row-verdicts.js";
import type { BaselineLookup, BaselineQuery, Settings } from "./settings.js";

interface CauseState extends CauseTotal {
  /** Before any tolerance. */
  readonly level: Level;
  readonly mayBeTolerated: boolean;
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
    const withErrors = linesOf(this.judgement().causes.filter(({ level }) => level === "error"));
    const found = [...this.lastResorts].flatMap(([state, faults]) => faults.map((fault) => ({ state, fault })));
    for (const { state, fault } of found.sort(byPlaceInFile)) {
      if (withErrors.has(fault.line) || fault.line >= (this.stoppedAt ?? Infinity)) continue;
      state.lines.add(fault.line);
      // A row that was accepted under another code does not come back under this one.
      if (!this.baselinedLines.has(fault.line)) this.judge(state, fault);
    }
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

  private judgement(): Judgement {
    const stoppedEarly = this.stoppedAt !== undefined;
    return {
      file: this.file,
      causes: [...this.causes.values()].sort(byField).map((total) => ({ total, level: this.severityOf(total) })),
      fileFaults: this.fileFaults,
      rows: this.rows,
      // How far past its first error a run had read depends on the block size.
      uncheckedRows: stoppedEarly ? 0 : this.uncheckedRows,
      sawEveryRow: this.sawEveryRow,
      stoppedEarly,
      failingIn: (field) => this.failingIn(field),
    };
  }

  /** Rows must have been checked as if to be split, as for `rowVerdicts`. */
  errorLines(): Map<number, LineSet> {
    return errorLinesOf(this.judgement());
  }

  rowVerdicts(): RowVerdicts {
    return rowVerdictsOf(this.judgement());
  }

  outcome(): Outcome {
    return outcomeOf(this.judgement(), this.settings);
  }
}
