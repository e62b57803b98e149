// The values of each row, for the checks that evaluate expressions.

import type { Expression } from "../expressions/expression.js";
import { columnsOf } from "../expressions/scope.js";
import { shown, textOf } from "../expressions/show.js";
import type { Row } from "../expressions/term.js";
import { hasValue } from "../expressions/term.js";
import { FAILED, MISSING } from "../kernel/cell-flags.js";
import { visible } from "../platform/text.js";
import type { Block } from "../read/scan/block.js";
import type { ColumnCells } from "../read/scan/column-cells.js";
import type { Column } from "../types/column.js";
import { BeyondLimit } from "../types/contract.js";
import type { Thread } from "./check.js";
import { type Cause, NONE, type RangeFaults, type RowFacts } from "./faults.js";
import type { Plan } from "./plan.js";

export type Expressions = readonly (Expression | undefined)[];

export const looksUp = (expressions: Expressions): boolean =>
  expressions.some((each) => each?.readings.some(({ reach }) => reach === "above" || reach === "last"));

/** An optional column that is absent holds missing values. Any other absent column has its own finding. */
export function canRead({ model, binding }: Plan, expressions: Expressions): boolean {
  return columnsOf(expressions).every((column) => binding.fields[column] !== NONE || model.columns[column]?.optional);
}

/** Where the findings about some expressions sit. */
export function placeOf({ binding }: Plan, expressions: Expressions): Pick<Cause, "field"> & { columns: number[] } {
  const columns = columnsOf(expressions);
  return { field: binding.fields[columns[0] ?? NONE] ?? NONE, columns };
}

/** "previous(n) is 2", for each part that a row's own cells do not show. */
export function evidenceOf(expressions: Expressions, row: Row): string[] {
  const parts = expressions.flatMap((each) => each?.evidence ?? []);
  const words = ({ text, term }: (typeof parts)[number]): string[] => {
    try {
      return [`${visible(text)} is ${shown(term.kind, term.evaluate(row))}`];
    } catch (error) {
      if (error instanceof BeyondLimit) return [];
      throw error;
    }
  };
  return [...new Set(parts.flatMap(words))];
}

/** As `addCell`, with facts that are worked out only for a fault that is kept. */
export function addWithFacts(
  faults: RangeFaults,
  cause: Cause,
  block: Block,
  index: number,
  facts: () => RowFacts,
): void {
  const own = faults.of(cause);
  const at = own.kept.length;
  faults.addCell(own, block, index);
  const kept = own.kept[at];
  if (kept) own.kept[at] = { ...kept, ...facts() };
}

/** Runs a check's step on one row. A limit that it meets is a fault of that row. */
export function withinLimits(faults: RangeFaults, cause: Cause, block: Block, index: number, step: () => void): void {
  try {
    step();
  } catch (error) {
    if (!(error instanceof BeyondLimit)) throw error;
    const limit: Cause = { ...cause, code: "limit", problem: { kind: "beyond-limit", of: cause.problem } };
    addWithFacts(faults, limit, block, index, () => ({ evidence: [error.message] }));
  }
}

export class RowValues {
  private readonly used: { readonly at: number; readonly cells: ColumnCells; readonly column: Column }[];
  private readonly looksUp: boolean;
  private values: unknown[] = [];
  private readonly texts: (string | null)[] = [];
  /** By column, for this row, the row above and the nearest filled cell above. */
  private readonly failed: Record<"own" | "above" | "last", boolean[]> = { own: [], above: [], last: [] };
  private anyFailed = false;
  private above: Row | undefined;
  private readonly last: unknown[] = [];
  /** In a block: the next index to go by, and how many rows above it were not regular. */
  private next = 0;
  private unread = 0;

  /** With expressions that look at the rows above, it must be shown every block of the table in order. */
  constructor(
    private readonly thread: Thread,
    expressions: Expressions,
  ) {
    this.used = columnsOf(expressions).flatMap((at) => {
      const cells = thread.cellsOf(at)?.keep();
      return cells ? [{ at, cells, column: thread.schema.columns[at] as Column }] : [];
    });
    this.looksUp = looksUp(expressions);
  }

