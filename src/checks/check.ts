// What a check is. The engine knows this and the list in checks.ts, and nothing of any one check.

import type { Code } from "../findings/codes.js";
import type { Block } from "../read/scan/block.js";
import type { ColumnCells } from "../read/scan/column-cells.js";
import type { ColumnReader } from "../read/scan/column-reader.js";
import type { Table } from "../read/table.js";
import type { Schema } from "../schema/schema.js";
import type { CheckedTable } from "./checked-table.js";
import type { Cause, FileFault, RangeFaults, RowFacts, RowFault } from "./faults.js";
import type { Plan } from "./plan.js";

/** `Part` is what one range of rows leaves for the check to merge. It crosses threads, so it is plain data. */
export interface Check<Part = undefined> {
  /** On the main thread: what the top of the file shows, before any row is read. */
  start?(file: CheckedTable, faults: Faults): void;
  /** On each thread. Undefined when the check has no use for this file's rows. */
  scanner?(thread: Thread): Scanner<Part> | undefined;
  /** On the main thread, for one pass over the rows. */
  merger?(plan: Plan, schema: Schema, faults: Faults): Merger<Part> | undefined;
}

/** Sees the blocks of one range in order, and then those of another, which need not be the next. */
export interface Scanner<Part> {
  /** The block stays as it is until a promise that this returns has settled. */
  scan(block: Block, faults: RangeFaults): void | Promise<void>;
  /** Hands over the range's state, and forgets it. Buffers put in `moved` cross threads without being copied. */
  end?(moved: ArrayBuffer[]): Part;
}

export interface Merger<Part> {
  /** May be called while workers take the first ranges, to read what `finish` will need of other files. */
  prepare?(search: Search<Part>): Promise<void>;
  /** Takes each range in the file's order. Lines in `part` and in `faults` count from 0 at the range's `firstLine`. */
  merge?(part: Part, firstLine: number, faults: RangeFaults): void;
  /** Finds faults among the rows that were read, even if those were not all. It may read files again. */
  finish?(search: Search<Part>): Promise<void>;
  /** What holds for the table as a whole. It is not asked unless every row was seen. */
  conclude?(rows: number): void;
  close?(): void;
}

/** What the scanners of one thread share. */
export interface Thread {
  readonly plan: Plan;
  readonly schema: Schema;
  readonly reader: ColumnReader;
  /** What the check gave to `scanAgain`, in the pass that it asked for. */
  readonly request?: unknown;
  /**
   * A column's cells, if the file has it. The cells check flags those with no value as MISSING or FAILED, which a
   * check later in the list can see if it has called `keep`.
   */
  cellsOf(column: number): ColumnCells | undefined;
}

/** Where checks report on the main thread. What a fault counts for is not theirs to know. */
export interface Faults {
  add(fault: FileFault): void;
  addToRow(cause: Cause, fault: RowFault): void;
  /** Whether rows have been found with this code: in one field, or in any. */
  has(code: Code, field?: number): boolean;
  /** False when it would change nothing, so the work of finding it can be saved. */
  wants(cause: Cause): boolean;
}

/** What the engine does for a check that works through all the rows at the end. */
export interface Search<Part> {
  readonly file: CheckedTable;
  readonly sawEveryRow: boolean;
  /** It is also known for an empty file that the schema allows. */
  readonly knowsWholeTable: boolean;
  readonly signal: AbortSignal | undefined;
  /** Takes the lines of a cause's faults in any order. The engine goes back for the rows that it needs. */
  byLine(cause: Cause, mayRepeat?: boolean): LineFaults;
  /** Whether each cell of a field that has no value of its type is an error, and none is excused. */
  failsOn(field: number): boolean;
  /** Scans a table under another schema but the same seed, and hands over this check's part of each range. */
  scan(table: Table, schema: Schema, visit: (part: Part, range: ScannedRange) => void): Promise<void>;
  /** Scans the same rows once more, for this check and those before it. `request` is plain data for its scanners. */
  scanAgain(request: unknown, visit: (part: Part, firstLine: number) => void): Promise<void>;
}

export interface LineFaults {
  /** `facts` is called at once, but only for a fault that may be kept. A line that repeats is one fault. */
  add(line: number, otherLine: number, facts?: () => RowFacts): void;
  /** Those that a report may show. */
  earliest(): readonly RowFacts[];
}

interface ScannedRange {
  readonly firstLine: number;
  readonly causes: readonly Cause[];
  /** It ends at a record that is too large to read. */
  readonly isCut: boolean;
}
