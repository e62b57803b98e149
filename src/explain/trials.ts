// Takes from hints the changes that turn out to do harm when they are tried on the file.

import type { CheckedTable } from "../checks/checked-table.js";
import { causeId, NONE } from "../checks/faults.js";
import type { Outcome } from "../engine/outcome.js";
import { type ColumnTrial, harmfulOptions } from "../engine/trials/columns.js";
import { dialectIsHarmless } from "../engine/trials/dialect.js";
import type { Change, Hint, Remedy } from "../findings/remedy.js";
import { once } from "../platform/once.js";
import type { Dialect } from "../schema/dialect.js";
import { patchedColumn } from "../types/patch.js";

/** The rows that these skip are in sight of the hints that propose them. */
const JUDGED_BY_THEIR_HINTS = ["skipLines", "skipRowsAfterHeader", "skipFooterRows"];

function dialectIn({ plan }: CheckedTable, change: Change): Dialect | undefined {
  // Where spaces are kept, allowing padding drops them.
  if (change.kind === "allow-padding") return plan.keepSpaces ? { trim: true } : undefined;
  return change.kind === "dialect" && !JUDGED_BY_THEIR_HINTS.some((key) => key in change.options)
    ? change.options
    : undefined;
}

function columnTrial(
  file: CheckedTable,
  outcome: Outcome,
  change: Change,
  indexes: ReadonlyMap<string, number>,
): ColumnTrial | undefined {
  if (change.kind !== "options") return undefined;
  const index = indexes.get(change.column) ?? NONE;
  const [before, field = NONE] = [file.schema.columns[index], file.plan.binding.fields[index]];
  const failing = outcome.causes.get(causeId({ code: "type", field }))?.count ?? 0;
  // Where every cell fails, none can be harmed.
  if (!before || before.mayRunAway || failing >= outcome.summary.rows) return undefined;
  const after = patchedColumn(before, change.options);
  return after && { field, before, after };
}

/** Returns the function that leaves a hint with its harmless remedies. */
export async function tryChanges(
  file: CheckedTable,
  outcome: Outcome,
  hints: Iterable<Hint | undefined>,
): Promise<(hint: Hint) => Hint> {
  const changes = new Map<string, Change>();
  for (const hint of hints)
    for (const { change } of hint?.remedies ?? []) if (change) changes.set(JSON.stringify(change), change);
  const indexes = new Map(changes.size > 0 ? file.model.columns.map(({ name }, index) => [name, index]) : []);
  const opening = once(() => file.table.opening(!outcome.stoppedEarly));
  const harmful = new Set<string>();
  const trials = new Map<ColumnTrial, string>();
  for (const [key, change] of changes) {
    const [dialect, trial] = [dialectIn(file, change), columnTrial(file, outcome, change, indexes)];
    if (dialect && !(await dialectIsHarmless(file, await opening(), dialect))) harmful.add(key);
    if (trial) trials.set(trial, key);
  }
  if (trials.size > 0) {
    for (const trial of await harmfulOptions(file, await opening(), [...trials.keys()]))
      harmful.add(trials.get(trial) as string);
  }
  const spare = (remedy: Remedy): Remedy[] => {
    if (!remedy.change || !harmful.has(JSON.stringify(remedy.change))) return [remedy];
    return remedy.edit ? [{ ...remedy, change: undefined }] : remedy.otherwise ? [remedy.otherwise] : [];
  };
  return (hint) => (harmful.size === 0 ? hint : { ...hint, remedies: hint.remedies.flatMap(spare) });
}
