// The keywords on the array of all rows, as rules about how many rows pass a schema.

import { type Keyword, keywordsOf, partsOf, type Subschema } from "../../types/json-schema/subschema.js";
import type { TableRule } from "../../types/json-schema/table-rule.js";
import type { SchemaReader } from "./reader.js";

/** Rows are counted once for each set of them. */
const MAX_KINDS = 4;

/** A schema for the same array, and what must hold for the rows that it evaluates to count as evaluated. */
interface Evaluator {
  readonly schema: Subschema;
  readonly when: TableRule;
}

export class TableRuleReader {
  /** The schemas of single rows, by which the rules have the rows counted. */
  readonly counted: Subschema[] = [];
  placedRows = 0;
  asksForRepeats = false;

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
    const each = this.byPlace(
      "enumRow",
      rows.map((row) => ({ enum: [row] })),
    );
    return { kind: "allOf", rules: [{ kind: "rows", min: rows.length, max: rows.length }, each] };
  }

  private byPlace(kind: "enumRow" | "prefixItems", schemas: readonly Subschema[]): TableRule {
    this.placedRows = Math.max(this.placedRows, schemas.length);
    return { kind: "allOf", rules: schemas.map((schema, place) => ({ kind, place, tally: this.tally(schema) })) };
  }

  private evaluators(schema: Subschema, conditions: readonly TableRule[]): Evaluator[] {
    const under = (inner: Subschema | undefined, ...more: TableRule[]): Evaluator[] =>
      inner ? this.evaluators(inner, [...conditions, ...more]) : [];
    const test = this.ruleOf(schema.if);
    return [
      { schema, when: { kind: "allOf", rules: conditions } },
      ...partsOf(schema, this.reader.definitions).flatMap((part) => under(part)),
      ...[...(schema.anyOf ?? []), ...(schema.oneOf ?? [])].flatMap((branch) => under(branch, this.ruleOf(branch))),
      ...under(schema.if, test),
      ...under(schema.then, test),
      ...under(schema.else, { kind: "not", rule: test }),
    ];
  }

  private unevaluated(owner: Subschema): TableRule {
    const all = this.evaluators(owner, []);
    const prefixes = all.map(({ schema, when }) => {
      const takesAll = schema.items || (schema.unevaluatedItems && schema !== owner);
      return { when, length: takesAll ? Infinity : (schema.prefixItems?.length ?? 0) };
    });
    const kinds = all.flatMap(({ schema: { contains }, when }) => (contains ? { contains, when } : []));
    if (kinds.splice(MAX_KINDS).length > 0) {
      const message = `on the array of all rows, unevaluatedItems can follow at most ${MAX_KINDS} "contains"`;
      this.reader.fault(this.reader.nodeOf(owner, "unevaluatedItems"), message);
    }
    const tallies = Array.from({ length: 2 ** kinds.length }, (_, bits) => {
      const evaluated = kinds.filter((_, at) => bits & (1 << at)).map(({ contains }) => contains);
      return this.tally({ anyOf: [owner.unevaluatedItems ?? {}, ...evaluated] });
    });
    return { kind: "unevaluatedItems", prefixes, kinds: kinds.map(({ when }) => when), tallies };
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
        return { kind: keyword, tally: this.tally(schema.items ?? {}), from: schema.prefixItems?.length ?? 0 };
      case "prefixItems":
        return this.byPlace(keyword, schema.prefixItems ?? []);
      case "unevaluatedItems":
        return this.unevaluated(schema);
      case "uniqueItems":
        this.asksForRepeats = true;
        return { kind: keyword };
      default: {
        const hint = 'it stands on the array of all rows; what is about one row belongs in "items"';
        return void this.reader.unenforced.add(this.reader.nodeOf(schema, keyword), hint, `"${keyword}"`);
      }
    }
  }
}
