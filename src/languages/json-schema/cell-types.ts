// The types that a column's cells are read as, from the schemas that judge them.

import type { JsonReading, ReadAs } from "../../types/contract.js";
import { READ_ORDER } from "../../types/json-reading.js";
import { ecmaPattern } from "../../types/json-schema/ecma-pattern.js";
import {
  type Definitions,
  isNever,
  type JsonType,
  type Keyword,
  keywordsOf,
  partsOf,
  type Subschema,
  typeOf,
  withBranches,
  withParts,
} from "../../types/json-schema/subschema.js";

/** The schemas for one column: those that each of its cells must pass, and those that only some rows call for. */
export interface ColumnSchemas {
  readonly always: readonly Subschema[];
  readonly sometimes: readonly Subschema[];
}

/** Undefined allows any. A list with "number" also has "integer". */
type Types = readonly JsonType[] | undefined;

/** The one type of value that a keyword says anything about. */
export function typeJudgedBy(keyword: Keyword): JsonType | undefined {
  if (/imum$|^multipleOf$/.test(keyword)) return "number";
  if (/Length$|^(?:pattern|format)$/.test(keyword)) return "string";
  if (/propert|required|^dependent/i.test(keyword)) return "object";
  return /items|contains/i.test(keyword) ? "array" : undefined;
}

const widened = (types: readonly JsonType[]): JsonType[] => [
  ...new Set(types.flatMap((type): JsonType[] => (type === "number" ? ["integer", type] : [type]))),
];
const namedIn = (schema: Subschema): JsonType[] =>
  widened([...(schema.type ?? []), ...(schema.enum ?? []).map(typeOf)]);
const judgedIn = (schema: Subschema): JsonType[] =>
  widened(keywordsOf(schema).flatMap((key) => typeJudgedBy(key) ?? []));
const choicesOf = ({ anyOf, oneOf }: Subschema): (readonly Subschema[])[] => [anyOf, oneOf].filter((each) => !!each);

const common = (all: readonly Types[]): Types =>
  all.reduce((so, types) => (so && types ? so.filter((type) => types.includes(type)) : (so ?? types)), undefined);
const anyOf = (all: readonly Types[]): Types =>
  all.includes(undefined) ? undefined : widened(all.flatMap((each) => each ?? []));

/** A value of any other type is sure to fail. No cell is the empty string, so a schema for that alone allows none. */
export function allowedTypes(schema: Subschema, definitions: Definitions): Types {
  if (isNever(schema)) return [];
  return common([
    schema.type && widened(schema.type.filter((type) => type !== "string" || schema.maxLength !== 0)),
    schema.enum && widened(schema.enum.filter((member) => member !== "").map(typeOf)),
    ...partsOf(schema, definitions).map((part) => allowedTypes(part, definitions)),
    ...choicesOf(schema).map((choice) => anyOf(choice.map((branch) => allowedTypes(branch, definitions)))),
  ]);
}

/** For a schema that allows any: those that its keywords are about. */
function impliedTypes(schema: Subschema, definitions: Definitions): Types {
  const ofBranch = (branch: Subschema): Types => allowedTypes(branch, definitions) ?? impliedTypes(branch, definitions);
  const found = widened([
    ...judgedIn(schema),
    ...partsOf(schema, definitions).flatMap((part) => impliedTypes(part, definitions) ?? []),
    ...choicesOf(schema).flatMap((choice) => anyOf(choice.map(ofBranch)) ?? []),
  ]);
  return found.length > 0 ? found : undefined;
}

/** Null is not named by a schema that forbids it, or only asks about it. */
function namesNull(schema: Subschema, definitions: Definitions): boolean {
  const inner = [...partsOf(schema, definitions), ...choicesOf(schema).flat(), schema.then, schema.else];
  return namedIn(schema).includes("null") || inner.some((each) => each && namesNull(each, definitions));
}

/** Text that a schema takes, other than by `enum` or `format`, matches one of these. The empty one matches all. */
function textPatterns(schema: Subschema, definitions: Definitions): string[] {
  if (schema.enum || schema.format || allowedTypes(schema, definitions)?.includes("string") === false) return [];
  const { pattern = "" } = schema;
  const all = [
    // Reading a cell has no limit on time.
    [pattern && ecmaPattern(pattern).backtracks ? "" : pattern],
    ...partsOf(schema, definitions).map((part) => textPatterns(part, definitions)),
    ...choicesOf(schema).map((choice) => choice.flatMap((branch) => textPatterns(branch, definitions))),
  ];
  return all.find((each) => each.length === 0) ?? all.find((each) => !each.includes("")) ?? [""];
}

export function inReadingOrder(types: readonly string[]): ReadAs[] {
  const found = READ_ORDER.filter((type) => types.includes(type) && !(type === "integer" && types.includes("number")));
  return found.length > 0 ? found : ["string"];
}

export function readingOf({ always, sometimes }: ColumnSchemas, definitions: Definitions): JsonReading {
  const whole = { allOf: always };
  const all = withBranches([...always, ...sometimes], definitions);
  const allowed = allowedTypes(whole, definitions);
  const types = inReadingOrder(
    allowed ?? [
      ...(impliedTypes(whole, definitions) ?? ["string"]),
      ...all.flatMap((schema) => [...namedIn(schema), ...judgedIn(schema)]),
    ],
  );
  // A string that the schema spells out, as in [1, "007"], is meant as one.
  const texts = all
    .filter(({ type = [] }) => type.every((each) => each === "string" || each === "null"))
    .flatMap((schema) => schema.enum?.filter((member) => typeof member === "string") ?? []);
  // As a number 007 would lose its zeros, so it is text wherever that would do on any row.
  const isMixed = allowed?.includes("string") && allowed.includes("integer");
  const mayNeedNumber = sometimes.some((schema) => allowedTypes(schema, definitions)?.includes("string") === false);
  const patterns = isMixed && !mayNeedNumber ? textPatterns(whole, definitions) : [];
  // A zero in front must not be a way round the bounds of the whole column.
  const isBounded = withParts(always, definitions).some((schema) => judgedIn(schema).includes("number"));
  const codePatterns = isBounded ? patterns.filter(Boolean) : patterns;
  return {
    types,
    ...(codePatterns.length > 0 && { codePatterns }),
    ...(types.length > 1 && types.includes("string") && texts.length > 0 && { texts }),
    isEmptyNull: namesNull({ allOf: allowed ? always : [...always, ...sometimes] }, definitions),
  };
}
