// The keywords of JSON Schema, by what each holds.

export type Holds = "schema" | "schemas" | "named schemas";

interface Applicator {
  readonly holds: Holds;
  /** What its schemas judge: the value itself, a part of it, or nothing until a reference leads there. */
  readonly judges: "itself" | "parts" | "nothing";
}

const all = (keywords: string, holds: Holds, judges: Applicator["judges"]): [string, Applicator][] =>
  keywords.split(" ").map((keyword) => [keyword, { holds, judges }]);

/** `items` may also hold a list of schemas, and `dependencies` lists of names. */
export const APPLICATORS: ReadonlyMap<string, Applicator> = new Map([
  ...all("not if then else", "schema", "itself"),
  ...all("allOf anyOf oneOf", "schemas", "itself"),
  ...all("dependentSchemas dependencies", "named schemas", "itself"),
  ...all("items additionalItems unevaluatedItems contains", "schema", "parts"),
  ...all("additionalProperties unevaluatedProperties propertyNames", "schema", "parts"),
  ...all("prefixItems", "schemas", "parts"),
  ...all("properties patternProperties", "named schemas", "parts"),
  ...all("$defs definitions", "named schemas", "nothing"),
]);

/** These hold text, or lists of it. */
export const TEXT_KEYWORDS = /^(?:type|pattern|format|required|dependentRequired|\$anchor|\$dynamicAnchor)$/;
export const NUMBER_KEYWORDS =
  /^(?:m(?:in|ax)(?:imum|Length|Items|Properties|Contains)|exclusiveM(?:in|ax)imum|multipleOf)$/;

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
