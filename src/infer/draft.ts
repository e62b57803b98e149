// An inferred schema, written out in either language. Columns are in Maps, which keep names such as "2020" in order.
import { inlineJson } from "../platform/text.js";
import type { Dialect } from "../schema/model.js";
import type { Conclusion } from "./profile.js";

export interface DraftColumn extends Conclusion {
  readonly name: string;
  readonly optional: boolean;
  constraints: Record<string, unknown>;
}

export interface Draft {
  readonly columns: readonly DraftColumn[];
  readonly dialect: Dialect;
  /** How the files' headers relate to the columns, in Table Schema's words. */
  readonly fieldsMatch: string;
}

const TABLE_SCHEMA_NAMES: Readonly<Record<string, string>> = { min: "minimum", max: "maximum" };

const isEmpty = (object: object): boolean => Object.keys(object).length === 0;
const missingValues = ({ markers }: DraftColumn): object =>
  markers.length > 0 ? { missingValues: ["", ...markers] } : {};

/** The plain map wherever that is enough. */
export function asNative({ columns, dialect }: Draft): object {
  const map = new Map(
    columns.map((column) => {
      const { type, ...spelling } = column.options;
      const name = column.nullable ? `${type}?` : type;
      const options = {
        ...spelling,
        ...missingValues(column),
        ...column.constraints,
        ...(column.optional && { optional: true }),
      };
      return [column.name, isEmpty(options) ? name : { type: name, ...options }];
    }),
  );
  const wouldBeMisread = typeof map.get("columns") === "object" || map.has("$schema");
  return isEmpty(dialect) && !wouldBeMisread ? map : { columns: map, ...(!isEmpty(dialect) && { dialect }) };
}

export function asTableSchema({ columns, dialect, fieldsMatch }: Draft, withConstraints: boolean): object {
  const fields = columns.map((column) => {
    const { nonFinite: _, ...options } = column.options;
    const isRequired = withConstraints && !column.nullable && !column.optional && options.type !== "any";
    const renamed = Object.entries(column.constraints).map(([key, value]) => [TABLE_SCHEMA_NAMES[key] ?? key, value]);
    const constraints = { ...(isRequired && { required: true }), ...Object.fromEntries(renamed) };
    return { name: column.name, ...options, ...missingValues(column), ...(!isEmpty(constraints) && { constraints }) };
  });
  return { fields, ...(fieldsMatch !== "exact" && { fieldsMatch }), ...(!isEmpty(dialect) && { dialect }) };
}

/** JSON with one column a line. */
export function printSchema(value: object, indent = ""): string {
  const inner = `${indent}  `;
  if (Array.isArray(value)) return `[\n${value.map((item) => inner + inlineJson(item)).join(",\n")}\n${indent}]`;
  const isBlock = (key: string, member: unknown): boolean =>
    member instanceof Map || (!(value instanceof Map) && key === "fields");
  const members = (value instanceof Map ? [...value] : Object.entries(value)).map(
    ([key, member]) =>
      `${inner}${inlineJson(key)}: ${isBlock(key, member) ? printSchema(member, inner) : inlineJson(member)}`,
  );
  return `{\n${members.join(",\n")}\n${indent}}`;
}