  /** A column in which the expression would read a cell that has no value of its type, or NONE. */
  unreadIn(expression: Expression | undefined): number {
    if (!expression || !(this.anyFailed || this.looksUp)) return NONE;
    const unread = expression.readings.find(
      ({ column = NONE, reach }) => this.failed[reach === "above" || reach === "last" ? reach : "own"][column],
    );
    return unread?.column ?? NONE;
  }

  /** A cell of the current row. Null if it has no value. */
  cellIn(column: number): string | null {
    return this.texts[column] ?? null;
  }

  /** A value of the current row as the file writes it, or in its standard spelling if it is computed. */
  written({ term, readings }: Expression, row: Row): string | null {
    if (term.column) return this.cellIn(readings[0]?.column ?? NONE);
    const value = term.evaluate(row);
    return hasValue(value) ? textOf(term.kind, value) : null;
  }

  /** Whether a condition, if there is one, can be read and is true. */
  holds(when: Expression | undefined, row: Row): boolean {
    return !when || (this.unreadIn(when) === NONE && when.term.evaluate(row) === true);
  }

  read(block: Block, index: number): Row {
    const { values, failed } = this;
    this.anyFailed = false;
    for (const { at, cells, column } of this.used) {
      const flags = cells.flags(index);
      failed.own[at] = (flags & FAILED) !== 0;
      this.anyFailed ||= (flags & FAILED) !== 0;
      const text = flags & (MISSING | FAILED) ? null : cells.text(block, index);
      this.texts[at] = text;
      values[at] = text === null ? undefined : column.valueOf(text);
    }
    return { values, file: this.thread.plan.file, above: this.above, last: this.last };
  }

  private moveDown({ values, file }: Row): void {
    const { failed } = this;
    for (const { at } of this.used) {
      failed.above[at] = failed.own[at] === true;
      if (values[at] === undefined && !failed.own[at]) continue;
      this.last[at] = values[at];
      failed.last[at] = failed.own[at] === true;
    }
    this.above = { values, file };
    this.values = [];
  }

  /** Nothing is known of a row whose cells could not be told apart. */
  private passUnreadRow(): void {
    for (const { at } of this.used) this.failed.above[at] = this.failed.last[at] = true;
  }

  private passTo(block: Block, index: number): void {
    const row = block.row(index < block.regular ? block.regularRecord(index) : block.records);
    if (row - block.firstRow - index > this.unread) this.passUnreadRow();
    this.unread = row - block.firstRow - index;
    this.next = index + 1;
  }

  /** Of the rows that were skipped, only the last matters, and each column's last that is filled. */
  private catchUp(block: Block, index: number): void {
    if (this.next < index) {
      const lastFilled = this.used.map(({ cells }) => {
        let at = index - 1;
        while (at >= this.next && (cells.flags(at) & (MISSING | FAILED)) === MISSING) at--;
        return at;
      });
      for (const at of [...lastFilled, index - 1].sort((one, other) => one - other)) {
        if (at < this.next) continue;
        this.passTo(block, at);
        this.moveDown(this.read(block, at));
      }
    }
    this.passTo(block, index);
  }

  /** Visits the regular records, or those listed, by their indexes into the columns. A row's values last until the next. */
  each(block: Block, listed: ArrayLike<number> | undefined, visit: (row: Row, index: number) => void): void {
    this.next = this.unread = 0;
    for (let position = 0, count = listed?.length ?? block.regular; position < count; position++) {
      const index = listed?.[position] ?? position;
      if (this.looksUp) this.catchUp(block, index);
      const row = this.read(block, index);
      visit(row, index);
      if (this.looksUp) this.moveDown(row);
    }
    if (this.looksUp) this.catchUp(block, block.regular);
  }
}
