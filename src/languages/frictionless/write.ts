import type { Draft } from "../../schema/draft.js";
import type { SchemaWriter } from "../language.js";
import { isEmpty } from "../values.js";
import { TABLE_SCHEMA_BEHAVIOUR } from "./field.js";

const CONSTRAINT_NAMES: Readonly<Record<string, string>> = { min: "minimum", max: "maximum" };

function fieldsMatchOf({ columns, hasOtherColumns, isInOrder }: Draft): string {
  const mayLack = columns.some(({ optional }) => optional);
  if (hasOtherColumns) return mayLack ? "partial" : "subset";
  return mayLack ? "superset" : isInOrder ? "exact" : "equal";
}

function write(draft: Draft): object {
  const { columns, dialect, isConstrained } = draft;
  const fields = columns.map((column) => {
    const { name, missingValues } = column;
    const { nonFinite: _, ...options } = column.options;
    const isRequired = isConstrained && !column.nullable && !column.optional && options.type !== "any";
    const renamed = Object.entries(column.constraints).map(([key, value]) => [CONSTRAINT_NAMES[key] ?? key, value]);
    const constraints = { ...(isRequired && { required: true }), ...Object.fromEntries(renamed) };
    return { name, ...options, ...(missingValues && { missingValues }), ...(!isEmpty(constraints) && { constraints }) };
  });
  const fieldsMatch = fieldsMatchOf(draft);
  return { fields, ...(fieldsMatch !== "exact" && { fieldsMatch }), ...(!isEmpty(dialect) && { dialect }) };
}

export const tableSchemaWriter: SchemaWriter = {
  name: "table-schema",
  // `12345-01` is more likely a part number than a month.
  behaviour: { ...TABLE_SCHEMA_BEHAVIOUR, wideYears: false },
  needsExactNames: true,
  write,
};
