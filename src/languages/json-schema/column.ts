// The schemas for one property as a column: with options for all that they can say, and a schema for what is left.

import { listed } from "../../platform/text.js";
import { type ColumnSpec, DEFAULT_MISSING } from "../../schema/model.js";
import { Column } from "../../types/column.js";
import type { CellSpec, JsonReading, ReadAs } from "../../types/contract.js";
import type { Judge } from "../../types/json-schema/judge.js";
import {
  type Definitions,
  type Keyword,
  keywordsOf,
  only,
  partsOf,
  type Subschema,
  withBranches,
  withParts,
} from "../../types/json-schema/subschema.js";
import { allowedTypes, type ColumnSchemas, readingOf, typeJudgedBy } from "./cell-types.js";
import { jsonTypeOf, type Options, optionsFor, typed } from "./options.js";
import type { SchemaReader } from "./reader.js";

export interface TranslatedColumn {
  readonly spec: ColumnSpec;
  /** What the validator must still ask of each filled cell. */
  readonly rest: Subschema | undefined;
}

/** Only an empty cell could pass it, and no schema is shown one of those. */
function isForEmptyCells(branch: Subschema, definitions: Definitions): boolean {
  return allowedTypes(branch, definitions)?.every((type) => type === "null") === true;
}

/** Each keyword that a filled cell must pass, with the schema that has it. A choice with one branch left is none. */
function requirementsOf(always: readonly Subschema[], definitions: Definitions): [Keyword, Subschema][] {
  const found: [Keyword, Subschema][] = [];
  const schemas = new Set(always);
  for (const schema of schemas) {
    for (const part of partsOf(schema, definitions)) schemas.add(part);
    for (const keyword of keywordsOf(schema)) {
      const isChoice = keyword === "anyOf" || keyword === "oneOf";
      const [sole, other] = isChoice
        ? (schema[keyword] ?? []).filter((each) => !isForEmptyCells(each, definitions))
        : [];
      if (sole && !other) schemas.add(sole);
      else if (keyword !== "$ref" && keyword !== "allOf") found.push([keyword, schema]);
    }
  }
  return found;
}

function loads(spec: CellSpec): boolean {
  let isSound = true;
  new Column(spec, undefined, () => {
    isSound = false;
  });
  return isSound;
}

/** Such a keyword passes every cell, which is seldom what its author meant. */
function warnOfIdleKeywords(reader: SchemaReader, { always, sometimes }: ColumnSchemas, { types }: JsonReading): void {
  for (const schema of withBranches([...always, ...sometimes], reader.definitions)) {
    for (const keyword of keywordsOf(schema)) {
      const judged = typeJudgedBy(keyword);
      if (!judged || types.some((type) => jsonTypeOf(type) === judged) || schema.maxLength === 0) continue;
      const hint = `it applies to values of type ${judged}, and the cells are read as ${listed(types, "or")}`;
      reader.unenforced.add(reader.nodeOf(schema, keyword), hint, `"${keyword}"`);
    }
  }
}

/** Whether a value of one of the types is sure to pass a keyword. */
function isMet(keyword: Keyword, schema: Subschema, { types }: JsonReading): boolean {
  const judged = typeJudgedBy(keyword);
  if (judged) return !types.some((type) => jsonTypeOf(type) === judged);
  const isAllowed = (type: ReadAs): boolean =>
    !!schema.type?.some((each) => each === type || each === jsonTypeOf(type));
  return keyword === "type" && types.every(isAllowed);
}

export function translateColumn(
  reader: SchemaReader,
  judge: () => Judge,
  name: string,
  schemas: ColumnSchemas,
  { isRequired, isKey }: { readonly isRequired: boolean; readonly isKey: boolean },
): TranslatedColumn {
  const { definitions } = reader;
  const whole = { allOf: schemas.always };
  const json = readingOf(schemas, definitions);
  warnOfIdleKeywords(reader, schemas, json);
  const message = withParts(schemas.always, definitions).find((each) => each.errorMessage)?.errorMessage;
  const common = {
    name,
    json,
    optional: !isRequired,
    nullable: json.isEmptyNull ? judge().passes(null, whole) : !isRequired,
    missingValues: DEFAULT_MISSING,
    ...(message !== undefined && { message }),
  };
  const unmet = requirementsOf(schemas.always, definitions).filter(([keyword, each]) => !isMet(keyword, each, json));
  const [type = "string", second] = json.types;
  const plain = { spec: { ...common, ...typed(second ? "string" : type, {}) }, rest: unmet[0] && whole };
  if (second || type === "object" || type === "array") return plain;

  let options: Options = {};
  const left = new Map<Subschema, Keyword[]>();
  for (const [keyword, schema] of unmet) {
    const own = optionsFor(reader, keyword, schema, type);
    if (own && Object.keys(own).every((option) => !(option in options))) options = { ...options, ...own };
    else left.set(schema, [...(left.get(schema) ?? []), keyword]);
  }
  const spec = { ...common, ...typed(type, options, isKey) };
  // Bounds that no value can meet are a fault in a native schema, but a JSON Schema may have them.
  if (!loads(spec)) return plain;
  const allOf = [...left].map(([schema, keywords]) => only(schema, keywords));
  return { spec, rest: allOf.length > 0 ? { allOf } : undefined };
}
