// How the two sides of a foreign key are read, so that equal values get equal keys.

import { valueColumnsOf } from "../../schema/compiled.js";
import type { ColumnSpec, ForeignKey, ReferencedTable, UniqueKey } from "../../schema/model.js";
import type { Schema } from "../../schema/schema.js";
import { Column } from "../../types/column.js";
import type { CellSpec } from "../../types/contract.js";

type Side = Pick<UniqueKey, "columns" | "when" | "readAs"> & {
  readonly each?: boolean | undefined;
  readonly isReferring?: boolean | undefined;
};

const called = (columns: readonly ColumnSpec[] | undefined, name: string | undefined): ColumnSpec | undefined =>
  columns?.find((column) => column.name === name);

/** Those of the referring values. If either side ignores case, both do. */
function valueSpecs(schema: Schema, key: ForeignKey): CellSpec[] {
  const others = key.tables?.map(({ columns }) => columns) ?? [schema.model.columns];
  return valueColumnsOf(schema.model, schema.scope, key).map(({ spec, type }, at) => {
    const ignoresCase =
      type.kind === "text" && others.some((each) => called(each, key.referencedNames[at])?.ignoreCase);
    return ignoresCase && !spec.ignoreCase ? { ...spec, ignoreCase: true } : spec;
  });
}

/** A referenced column keeps its own spelling, where it has one and its values are of the same kind. */
export function referencedSpecs(schema: Schema, key: ForeignKey, table: Omit<ReferencedTable, "paths">): CellSpec[] {
  return valueSpecs(schema, key).map((spec, at) => {
    const own = table.keepsSpelling ? called(table.columns, key.referencedNames[at]) : undefined;
    const isAlike = own && new Column(own, schema.types).type.kind === new Column(spec, schema.types).type.kind;
    return isAlike ? { ...own, ...(spec.ignoreCase && { ignoreCase: true }) } : spec;
  });
}

/** `referenced` is set for a key into its own file, if the pass that checks the file can gather it. */
export function sidesOf(schema: Schema, key: ForeignKey): { own: Side; referenced?: Side } {
  const { model, scope } = schema;
  const { columns, when, each, where, referencedNames } = key;
  const [specs, values] = [valueSpecs(schema, key), valueColumnsOf(model, scope, key)];
  const isAsItIs = !each && specs.every((spec, at) => spec === values[at]?.spec);
  const isReferring = columns.some((member) => typeof member === "string") || undefined;
  const own = { columns, when, each, isReferring, readAs: isAsItIs ? undefined : specs };
  if (key.tables) return { own };
  const members = referencedNames.map((name) => scope.columns.get(name)?.index ?? name);
  const readAs = referencedSpecs(schema, key, { columns: model.columns, keepsSpelling: true });
  const isAlike = members.every((member, at) => {
    const [column, spec] = [model.columns[member as number], readAs[at]];
    return (
      column && column.type === spec?.type && column.format === spec.format && column.ignoreCase === spec.ignoreCase
    );
  });
  return { own, referenced: { columns: members, when: where?.text, readAs: isAlike ? undefined : readAs } };
}
