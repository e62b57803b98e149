// What `infer` found, as a JSON Schema of draft 2020-12.

import type { Draft, DraftColumn } from "../../schema/draft.js";
import type { SchemaWriter } from "../language.js";
import { isEmpty } from "../values.js";
import { JSON_TYPES } from "./spell.js";

function constraintsOf({ options, constraints, nullable }: DraftColumn): object {
  const { min, max, enum: members, minLength, maxLength } = constraints;
  if (options.type === "string") {
    const allowed = Array.isArray(members) && { enum: nullable ? [...members, null] : members };
    return { ...allowed, ...(minLength !== undefined && { minLength }), ...(maxLength !== undefined && { maxLength }) };
  }
  // Dates have no bounds here, and a number that is too exact for JSON comes as text.
  return { ...(typeof min === "number" && { minimum: min }), ...(typeof max === "number" && { maximum: max }) };
}

function propertyOf(column: DraftColumn): object {
  const { options, nullable, missingValues } = column;
  const { type = "string", ...format } = JSON_TYPES[options.type] ?? {};
  if (missingValues) return { anyOf: [{ type, ...format }, { enum: missingValues.map((text) => text || null) }] };
  return { type: nullable || options.type === "any" ? [type, "null"] : type, ...format, ...constraintsOf(column) };
}

function write({ columns, dialect }: Draft): object {
  const required = columns.filter(({ optional }) => !optional).map(({ name }) => name);
  // A key takes two absent cells for a repeat.
  const keys = columns.filter(({ constraints, optional }) => constraints.unique && !optional);
  return {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    type: "object",
    properties: new Map(columns.map((column) => [column.name, propertyOf(column)])),
    ...(required.length > 0 && { required }),
    ...(keys.length > 0 && { allOf: keys.map(({ name }) => ({ uniqueCombinedWith: [name] })) }),
    ...(!isEmpty(dialect) && { dialect }),
  };
}

export const jsonSchemaWriter: SchemaWriter = {
  name: "json-schema",
  behaviour: { needsZone: true },
  needsExactNames: true,
  canSay: ({ type = "", ...spelling }) => type in JSON_TYPES && isEmpty(spelling),
  write,
};
