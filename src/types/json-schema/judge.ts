// Asks the validator whether a value passes a schema. Patterns and formats stay those of the columns.

import type { Schema } from "@cfworker/json-schema";
import { jsonSchema } from "../../platform/libraries.js";
import { BeyondLimit } from "../contract.js";
import { ecmaPattern } from "./ecma-pattern.js";
import { acceptsText, jsonFormats } from "./formats.js";
import { APPLICATORS } from "./keywords.js";
import type { Definitions, Subschema } from "./subschema.js";

/** The validator's one hook is its table of formats. Its own names have no space, so these hide none of them. */
function asFormat(name: string, accepts: (text: string) => boolean): Schema {
  jsonSchema().format[name] ??= accepts;
  return { format: name };
}

export class Judge {
  private readonly prepared = new WeakMap<Subschema, Schema>();
  private readonly lookup: Record<string, Schema>;

  constructor(readonly definitions: Definitions) {
    this.lookup = Object.fromEntries(definitions.map((schema, index) => [`#${index}`, this.prepare(schema)]));
  }

  private member(keyword: string, value: unknown): unknown {
    const holds = APPLICATORS.get(keyword)?.holds;
    if (keyword === "$ref") return `#${value}`;
    if (holds === "schema") return this.prepare(value as Subschema);
    if (holds === "schemas") return (value as Subschema[]).map((inner) => this.prepare(inner));
    if (!holds) return value;
    return Object.fromEntries(Object.entries(value as object).map(([name, inner]) => [name, this.prepare(inner)]));
  }

  private prepare(schema: Subschema): Schema {
    const known = this.prepared.get(schema);
    if (known) return known;
    const { pattern, format, ...rest } = schema;
    let own: Schema = Object.fromEntries(Object.entries(rest).map(([key, value]) => [key, this.member(key, value)]));
    const [matcher, named] = [pattern === undefined ? undefined : ecmaPattern(pattern), jsonFormats().get(`${format}`)];
    const tests = [
      ...(matcher ? [asFormat(`pattern ${pattern}`, (text) => matcher.occursIn(text))] : []),
      ...(named ? [asFormat(`format ${format}`, (text) => acceptsText(named, text))] : []),
    ];
    if (tests.length > 0) own.allOf = [...(own.allOf ?? []), ...tests];
    // The validator lets `unevaluated…` see what the schemas around it have evaluated, but not from inside a `not`.
    if (schema.unevaluatedProperties || schema.unevaluatedItems) {
      const evaluated = {
        additionalProperties: schema.unevaluatedProperties && {},
        items: schema.unevaluatedItems && {},
      };
      own = { not: { not: own }, ...evaluated };
    }
    this.prepared.set(schema, own);
    return own;
  }

  passes(value: unknown, schema: Subschema): boolean {
    try {
      return jsonSchema().validate(value, this.prepare(schema), "2020-12", this.lookup).valid;
    } catch (error) {
      // The stack ran out, or a name holds half a surrogate pair. That is one row's fault, and not the file's end.
      throw error instanceof BeyondLimit ? error : new BeyondLimit("is nested too deeply, or is not well-formed text");
    }
  }
}
