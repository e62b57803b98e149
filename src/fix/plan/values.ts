// The unsafe fixes that rewrite values: one for each column that has any.

import { causeId } from "../../checks/faults.js";
import { LineSet } from "../../engine/line-set.js";
import type { CauseTotal } from "../../engine/outcome.js";
import { CORRECTED_CODES, Corrections } from "../../explain/fixes/corrections.js";
import { keyInOtherCase } from "../../explain/fixes/fixes.js";
import { keepsSpaces, liveCauses } from "../../explain/fixes/obstacles.js";
import { groupBy } from "../../platform/group-by.js";
import { visible } from "../../platform/text.js";
import type { Column } from "../../types/column.js";
import { eachBlock } from "../blocks.js";
import type { Correct, PlannedFix } from "../edits.js";
import { type Subject, withTable } from "../target.js";
import { lookAgain } from "./look-again.js";

/** A pass takes on this many absent keys. A file with more that can be corrected takes several. */
const MAX_KEYS = 200_000;

/** Shows the cells of some fields, until `visit` returns true or the file ends. A field is then not shown again. */
async function eachCell(
  { view, file }: Subject,
  fields: readonly number[],
  visit: (field: number, value: string, line: number) => unknown,
): Promise<void> {
  const left = new Set(fields);
  if (left.size === 0) return;
  await withTable(view, (table) =>
    eachBlock(table, file.plan.shape, view.settings, (block) => {
      for (const field of left) {
        const keeps = keepsSpaces(file, field);
        for (let index = 0; index < block.regular && left.has(field); index++) {
          const record = block.regularRecord(index);
          if (field >= block.cellCount(record)) continue;
          if (visit(field, block.value(record, field, keeps), block.line(record)) === true) left.delete(field);
        }
      }
      return left.size > 0;
    }),
  );
}

async function ofCells(subject: Subject, causes: readonly CauseTotal[]): Promise<Map<number, Corrections>> {
  const { file } = subject;
  const own = causes.filter(({ cause }) => cause.problem.kind === "cell" && CORRECTED_CODES.includes(cause.code));
  const byField = new Map<number, Corrections>();
  for (const ofField of groupBy(own, ({ cause }) => cause.field)) {
    const { field } = (ofField[0] as CauseTotal).cause;
    const codes = ofField.map(({ cause }) => cause.code);
    byField.set(field, new Corrections(file.schema.columns[file.columnAt(field)] as Column, codes));
  }
  const unsettled = [...byField].filter(([, { needsEvidence }]) => needsEvidence).map(([field]) => field);
  await eachCell(subject, unsettled, (field, value) => byField.get(field)?.see(value));
  return byField;
}

/** By field and line, since a key may hold only for some rows. */
async function ofKeys(subject: Subject, causes: readonly CauseTotal[]): Promise<Map<number, Map<number, string>>> {
  const { file } = subject;
  const byField = new Map<number, Map<number, string>>();
  if (!causes.some(({ cause }) => cause.code === "foreign-key")) return byField;
  const outcome = await lookAgain(subject, { codes: ["foreign-key"], keep: MAX_KEYS });
  for (const { cause, kept } of liveCauses(outcome)) {
    for (const { record, line } of kept) {
      const key = keyInOtherCase(file, cause, file.valueAt(record, cause.field));
      if (key !== undefined) byField.set(cause.field, (byField.get(cause.field) ?? new Map()).set(line, key));
    }
  }
  return byField;
}

export async function valueFixes(subject: Subject): Promise<PlannedFix[]> {
  const causes = liveCauses(subject.outcome);
  const [cells, keys] = [await ofCells(subject, causes), await ofKeys(subject, causes)];
  const correctorOf =
    (field: number): Correct =>
    (value, line) =>
      cells.get(field)?.of(value) ?? keys.get(field)?.get(line);
  const fields = new Set(keys.keys());
  await eachCell(subject, [...cells.keys()], (field, value) => {
    if (cells.get(field)?.of(value) !== undefined) fields.add(field);
    return fields.has(field);
  });
  return [...fields].map((field) => ({
    what: `correct every value of ${visible(subject.file.nameAt(field) ?? "")}`,
    edits: { corrected: new Map([[field, correctorOf(field)]]) },
  }));
}

/** How many faults of a cause are looked at to find the rows that a correction sets against each other. */
const MAX_CLASHES = 50_000;
const CLASH_CODES = ["unique", "foreign-key", "rule", "row-order", "inconsistent"] as const;

/** The faults between cells and rows in the latest draft: each with its own line, and that of the other row. */
export async function clashesIn(subject: Subject): Promise<Map<string, number[]>> {
  const outcome = await lookAgain(subject, { codes: CLASH_CODES, keep: MAX_CLASHES });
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
