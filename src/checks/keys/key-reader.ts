// Keys that the kernel cannot take straight from the cells: those with a condition, computed values, the items of a
// list, or missing values that count.

import type { Expression } from "../../expressions/expression.js";
import { columnOf, hasValue, type Row } from "../../expressions/term.js";
import { FAILED, MISSING } from "../../kernel/cell-flags.js";
import { nfc } from "../../platform/text.js";
import { foldName } from "../../read/detect/header-names.js";
import type { Block } from "../../read/scan/block.js";
import { conditionOf } from "../../schema/compiled.js";
import { Column } from "../../types/column.js";
import type { Thread } from "../check.js";
import { NONE } from "../faults.js";
import { RowValues } from "../row-values.js";
import { fieldsOfRow, type KeySet } from "./key-plan.js";

/** Null for a missing value. */
export function keyOf({ term }: Expression, row: Row): string | null {
  const value = term.evaluate(row);
  return hasValue(value) ? columnOf(term).type.key(value) : null;
}

/** One text for several keys, which no other keys have. */
export const joinKeys = (keys: readonly (string | null)[]): string =>
  keys.reduce<string>((all, key) => all + (key === null ? "-" : `${key.length}:${key}`), "");

/** The keys of one row, each as a list of its members; or undefined if one of its cells cannot be read. */
type ReadKeys = (row: Row, block: Block, index: number) => (readonly string[])[] | undefined;

/** Across files a cell goes with its column's name, so that neither their order nor an absent one matters. */
function wholeRows({ plan, schema, cellsOf }: Thread, set: KeySet): ReadKeys {
  const columns = new Map(plan.binding.fields.map((field, column) => [field, column]));
  const readers = fieldsOfRow(plan, set).map((field) => {
    const at = columns.get(field) ?? NONE;
    const [cells, column] = [cellsOf(at)?.keep(), schema.columns[at]];
    const name = foldName(plan.model.columns[at]?.name ?? plan.headerNames[field] ?? `${field}`);
    const read = (block: Block, index: number): string | null => {
      if (!cells || !column) return nfc(block.judgedValue(block.regularRecord(index), field, plan.keepSpaces)) || null;
      if (cells.flags(index) & MISSING) return null;
      const text = cells.text(block, index);
      return cells.flags(index) & FAILED ? `?${text}` : column.type.key(column.valueOf(text));
    };
    return { name, read };
  });
  if (!set.isAcrossFiles) return (_, block, index) => [[joinKeys(readers.map(({ read }) => read(block, index)))]];
  readers.sort((one, other) => Number(one.name > other.name) - Number(one.name < other.name));
  return (_, block, index) => [
    [JSON.stringify(readers.map(({ name, read }) => [name, read(block, index)]).filter(([, key]) => key !== null))],
  ];
}

export class KeyReader {
  readonly rows: RowValues;
  private readonly when: Expression | undefined;
  private readonly read: ReadKeys;

  constructor(thread: Thread, set: KeySet) {
    const { schema } = thread;
    const members = set.columns === "all" ? [] : set.columns.map((member) => schema.member(member));
    this.when = conditionOf(schema.scope, set.when);
    this.rows = new RowValues(thread, [...members, this.when]);
    this.read = set.columns === "all" ? wholeRows(thread, set) : this.ofMembers(thread, set, members);
  }

  private ofMembers({ schema, cellsOf }: Thread, set: KeySet, members: readonly Expression[]): ReadKeys {
    const readAs = set.readAs?.map((spec) => new Column(spec, schema.types));
    const [list, items] = [members[0], readAs?.[0]];
    if (set.each && list && items) {
      return (row) => {
        const keys = ((list.term.evaluate(row) ?? []) as string[]).flatMap((text) => items.keyOf(text) ?? []);
        return this.rows.unreadIn(list) === NONE ? [...new Set(keys)].map((key) => [key]) : undefined;
      };
    }
    const readers = members.map((member, at) => {
      const [column, { term, readings }] = [readAs?.[at], member];
      const cells = column && term.column && cellsOf(readings[0]?.column ?? NONE);
      return (row: Row, block: Block, index: number): string | null | undefined => {
        if (cells) return cells.flags(index) & MISSING ? null : column.keyOf(cells.text(block, index));
        if (this.rows.unreadIn(member) !== NONE) return undefined;
        const value = term.evaluate(row);
        // Text that is no number is in no table of numbers, and repeats nothing.
        return value === undefined || (!hasValue(value) && !set.isReferring)
          ? null
          : (column ?? columnOf(term)).type.key(value);
      };
    });
    return (row, block, index) => {
      const keys = readers.map((read) => read(row, block, index));
      if (keys.includes(undefined)) return undefined;
      return set.isMissingEqual
        ? [[joinKeys(keys as (string | null)[])]]
        : keys.includes(null)
          ? []
          : [keys as string[]];
    };
  }

  /** Undefined if a cell that it needs cannot be read. */
  keysOf(row: Row, block: Block, index: number): (readonly string[])[] | undefined {
    if (this.rows.unreadIn(this.when) !== NONE) return undefined;
    return this.rows.holds(this.when, row) ? this.read(row, block, index) : [];
  }
}
