// Proposed changes, in the native language.

import type { SchemaChange } from "../../findings/remedy.js";
import { jsonMembers, visible } from "../../platform/text.js";
import type { SpellChange } from "../../schema/schema.js";

type Section = (key: "dialect" | "severity", members: object) => string;

export const setOn = (column: string, options: object): string =>
  `set ${jsonMembers(options)} on ${visible(column) || '""'}`;

export const setIn: Section = (key, members) => `set ${jsonMembers(members)} in the schema's "${key}"`;

const addColumn = (name: string): string => `add ${jsonMembers({ [name]: "any" })} to the columns`;

/** How a column is written, which decides where and how it can be changed. */
export interface Declaration {
  readonly namedType?: string | undefined;
  /** The base schema that it is written in. Writing it again in this one would drop all its options. */
  readonly base?: string | undefined;
}

interface Declarations {
  readonly columns: ReadonlyMap<string, Declaration>;
  readonly patterns: ReadonlyMap<string, Declaration>;
  /** The schema's own type names, which hide built-in ones. */
  readonly ownTypes: readonly string[];
}

type ColumnChange = Extract<SchemaChange, { column: string }>;

function optionsFor(change: ColumnChange, { namedType }: Declaration, ownTypes: readonly string[]): object | undefined {
  switch (change.kind) {
    case "options": {
      const { options, nullable } = change;
      if (!("type" in options)) return options;
      if (ownTypes.includes(String(options.type))) return undefined;
      return nullable ? { ...options, type: `${options.type}?` } : options;
    }
    case "nullable":
      return { type: `${namedType ?? change.type}?` };
    case "missing-values":
      return { missingValues: change.missingValues, ...(!change.nullable && { nullable: true }) };
    case "aliases":
      return { aliases: change.aliases };
    case "optional":
      return { optional: true };
  }
}

function spellOnColumn(
  change: ColumnChange,
  pattern: string | undefined,
  all: Declarations | undefined,
): string | undefined {
  const declaration = (pattern === undefined ? all?.columns.get(change.column) : all?.patterns.get(pattern)) ?? {};
  const { namedType, base } = declaration;
  const options = optionsFor(change, declaration, all?.ownTypes ?? []);
  if (!options) return undefined;
  const dropsType = namedType !== undefined && change.kind === "options" && "type" in options;
  return [
    setOn(pattern === undefined ? change.column : `the pattern column ${pattern}`, options),
    base === undefined ? "" : ` in ${visible(base)}`,
    dropsType ? `, with the other options of the type ${visible(namedType)}` : "",
  ].join("");
}

function spellWith(section: Section, declarations?: Declarations): SpellChange {
  return (change, pattern) => {
    if ("column" in change) return spellOnColumn(change, pattern, declarations);
    switch (change.kind) {
      case "allow-column":
        return `to allow it, ${addColumn(change.name)}`;
      case "allow-unnamed-column":
        return addColumn("");
      case "allow-padding":
        return section("severity", { "padded-value": "off" });
      case "allow-any-order":
        return section("severity", { "column-order": "off" });
      case "dialect":
        return section("dialect", change.options);
    }
  };
}

export const spellFullForm = (declarations: Declarations): SpellChange => spellWith(setIn, declarations);

/** The short form has no place for anything but columns. */
export const spellShortForm: SpellChange = spellWith(
  (key, members) => `${setIn(key, members)} (in the full form, where the map goes under "columns")`,
);

export const spellWithoutSchema: SpellChange = spellWith(
  (key, members) => `set ${jsonMembers(members)} in a schema's "${key}"`,
);
