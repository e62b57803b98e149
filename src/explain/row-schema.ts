// Findings from the parts of a JSON Schema that are no column's options, and from a library user's own schema.

import type { CheckedTable } from "../checks/checked-table.js";
import { type Cause, NONE, type RowFault } from "../checks/faults.js";
import type { RowProblem } from "../checks/problems.js";
import { byHand, either } from "../findings/remedy.js";
import type { Wording } from "../findings/wording.js";
import { quoted, visible } from "../platform/text.js";
import { shownName } from "./cells.js";

export function rowSchemaWording(
  file: CheckedTable,
  cause: Cause,
  { requirement, isSentence }: RowProblem & { kind: "row-schema" },
  { record, evidence: [problem = "", note, guess] = [] }: RowFault,
): Wording {
  const isRow = cause.field === NONE;
  const value = file.valueAt(record, cause.field);
  const subject = isRow ? "this row" : value === "" ? shownName(file, cause) : quoted(value);
  const noted = note ? ` (${visible(note)})` : "";
  const toFill = cause.code === "required" ? either(byHand("fill it in")) : undefined;
  return {
    headline: `${isRow ? "each row" : shownName(file, cause)} must ${requirement}${noted}`,
    message: isSentence ? problem : `${subject} ${problem}${noted}`,
    label: problem.replace(/^is /, ""),
    hint: guess ? either({ edit: { kind: "guess", value: guess } }) : toFill,
  };
}
