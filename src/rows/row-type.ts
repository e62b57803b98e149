// The type of a row, from the type of its schema. These are part of the published face, so this file imports nothing.

type Each<Names extends string, Value> = { [Name in Names]: Value };

type Values = Each<"integer" | "int" | "i" | "number" | "n" | "float" | "double" | "f" | "year", number> &
  Each<`${"" | "u"}int${8 | 16 | 32}`, number> &
  Each<"int64" | "uint64", bigint> &
  Each<"boolean" | "bool", boolean> &
  Each<"string" | "str" | "s" | "any" | "date" | "time" | "datetime" | "yearmonth" | "duration", string> &
  Each<"object" | "geojson", Record<string, unknown>> & {
    geopoint: [longitude: number, latitude: number];
    array: unknown[];
  };

type Unknown = Record<string, unknown>;
type Nothing = Record<never, never>;
type Member<Owner, Key extends string, Otherwise = Nothing> =
  Owner extends Record<Key, infer Value> ? Value : Otherwise;

type Bare<Name extends string> = Name extends `/${infer Rest}` | `${infer Rest}?` | ` ${infer Rest}` | `${infer Rest} `
  ? Bare<Rest>
  : Lowercase<Name>;

type AsOptions<Column> = Column extends string ? { type: Column } : Column;
type OwnType<Name extends string, Types> = {
  [Key in keyof Types & string]: Lowercase<Key> extends Bare<Name> ? Types[Key] : never;
}[keyof Types & string];

/** A column's options over those of its named type, and so on down to a built-in one. */
type Resolved<Options, Types> = Options extends { type: infer Name extends string }
  ? (Name extends `${string}?` ? { "?": true } : Nothing) &
      ([OwnType<Name, Types>] extends [never]
        ? Options
        : Omit<Options, "type"> &
            Omit<Resolved<AsOptions<OwnType<Name, Types>>, Omit<Types, Bare<Name>>>, Exclude<keyof Options, "type">>)
  : Options;

/** Whether it sets an option to anything but these. */
type Sets<Options, Key extends string, Harmless = undefined> = Key extends keyof Options
  ? [Options[Key]] extends [Harmless | undefined]
    ? false
    : true
  : false;

/** A cell that fails may be in a valid row. */
type IsLenient<Options, Schema> =
  | Sets<Options & Member<Schema, "defaults">, "tolerate">
  | Sets<Options & Member<Schema, "defaults">, "severity", "error">
  | Sets<Member<Schema, "severity">, "type" | "required" | "enum" | "missing-column", "error">;

type IsNullable<Options, Name, Schema> =
  | Sets<Options, "?" | "nullable" | "optional", false>
  | Sets<Member<Schema, "defaults">, "nullable" | "optional", false>
  | (Name extends "any" ? true : false)
  | IsLenient<Options, Schema>;

/** A string column with an `enum` has the type of its members, unless a cell may be spelt in another way. */
type Text<Options, Schema> = true extends
  | IsLenient<Options, Schema>
  | Sets<Options & Member<Schema, "defaults">, "ignoreCase", false>
  ? string
  : Options extends { enum: readonly (infer Listed extends string)[] }
    ? Listed
    : string;

type Filled<Options, Name extends string, Schema> = Name extends "list"
  ? (Options extends { items: infer Items } ? Value<Items, Schema> : string)[]
  : Name extends "string" | "str" | "s"
    ? Text<Options, Schema>
    : Name extends keyof Values
      ? Values[Name]
      : string;

type Value<Column, Schema> =
  Resolved<AsOptions<Column>, Member<Schema, "types">> extends infer Options
    ? Options extends { type: infer Name extends string }
      ? string extends Name
        ? unknown
        : Filled<Options, Bare<Name>, Schema> | (true extends IsNullable<Options, Bare<Name>, Schema> ? null : never)
      : unknown
    : never;

type Columns<Named, Schema> = {
  -readonly [Name in keyof Named as Exclude<Name, "$schema">]: Value<Named[Name], Schema>;
};

/** A base schema may set what a column's name and options leave open, and is not in sight of the compiler. */
type FullForm<Schema, Named> = Schema extends { extends: unknown }
  ? Unknown
  : Schema extends { patternColumns: unknown }
    ? Columns<Named, Schema> & Unknown
    : Columns<Named, Schema>;

type IsOtherLanguage<Schema> = Schema extends
  | string
  | URL
  | ReadonlyMap<unknown, unknown>
  | { fields: readonly unknown[] }
  | { $schema: `${string}json-schema.org${string}` }
  | { items: { properties: object } | { $ref: string } }
  ? true
  : Schema[keyof Schema] extends string | { type: string }
    ? false
    : true;

/** The type of the rows that `readRows` gives under a schema. */
export type RowOf<Schema> = Schema extends { "~standard": { types?: { output: infer Output } | undefined } }
  ? Output
  : "~row" extends keyof Schema
    ? Exclude<Schema["~row"], undefined>
    : Schema extends { columns: infer Named extends object }
      ? Named extends ReadonlyMap<unknown, unknown>
        ? Unknown
        : FullForm<Schema, Named>
      : true extends IsOtherLanguage<Schema> | ([keyof Schema] extends [never] ? true : false)
        ? Unknown
        : Columns<Schema, Nothing>;
