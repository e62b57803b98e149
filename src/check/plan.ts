// What to check in one file's rows. It is plain data, so worker threads are sent the same plan.
import type { Syntax } from "../kernel/syntax.js";
import { headerNamesOf, type Match } from "../read/detect/header-names.js";
import { commonest } from "../read/detect/sample.js";
import type { ReadLimits, RowShape } from "../read/scan/block-reader.js";
import { RecordReader } from "../read/scan/record-reader.js";
import { COMMON_CODE_PAGES, decodeAs } from "../read/sources/code-pages.js";
import type { Table } from "../read/table.js";
import type { Model } from "../schema/model.js";
import type { Schema } from "../schema/schema.js";
import type { Screen } from "../types/screen.js";
import type { Settings } from "./settings.js";

/** Where a schema's columns are in one file. */
export interface Binding extends Match {
  /** The number of cells in the header, or in a row when there is no header. */
  readonly width: number;
  /** Header cells with no name that no column claims. */
  readonly unnamed: readonly number[];
  /** The width without unnamed cells at the end. */
  readonly named: number;
  /** The code page in which a header that is not UTF-8 matches the schema. */
  readonly codePage?: string;
}

/** A key check: over one set of columns for repeats, or against another set for absent keys. */
export interface KeyCheck {
  readonly set: number;
  readonly foreignKey?: number;
  /** The set that a key into its own file refers to. */
  readonly referencedSet?: number;
}

export interface Plan {
  readonly model: Model;
  readonly syntax: Syntax;
  readonly shape: RowShape;
  readonly limits: ReadLimits;
  readonly binding: Binding;
  readonly screens: readonly (readonly Screen[] | undefined)[];
  /** Lists of columns whose values are gathered as keys. */
  readonly keySets: readonly (readonly number[])[];
  readonly keyChecks: readonly KeyCheck[];
  /** Random, so that no file can be made to collide. No result depends on it. */
  readonly seed: number;
  readonly keepSpaces: boolean;
  /** How many faults of each cause a range keeps. */
  readonly keep: number;
  readonly stopAtFault: boolean;
  readonly listLines: boolean;
  readonly plain: boolean;
}

function bindByPosition({ firstRows }: Table, { columns }: Model): Binding {
  const usual = commonest(firstRows.map(({ cells }) => cells));
  const least = columns.findLastIndex((column) => !column.optional) + 1;
  const width =
    columns.length === 0 ? usual || 1 : usual >= Math.max(least, 1) && usual < columns.length ? usual : columns.length;
  const fields = columns.map((_, index) => (index < width ? index : -1));
  return { fields, repeats: new Map(), count: Math.min(width, columns.length), width, unnamed: [], named: width };
}

export function bind(table: Table, model: Model): Binding {
  const { header } = table;
  if (table.obstacle) return { ...headerNamesOf(model.columns).match([]), width: 1, unnamed: [], named: 1 };
  if (!header) return bindByPosition(table, model);
  const names = headerNamesOf(model.columns);
  let match: Match & { codePage?: string } = names.match(header.names);
  // A header in the wrong code page is one cause: it gets `encoding`, and its columns are still found.
  if (match.count < model.columns.length && header.names.some((name) => name.includes("\ufffd"))) {
    const reader = new RecordReader(table.syntax);
    for (const codePage of COMMON_CODE_PAGES) {
      const decoded = header.names.map((_, field) =>
        reader.unwrap(decodeAs(reader.bytes(header.record, field), codePage)),
      );
      const other = names.match(decoded);
      if (other.count > match.count) match = { ...other, codePage };
    }
  }
  const claimed = new Set(match.fields);
  const isUnnamed = (name: string, field: number): boolean => name.trim() === "" && !claimed.has(field);
  const unnamed = header.names.flatMap((name, field) => (isUnnamed(name, field) ? [field] : []));
  const named = header.names.findLastIndex((name, field) => !isUnnamed(name, field)) + 1;
  return { ...match, width: header.names.length, unnamed, named: Math.max(named, 1) };
}

/** With `mayTrail`, first rows that all end in the same empty cells are taken to show how every row ends. */
export function shapeOf({ firstRows, dialect }: Table, { width, named }: Binding, mayTrail: boolean): RowShape {
  const footerRows = dialect.skipFooterRows ?? 0;
  const isPlain = !mayTrail || firstRows.some(({ cells }) => cells === width);
  const cells = isPlain
    ? 0
    : commonest(
        firstRows.filter((row) => row.cells > width && row.emptyAtEnd >= row.cells - width).map((row) => row.cells),
      );
  const trails =
    cells > 0 &&
    firstRows.filter((row) => row.cells === cells && row.emptyAtEnd >= cells - width).length * 2 >= firstRows.length;
  return trails
    ? { minCells: cells, maxCells: cells, emptyFrom: width, footerRows }
    : { minCells: named, maxCells: width, emptyFrom: width, footerRows };
}

function planKeys(model: Model, { fields }: Binding): Pick<Plan, "keySets" | "keyChecks"> {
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

export function planOf(
  table: Table,
  schema: Schema,
  binding: Binding,
  shape: RowShape,
  settings: Settings,
  listLines = false,
): Plan {
  const { model } = schema;
  const plain = settings.plain === true;
  return {
    model,
    syntax: table.syntax,
    shape,
    limits: table.limits,
    binding,
    screens: schema.columns.map((column, index) =>
      plain || binding.fields[index] === -1 ? undefined : column.screens(),
    ),
    ...planKeys(model, binding),
    seed: Math.floor(Math.random() * 2 ** 31),
    keepSpaces: table.dialect.trim === false,
    keep: settings.baseline || settings.failFast ? Infinity : settings.maxFindings,
    stopAtFault: settings.failFast,
    listLines,
    plain,
  };
}
