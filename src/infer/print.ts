import { inlineJson } from "../platform/text.js";

/** JSON with one column a line. */
export function printSchema(value: object, indent = ""): string {
  const inner = `${indent}  `;
  if (Array.isArray(value)) return `[\n${value.map((item) => inner + inlineJson(item)).join(",\n")}\n${indent}]`;
  const isBlock = (key: string, member: unknown): boolean =>
    member instanceof Map || (!(value instanceof Map) && key === "fields");
  const members = (value instanceof Map ? [...value] : Object.entries(value)).map(
    ([key, member]) =>
      `${inner}${inlineJson(key)}: ${isBlock(key, member) ? printSchema(member, inner) : inlineJson(member)}`,
  );
  return `{\n${members.join(",\n")}\n${indent}}`;
}
