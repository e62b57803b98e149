// A problem while it is being looked for, which may lie inside a cell's JSON.

import { nearest } from "../../platform/text.js";
import type { Problem } from "./problems.js";

/** Where a value is: empty for the row, and else its column and the way into the cell's JSON. */
export type Path = readonly (string | number)[];
export type Found = Omit<Problem, "name"> & { readonly path: Path };

export const rule = (path: Path, requirement: string, problem: string): Found => ({
  path,
  code: "rule",
  requirement,
  problem,
});
export const unfit = (path: Path, what: string): Found => rule(path, `fit ${what}`, `does not fit ${what}`);
export const when = (condition: string, found: readonly Found[]): Found[] =>
  found.map((each) => ({
    ...each,
    requirement: `${each.requirement} ${condition}`,
    problem: `${each.problem}${each.code === "required" || each.problem.endsWith("empty") ? "" : ","} ${condition}`,
  }));

export function guessAmong(value: unknown, all: readonly unknown[] = []): Pick<Found, "guess" | "members"> {
  const members = all.filter((member) => typeof member === "string");
  return { members, guess: typeof value === "string" ? nearest(value.trim(), members) : undefined };
}
