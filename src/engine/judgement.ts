// A file's faults, each with what it counts for. A report and the verdicts on rows are both drawn from this.

import type { CheckedTable } from "../checks/checked-table.js";
import type { Cause, FileFault, RowFault } from "../checks/faults.js";
import type { Level, Severity } from "../findings/codes.js";
import { LineSet } from "./line-set.js";

/** All the faults of one cause in a file. */
export interface CauseTotal {
  readonly cause: Cause;
  /** Those that a baseline has are counted apart. */
  count: number;
  baselined: number;
  readonly kept: RowFault[];
  clues: number;
  /** Filled only when every line is wanted, and near a fault of last resort. */
  readonly lines: LineSet;
}

export interface JudgedCause {
  readonly total: CauseTotal;
  /** After any tolerance. */
  readonly level: Level;
}

export interface JudgedFault {
  readonly fault: FileFault;
  readonly severity: Severity;
  readonly column: string | undefined;
  readonly isBaselined: boolean;
}

export interface Judgement {
  readonly file: CheckedTable;
  /** In the order of their fields. */
  readonly causes: readonly JudgedCause[];
  readonly fileFaults: readonly JudgedFault[];
  readonly rows: number;
  readonly uncheckedRows: number;
  readonly sawEveryRow: boolean;
  readonly stoppedEarly: boolean;
  /** What counts against a column's `tolerate`. */
  failingIn(field: number): number;
}

export function linesOf(causes: readonly JudgedCause[]): LineSet {
  const lines = new LineSet();
  for (const { total } of causes) lines.addAll(total.lines);
  return lines;
}
