// Whether a file's rows can be sorted, and safely.

import type { CheckedTable } from "../../checks/checked-table.js";
import { UNREAD_CELL_CODES } from "../../engine/levels.js";
import type { Outcome } from "../../engine/outcome.js";
import { columnsOf } from "../../expressions/scope.js";
import { BLANK, REGULAR } from "../../kernel/record-kinds.js";
import { visible } from "../../platform/text.js";
import type { Headers } from "./joined.js";
import { rowThatIsNoData } from "./no-data.js";
import { hasCode, liveCauses } from "./obstacles.js";
import type { Rows } from "./rows.js";

export const STRAY_ROWS = "some rows are no data";

/** The `headers` that can go are taken to be gone. */
export async function whyUnsorted(
  file: CheckedTable,
  outcome: Outcome,
  rows: Rows,
  headers: Headers,
): Promise<string | undefined> {
  const { schema, model, plan } = file;
  const members = (model.sortedBy ?? []).map(({ member }) => schema.member(member));
  if (members.some(({ readings }) => readings.some(({ reach }) => reach === "above" || reach === "last"))) {
    return "the order depends on the rows above";
  }
  if (headers.whyApart !== undefined) return headers.whyApart;
  const hasStrays = liveCauses(outcome).some(
    ({ cause }) => cause.code === "stray-row" && !(cause.problem.kind === "repeated-header" && headers.lines),
  );
  if (hasStrays && !file.table.header) return (await rowThatIsNoData(file, outcome, rows, headers)) ?? STRAY_ROWS;
  if (hasStrays || headers.doesAnyStay) return STRAY_ROWS;
  const unread = columnsOf(members).find((column) =>
    [...outcome.causes.values()].some(
      ({ cause }) => cause.field === plan.binding.fields[column] && UNREAD_CELL_CODES.includes(cause.code),
    ),
  );
  if (unread !== undefined) return `${visible(model.columns[unread]?.name ?? "")} has cells of the wrong type`;
  return rowThatIsNoData(file, outcome, rows, headers);
}

/** Not if it would move a comment or a blank row that no fix drops, or give a rule other rows to look back at. */
export async function sortsSafely({ schema }: CheckedTable, outcome: Outcome, rows: Rows): Promise<boolean> {
  if (schema.looksAbove) return false;
  const dropsBlankRows = hasCode(outcome, "blank-row");
  let [hasOther, isSafe] = [false, true];
  await rows(() => (block) => {
    for (let record = 0; record < block.records && isSafe; record++) {
      const kind = block.kind(record);
      if (kind === REGULAR) isSafe = !hasOther;
      else hasOther ||= kind !== BLANK || !dropsBlankRows;
    }
    return isSafe;
  });
  return isSafe;
}
