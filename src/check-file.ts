// The path of one file, from its bytes to its report.
import type { CheckedTable } from "./checks/checked-table.js";
import { checkTable } from "./engine/check-table.js";
import type { SameHeaderShortcut } from "./engine/same-header.js";
import type { Settings } from "./engine/settings.js";
import type { RowVerdicts } from "./engine/verdict.js";
import type { DetailedFile } from "./explain/details.js";
import { explain } from "./explain/report.js";
import { failedReport } from "./findings/report.js";
import { reasonFor } from "./platform/errors.js";
import type { ByteSource } from "./read/sources/origin.js";
import { Table } from "./read/table.js";
import type { Schema } from "./schema/schema.js";

export interface Extras {
  /** Runs after the check, while the table can still be read again. */
  readonly splitRows?: ((file: CheckedTable, rows: RowVerdicts) => Promise<void>) | undefined;
  /** Shared by the files of a run, which must all have the same settings. */
  readonly shortcut?: SameHeaderShortcut | undefined;
}

/** Checks one source. What keeps it from being checked becomes the report's `failure`; only an abort is thrown. */
export async function checkFile(
  source: ByteSource,
  path: string,
  schema: Schema,
  settings: Settings,
  { splitRows, shortcut }: Extras = {},
): Promise<DetailedFile> {
  const { blockSize, maxRecordSize, signal } = settings;
  let table: Table | undefined;
  try {
    signal?.throwIfAborted();
    const clean = typeof source === "string" && (await shortcut?.checkClean(source, path, schema));
    if (clean) return clean;
    const dialect = { ...schema.model.dialect, ...settings.dialect };
    table = await Table.open(source, schema.model, dialect, { blockSize, maxRecordSize }, signal);
    const { file, verdict } = await checkTable(table, schema, settings, splitRows !== undefined);
    await splitRows?.(file, verdict.rowVerdicts());
    table.input.origin.verifyUnchanged();
    const report = explain(file, verdict.outcome(), path);
    await shortcut?.remember(file, report);
    return report;
  } catch (error) {
    signal?.throwIfAborted();
    return failedReport(path, schema.label, reasonFor(error));
  } finally {
    table?.close();
  }
}
