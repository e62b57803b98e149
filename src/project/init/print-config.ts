import { inlineJson } from "../../platform/text.js";
import { type Entry, literal } from "./globs.js";

const block = (items: readonly string[], [open, close]: string): string =>
  items.length === 0 ? `${open}${close}` : `${open}\n${items.map((item) => `    ${item}`).join(",\n")}\n  ${close}`;

function printEntry({ pattern, schemas, exclude }: Entry): string {
  const schema = schemas.length === 1 ? schemas[0] : schemas;
  return `${inlineJson(pattern)}: ${inlineJson(exclude.length > 0 ? { schema, exclude } : schema)}`;
}

/** JSON with one entry a line. */
export function printConfig(
  entries: readonly Entry[],
  excluded: readonly string[],
  baseline: string | undefined,
): string {
  const members = [
    `"files": ${block(entries.map(printEntry), "{}")}`,
    ...(excluded.length > 0 ? [`"exclude": ${block(excluded.map(literal).map(inlineJson), "[]")}`] : []),
    '"requireSchema": true',
    ...(baseline === undefined ? [] : [`"baseline": ${inlineJson(baseline)}`]),
  ];
  return `{\n  ${members.join(",\n  ")}\n}`;
}
