// Which of a schema's keys a file has the columns for.
import type { Plan } from "../plan.js";

/** A key check: over one set of columns for repeats, or against another set for absent keys. */
export interface KeyCheck {
  readonly set: number;
  readonly foreignKey?: number;
  /** The set that a key into its own file refers to. */
  readonly referencedSet?: number;
}

export interface KeyPlan {
  /** Lists of columns whose values are gathered as keys. */
  readonly keySets: readonly (readonly number[])[];
  readonly keyChecks: readonly KeyCheck[];
}

export function planKeys({ model, binding: { fields } }: Plan): KeyPlan {
  const keySets: (readonly number[])[] = [];
  const keyChecks: KeyCheck[] = [];
  const isPresent = (columns: readonly number[]): boolean => columns.every((column) => fields[column] !== -1);
  const setOf = (columns: readonly number[]): number => {
    const known = keySets.findIndex((set) => set.join() === columns.join());
    return known >= 0 ? known : keySets.push(columns) - 1;
  };
  const seen = new Set<string>();
  for (const columns of [
    ...model.columns.flatMap(({ unique }, index) => (unique ? [[index]] : [])),
    ...model.uniqueKeys,
  ]) {
    const identity = columns.toSorted().join();
    if (isPresent(columns) && !seen.has(identity)) keyChecks.push({ set: setOf(columns) });
    seen.add(identity);
  }
  for (const [foreignKey, { columns, referencedNames, table }] of model.foreignKeys.entries()) {
    const referenced = table
      ? []
      : referencedNames.map((name) => model.columns.findIndex((column) => column.name === name));
    // A column that must be there and is not has its own finding. An optional one is a column of missing values.
    if (!isPresent(columns) || referenced.some((column) => fields[column] === -1 && !model.columns[column]?.optional)) {
      continue;
    }
    keyChecks.push({
      set: setOf(columns),
      foreignKey,
      ...(!table && isPresent(referenced) && { referencedSet: setOf(referenced) }),
    });
  }
  return { keySets, keyChecks };
}

/** The keys that are off because the file has some of their columns, and lacks others that are optional. */
export function keysTurnedOff({
  model,
  binding: { fields },
}: Plan): { columns: readonly number[]; absent: number[] }[] {
  return [...model.uniqueKeys, ...model.foreignKeys.map(({ columns }) => columns)]
    .map((columns) => ({ columns, absent: columns.filter((column) => fields[column] === -1) }))
    .filter(
      ({ columns, absent }) =>
        absent.length > 0 &&
        absent.length < columns.length &&
        absent.every((column) => model.columns[column]?.optional),
    );
}
