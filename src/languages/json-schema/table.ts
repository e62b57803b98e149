// The outside of a JSON Schema: whether it describes a row or an array of them, and what it asks of the array.

import type { Model } from "../../schema/model.js";
import {
  assertsNothing,
  type Keyword,
  keywordsOf,
  partsOf,
  type Subschema,
  withBranches,
  withParts,
} from "../../types/json-schema/subschema.js";
import type { TableRules } from "../../types/json-schema/table-rule.js";
import { allowedTypes, typeJudgedBy } from "./cell-types.js";
import type { SchemaReader } from "./reader.js";
import { TableRuleReader } from "./table-rules.js";

export interface TableShape {
  /** The schemas for the array of all rows. */
  readonly parts: readonly Subschema[];
  /** Those for each row, as an object. */
  readonly rowSchemas: readonly Subschema[];
  /** Those that rows are counted by, and need not pass. */
  readonly counted: readonly Subschema[];
  readonly rules: TableRules;
  /** A rule asks whether any row repeats another. */
  readonly asksForRepeats?: boolean;
  readonly rows: Model["rows"];
  /** Its rows are single values, in a file with no header. */
  readonly isScalar: boolean;
}

/** What findings and typed rows call the one column of such a file. */
const SCALAR_NAME = "value";
/** Under no condition, the model has words of its own for these. */
const PLAIN_KEYWORDS: readonly Keyword[] = ["items", "unevaluatedItems", "minItems", "maxItems", "uniqueItems"];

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

/** A choice in which one branch alone takes an array is none, as in a list that may also be null. */
function soleBranch({ definitions }: SchemaReader, schema: Subschema, keyword: Keyword): Subschema | undefined {
  const branches = keyword === "anyOf" || keyword === "oneOf" ? (schema[keyword] ?? []) : [];
  const [sole, other] = branches.filter((branch) => allowedTypes(branch, definitions)?.includes("array") ?? true);
  return other ? undefined : sole;
}

function arrayParts(reader: SchemaReader): Subschema[] {
  const parts = new Set([reader.root]);
  for (const part of parts) {
    const branches = keywordsOf(part).flatMap((keyword) => soleBranch(reader, part, keyword) ?? []);
    for (const inner of [...partsOf(part, reader.definitions), ...branches]) parts.add(inner);
  }
  return [...parts];
}

function readArray(reader: SchemaReader): TableShape {
  const parts = arrayParts(reader);
  const rules = new TableRuleReader(reader);
  const tableRules = parts.flatMap((part) =>
    keywordsOf(part).flatMap((keyword) => {
      if (keyword === "prefixItems") {
        refuse(reader, part, keyword, 'rows cannot have schemas by their place; give "items" one schema for them all');
      }
      const rule = !PLAIN_KEYWORDS.includes(keyword) && !soleBranch(reader, part, keyword) && rules.read(part, keyword);
      return rule ? { rule, note: (keyword === "contains" && part.contains?.errorMessage) || part.errorMessage } : [];
    }),
  );
  const items = parts.flatMap((part) => part.items ?? []);
  for (const part of parts) {
    if (!part.unevaluatedItems || withParts([part], reader.definitions).some((each) => each.items)) continue;
    refuse(reader, part, "unevaluatedItems", 'describe the rows with "items"');
  }
  const described = items.every(assertsNothing) && rules.counted.length > 0 ? [{ anyOf: rules.counted }] : items;
  if (items.length + rules.counted.length === 0) {
    refuse(reader, reader.root, "type", 'an array needs "items", the schema of each row');
  } else if (allowedTypes({ allOf: described }, reader.definitions)?.join() === "array") {
    const message = 'a row is an object with "properties", or a single value, and not an array';
    refuse(reader, items[0] ?? reader.root, "type", message);
  }
  const isScalar = !isAboutObjects(reader, described);
  const asRow = (schema: Subschema): Subschema =>
    isScalar ? { properties: { [SCALAR_NAME]: schema }, required: [SCALAR_NAME] } : schema;
  const [min, max] = [parts.flatMap((part) => part.minItems ?? []), parts.flatMap((part) => part.maxItems ?? [])];
  return {
    parts,
    isScalar,
    rowSchemas: (items.length > 0 ? items : [{}]).map(asRow),
    counted: rules.counted.map(asRow),
    asksForRepeats: rules.asksForRepeats,
    rules: { tableRules, placedRows: rules.placedRows },
    rows: { ...(min.length > 0 && { min: Math.max(...min) }), ...(max.length > 0 && { max: Math.min(...max) }) },
  };
}

export function readTable(reader: SchemaReader): TableShape {
  const { root, definitions } = reader;
  const types = allowedTypes(root, definitions);
  const hasItems = (schemas: readonly Subschema[]): boolean => schemas.some((schema) => schema.items);
  const mayBeRow = types
    ? types.includes("object")
    : !hasItems(withBranches([root], definitions)) || isAboutObjects(reader, [root]);
  const mayBeArray = types?.includes("array") ?? true;
  if (mayBeArray && (hasItems(withParts([root], definitions)) || !mayBeRow)) return readArray(reader);
  if (types?.length === 0) refuse(reader, root, "type", "no row could pass this schema");
  else if (types && !types.includes("object")) {
    refuse(reader, root, "type", 'a JSON Schema for a table describes a row as an "object", or an "array" of rows');
  }
  return { parts: [], rowSchemas: [root], counted: [], rules: {}, rows: {}, isScalar: false };
}
