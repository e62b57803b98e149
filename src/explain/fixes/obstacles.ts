// What keeps a file, or one kind of fault in it, from being fixed.

import type { CheckedTable } from "../../checks/checked-table.js";
import { NONE } from "../../checks/faults.js";
import { isSameEncoding } from "../../checks/style/encoding.js";
import { UNREAD_CELL_CODES } from "../../engine/levels.js";
import type { CauseTotal, Outcome } from "../../engine/outcome.js";
import { columnsOf } from "../../expressions/scope.js";
import { counted, visible } from "../../platform/text.js";
import { foldName } from "../../read/detect/header-names.js";

/** The causes that have findings, baselined or not. */
export const liveCauses = ({ causes }: Outcome): CauseTotal[] =>
  [...causes.values()].filter(({ count, baselined }) => count + baselined > 0);

export const STRAY_ROWS = "some rows are no data";
export const UNMERGED = "a merge was left unfinished";
export const UNDECODABLE = "some of its bytes are not text in its encoding";

export function whyLeftAlone({ table }: CheckedTable, outcome: Outcome): string | undefined {
  const { uncheckedRows, complete } = outcome.summary;
  if (uncheckedRows) return `${counted(uncheckedRows, "row")} could not be checked`;
  if (!outcome.sawEveryRow || !complete) return "not all of it could be checked";
  const faults = [...outcome.fileFaults, ...[...outcome.causes.values()].map(({ cause }) => cause)];
  if (faults.some(({ code, problem }) => code === "stray-row" && !["repeated-header", "dashes"].includes(problem.kind)))
    return UNMERGED;
  return table.input.looksLikeUtf8 || faults.some(({ code }) => code === "encoding") ? UNDECODABLE : undefined;
}

export function whyUnsorted({ schema, model, plan }: CheckedTable, outcome: Outcome): string | undefined {
  const members = (model.sortedBy ?? []).map(({ member }) => schema.member(member));
  if (members.some(({ readings }) => readings.some(({ reach }) => reach === "above" || reach === "last"))) {
    return "the order depends on the rows above";
  }
  if (liveCauses(outcome).some(({ cause }) => cause.problem.kind === "dashes")) {
    return STRAY_ROWS;
  }
  const unread = columnsOf(members).find((column) =>
    [...outcome.causes.values()].some(
      ({ cause }) => cause.field === plan.binding.fields[column] && UNREAD_CELL_CODES.includes(cause.code),
    ),
  );
  return unread === undefined ? undefined : `${visible(model.columns[unread]?.name ?? "")} has cells of the wrong type`;
}

/** Why the header's names cannot be changed or moved. */
export function whyHeaderStays({ table, plan }: CheckedTable): string | undefined {
  if ((table.dialect.headerRows ?? 1) > 1) return "the header has several rows";
  return plan.binding.repeats.size > 0 ? "a column appears twice" : undefined;
}

/** A header in another order is not this one: dropping it would hide that the rows below it are in that order. */
export function isHeaderAgain(file: CheckedTable, valueAt: (field: number) => string, cells: number): boolean {
  const { table, model, reader } = file;
  const names = table.namingHeader?.names ?? [];
  if (model.levels["stray-row"] === "off" || (table.dialect.headerRows ?? 1) > 1) return false;
  let [isExact, mayBeData] = [true, true];
  for (let field = 0; field < Math.max(cells, names.length); field++) {
    const value = field < cells ? valueAt(field) : "";
    // A second file's byte-order mark stands before the quote of its first name.
    const name = value.startsWith("\ufeff") ? reader.unwrap(value.slice(1)) : value;
    if (foldName(name) !== foldName(names[field] ?? "")) return false;
    isExact &&= name.trim() === (names[field] ?? "").trim();
    mayBeData &&= !file.schema.columns[file.columnAt(field)]?.judge(name);
  }
  // Under "Name,Type", "name,type" may be a row.
  if (!isExact && mayBeData) return false;
  const filled = names.filter((name) => foldName(name) !== "");
  // With no schema, the first line may be data that was taken for a header.
  return filled.length > 1 && (!model.structureOnly || filled.every((name) => /^\P{N}*\p{L}/u.test(name)));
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
