// Walks a table's rows range by range, on as many threads as is worth it.

import type { Plan } from "../checks/plan.js";
import { pause } from "../platform/pause.js";
import type { DirectFile } from "../read/sources/input.js";
import { Stretches } from "../read/sources/stretches.js";
import type { Table } from "../read/table.js";
import type { Schema } from "../schema/schema.js";
import { TYPES } from "../types/types.js";
import type { RangeResult } from "./range-checker.js";
import { RangeChecker } from "./range-checker.js";
import { BLOCKS_PER_RANGE, type Settings } from "./settings.js";
import { Pool } from "./threads/pool.js";
import { type Ranges, RangeWorker, rangeEnd } from "./threads/ranges.js";
import { threadsFor } from "./threads/start.js";

/** Takes each result in the file's order. Returns false to stop. */
export type TakeRange = (result: RangeResult) => boolean;

/** A worker takes about as long to set up a column as to check this many bytes. */
const BYTES_PER_COLUMN = 4096;

function threadCount(file: DirectFile, schema: Schema, { threads }: Settings): number {
  // A library user's predicates are functions, which cannot be sent to a worker.
  if (schema.types !== TYPES || schema.judgeRow) return 1;
  return threads ?? threadsFor(file.size - schema.columns.length * BYTES_PER_COLUMN);
}

async function scanRanges(
  ranges: Ranges,
  own: RangeWorker,
  pool: Pool,
  { signal, guessRanges }: Settings,
  accept: TakeRange,
): Promise<void> {
  const breathe = (): Promise<void> => pause(signal);
  let position = ranges.start;
  const goesOn = (result: RangeResult): boolean => {
    position = result.end;
    return accept(result);
  };
  for (let range = 0; range < ranges.count; range++) {
    const guessed = await pool.take(range, guessRanges ? undefined : position, breathe);
    if (guessed?.start === position && !goesOn(guessed)) return;
    // What a wrong guess or an early end left of the range is checked here.
    while (position < rangeEnd(ranges, range)) {
      if (!goesOn(await own.checkFrom(position, rangeEnd(ranges, range)))) return;
    }
    await breathe();
  }
}

/** `last` promises that the table will not be read again. `meanwhile` runs only if there are workers to go ahead. */
export async function scanRows(
  table: Table,
  schema: Schema,
  plan: Plan,
  settings: Settings,
  last: boolean,
  merge: TakeRange,
  meanwhile?: () => Promise<void>,
): Promise<void> {
  const { input, kernel, bodyOffset } = table;
  const checker = new RangeChecker(kernel, schema, plan);
  const size = Math.max(settings.blockSize * BLOCKS_PER_RANGE, table.limits.blockSize * 2);
  let rows = 0;
  const accept = (result: RangeResult, taken: number): boolean => {
    rows += result.rows;
    const totalBytes = input.origin.size;
    const bytes = result.finished && totalBytes !== undefined ? totalBytes : taken;
    settings.onProgress?.({ bytes, ...(totalBytes !== undefined && { totalBytes }), rows });
    settings.signal?.throwIfAborted();
    return merge(result) && !result.finished && !result.oversize;
  };

  const file = input.divisible;
  const threads = file ? threadCount(file, schema, settings) : 1;
  if (!file || file.size - bodyOffset <= size || schema.looksAbove || (threads < 2 && !settings.guessRanges)) {
    const reader = table.rows(plan.shape, last);
    const taken = (): number => (input.direct ? reader.offset : input.origin.taken);
    while (accept(await checker.run(reader, reader.offset + size), taken())) await pause(settings.signal);
    return;
  }

  const stretches = new Stretches(file);
  const start = stretches.placeOf(bodyOffset);
  const ranges = { file, start, size, count: Math.max(Math.ceil((file.size - file.markLength - start) / size), 1) };
  const own = new RangeWorker(kernel, plan, checker, ranges, stretches);
  const pool = new Pool(plan, ranges, own, Math.min(threads, ranges.count) - 1, settings);
  try {
    await meanwhile?.();
    await scanRanges(ranges, own, pool, settings, (result) => accept(result, result.end));
  } finally {
    pool.close();
    stretches.close();
  }
}
