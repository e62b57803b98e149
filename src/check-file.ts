// The path of one file, from its bytes to its report.

import type { CheckedTable } from "./checks/checked-table.js";
import { fitToHeader, lastFitted, modelForSearch } from "./checks/header/pattern-columns.js";
import { checkTable } from "./engine/check-table.js";
import type { Outcome } from "./engine/outcome.js";
import type { RowVerdicts } from "./engine/row-verdicts.js";
import type { SameHeaderShortcut } from "./engine/same-header.js";
import type { Settings } from "./engine/settings.js";
import type { DetailedFile } from "./explain/details.js";
import { explain } from "./explain/report.js";
import { failedReport } from "./findings/report.js";
import { reasonFor } from "./platform/errors.js";
import type { Family, FamilyMember } from "./read/family.js";
import { Parts, type TablePart } from "./read/parts.js";
import type { ReadLimits } from "./read/scan/block-reader.js";
import type { ByteSource } from "./read/sources/origin.js";
import { Table } from "./read/table.js";
import type { Dialect } from "./schema/dialect.js";
import type { Schema } from "./schema/schema.js";

export interface Extras {
  /** Runs after the check, while the table can still be read again. */
  readonly splitRows?: ((file: CheckedTable, rows: RowVerdicts) => Promise<void>) | undefined;
  /** Shared by the files of a run, which must all have the same settings. */
  readonly shortcut?: SameHeaderShortcut | undefined;
  readonly peers?: FamilyMember | undefined;
  /** Is shown all the faults, unless the short cut found the file clean. */
  readonly onOutcome?: ((file: CheckedTable, outcome: Outcome) => void) | undefined;
}

export const isPart = (source: ByteSource | TablePart): source is TablePart =>
  typeof source === "object" && "parts" in source;
const dialectFor = ({ model }: Schema, settings: Settings): Dialect => ({ ...model.dialect, ...settings.dialect });
const limitsOf = ({ blockSize, maxRecordSize }: Settings): ReadLimits => ({ blockSize, maxRecordSize });

export function open(source: ByteSource, schema: Schema, settings: Settings): Promise<Table> {
  const dialect = dialectFor(schema, settings);
  return Table.open(source, modelForSearch(schema.model, dialect), dialect, limitsOf(settings), settings.signal);
}

/** The caller must close the table. */
export function openSource(source: ByteSource | TablePart, schema: Schema, settings: Settings): Promise<Table> {
  return isPart(source) ? source.parts.open(source.index) : open(source, schema, settings);
}

/** The files of one schema, in the order in which a repeat counts as the later one's. */
export function peersOf(
  files: readonly { path: string; open(): ByteSource }[],
  schema: Schema,
  settings: Settings,
): Family {
  return { paths: files.map(({ path }) => path), open: (at) => open(files[at]?.open() ?? "", schema, settings) };
}

/** The sources of a table that is stored in several files. Each is checked by itself, but they share their keys. */
export function partsOf(paths: readonly string[], schema: Schema, settings: Settings): TablePart[] {
  const parts = new Parts(paths, schema.model, dialectFor(schema, settings), limitsOf(settings), settings.signal);
  return paths.map((_, index) => ({ parts, index }));
}

/** Checks one source. What keeps it from being checked becomes the report's `failure`; only an abort is thrown. */
export async function checkFile(
  source: ByteSource | TablePart,
  path: string,
  schema: Schema,
  settings: Settings,
  { splitRows, shortcut, peers, onOutcome }: Extras = {},
): Promise<DetailedFile> {
  const { signal } = settings;
  let table: Table | undefined;
  try {
    signal?.throwIfAborted();
    const clean = typeof source === "string" && (await shortcut?.checkClean(source, path, lastFitted(schema)));
    if (clean) return clean;
    const part = isPart(source) ? source : undefined;
    table = await openSource(source, schema, settings);
    const fitted = fitToHeader(schema, table);
    const { file, verdict } = await checkTable(table, fitted, settings, {
      splitsRows: splitRows !== undefined,
      part,
      peers,
    });
    if (table.input.compression) await table.input.verifyArchive(signal);
    await splitRows?.(file, verdict.rowVerdicts());
    const outcome = verdict.outcome();
    onOutcome?.(file, outcome);
    const report = await explain(file, outcome, path);
    table.input.origin.verifyUnchanged();
    if (!part) await shortcut?.remember(file, report);
    return report;
  } catch (error) {
    signal?.throwIfAborted();
    return failedReport(path, schema.label, reasonFor(error));
  } finally {
    table?.close();
  }
}
