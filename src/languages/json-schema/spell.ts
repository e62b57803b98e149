// Proposed changes, in a JSON Schema.

import { inlineJson, jsonMembers, quoted, visible } from "../../platform/text.js";
import type { ColumnSpec } from "../../schema/model.js";
import type { SpellChange } from "../../schema/schema.js";
import { setIn, setOn } from "../native/spell.js";

/** How JSON Schema writes each of csvcheck's types that it has. */
export const JSON_TYPES: Readonly<Record<string, { readonly type: string; readonly format?: string }>> = {
  integer: { type: "integer" },
  number: { type: "number" },
  boolean: { type: "boolean" },
  string: { type: "string" },
  any: { type: "string" },
  object: { type: "object" },
  array: { type: "array" },
  date: { type: "string", format: "date" },
  time: { type: "string", format: "time" },
  datetime: { type: "string", format: "date-time" },
};

/** It has no word for how numbers and dates are written, so most options are only tried. */
function spellOptions(column: string, options: object, isNull: boolean): string {
  const wanted = Object.keys(options).length === 1 && "type" in options && JSON_TYPES[String(options.type)];
  if (!wanted) return "";
  const { type, format } = wanted;
  return setOn(column, format ? { format } : { type: isNull ? [type, "null"] : type });
}

export function spellJsonSchema(columns: readonly ColumnSpec[]): SpellChange {
  const isNull = (name: string): boolean => columns.some((each) => each.name === name && each.json?.isEmptyNull);
  return (change) => {
    switch (change.kind) {
      case "options":
        return spellOptions(change.column, change.options, isNull(change.column));
      case "nullable":
        return isNull(change.column)
          ? `let all the keywords of ${visible(change.column)} take null, as by adding it to the "enum"`
          : `take ${quoted(change.column)} out of "required"`;
      case "optional":
        return `take ${quoted(change.column)} out of "required"`;
      case "missing-values": {
        const markers = inlineJson({ enum: change.missingValues.filter(Boolean) });
        return `put the schema of ${visible(change.column)} in an "anyOf" with ${markers}`;
      }
      case "allow-column":
        return `to allow it, add ${jsonMembers({ [change.name]: {} })} to the "properties"`;
      case "dialect":
        return setIn("dialect", change.options);
      default:
        return undefined;
    }
  };
}
