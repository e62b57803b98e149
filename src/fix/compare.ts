// What a draft has mended, and what it has made worse.

import { NONE } from "../checks/faults.js";
import { liveCauses } from "../explain/fixes/obstacles.js";
import type { Code } from "../findings/codes.js";
import type { Checked } from "./target.js";

interface Count {
  readonly code: Code;
  findings: number;
  /** One `style` finding stands for many. */
  places: number;
}

type Counts = Map<string, Count>;

function add(counts: Counts, code: Code, key: unknown, findings: number, places = findings): void {
  const name = JSON.stringify([code, key]);
  const count = counts.get(name) ?? { code, findings: 0, places: 0 };
  count.findings += findings;
  count.places += places;
  counts.set(name, count);
}

/** Baselined or not, by what stays the same when rows and columns move. */
function faultsOf({ file, outcome }: Checked): Counts {
  const counts: Counts = new Map();
  if (!file || !outcome) return counts;
  for (const { cause, count, baselined } of liveCauses(outcome)) {
    add(counts, cause.code, [file.nameOf(cause) ?? null, cause.index], count + baselined);
  }
  for (const { code, column = NONE, problem, places } of outcome.fileFaults) {
    add(counts, code, [code === "column-order" || file.model.columns[column]?.name, problem.kind], 1, places);
  }
  return counts;
}

/** A fault can also become an error by losing its place in a baseline, or its tolerance. */
function errorsOf({ report }: Checked): Counts {
  const counts: Counts = new Map();
  for (const { code, column, severity, count } of report.totals) {
    if (severity === "error") add(counts, code, code === "column-order" || column, count);
  }
  return counts;
}

/** By how much each count of `one` is above that of `other`. */
const excess = (one: Counts, other: Counts, of: "findings" | "places"): [Code, number][] =>
  [...one]
    .map(([name, count]): [Code, number] => [count.code, count[of] - (other.get(name)?.[of] ?? 0)])
    .filter(([, more]) => more > 0);

/** The codes that there is more of, warnings too. */
export function addedCodes(before: Checked, after: Checked): Code[] {
  const more = [faultsOf, errorsOf].flatMap((count) => excess(count(after), count(before), "places"));
  return [...new Set(more.map(([code]) => code))];
}

export const hasFewerFaults = (before: Checked, after: Checked): boolean =>
  excess(faultsOf(before), faultsOf(after), "places").length > 0;

export const findingsMended = (before: Checked, after: Checked): number =>
  excess(faultsOf(before), faultsOf(after), "findings").reduce((sum, [, count]) => sum + count, 0);
