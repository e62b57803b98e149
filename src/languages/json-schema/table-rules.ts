// The keywords on the array of all rows, as rules about how many rows pass a schema.

import { type Keyword, keywordsOf, partsOf, type Subschema } from "../../types/json-schema/subschema.js";
import type { TableRule } from "../../types/json-schema/table-rule.js";
import type { SchemaReader } from "./reader.js";

const UNENFORCED: TableRule = { kind: "unenforced" };

export class TableRuleReader {
  /** The schemas of single rows, by which the rules have the rows counted. */
  readonly counted: Subschema[] = [];
  placedRows = 0;

  constructor(private readonly reader: SchemaReader) {}

  private tally(schema: Subschema): number {
    const known = this.counted.indexOf(schema);
    return known >= 0 ? known : this.counted.push(schema) - 1;
  }

  private ruleOf(schema: Subschema = {}): TableRule {
    const parts = partsOf(schema, this.reader.definitions).map((part) => this.ruleOf(part));
    return { kind: "allOf", rules: [...parts, ...keywordsOf(schema).flatMap((key) => this.read(schema, key) ?? [])] };
  }

  private equalTo(rows: unknown): TableRule {
    if (!Array.isArray(rows)) return { kind: "never" };
    this.placedRows = Math.max(this.placedRows, rows.length);
    const each = rows.map((row, place): TableRule => ({ kind: "row", place, tally: this.tally({ enum: [row] }) }));
    return { kind: "allOf", rules: [{ kind: "rows", min: rows.length, max: rows.length }, ...each] };
  }

  private ignore(schema: Subschema, keyword: Keyword, hint: string): void {
    this.reader.unenforced.add(this.reader.nodeOf(schema, keyword), hint, `"${keyword}"`);
  }

  /** Undefined for a keyword that asks nothing of its own. */
  read(schema: Subschema, keyword: Keyword): TableRule | undefined {
    switch (keyword) {
      case "$ref":
      case "allOf":
      case "then":
      case "else":
      case "minContains":
      case "maxContains":
        return undefined;
      case "type":
        return schema.type?.includes("array") ? undefined : { kind: "never" };
      case "anyOf":
      case "oneOf":
        return { kind: keyword, rules: (schema[keyword] ?? []).map((branch) => this.ruleOf(branch)) };
      case "enum":
        return { kind: keyword, rules: (schema.enum ?? []).map((rows) => this.equalTo(rows)) };
      case "not":
        return { kind: keyword, rule: this.ruleOf(schema.not) };
      case "if":
        return {
          kind: keyword,
          test: this.ruleOf(schema.if),
          ifSo: this.ruleOf(schema.then),
          ifNot: this.ruleOf(schema.else),
        };
      case "minItems":
        return { kind: "rows", min: schema.minItems ?? 0, max: Infinity };
      case "maxItems":
        return { kind: "rows", min: 0, max: schema.maxItems ?? Infinity };
      case "contains": {
        const { contains = {}, minContains: min = 1, maxContains: max = Infinity } = schema;
        return { kind: keyword, tally: this.tally(contains), min, max };
      }
      case "items":
        return schema.prefixItems ? UNENFORCED : { kind: keyword, tally: this.tally(schema.items ?? {}) };
      case "prefixItems":
      case "unevaluatedItems":
      case "uniqueItems":
        this.ignore(schema, keyword, "on the array of all rows, it cannot stand under a choice or a condition");
        return UNENFORCED;
      default:
        this.ignore(schema, keyword, 'it stands on the array of all rows; what is about one row belongs in "items"');
        return undefined;
    }
  }
}
