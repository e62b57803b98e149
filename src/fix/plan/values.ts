// The unsafe fixes that rewrite values: one for each column that has any.

import { causeId } from "../../checks/faults.js";
import { LineSet } from "../../engine/line-set.js";
import { CORRECTED_CODES, Corrections } from "../../explain/fixes/corrections.js";
import { keepsSpaces, liveCauses } from "../../explain/fixes/obstacles.js";
import { allowedInOtherCase, mayBeInOtherCase } from "../../explain/fixes/other-case.js";
import type { Code } from "../../findings/codes.js";
import { visible } from "../../platform/text.js";
import type { Column } from "../../types/column.js";
import { rowsOf } from "../blocks.js";
import type { Correct, PlannedFix } from "../edits.js";
import type { Subject } from "../target.js";
import { lookAgain } from "./look-again.js";

/** A pass takes on this many cells of a cause. A file with more that can be corrected takes several. */
const MAX_CELLS = 200_000;

/** Shows the cells of some fields, until `visit` returns true or the file ends. A field is then not shown again. */
async function eachCell(
  subject: Subject,
  fields: readonly number[],
  visit: (field: number, value: string) => unknown,
): Promise<void> {
  const left = new Set(fields);
  if (left.size === 0) return;
  await rowsOf(subject)(() => (block) => {
    for (const field of left) {
      const keeps = keepsSpaces(subject.file, field);
      for (let index = 0; index < block.regular && left.has(field); index++) {
        const record = block.regularRecord(index);
        if (field >= block.cellCount(record)) continue;
        if (visit(field, block.value(record, field, keeps)) === true) left.delete(field);
      }
    }
    return left.size > 0;
  });
}

const fixOf = ({ file }: Subject, field: number, correct: Correct): PlannedFix => ({
  what: `correct every value of ${visible(file.nameAt(field) ?? "")}`,
  edits: { corrected: new Map([[field, correct]]) },
});

export async function valueFixes(subject: Subject): Promise<PlannedFix[]> {
  const { file, outcome } = subject;
  const causes = liveCauses(outcome)
    .map(({ cause }) => cause)
    .filter(({ code, problem }) => problem.kind === "cell" && CORRECTED_CODES.includes(code));
  const byField = new Map<number, Corrections>();
  for (const field of new Set(causes.map((cause) => cause.field))) {
    const codes = causes.filter((cause) => cause.field === field).map(({ code }) => code);
    byField.set(field, new Corrections(file.schema.columns[file.columnAt(field)] as Column, codes));
  }
  const unsettled = [...byField].filter(([, { needsEvidence }]) => needsEvidence).map(([field]) => field);
  await eachCell(subject, unsettled, (field, value) => byField.get(field)?.see(value));
  const fixes: PlannedFix[] = [];
  await eachCell(subject, [...byField.keys()], (field, value) => {
    const corrections = byField.get(field);
    if (corrections?.of(value) === undefined) return false;
    fixes.push(fixOf(subject, field, (each) => corrections.of(each)));
    return true;
  });
  return fixes;
}

/** They go by line, since a foreign key or a JSON Schema's enum may hold only for some rows. */
export async function caseFixes(subject: Subject): Promise<PlannedFix[]> {
  const { file } = subject;
  const codes = liveCauses(subject.outcome).flatMap(({ cause }) => (mayBeInOtherCase(cause) ? cause.code : []));
  if (codes.length === 0) return [];
  const byField = new Map<number, Map<number, string>>();
  for (const { cause, kept } of liveCauses(await lookAgain(subject, { codes, keep: MAX_CELLS }))) {
    for (const { record, line } of kept) {
      const key = allowedInOtherCase(file, cause, file.valueAt(record, cause.field));
      if (key !== undefined) byField.set(cause.field, (byField.get(cause.field) ?? new Map()).set(line, key));
    }
  }
  return [...byField].map(([field, keys]) => fixOf(subject, field, (_, line) => keys.get(line)));
}

/** How many faults of a cause are looked at to find the rows that a correction sets against each other. */
const MAX_CLASHES = 50_000;

/** The latest draft's faults of some codes: each with its own line, and that of the other row. */
export async function clashesIn(subject: Subject, codes: readonly Code[]): Promise<Map<string, number[]>> {
  const outcome = await lookAgain(subject, { codes, keep: MAX_CLASHES });
  return new Map(
    liveCauses(outcome).flatMap(({ cause, kept }) =>
      kept.map(({ line, otherLine, otherPath }): [string, number[]] => [
        `${causeId(cause)} ${line}`,
        otherLine && otherPath === undefined ? [line, otherLine] : [line],
      ]),
    ),
  );
}

/** The same corrections, but for those on some lines. */
export function sparing(corrected: ReadonlyMap<number, Correct>, lines: Iterable<number>): Map<number, Correct> {
  const spared = new LineSet();
  for (const line of lines) spared.add(line);
  return new Map(
    [...corrected].map(([field, correct]): [number, Correct] => [
      field,
      (value, line) => (spared.has(line) ? undefined : correct(value, line)),
    ]),
  );
}
