// The column options that say just what keywords of JSON Schema do.

import { itemsOf } from "../../documents/tree.js";
import type { CellSpec, Literal, ReadAs } from "../../types/contract.js";
import { type Keyword, type Subschema, typeOf } from "../../types/json-schema/subschema.js";
import { literalOf } from "../values.js";
import type { SchemaReader } from "./reader.js";

export type Options = Partial<CellSpec>;

const BOUNDS = {
  minimum: "min",
  maximum: "max",
  exclusiveMinimum: "exclusiveMin",
  exclusiveMaximum: "exclusiveMax",
  multipleOf: "multipleOf",
} as const;
const TEMPORAL_TYPES: Readonly<Record<string, string>> = { date: "date", time: "time", "date-time": "datetime" };

const isBound = (keyword: string): keyword is keyof typeof BOUNDS => keyword in BOUNDS;
export const jsonTypeOf = (type: ReadAs): string => (type === "integer" ? "number" : type);

function enumOf(reader: SchemaReader, schema: Subschema, type: ReadAs): Literal[] {
  const members = schema.enum?.filter((member) => typeOf(member) === jsonTypeOf(type)) ?? [];
  if (jsonTypeOf(type) !== "number")
    return members.map((each) => ({ text: String(each), isString: type === "string" }));
  const written = [...itemsOf(reader.nodeOf(schema, "enum")), reader.nodeOf(schema, "const")];
  return written.filter(({ value }) => members.includes(value)).map(literalOf);
}

/** The schemas whose `enum`s together are all that a keyword allows. A choice of constants is how each gets a title. */
function listsOf(keyword: Keyword, schema: Subschema): readonly Subschema[] {
  if (keyword !== "anyOf" && keyword !== "oneOf") return keyword === "enum" ? [schema] : [];
  const branches = schema[keyword] ?? [];
  const isList = (branch: Subschema): boolean =>
    Object.keys(branch).every((key) => key === "enum" || key === "type") &&
    branch.enum?.every((member) => branch.type?.includes(typeOf(member)) ?? true) === true;
  const members = branches.flatMap((branch) => branch.enum ?? []);
  return branches.every(isList) && new Set(members).size === members.length ? branches : [];
}

/** The options that say just what a keyword does, if there are any. */
export function optionsFor(
  reader: SchemaReader,
  keyword: Keyword,
  schema: Subschema,
  type: ReadAs,
): Options | undefined {
  if (isBound(keyword)) {
    const own = reader.nodeOf(schema, keyword);
    const node = own.value === true ? reader.nodeOf(schema, keyword.replace("exclusiveM", "m")) : own;
    return { [BOUNDS[keyword]]: literalOf(node) };
  }
  if (keyword === "minLength" || keyword === "maxLength") return { [keyword]: schema[keyword] };
  if (keyword === "pattern") return { searchPattern: schema.pattern };
  if (keyword === "format") return { format: schema.format };
  const members = listsOf(keyword, schema).flatMap((each) => enumOf(reader, each, type));
  return members.length > 0 ? { enum: members } : undefined;
}

/** A date is a type of its own, unless it is measured or compared as text: one instant has many spellings. */
export function typed(type: ReadAs, { format, ...options }: Options, isKey = false): Options & { type: string } {
  const isMeasured = (options.minLength ?? options.maxLength) !== undefined;
  const isAsText = options.enum !== undefined || isMeasured || (isKey && format !== "date");
  const temporal = isAsText ? undefined : TEMPORAL_TYPES[String(format)];
  if (temporal) return { ...options, type: temporal, needsZone: true };
  return { ...options, type, ...(format && { format }), ...(type === "integer" && { wholeDecimals: true }) };
}
