// A JSON Schema of any draft in one spelling, with its references resolved. It is plain data, so threads can be sent it.

export type JsonType = "null" | "boolean" | "integer" | "number" | "object" | "array" | "string";

type Named = Readonly<Record<string, Subschema>>;

/** `true` is written `{}`, and `false` is `{ not: {} }`. */
export interface Subschema {
  /** An index into the definitions. */
  readonly $ref?: number;
  readonly type?: readonly JsonType[];
  readonly enum?: readonly unknown[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
  readonly exclusiveMaximum?: number;
  readonly multipleOf?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly pattern?: string;
  readonly format?: string;

  readonly allOf?: readonly Subschema[];
  readonly anyOf?: readonly Subschema[];
  readonly oneOf?: readonly Subschema[];
  readonly not?: Subschema;
  readonly if?: Subschema;
  readonly then?: Subschema;
  readonly else?: Subschema;

  readonly properties?: Named;
  readonly patternProperties?: Named;
  readonly additionalProperties?: Subschema;
  readonly unevaluatedProperties?: Subschema;
  readonly propertyNames?: Subschema;
  readonly required?: readonly string[];
  readonly dependentRequired?: Readonly<Record<string, readonly string[]>>;
  readonly dependentSchemas?: Named;
  readonly minProperties?: number;
  readonly maxProperties?: number;

  readonly prefixItems?: readonly Subschema[];
  readonly items?: Subschema;
  readonly unevaluatedItems?: Subschema;
  readonly contains?: Subschema;
  readonly minContains?: number;
  readonly maxContains?: number;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean;

  readonly errorMessage?: string;
}

export type Keyword = keyof Subschema;
export type Definitions = readonly Subschema[];

export const NEVER: Subschema = { not: {} };

export const keywordsOf = (schema: Subschema): Keyword[] =>
  Object.keys(schema).filter((key) => key !== "errorMessage") as Keyword[];
export const assertsNothing = (schema: Subschema): boolean => keywordsOf(schema).length === 0;
export const isNever = ({ not }: Subschema): boolean => not !== undefined && assertsNothing(not);

export const only = (schema: Subschema, keywords: readonly Keyword[]): Subschema =>
  Object.fromEntries(Object.entries(schema).filter(([key]) => keywords.includes(key as Keyword)));
export const without = (schema: Subschema, keywords: readonly Keyword[]): Subschema =>
  Object.fromEntries(Object.entries(schema).filter(([key]) => !keywords.includes(key as Keyword)));

/** A column may be called "constructor". */
export const ownMember = <Value>(map: Readonly<Record<string, Value>> | undefined, name: string): Value | undefined =>
  map && Object.hasOwn(map, name) ? map[name] : undefined;

/** The schemas that a value must pass along with this one. */
export function partsOf({ $ref, allOf = [] }: Subschema, definitions: Definitions): Subschema[] {
  return $ref === undefined ? [...allOf] : [definitions[$ref] as Subschema, ...allOf];
}

/** The schemas that judge the same value as this one, but that it need not always pass. */
export function branchesOf(schema: Subschema): Subschema[] {
  const { anyOf = [], oneOf = [], dependentSchemas = {} } = schema;
  const single = [schema.not, schema.if, schema.then, schema.else].flatMap((each) => each ?? []);
  return [...anyOf, ...oneOf, ...single, ...Object.values(dependentSchemas)];
}

function closure(start: readonly Subschema[], next: (schema: Subschema) => Subschema[]): Subschema[] {
  const found = new Set(start);
  for (const schema of found) for (const inner of next(schema)) found.add(inner);
  return [...found];
}

/** These schemas, and all that a value must pass along with them. */
export const withParts = (schemas: readonly Subschema[], definitions: Definitions): Subschema[] =>
  closure(schemas, (schema) => partsOf(schema, definitions));

/** These schemas, and all that may judge the same value. */
export const withBranches = (schemas: readonly Subschema[], definitions: Definitions): Subschema[] =>
  closure(schemas, (schema) => [...partsOf(schema, definitions), ...branchesOf(schema)]);

export function typeOf(value: unknown): JsonType {
  if (value === null) return "null";
  return Array.isArray(value) ? "array" : (typeof value as JsonType);
}
