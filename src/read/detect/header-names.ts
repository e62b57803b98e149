// Finds a schema's columns among a header's cells.
import { nfc } from "../../platform/text.js";
import type { ColumnSpec } from "../../schema/model.js";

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
  return nfc(visibleName(name).toLowerCase());
}

type Index = Map<string, number[]>;

export class HeaderNames {
  readonly required: number;
  /** In order of preference: a name as it is written, an alias as it is written, then either of them folded. */
  private readonly indexes: readonly (readonly [Index, (name: string) => string])[];

  constructor(readonly columns: readonly ColumnSpec[]) {
    const index = (
      namesOf: (column: ColumnSpec) => readonly string[],
      spell: (name: string) => string,
    ): [Index, typeof spell] => {
      const found: Index = new Map();
      for (const [position, column] of columns.entries()) {
        for (const name of namesOf(column).map(spell)) found.set(name, [...(found.get(name) ?? []), position]);
      }
      return [found, spell];
    };
    this.indexes = [
      index(({ name }) => [name], nfc),
      index(({ aliases = [] }) => aliases, nfc),
      index(({ name, aliases = [] }) => [name, ...aliases], foldName),
    ];
    this.required = columns.filter((column) => !column.optional).length;
  }

  match(cells: readonly string[]): Match {
    const fields = this.columns.map(() => -1);
    const taken = new Set<number>();
    const repeats = new Map<number, number>();
    const otherCases = new Map<number, number>();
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
        const candidates = taken.has(field) ? undefined : index.get(spell(cells[field] ?? ""));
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
    return { fields, repeats, otherCases, count: taken.size };
  }
}

const cache = new WeakMap<readonly ColumnSpec[], HeaderNames>();

export function headerNamesOf(columns: readonly ColumnSpec[]): HeaderNames {
  const names = cache.get(columns) ?? new HeaderNames(columns);
  cache.set(columns, names);
  return names;
}
