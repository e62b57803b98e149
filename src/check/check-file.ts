// The path of one file, from its bytes to its report.
import type { DetailedFile } from "../explain/details.js";
import { failedReport } from "../findings/report.js";
import { reasonFor } from "../platform/errors.js";
import type { RowShape } from "../read/scan/block-reader.js";
import type { Source } from "../read/sources/origin.js";
import { type Obstacle, Table } from "../read/table.js";
import type { Schema } from "../schema/schema.js";
import { assemble } from "./assemble.js";
import { checkBody } from "./body.js";
import { RECORD_CODES } from "./cells/structure.js";
import type { FamiliarFiles } from "./familiar.js";
import { KeyChecks } from "./keys/key-checks.js";
import { Ledger } from "./ledger.js";
import { LineSet } from "./line-set.js";
import { bind, planOf, shapeOf } from "./plan.js";
import type { Settings } from "./settings.js";
import { Subject } from "./subject.js";
import { NONE } from "./tally.js";
import { closingNotices, openingNotices, oversizeNotice, rowCountNotices } from "./wording/file.js";
import { headerNotices } from "./wording/header.js";

/** A checked table that is still open, with the verdict on each of its rows. */
export interface Verdicts {
  readonly table: Table;
  readonly shape: RowShape;
  /** The first lines of the records that have an error, baselined or not. */
  readonly invalidLines: LineSet;
  /** A column that the schema needs is absent or ambiguous, so no row can be called valid. */
  readonly noneValid: boolean;
  /** Data rows stand above the header, unchecked. */
  readonly titlesAreRows: boolean;
}

function enterObstacle(subject: Subject, ledger: Ledger, obstacle: Obstacle): void {
  if ("notice" in obstacle) {
    ledger.post(obstacle.notice);
    // A schema that allows an empty file may still ask for rows.
    if (subject.level(obstacle.notice.code) !== "error") {
      for (const notice of rowCountNotices(subject, 0)) ledger.post(notice);
    }
  } else if ("oversize" in obstacle) ledger.post(oversizeNotice(subject, obstacle.oversize));
  else {
    const { brokenQuote: record, kind, line } = obstacle;
    ledger.add(ledger.entry({ code: RECORD_CODES[kind] ?? "bad-quote", field: record.ends.length - 1, check: NONE }), {
      record,
      line,
      row: 0,
    });
  }
}

async function pass(subject: Subject): Promise<Ledger> {
  const { table, schema, plan, settings } = subject;
  const ledger = new Ledger(subject);
  for (const notice of openingNotices(subject)) ledger.post(notice);
  if (table.obstacle) enterObstacle(subject, ledger, table.obstacle);
  else if (table.header) for (const notice of headerNotices(subject, table.header)) ledger.post(notice);
  if (table.obstacle || ledger.stoppedAt !== undefined) return ledger;

  const keys = plan.keyChecks.length > 0 ? new KeyChecks(subject, ledger) : undefined;
  const mayReadAgain = keys !== undefined || plan.listLines || plan.shape.minCells > plan.binding.width;
  try {
    await checkBody(table, schema, plan, settings, !mayReadAgain, (result) => {
      keys?.add(result.keyRuns, ledger.line);
      return ledger.merge(result);
    });
    if (ledger.planRefuted) return ledger;
    await keys?.settle();
  } finally {
    keys?.close();
  }
  for (const notice of closingNotices(subject, ledger)) ledger.post(notice);
  return ledger;
}

function verdictsOf({ table, plan }: Subject, ledger: Ledger): Verdicts {
  const invalidLines = new LineSet();
  for (const entry of ledger.entries.values()) if (ledger.severity(entry) === "error") invalidLines.addAll(entry.lines);
  const errors = new Set(ledger.notices.filter(({ severity }) => severity === "error").map(({ code }) => code));
  return {
    table,
    shape: plan.shape,
    invalidLines,
    noneValid: errors.has("missing-column") || errors.has("duplicate-column"),
    titlesAreRows: errors.has("preamble"),
  };
}

export interface Extras {
  /** Runs after the check, while the table can still be read again. */
  readonly useVerdicts?: ((verdicts: Verdicts) => Promise<void>) | undefined;
  /** Shared by the files of a run, which must all have the same settings. */
  readonly familiar?: FamiliarFiles | undefined;
}

async function checkTable(
  table: Table,
  path: string,
  schema: Schema,
  settings: Settings,
  { useVerdicts, familiar }: Extras,
): Promise<DetailedFile> {
  const binding = bind(table, schema.model);
  const subjectOf = (mayTrail: boolean): Subject => {
    const plan = planOf(table, schema, binding, shapeOf(table, binding, mayTrail), settings, useVerdicts !== undefined);
    return new Subject(table, schema, plan, settings);
  };
  let subject = subjectOf(true);
  let ledger = await pass(subject);
  // Not every row ends in a delimiter after all, so those that do are too long.
  if (ledger.planRefuted) {
    subject = subjectOf(false);
    ledger = await pass(subject);
  }
  await useVerdicts?.(verdictsOf(subject, ledger));
  table.input.origin.verifyUnchanged();
  const report = assemble(subject, ledger, path);
  if (report.totals.length === 0) await familiar?.remember(subject, report);
  return report;
}

/** Checks one source. What keeps it from being checked becomes the report's `failure`; only an abort is thrown. */
export async function checkFile(
  source: Source,
  path: string,
  schema: Schema,
  settings: Settings,
  extras: Extras = {},
): Promise<DetailedFile> {
  const { blockSize, maxRecordSize, signal } = settings;
  let table: Table | undefined;
  try {
    signal?.throwIfAborted();
    const clean = typeof source === "string" && (await extras.familiar?.checkClean(source, path, schema));
    if (clean) return clean;
    const dialect = { ...schema.model.dialect, ...settings.dialect };
    table = await Table.open(source, schema.model, dialect, { blockSize, maxRecordSize }, signal);
    return await checkTable(table, path, schema, settings, extras);
  } catch (error) {
    signal?.throwIfAborted();
    return failedReport(path, schema.label, reasonFor(error));
  } finally {
    table?.close();
  }
}
