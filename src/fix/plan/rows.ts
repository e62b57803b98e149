// The fixes that drop rows or move them.

import { LineSet } from "../../engine/line-set.js";
import type { Outcome } from "../../engine/outcome.js";
import { headersAmong } from "../../explain/fixes/joined.js";
import { hasCode, liveCauses } from "../../explain/fixes/obstacles.js";
import { STRAY_ROWS, whyUnsorted } from "../../explain/fixes/sorting.js";
import type { ColumnSpec, Model } from "../../schema/model.js";
import { rowsOf } from "../blocks.js";
import type { PlannedFix, Refuse } from "../edits.js";
import type { Subject } from "../target.js";
import { lookAgain } from "./look-again.js";

/** The header again, and blank rows. */
export async function strayFixes(subject: Subject, isUnsafe: boolean, refuse: Refuse): Promise<PlannedFix[]> {
  const { lines, isSafe, whyKept, whyApart } = await headersAmong(subject.file, subject.outcome, rowsOf(subject));
  const [header, blanks] = ["remove the repeated header", "remove the blank rows"];
  const fixes: PlannedFix[] = [];
  if (whyKept !== undefined) refuse(header, whyKept);
  if (lines && (isSafe || isUnsafe)) fixes.push({ what: header, edits: { droppedLines: lines } });
  if (whyApart !== undefined) refuse(blanks, whyApart);
  else if (hasCode(subject.outcome, "blank-row")) fixes.push({ what: blanks, edits: { dropsBlankRows: true } });
  return fixes;
}

function linesOf(outcome: Outcome): LineSet {
  const lines = new LineSet();
  for (const each of liveCauses(outcome)) if (each.cause.code === "unique") lines.addAll(each.lines);
  return lines;
}

/** Finds rows with the very text of an earlier one: 4.0 is not 4 here, nor NA an empty cell. */
function wholeRowsOf({ file }: Subject): Partial<Model> {
  const columns = file.model.columns.map(
    ({ name, aliases, optional, matchedBy }): ColumnSpec => ({
      ...{ name, aliases, optional, matchedBy },
      type: "any",
      nullable: true,
      missingValues: [""],
    }),
  );
  const uniqueKeys = [{ columns: "all", isMissingEqual: true, severity: "error" }] as const;
  const none = { foreignKeys: [], rules: [], consistent: [], sortedBy: [], computed: undefined, style: undefined };
  return { ...none, rowSchema: undefined, columns, uniqueKeys };
}

/** Rows that repeat a key, and every cell of an earlier row. */
export async function repeatFixes(subject: Subject, refuse: Refuse): Promise<PlannedFix[]> {
  if (!hasCode(subject.outcome, "unique")) return [];
  const repeats = await lookAgain(subject, { codes: [], keep: 0, changes: wholeRowsOf(subject) });
  if (!hasCode(repeats, "unique")) return [];
  const droppedLines = linesOf(repeats).common(linesOf(await lookAgain(subject, { codes: ["unique"], keep: 0 })));
  if (!droppedLines) return [];
  const what = "remove the repeated rows";
  // The same cells mean something else under another header.
  const { whyApart } = await headersAmong(subject.file, subject.outcome, rowsOf(subject));
  if (whyApart === undefined) return [{ what, edits: { droppedLines } }];
  refuse(what, whyApart);
  return [];
}

export async function sortFixes(subject: Subject, isUnsafe: boolean, refuse: Refuse): Promise<PlannedFix[]> {
  const { file, outcome, all } = subject;
  if (!hasCode(outcome, "row-order")) return [];
  const what = "sort the rows";
  const looksAbove = !isUnsafe && all.some(({ schema }) => schema.looksAbove);
  const rows = rowsOf(subject);
  const headers = await headersAmong(file, outcome, rows);
  const why =
    (headers.lines ? STRAY_ROWS : await whyUnsorted(file, outcome, rows, headers)) ??
    (looksAbove ? "a rule looks at the rows above, so it takes --unsafe-fixes" : undefined);
  if (why === undefined) return [{ what, edits: { sorts: isUnsafe ? "any" : "rows" } }];
  refuse(what, why);
  return [];
}
