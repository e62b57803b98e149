import type { CellSpec, Complain } from "./contract.js";

/** A column's formats, in the order that they are tried. */
export const formatsOf = ({ format = [] }: Pick<CellSpec, "format">): readonly string[] =>
  typeof format === "string" ? [format] : format;

/** The path from a column to one of them. */
export const formatPath = ({ format }: CellSpec, index: number): (string | number)[] =>
  typeof format === "string" ? ["format"] : ["format", index];

/** For a type that takes no list of them. */
export function soleFormat({ format, type }: CellSpec, complain: Complain): string | undefined {
  if (typeof format !== "object") return format;
  complain(["format"], `a list of formats is for dates, times and durations; ${type} takes one`);
  return undefined;
}

/** Reads a text with the first of these that can. */
export function firstOf<Value>(
  parsers: readonly ((text: string) => Value | undefined)[],
): (text: string) => Value | undefined {
  const [first, second] = parsers;
  if (first && !second) return first;
  return (text) => {
    for (const parse of parsers) {
      const value = parse(text);
      if (value !== undefined) return value;
    }
    return undefined;
  };
}
