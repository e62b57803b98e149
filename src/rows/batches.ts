// Checks a source, and then reads its valid rows a block at a time.

import { open } from "../check-file.js";
import type { CheckedTable } from "../checks/checked-table.js";
import { fitToHeader } from "../checks/header/pattern-columns.js";
import { checkTable } from "../engine/check-table.js";
import type { RowVerdicts } from "../engine/row-verdicts.js";
import { BLOCKS_PER_RANGE, type Settings } from "../engine/settings.js";
import type { DetailedFile } from "../explain/details.js";
import { explain } from "../explain/report.js";
import { failedReport } from "../findings/report.js";
import { reasonFor } from "../platform/errors.js";
import { pause } from "../platform/pause.js";
import type { ByteSource } from "../read/sources/origin.js";
import type { Table } from "../read/table.js";
import type { Model } from "../schema/model.js";
import { Schema } from "../schema/schema.js";
import type { CellSpec } from "../types/contract.js";
import { rowMaker } from "./row-maker.js";

function fitting<Spec extends CellSpec>(spec: Spec): Spec {
  const items = spec.type === "list" && spec.items && { items: fitting(spec.items) };
  const types = spec.json && !spec.json.fallsBackToText ? spec.json.types : [spec.type];
  const isNumeric = types.some((type) => type === "integer" || type === "number");
  return { ...spec, ...items, ...(isNumeric && { fitsNumber: true }) };
}

/** The schema with a `limit` on every number that would not come out as it went in. */
function forNumbers(schema: Schema): Schema {
  const { fitModel } = schema;
  const limited = (model: Model): Model => ({
    ...model,
    columns: model.columns.map(fitting),
    ...(model.patternColumns && { patternColumns: model.patternColumns.map(fitting) }),
  });
  return new Schema(limited(schema.model), {
    ...schema,
    fitModel: fitModel && ((model, names) => limited(fitModel(model, names))),
  });
}

async function* validRows(
  file: CheckedTable,
  { invalidLines, noneValid }: RowVerdicts,
  report: DetailedFile,
  signal: AbortSignal | undefined,
): AsyncGenerator<unknown[]> {
  const { table, plan } = file;
  if (table.unreadable || noneValid) return;
  const makeRows = rowMaker(file, report);
  const reader = table.rows(plan.shape, true);
  for (let block = await reader.next(), count = 1; block; block = await reader.next(), count++) {
    // What was written since the check has not been checked.
    table.input.origin.verifyUnchanged();
    const indexes: number[] = [];
    for (let index = 0; index < block.regular; index++) {
      if (!invalidLines.has(block.line(block.regularRecord(index)))) indexes.push(index);
    }
    yield await makeRows(block, indexes);
    if (count % BLOCKS_PER_RANGE === 0) await pause(signal);
    signal?.throwIfAborted();
  }
}

/** `accept` is shown the report before any row, and throws if there are to be none. */
export async function* rowBatches(
  source: ByteSource,
  path: string,
  schema: Schema,
  settings: Settings,
  accept: (report: DetailedFile) => Promise<void>,
): AsyncGenerator<unknown[]> {
  const { signal } = settings;
  const limited = forNumbers(schema);
  let table: Table | undefined;
  try {
    const checked = await (async () => {
      signal?.throwIfAborted();
      table = await open(source, limited, settings);
      const circumstances = { splitsRows: true, part: undefined };
      const { file, verdict } = await checkTable(table, fitToHeader(limited, table), settings, circumstances);
      const report = await explain(file, verdict.outcome(), path);
      table.input.origin.verifyUnchanged();
      return { file, rows: verdict.rowVerdicts(), report };
    })().catch((error: unknown) => {
      signal?.throwIfAborted();
      return { report: failedReport(path, schema.label, reasonFor(error)) };
    });
    await accept(checked.report);
    if ("file" in checked) yield* validRows(checked.file, checked.rows, checked.report, signal);
  } finally {
    table?.close();
  }
}
