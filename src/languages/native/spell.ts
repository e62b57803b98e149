// Proposed changes, in the native language.

import { jsonMembers, visible } from "../../platform/text.js";
import type { SpellChange } from "../../schema/schema.js";

type Section = (key: "dialect" | "severity", members: object) => string;

export const setOn = (column: string, options: object): string =>
  `set ${jsonMembers(options)} on ${visible(column) || '""'}`;

export const setIn: Section = (key, members) => `set ${jsonMembers(members)} in the schema's "${key}"`;

const addColumn = (name: string): string => `add ${jsonMembers({ [name]: "any" })} to the columns`;

function spellWith(section: Section): SpellChange {
  return (change) => {
    switch (change.kind) {
      case "options": {
        const { column, options, nullable } = change;
        return setOn(column, nullable && "type" in options ? { ...options, type: `${options.type}?` } : options);
      }
      case "nullable":
        return setOn(change.column, { type: `${change.type}?` });
      case "missing-values":
        return setOn(change.column, {
          missingValues: change.missingValues,
          ...(!change.nullable && { nullable: true }),
        });
      case "aliases":
        return `set ${jsonMembers({ aliases: change.aliases })} on ${visible(change.column)}`;
      case "optional":
        return `set "optional": true on ${visible(change.column)}`;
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

export const spellFullForm: SpellChange = spellWith(setIn);

/** The short form has no place for anything but columns. */
export const spellShortForm: SpellChange = spellWith(
  (key, members) => `${setIn(key, members)} (in the full form, where the map goes under "columns")`,
);

export const spellWithoutSchema: SpellChange = spellWith(
  (key, members) => `set ${jsonMembers(members)} in a schema's "${key}"`,
);
