// Runs the checks on an open table, from its header to its verdict.

import type { Search } from "../checks/check.js";
import { CheckedTable } from "../checks/checked-table.js";
import { CHECKS } from "../checks/checks.js";
import { causeId, NONE, type Wanted } from "../checks/faults.js";
import type { Plan } from "../checks/plan.js";
import type { FileFacts } from "../expressions/term.js";
import { CannotCheck } from "../platform/errors.js";
import { namesOf } from "../platform/paths.js";
import { nfc } from "../platform/text.js";
import { type Binding, bind, lenientShapeOf, shapeOf } from "../read/binding.js";
import type { FamilyMember } from "../read/family.js";
import type { TablePart } from "../read/parts.js";
import type { RowShape } from "../read/scan/block-reader.js";
import type { Table } from "../read/table.js";
import type { Schema } from "../schema/schema.js";
import { type FoundLines, fetchRows } from "./found-lines.js";
import { wantedFor } from "./levels.js";
import { Mergers } from "./mergers.js";
import { scanRows, type TakeRange } from "./scan-rows.js";
import type { Settings } from "./settings.js";
import { Verdict } from "./verdict.js";

function factsOf({ path }: Table, schema: Schema, { today }: Settings): FileFacts {
  if (!schema.needsFileName) return { today };
  if (path === undefined) throw new CannotCheck("the schema uses filename() or folder(), and a stream has no name");
  const { name, folder } = namesOf(path);
  return { today, name: nfc(name), folder: nfc(folder) };
}

function planFor(
  table: Table,
  schema: Schema,
  binding: Binding,
  shape: RowShape,
  settings: Settings,
  wanted: Wanted,
): Plan {
  const plain = settings.plain === true;
  return {
    model: schema.model,
    syntax: table.syntax,
    shape,
    limits: table.limits,
    memoryLimit: settings.memoryLimit,
    binding,
    file: factsOf(table, schema, settings),
    headerNames: table.namingHeader?.names ?? [],
    headerLine: table.header?.line,
    headerCells: table.headerCells,
    bodyOffset: table.bodyOffset,
    bodyLine: table.bodyLine,
    screens: schema.columns.map((column, index) =>
      plain || binding.fields[index] === NONE ? undefined : column.screens(),
    ),
    seed: Math.floor(Math.random() * 2 ** 31),
    keepSpaces: table.dialect.trim === false && !table.syntax.isAligned,
    plain,
    wanted,
  };
}

const COUNTS_ONLY: Wanted = {
  keep: 0,
  everyLine: false,
  stopAtFault: false,
  ignoredCodes: ["invisible-text"],
  isUnforgiving: false,
  judgeUndecodable: false,
};

/** What each check may ask for beyond its own pass. The lines that they report gather in `found`. */
function searches(
  file: CheckedTable,
  settings: Settings,
  verdict: Verdict,
  found: Map<number, FoundLines>,
): (check: number) => Search<unknown> {
  return (check) => ({
    file,
    sawEveryRow: verdict.sawEveryRow,
    signal: settings.signal,
    knowsWholeTable: verdict.knowsWholeTable,
    failsOn: (field) => verdict.failsOn(field),
    byLine(cause, mayRepeat) {
      const lines = found.get(causeId(cause)) ?? verdict.byLine(cause, mayRepeat);
      found.set(causeId(cause), lines);
      return lines;
    },
    scan(table, schema, visit) {
      const binding = bind(table, schema.model);
      const plan = planFor(table, schema, binding, lenientShapeOf(table, binding), settings, COUNTS_ONLY);
      const quietly = { ...settings, onProgress: undefined };
      let firstLine = table.bodyLine;
      return scanRows(table, schema, { ...plan, seed: file.plan.seed }, quietly, table !== file.table, (result) => {
        const causes = result.faults.map(({ cause }) => cause);
        visit(result.parts[check], { firstLine, causes, isCut: result.oversize !== undefined });
        firstLine += result.lines;
        return true;
      });
    },
    scanAgain(request, visit) {
      const { table, schema, plan } = file;
      const wanted = { ...plan.wanted, keep: 0, everyLine: false, stopAtFault: false };
      const quietly = { ...settings, onProgress: undefined };
      let firstLine = table.bodyLine;
      return scanRows(table, schema, { ...plan, wanted, again: { check, request } }, quietly, false, (result) => {
        visit(result.parts[check], firstLine);
        firstLine += result.lines;
        return firstLine < verdict.line;
      });
    },
  });
}

/** Returns false if a row lacks the trailing delimiter that the plan took every row to have. */
async function checkRows(file: CheckedTable, settings: Settings, mergers: Mergers, verdict: Verdict): Promise<boolean> {
  const { table, schema, plan } = file;
  const mayReadAgain = mergers.finishLater || plan.wanted.everyLine || plan.shape.minCells > plan.binding.width;
  let planHolds = true;
  const found = new Map<number, FoundLines>();
  const searchFor = searches(file, settings, verdict, found);
  const merge: TakeRange = (result) => {
    const firstLine = verdict.line;
    verdict.mergeRange({ ...result, faults: mergers.merge(result, firstLine) });
    planHolds =
      result.untrailedLine === undefined || firstLine + result.untrailedLine > (verdict.stoppedAt ?? Infinity);
    return planHolds && verdict.stoppedAt === undefined;
  };
  await scanRows(table, schema, plan, settings, !mayReadAgain, merge, () => mergers.prepare(searchFor));
  if (planHolds && mergers.finishLater) {
    await mergers.finish(searchFor);
    await fetchRows(file, [...found.values()], settings.signal, (batch) => verdict.merge(batch));
  }
  return planHolds;
}

interface Circumstances {
  /** Asks for a verdict on each row, and leaves the table fit to be read again. */
  readonly splitsRows: boolean;
  readonly part: TablePart | undefined;
  readonly peers?: FamilyMember | undefined;
}

export async function checkTable(
  table: Table,
  schema: Schema,
  settings: Settings,
  circumstances: Circumstances,
  mayTrail = true,
): Promise<{ file: CheckedTable; verdict: Verdict }> {
  const { splitsRows, part, peers } = circumstances;
  const binding = bind(table, schema.model);
  const wanted = wantedFor(schema.model, settings, splitsRows);
  const plan = planFor(table, schema, binding, shapeOf(table, binding, mayTrail), settings, wanted);
  const file = new CheckedTable(table, schema, plan, part, peers);
  const verdict = new Verdict(file, settings);
  for (const check of CHECKS) check.start?.(file, verdict);
  const mergers = new Mergers(plan, schema, verdict);
  try {
    const hasRowsToCheck = !table.unreadable && verdict.stoppedAt === undefined;
    if (!hasRowsToCheck || (await checkRows(file, settings, mergers, verdict))) {
      verdict.settleLastResorts();
      if (verdict.knowsWholeTable) mergers.conclude(verdict.rows);
      return { file, verdict };
    }
  } finally {
    mergers.close();
  }
  // Not every row ends in a delimiter after all, so those that do are too long.
  return checkTable(table, schema, settings, circumstances, false);
}
