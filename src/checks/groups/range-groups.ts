// The groups of one rule in one range, and the plain form in which they are stored.
import { columnsOf } from "../../expressions/scope.js";

import type { Row, Total } from "../../expressions/term.js";
import type { Block } from "../../read/scan/block.js";
import type { Rule } from "../../schema/compiled.js";
import { BeyondLimit, type ValueKind } from "../../types/contract.js";
import { type Decimal, formatDecimal, nonFinite, parseDecimal } from "../../types/decimal.js";
import { NONE } from "../faults.js";
import { joinKeys, keyOf } from "../keys/key-reader.js";
import type { RowValues } from "../row-values.js";
import { type PackedEntries, Packer } from "./group-store.js";

export interface Group {
  /** That of its first row. */
  readonly line: number;
  readonly totals: unknown[];
  /** The cells of its first row that `by` reads. */
  readonly cells: readonly (string | null)[];
  /** The first column in which one of its rows has no value of its type, or NONE. */
  unread: number;
  /** The limit that adding it up met. */
  limit: string | null;
}

export type StoredGroup = readonly [
  totals: readonly unknown[],
  cells: Group["cells"],
  unread?: number,
  limit?: string | null,
];

/** With more, they are packed and begun again, and joined like those of two ranges. */
const MAX_OPEN_GROUPS = 4096;

const decimalFrom = (text: string): Decimal => parseDecimal(text) ?? nonFinite(Number(text));

/** JSON has no big integers. */
function stored(kind: ValueKind, value: unknown): unknown {
  if (value === undefined) return null;
  if (kind !== "duration") return kind === "number" ? formatDecimal(value as Decimal) : value;
  const { months, seconds } = value as { months: bigint; seconds: Decimal };
  return [String(months), formatDecimal(seconds)];
}

function restored(kind: ValueKind, value: unknown): unknown {
  if (value === null) return undefined;
  if (kind !== "duration") return kind === "number" ? decimalFrom(value as string) : value;
  const [months, seconds] = value as [string, string];
  return { months: BigInt(months), seconds: decimalFrom(seconds) };
}

/** What a limit says. Any other error is thrown on. */
export function limitIn(error: unknown): string {
  if (error instanceof BeyondLimit) return error.message;
  throw error;
}

function addTo(totals: unknown[], at: number, total: Total, value: unknown): void {
  if (value === undefined) return;
  totals[at] = totals[at] === undefined ? value : total.join(totals[at] as never, value as never);
}

/** A group with one more range's rows. */
export function joined({ check }: Rule, earlier: Group | undefined, later: StoredGroup, line: number): Group {
  const [totals, cells, unread = NONE, limit = null] = later;
  const group = earlier ?? { line, totals: [], cells, unread, limit };
  if (group.unread === NONE) group.unread = unread;
  group.limit ??= limit;
  try {
    for (const [at, total] of check.totals.entries()) addTo(group.totals, at, total, restored(total.kind, totals[at]));
  } catch (error) {
    group.limit ??= limitIn(error);
  }
  return group;
}

export class RangeGroups {
  private readonly groups = new Map<string, Group>();
  private readonly packer: Packer<StoredGroup>;
  private readonly byColumns: readonly number[];

  constructor(
    private readonly rule: Rule,
    private readonly rows: RowValues,
    seed: number,
  ) {
    this.packer = new Packer(seed);
    this.byColumns = columnsOf(rule.by);
  }

  private groupAt(key: string, block: Block, index: number): Group {
    let group = this.groups.get(key);
    if (!group) {
      if (this.groups.size === MAX_OPEN_GROUPS) this.pack();
      const cells = this.byColumns.map((column) => this.rows.cellIn(column));
      group = { line: block.line(block.regularRecord(index)), totals: [], cells, unread: NONE, limit: null };
      this.groups.set(key, group);
    }
    return group;
  }

  add(row: Row, block: Block, index: number): void {
    const { rule, rows } = this;
    const { check, when, by } = rule;
    // Rows whose group is not known make one of their own.
    let key = by.length > 0 ? "?" : "";
    try {
      if (rows.unreadIn(when) === NONE && !rows.holds(when, row)) return;
      let unread = NONE;
      for (const each of by) if (unread === NONE) unread = rows.unreadIn(each);
      if (unread === NONE) key = joinKeys(by.map((each) => keyOf(each, row)));
      if (unread === NONE) unread = rows.unreadIn(when);
      if (unread === NONE) unread = rows.unreadIn(check);
      const group = this.groupAt(key, block, index);
      if (group.unread === NONE) group.unread = unread;
      if (group.unread !== NONE) return;
      for (const [at, total] of check.totals.entries()) addTo(group.totals, at, total, total.ofRow(row));
    } catch (error) {
      this.groupAt(key, block, index).limit ??= limitIn(error);
    }
  }

  /** Hands the groups over, and forgets them. */
  drain(): PackedEntries {
    this.pack();
    return this.packer.drain();
  }

  private pack(): void {
    for (const [key, { line, totals, cells, unread, limit }] of this.groups) {
      const own = this.rule.check.totals.map(({ kind }, at) => stored(kind, totals[at]));
      this.packer.add([key, line, unread === NONE && limit === null ? [own, cells] : [own, cells, unread, limit]]);
    }
    this.groups.clear();
  }
}
