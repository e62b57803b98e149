// Which of a schema's keys a file has the columns for, and what is gathered for each.

import { remembered } from "../../platform/remembered.js";
import { foldName } from "../../read/detect/header-names.js";
import { conditionOf } from "../../schema/compiled.js";
import type { ForeignKey, Member, UniqueKey } from "../../schema/model.js";
import type { Schema } from "../../schema/schema.js";
import { type Cause, NONE } from "../faults.js";
import type { Plan } from "../plan.js";
import { canRead, placeOf } from "../row-values.js";
import { sidesOf } from "./sides.js";

/** The keys to gather from a table's rows. */
export type KeySet = Omit<UniqueKey, "message" | "severity"> & {
  readonly each?: boolean | undefined;
  readonly isReferring?: boolean | undefined;
};

/** A key check: over one set for repeats, or against another set for absent keys. */
export type KeyCheck = { readonly set: number; readonly cause: Cause } & (
  | { readonly unique: UniqueKey }
  | {
      readonly foreign: ForeignKey;
      /** The set that a key into its own file refers to, where this pass gathers it. */
      readonly referencedSet: number | undefined;
    }
);

export interface KeyPlan {
  readonly keySets: readonly KeySet[];
  readonly keyChecks: readonly KeyCheck[];
}

/** The columns of a set whose keys the kernel can take from the cells. */
export function plainColumns({ columns, when, isMissingEqual, each, readAs }: KeySet): readonly number[] | undefined {
  const isPlain = columns !== "all" && when === undefined && !isMissingEqual && !each && !readAs;
  return isPlain && columns.every((member) => typeof member === "number") ? (columns as number[]) : undefined;
}

function fieldCalled({ model, binding, headerNames }: Plan, name: string): number {
  const column = model.columns.findIndex((each) => each.name === name);
  return binding.fields[column] ?? headerNames.findIndex((each) => foldName(each) === foldName(name));
}

/** The fields of a key of all columns. */
export function fieldsOfRow(plan: Plan, { except = [] }: Pick<KeySet, "except">): number[] {
  const left = except.map((name) => fieldCalled(plan, name));
  return Array.from({ length: plan.binding.width }, (_, field) => field).filter((field) => !left.includes(field));
}

export function planKeys(plan: Plan, schema: Schema): KeyPlan {
  const { model, binding } = plan;
  const keySets: KeySet[] = [];
  const keyChecks: KeyCheck[] = [];
  const places = new Map<string, number>();
  const setOf = (set: KeySet): number => {
    const text = JSON.stringify(set);
    if (!places.has(text)) places.set(text, keySets.push(set) - 1);
    return places.get(text) as number;
  };
  const membersOf = (columns: KeySet["columns"]): readonly Member[] => (columns === "all" ? [] : columns);
  const expressionsOf = ({ columns }: KeySet): ReturnType<Schema["member"]>[] =>
    membersOf(columns).map((member) => schema.member(member));
  const isPresent = (set: KeySet): boolean =>
    canRead(plan, [...expressionsOf(set), conditionOf(schema.scope, set.when)]) &&
    (set.isMissingEqual || membersOf(set.columns).every((member) => binding.fields[member as number] !== NONE));
  const place = (set: KeySet): Pick<Cause, "field" | "columns" | "index"> => ({
    ...(set.columns === "all" ? { field: NONE } : placeOf(plan, expressionsOf(set))),
    index: keyChecks.length,
  });

  const seen = new Set<string>();
  const single = model.columns.flatMap(({ unique }, index): UniqueKey[] => (unique ? [{ columns: [index] }] : []));
  // A key that says more takes the place of the bare one on the same columns.
  const rank = (key: UniqueKey): number => Object.values(key).filter((each) => each !== undefined).length;
  const identityOf = ({ columns, when, except, isMissingEqual }: UniqueKey): string =>
    JSON.stringify([[...columns].sort(), when, except, isMissingEqual]);
  const all = [...single, ...model.uniqueKeys];
  const rivals = remembered((_: string): UniqueKey[] => []);
  for (const unique of all) rivals(identityOf(unique)).push(unique);
  for (const unique of all) {
    const { message: _, severity, ...set } = unique;
    const isOutdone = rivals(identityOf(unique)).some((other) => outdoes(other, unique, rank));
    const identity = `${identityOf(unique)} ${severity} ${unique.isAcrossFiles}`;
    if (isOutdone || seen.has(identity) || !isPresent(set)) continue;
    seen.add(identity);
    const cause: Cause = { ...place(set), code: "unique", severity, problem: { kind: "repeated-key", key: unique } };
    keyChecks.push({ set: setOf(set), unique, cause });
  }
  for (const foreign of model.foreignKeys) {
    const { own, referenced } = sidesOf(schema, foreign);
    // A column that must be there and is not has its own finding. An optional one is a column of missing values.
    const lacksReferenced =
      !foreign.tables &&
      !canRead(
        plan,
        foreign.referencedNames.map((name) => schema.member(name)),
      );
    if (!isPresent(own) || lacksReferenced) continue;
    const problem = { kind: "foreign-key", key: foreign } as const;
    const cause: Cause = { ...place(own), code: "foreign-key", severity: foreign.severity, problem };
    const referencedSet = referenced && isPresent(referenced) ? setOf(referenced) : undefined;
    keyChecks.push({ set: setOf(own), foreign, referencedSet, cause });
  }
  return { keySets, keyChecks };
}

/** Whether one of two keys on the same values finds all that the other does, as gravely, and says more. */
function outdoes(one: UniqueKey, other: UniqueKey, rank: (key: UniqueKey) => number): boolean {
  return rank(one) > rank(other) && one.severity !== "warning" && (one.isAcrossFiles === true || !other.isAcrossFiles);
}

/** The keys that are off because the file has some of their columns, and lacks others that are optional. */
export function keysTurnedOff({ model, binding }: Plan): { columns: readonly Member[]; absent: number[] }[] {
  const strict = [...model.uniqueKeys.filter(({ isMissingEqual }) => !isMissingEqual), ...model.foreignKeys];
  const groups = (model.consistent ?? []).filter(({ isMissingEqual }) => !isMissingEqual).map(({ by }) => by);
  return [...strict.flatMap(({ columns }) => (columns === "all" ? [] : [columns])), ...groups]
    .map((columns) => ({
      columns,
      absent: columns.filter((member): member is number => binding.fields[member as number] === NONE),
    }))
    .filter(
      ({ columns, absent }) =>
        absent.length > 0 &&
        absent.length < columns.length &&
        absent.every((column) => model.columns[column]?.optional),
    );
}

/** Names in `except` that are no column of the schema or the file. A slip there would let repeats pass. */
export function unknownExceptions(plan: Plan): string[] {
  const isKnown = (name: string): boolean =>
    plan.model.columns.some((column) => column.name === name) || fieldCalled(plan, name) !== NONE;
  return [...new Set(plan.model.uniqueKeys.flatMap(({ except = [] }) => except))].filter((name) => !isKnown(name));
}
