// What keeps a file, or one kind of fault in it, from being fixed.

import type { CheckedTable } from "../../checks/checked-table.js";
import { NONE } from "../../checks/faults.js";
import { isSameEncoding } from "../../checks/style/encoding.js";
import type { CauseTotal, Outcome } from "../../engine/outcome.js";
import type { Code } from "../../findings/codes.js";
import { counted } from "../../platform/text.js";

/** The causes that have findings, baselined or not. */
export const liveCauses = ({ causes }: Outcome): CauseTotal[] =>
  [...causes.values()].filter(({ count, baselined }) => count + baselined > 0);

export const hasCode = (outcome: Outcome, code: Code): boolean =>
  liveCauses(outcome).some(({ cause }) => cause.code === code);

export const UNMERGED = "a merge was left unfinished";
const NOT_OF_A_MERGE = ["undeclared-header", "repeated-header", "dashes"];
export const UNDECODABLE = "some of its bytes are not text in its encoding";

export function whyLeftAlone({ table }: CheckedTable, outcome: Outcome): string | undefined {
  const { uncheckedRows, complete } = outcome.summary;
  if (uncheckedRows) return `${counted(uncheckedRows, "row")} could not be checked`;
  if (!outcome.sawEveryRow || !complete) return "not all of it could be checked";
  const faults = [...outcome.fileFaults, ...[...outcome.causes.values()].map(({ cause }) => cause)];
  if (faults.some(({ code, problem }) => code === "stray-row" && !NOT_OF_A_MERGE.includes(problem.kind)))
    return UNMERGED;
  return table.input.looksLikeUtf8 || faults.some(({ code }) => code === "encoding") ? UNDECODABLE : undefined;
}

/** Why the header's names cannot be changed or moved. */
export function whyHeaderStays({ table, plan }: CheckedTable): string | undefined {
  if ((table.dialect.headerRows ?? 1) > 1) return "the header has several rows";
  return plan.binding.repeats.size > 0 ? "a column appears twice" : undefined;
}

export interface SavedAs {
  readonly encoding: string;
  readonly hasMark: boolean;
}

/** How a file that breaks its style's encoding can be saved, so that its dialect still reads it. */
export function reencoded({ table: { dialect }, model }: CheckedTable): SavedAs | undefined {
  const { encoding: wanted, bom } = model.style ?? {};
  if (wanted === undefined) return undefined;
  const encoding = wanted === "utf-16" ? "utf-16le" : wanted;
  const hasMark = bom ?? (encoding.startsWith("utf-") && encoding !== "utf-8");
  const { encoding: declared = "utf-8" } = dialect;
  const isDetected = encoding.startsWith("utf-16") && declared === "utf-8";
  return hasMark || isDetected || isSameEncoding(encoding, declared) ? { encoding, hasMark } : undefined;
}

/** Whether a field's cells have the spaces around them as part of their value. */
export function keepsSpaces(file: CheckedTable, field: number): boolean {
  return field !== NONE && file.plan.keepSpaces && (file.schema.columns[file.columnAt(field)]?.isText ?? true);
}
