import { nfc } from "../platform/text.js";
import { type CellType, LENGTH_OPTIONS, type TypeEntry } from "./contract.js";
import { lowerCase } from "./ignore-case.js";

export const list: TypeEntry = {
  summary: "items split on delimiter (default a comma), each checked against items",
  options: [...LENGTH_OPTIONS, "delimiter", "items", "ignoreCase"],
  create({ delimiter = ",", keepsItemSpaces, ignoreCase, items: itemSpec }, complain, items): CellType<string[]> {
    if (delimiter === "") complain(["delimiter"], "a list's delimiter cannot be empty");
    const keepsSpaces = keepsItemSpaces && (!items || items.kind === "text");
    const split = (text: string): string[] =>
      text === "" ? [] : text.split(delimiter).map((item) => (keepsSpaces ? item : item.trim()));
    const itemKey = (item: string): string | null => {
      if (!items) return ignoreCase ? lowerCase(item) : nfc(item);
      const value = itemSpec?.missingValues.includes(item) ? undefined : items.parse(item);
      if (value === undefined) return null;
      return ignoreCase && items.kind === "text" ? lowerCase(items.key(value)) : items.key(value);
    };
    return {
      noun: "a list",
      kind: "other",
      parse: split,
      literal: (text) => (text.startsWith("[") && text.endsWith("]") ? jsonItems(text) : undefined) ?? split(text),
      key: (value) => JSON.stringify(value.map(itemKey)),
      length: (value) => value.length,
      split,
      listSyntax: { delimiter, keepsSpaces: keepsSpaces === true },
      screens: () => [],
    };
  },
};

/** A schema may write a list's value as a JSON array. */
function jsonItems(text: string): string[] | undefined {
  try {
    return (JSON.parse(text) as unknown[]).map(String);
  } catch {
    return undefined;
  }
}
