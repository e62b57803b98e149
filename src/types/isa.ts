import { CannotCheck } from "../platform/errors.js";
import { Column } from "./column.js";
import { findType, TYPES, unknownType } from "./types.js";

const columns = new Map<string, Column>();

function columnOf(typeName: string): Column {
  const found = findType(TYPES, typeName);
  if (!found) throw new CannotCheck(unknownType(TYPES, typeName));
  const nullable = found.nullable || found.entry.nullableByDefault === true;
  const key = `${found.name} ${nullable}`;
  const column = columns.get(key) ?? new Column({ type: found.name, nullable, missingValues: [""] });
  columns.set(key, column);
  return column;
}

/**
 * Tests one string, or an array of them as a column, against a type chosen by name.
 * `isa(["1", "2.5"], "float")` is true and `isa(["1", "2"], "float")` false. An unknown name throws.
 */
export function isa(values: string | readonly string[], type: string): boolean {
  const column = columnOf(type);
  const cells: readonly unknown[] = Array.isArray(values) ? values : [values];
  if (!cells.every((cell) => typeof cell === "string")) {
    throw new TypeError("isa takes a string or an array of strings");
  }
  if (cells.some((cell) => column.judge(cell) !== 0)) return false;
  const { columnTest } = column.type;
  const present = cells.filter((cell) => !column.isMissing(cell));
  return !columnTest || present.length === 0 || present.some(columnTest.test);
}
