// The outside of a JSON Schema: whether it describes a row or an array of them, and what it asks of the array.

import type { Model } from "../../schema/model.js";
import type { Assertion } from "../../schema/row-schema.js";
import { type Keyword, keywordsOf, type Subschema, withParts } from "../../types/json-schema/subschema.js";
import { allowedTypes, typeJudgedBy } from "./cell-types.js";
import type { SchemaReader } from "./reader.js";

export interface TableShape {
  /** The schemas for the array of all rows. */
  readonly parts: readonly Subschema[];
  /** Those for each row, as an object. */
  readonly rowSchemas: readonly Subschema[];
  readonly counts: readonly Required<Pick<Assertion, "schema" | "count">>[];
  readonly rows: Model["rows"];
  /** Its rows are single values, in a file with no header. */
  readonly isScalar: boolean;
}

/** What findings and typed rows call the one column of such a file. */
const SCALAR_NAME = "value";
const TABLE_KEYWORDS: readonly Keyword[] = [
  "$ref",
  "allOf",
  "type",
  "items",
  "unevaluatedItems",
  "minItems",
  "maxItems",
  "uniqueItems",
  "contains",
  "minContains",
  "maxContains",
];

function refuse(reader: SchemaReader, schema: Subschema, keyword: string, message: string): void {
  reader.document.fault(reader.nodeOf(schema, keyword), message);
}

function isAboutObjects(reader: SchemaReader, schemas: readonly Subschema[]): boolean {
  const types = allowedTypes({ allOf: schemas }, reader.definitions);
  if (types) return types.includes("object");
  const judges = (schema: Subschema): boolean =>
    keywordsOf(schema).some((keyword) => typeJudgedBy(keyword) === "object") ||
    [...(schema.anyOf ?? []), ...(schema.oneOf ?? [])].some((branch) => isAboutObjects(reader, [branch]));
  return withParts(schemas, reader.definitions).some(judges);
}

function readArray(reader: SchemaReader, parts: readonly Subschema[]): TableShape {
  for (const part of parts) {
    for (const keyword of keywordsOf(part).filter((each) => !TABLE_KEYWORDS.includes(each))) {
      if (keyword === "prefixItems") {
        refuse(reader, part, keyword, 'rows cannot have schemas by their place; give "items" one schema for them all');
      }
      const hint = 'it stands on the array of all rows; what is about one row belongs in "items"';
      reader.unenforced.add(reader.nodeOf(part, keyword), hint, `"${keyword}"`);
    }
  }
  const items = parts.flatMap((part) => part.items ?? []);
  for (const part of parts) {
    if (!part.unevaluatedItems || withParts([part], reader.definitions).some((each) => each.items)) continue;
    refuse(reader, part, "unevaluatedItems", 'describe the rows with "items"');
  }
  const [first] = items;
  if (!first) refuse(reader, reader.root, "type", 'an array needs "items", the schema of each row');
  else if (allowedTypes({ allOf: items }, reader.definitions)?.join() === "array") {
    refuse(reader, first, "type", 'a row is an object with "properties", or a single value, and not an array');
  }
  const isScalar = !isAboutObjects(reader, items);
  const asRow = (schema: Subschema): Subschema =>
    isScalar ? { properties: { [SCALAR_NAME]: schema }, required: [SCALAR_NAME] } : schema;
  const [min, max] = [parts.flatMap((part) => part.minItems ?? []), parts.flatMap((part) => part.maxItems ?? [])];
  return {
    parts,
    isScalar,
    rowSchemas: items.map(asRow),
    counts: parts.flatMap(({ contains, minContains = 1, maxContains = Infinity }) =>
      contains ? { schema: asRow(contains), count: { min: minContains, max: maxContains } } : [],
    ),
    rows: { ...(min.length > 0 && { min: Math.max(...min) }), ...(max.length > 0 && { max: Math.min(...max) }) },
  };
}

export function readTable(reader: SchemaReader): TableShape {
  const { root, definitions } = reader;
  const parts = withParts([root], definitions);
  const types = allowedTypes(root, definitions);
  const hasItems = parts.some((part) => part.items);
  const isArray = types ? types.includes("array") && (hasItems || !types.includes("object")) : hasItems;
  if (isArray) return readArray(reader, parts);
  if (types?.length === 0) refuse(reader, root, "type", "no row could pass this schema");
  else if (types && !types.includes("object")) {
    refuse(reader, root, "type", 'a JSON Schema for a table describes a row as an "object", or an "array" of rows');
  }
  return { parts: [], rowSchemas: [root], counts: [], rows: {}, isScalar: false };
}
