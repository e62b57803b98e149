// Where the references of a JSON Schema lead. Nothing is fetched.
import type { Schema } from "@cfworker/json-schema";
import { quoted } from "../../platform/text.js";
import { isObject } from "./keywords.js";

/** The validator's own index: every schema by its address. */
export type Lookup = Record<string, Schema | boolean>;

export const REFERENCES = ["$ref", "$dynamicRef", "$recursiveRef"] as const;
type Reference = (typeof REFERENCES)[number];

function address(reference: string, { __absolute_uri__: base }: Schema): string {
  return URL.canParse(reference, base) ? new URL(reference, base).href.replace(/#$/, "") : "";
}

export class References {
  private readonly schemas: Schema[];

  constructor(
    private readonly root: Schema,
    private readonly lookup: Lookup,
  ) {
    this.schemas = [...new Set(Object.values(lookup))].filter((schema) => typeof schema !== "boolean");
    // The validator does not know dynamic anchors, which serve as plain ones too.
    for (const schema of this.schemas) {
      if (typeof schema.$dynamicAnchor === "string") lookup[address(`#${schema.$dynamicAnchor}`, schema)] ??= schema;
    }
  }

  /** The schema that a reference leads to, or why it leads to none. */
  follow(schema: Schema, keyword: Reference): Schema | boolean | string {
    const written: unknown = schema[keyword];
    if (typeof written !== "string") return `${keyword} must be a string`;
    const target = this.lookup[keyword === "$ref" ? (schema.__absolute_ref__ ?? written) : address(written, schema)];
    if (target === undefined) {
      return written.startsWith("#") || address(written.replace(/#.*/s, ""), schema) in this.lookup
        ? `${keyword} ${quoted(written)} leads to nothing in this jsonSchema`
        : `${keyword} ${quoted(written)} leads out of this jsonSchema, and csvcheck fetches nothing; copy that schema into "$defs"`;
    }
    if (keyword === "$ref" || !isObject(target)) return target;
    const [anchor, name] =
      keyword === "$dynamicRef" ? ["$dynamicAnchor", written.split("#")[1]] : ["$recursiveAnchor", true];
    if (name === undefined || target[anchor] !== name) return target;
    // The outermost anchor on the way wins. That is known in advance if there is just one, or the top level has one.
    const rivals = this.schemas.filter((each) => each[anchor] === name);
    const outermost = rivals.find((each) => address("#", each) === address("#", this.root));
    if (outermost || rivals.length === 1) return outermost ?? target;
    return `${keyword} ${quoted(written)} may lead to ${rivals.length} schemas; write a "$ref" to the one that is meant`;
  }
}
