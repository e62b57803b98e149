// Finds a schema's columns among a header's cells.
import { CannotCheck } from "../../platform/errors.js";
import { once } from "../../platform/once.js";
import { nfc, quoted, visible } from "../../platform/text.js";
import { finishesWithin } from "../../platform/time-limit.js";
import type { ColumnSpec } from "../../schema/model.js";
import { patternOf } from "../../types/pattern.js";

const PATTERN_TIME_LIMIT_MS = 1000;

export interface Match {
  /** For each column, the header cell that names it, or -1. */
  readonly fields: readonly number[];
  /** Header cells that name a column which an earlier or a better cell has taken, with that column. */
  readonly repeats: ReadonlyMap<number, number>;
  /** Header cells that differ from an exactly named column only in case, with that column. */
  readonly otherCases: ReadonlyMap<number, number>;
  readonly count: number;
}

/** A name without what a reader cannot see: outer spaces, the kind of space, and zero-width characters. */
function visibleName(name: string): string {
  if (!/[^ -~]/.test(name)) return name.trim();
  return nfc(
    name
      .replace(/[\u00ad\u200b-\u200f\u2060\ufeff]/g, "")
      .replace(/[\u00a0\u2007\u202f]/g, " ")
      .trim(),
  );
}

/** The same, and without case. */
export function foldName(name: string): string {
  return /[^ -~]/.test(name) ? nfc(visibleName(name).toLowerCase()) : name.trim().toLowerCase();
}

function matchesWhole(source: string, name: string): boolean {
  const pattern = patternOf(source);
  let matches = false;
  const test = (): void => {
    matches = pattern.test(nfc(name)) || pattern.test(visibleName(name));
  };
  if (!pattern.backtracks) test();
  else if (!finishesWithin(PATTERN_TIME_LIMIT_MS, test)) {
    throw new CannotCheck(`the pattern column ${visible(source)} takes too long to match ${quoted(name)}`);
  }
  return matches;
}

/** The first of the columns whose pattern matches a header cell. A cell with no name matches none. */
export function patternColumnFor(name: string, columns: readonly ColumnSpec[]): ColumnSpec | undefined {
  if (name.trim() === "") return undefined;
  return columns.find(({ headerPattern }) => headerPattern !== undefined && matchesWhole(headerPattern, name));
}

type Index = Map<string, number[]>;

function indexOf(
  columns: readonly ColumnSpec[],
  namesOf: (column: ColumnSpec) => readonly string[],
  spell: (name: string) => string,
): Index {
  const found: Index = new Map();
  columns.forEach((column, position) => {
    if (column.headerPattern !== undefined) return;
    for (const name of namesOf(column)) {
      const spelt = spell(name);
      if (!found.get(spelt)?.push(position)) found.set(spelt, [position]);
    }
  });
  return found;
}

export class HeaderNames {
  readonly required: number;
  private readonly hasPatterns: boolean;
  /** In order of preference: a name as it is written, an alias as it is written, then either of them folded. */
  private readonly indexes: readonly (readonly [() => Index, (name: string) => string])[];

  constructor(readonly columns: readonly ColumnSpec[]) {
    this.indexes = [
      [once(() => indexOf(columns, ({ name }) => [name], nfc)), nfc],
      [once(() => indexOf(columns, ({ aliases = [] }) => aliases, nfc)), nfc],
      [once(() => indexOf(columns, ({ name, aliases = [] }) => [name, ...aliases], foldName)), foldName],
    ];
    this.required = columns.filter((column) => !column.optional).length;
    this.hasPatterns = columns.some(({ headerPattern }) => headerPattern !== undefined);
  }

  /** The usual header, which needs no index. */
  private isSpeltBy(cells: readonly string[]): boolean {
    const { columns } = this;
    return !this.hasPatterns && cells.length === columns.length && columns.every(({ name }, at) => name === cells[at]);
  }

  match(cells: readonly string[]): Match {
    const repeats = new Map<number, number>();
    const otherCases = new Map<number, number>();
    if (this.isSpeltBy(cells)) return { fields: [...cells.keys()], repeats, otherCases, count: cells.length };
    const fields = this.columns.map(() => -1);
    const taken = new Set<number>();
    // Beside an exact match, "T" is another column than "t".
    const isOtherCase = (column: number, field: number): boolean => {
      const { name, aliases = [] } = this.columns[column] as ColumnSpec;
      const spellings = [name, ...aliases].map(visibleName);
      const [exact, other] = [cells[fields[column] ?? -1], cells[field]].map((cell = "") =>
        spellings.includes(visibleName(cell)),
      );
      return exact === true && !other;
    };
    for (const [index, spell] of this.indexes) {
      for (let field = 0; field < cells.length && taken.size < cells.length; field++) {
        const candidates = taken.has(field) ? undefined : index().get(spell(cells[field] ?? ""));
        if (!candidates) continue;
        const free = candidates.find((column) => fields[column] === -1);
        if (free === undefined) {
          const [column = 0] = candidates;
          if (cells[field] === "") continue;
          (isOtherCase(column, field) ? otherCases : repeats).set(field, column);
          continue;
        }
        fields[free] = field;
        taken.add(field);
        repeats.delete(field);
        otherCases.delete(field);
      }
    }
    // A pattern counts once, and only beside a name: by itself it may as well match a row of data.
    for (const [field, cell] of this.hasPatterns && taken.size > 0 ? cells.entries() : []) {
      const spec = taken.has(field) ? undefined : patternColumnFor(cell, this.columns);
      const column = spec ? this.columns.indexOf(spec) : -1;
      if (fields[column] !== -1) continue;
      fields[column] = field;
      taken.add(field);
    }
    return { fields, repeats, otherCases, count: taken.size };
  }
}

const cache = new WeakMap<readonly ColumnSpec[], HeaderNames>();

export function headerNamesOf(columns: readonly ColumnSpec[]): HeaderNames {
  const names = cache.get(columns) ?? new HeaderNames(columns);
  cache.set(columns, names);
  return names;
}
