import type { Draft } from "../../schema/draft.js";
import type { SchemaWriter } from "../language.js";
import { isEmpty } from "../values.js";

/** The plain map wherever that is enough. */
function write({ columns, dialect, style = {} }: Draft): object {
  const map = new Map(
    columns.map(({ name, options: { type, ...spelling }, nullable, missingValues, constraints, optional }) => {
      const typeName = nullable ? `${type}?` : type;
      const options = {
        ...spelling,
        ...(missingValues && { missingValues }),
        ...constraints,
        ...(optional && { optional }),
      };
      return [name, isEmpty(options) ? typeName : { type: typeName, ...options }];
    }),
  );
  const wouldBeMisread = typeof map.get("columns") === "object" || map.has("$schema");
  const rest = { ...(!isEmpty(dialect) && { dialect }), ...(!isEmpty(style) && { style }) };
  return isEmpty(rest) && !wouldBeMisread ? map : { columns: map, ...rest };
}

export const nativeWriter: SchemaWriter = { name: "csvcheck", behaviour: {}, needsExactNames: false, write };
