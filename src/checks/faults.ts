// Faults: findings before they have a severity or words.

import { CODE_NAMES, type Code, type Severity } from "../findings/codes.js";
import { MAX_COLUMNS } from "../kernel/record-kinds.js";
import type { Block } from "../read/scan/block.js";
import type { RawRecord } from "../read/scan/raw-record.js";
import type { FileProblem, RowProblem } from "./problems.js";

export const NONE = -1;

/** A fault of the file, its header or a column as a whole. */
export interface FileFault {
  readonly code: Code;
  readonly problem: FileProblem;
  readonly line?: number | undefined;
  /** It has no line, and is listed after the rows' findings. */
  readonly isAtEnd?: boolean;
  /** The cell that it points at, from 0: in the header, unless it has a `record`. */
  readonly field?: number | undefined;
  readonly record?: RawRecord | undefined;
  /** It stands for this many places, of which it is the first. A baseline excuses it only for as many as it recorded. */
  readonly places?: number;
  /** The index of the schema's column that it is about. Without one it takes its field's name, unless this is NONE. */
  readonly column?: number | undefined;
  /** What a baseline tells it from others of its code and column by. Baselines store its hash: it can never change. */
  readonly identity?: string;
  /** What an earlier release raised in its place, and so what a stored baseline may know it by. */
  readonly formerly?:
    | { readonly code: Code; readonly column?: string | undefined; readonly identity: string }
    | undefined;
  /** What the schema says of this fault in particular. */
  readonly severity?: Severity | undefined;
  /** As for a cause. */
  readonly isConsequence?: boolean | undefined;
  /** How many rows go unchecked because of it. */
  readonly hiddenRows?: number;
  /** It may be no fault at all. */
  readonly isGuess?: boolean;
  /** Another fault of the same origin. If that is an error, this adds nothing. */
  readonly follows?: FileFault | undefined;
}

/** One way in which rows can fail. */
export interface Cause {
  readonly code: Code;
  readonly problem: RowProblem;
  /** Where its findings sit; NONE for a whole row. */
  readonly field: number;
  /** Tells apart causes with one code and field, such as two rules. */
  readonly index?: number;
  /** The schema's columns that it reads, if it is not about its own cell alone. It counts against the first. */
  readonly columns?: readonly number[];
  /** What the schema says of this cause in particular. */
  readonly severity?: Severity | undefined;
  /** It counts only on a row that has no other error. Its scanner must call `watchLines`. */
  readonly isLastResort?: boolean;
  /** It says what another fault keeps from being checked. It uses up no `tolerate`, and no baseline hides it. */
  readonly isConsequence?: boolean;
  /** Rows inside its record were not checked. */
  readonly hidesRows?: boolean;
}

/** What is known of a row's fault that its record does not show. */
export interface RowFacts {
  /** The line of a row that it conflicts with. */
  readonly otherLine?: number | undefined;
  /** Where that is in another file. */
  readonly otherPath?: string | undefined;
  /** Values for its wording, which the kind of its problem gives a meaning. */
  readonly evidence?: readonly string[] | undefined;
  /** What a baseline knows it by, in place of its cells. */
  readonly identity?: string | undefined;
}

export interface RowFault extends RowFacts {
  /** The line that its record starts on. */
  readonly line: number;
  readonly row: number;
  readonly record: RawRecord;
}

export interface CauseFaults {
  readonly cause: Cause;
  count: number;
  /** The first of them, in order. */
  readonly kept: RowFault[];
  /** The line of every one, if those are wanted. */
  readonly lines: number[];
  /** The bits that the type's `clues` gave for all of them. */
  clues: number;
}

/** What the verdict needs to hear. */
export interface Wanted {
  /** How many faults of each cause need their row. The rest are only counted. */
  readonly keep: number;
  readonly everyLine: boolean;
  /** The first fault may settle it. */
  readonly stopAtFault: boolean;
  readonly ignoredCodes: readonly Code[];
  /** A cell of the wrong type and a row of the wrong length are errors, wherever they are. */
  readonly isUnforgiving: boolean;
  /** Bad bytes are no error, so their cells need their other checks. */
  readonly judgeUndecodable: boolean;
}

/** Orders causes by index, then field, then code. */
export function causeId({ code, field, index = NONE }: Pick<Cause, "code" | "field" | "index">): number {
  return CODE_NAMES.indexOf(code) + CODE_NAMES.length * (field + 1 + (MAX_COLUMNS + 1) * (index + 1));
}

/** The faults of one range. Lines and rows count from 0 at its start. */
export class RangeFaults {
  readonly byCause = new Map<number, CauseFaults>();
  /** By field: the cells that failed their column's own judgement, each once however many constraints it broke. */
  readonly failingCells = new Map<number, number>();
  /** Rows whose cells could not be checked, whatever their faults count for. */
  uncheckedRows = 0;
  kept = 0;
  private everyLine: boolean;

  constructor(
    private readonly wanted: Wanted,
    /** The range starts right under the header. */
    readonly isFirst = false,
  ) {
    this.everyLine = wanted.everyLine;
  }

  /** From here on, the line of every fault is noted. */
  watchLines(): void {
    this.everyLine = true;
  }

  /** A hot loop asks once, and only when it has a fault to add. */
  of(cause: Cause): CauseFaults {
    const id = causeId(cause);
    let faults = this.byCause.get(id);
    if (!faults) {
      faults = { cause, count: 0, kept: [], lines: [], clues: 0 };
      this.byCause.set(id, faults);
    }
    return faults;
  }

  add(faults: CauseFaults, block: Block, record: number): void {
    if (this.everyLine) faults.lines.push(block.line(record));
    if (faults.count++ >= this.wanted.keep) return;
    faults.kept.push({ line: block.line(record), row: block.row(record), record: block.copy(record) });
    this.kept++;
  }

  /** As `add`, by index into a column's cells. Most faults are only counted, and never need their record. */
  addCell(faults: CauseFaults, block: Block, index: number): void {
    if (faults.count >= this.wanted.keep && !this.everyLine) faults.count++;
    else this.add(faults, block, block.regularRecord(index));
  }

  /** A cause's faults, once more of them need only be counted. */
  counted(cause: Cause): CauseFaults | undefined {
    const faults = this.byCause.get(causeId(cause));
    return faults && faults.count >= this.wanted.keep && !this.everyLine ? faults : undefined;
  }

  addFailingCells(field: number, count: number): void {
    if (count > 0) this.failingCells.set(field, (this.failingCells.get(field) ?? 0) + count);
  }

  /** For a row that was copied out of its block, such as a range's first. */
  addCopied(cause: Cause, fault: RowFault): void {
    const faults = this.of(cause);
    faults.count++;
    faults.kept.push(fault);
    this.kept++;
    if (this.everyLine) faults.lines.push(fault.line);
  }
}
