// Walks a table's rows range by range, on as many threads as is worth it.

import type { Plan } from "../checks/plan.js";
import { os } from "../platform/libraries.js";
import { pause } from "../platform/pause.js";
import { MIB } from "../platform/sizes.js";
import type { Table } from "../read/table.js";
import type { Schema } from "../schema/schema.js";
import { TYPES } from "../types/types.js";
import type { RangeResult } from "./range-checker.js";
import { RangeChecker } from "./range-checker.js";
import { BLOCKS_PER_RANGE, type Settings } from "./settings.js";
import { Pool } from "./threads/pool.js";
import { type Ranges, RangeWorker, rangeEnd } from "./threads/ranges.js";

/** Takes each result in the file's order. Returns false to stop. */
export type TakeRange = (result: RangeResult) => boolean;

/** A thread takes about as long to start as this many bytes take to check. */
const BYTES_PER_THREAD = 20 * MIB;
/** Past this, reading the file is the limit and more threads only cost memory. */
const MAX_DEFAULT_THREADS = 8;

function threadCount(ranges: Ranges, schema: Schema, { threads }: Settings): number {
  // A library user's predicates are functions, which cannot be sent to a worker.
  if (schema.types !== TYPES || schema.judgeRow) return 1;
  const worthwhile = Math.min(Math.floor(ranges.file.size / BYTES_PER_THREAD), MAX_DEFAULT_THREADS);
  return Math.min(threads ?? (worthwhile > 1 ? Math.min(worthwhile, os().availableParallelism()) : 1), ranges.count);
}

/** `last` promises that the table will not be read again. */
export async function scanRows(
  table: Table,
  schema: Schema,
  plan: Plan,
  settings: Settings,
  last: boolean,
  merge: TakeRange,
): Promise<void> {
  const { input, kernel, bodyOffset: start } = table;
  const checker = new RangeChecker(kernel, schema, plan);
  const size = settings.blockSize * BLOCKS_PER_RANGE;
  const breathe = (): Promise<void> => pause(settings.signal);
  let position = start;
  let rows = 0;
  const accept = (result: RangeResult): boolean => {
    position = result.end;
    rows += result.rows;
    const totalBytes = input.origin.size;
    const bytes =
      result.finished && totalBytes !== undefined ? totalBytes : input.direct ? position : input.origin.taken;
    settings.onProgress?.({ bytes, ...(totalBytes !== undefined && { totalBytes }), rows });
    settings.signal?.throwIfAborted();
    return merge(result) && !result.finished && !result.oversize;
  };

  const ranges = input.direct && {
    file: input.direct,
    start,
    size,
    count: Math.ceil((input.direct.size - input.markLength - start) / size),
  };
  const threads = ranges ? threadCount(ranges, schema, settings) : 1;
  if (!ranges || ranges.count < 2 || schema.looksAbove || (threads < 2 && !settings.guessRanges)) {
    const reader = table.rows(plan.shape, last);
    while (accept(await checker.run(reader, position + size))) await breathe();
    return;
  }

  const own = new RangeWorker(kernel, plan, checker, ranges);
  const pool = new Pool(plan, ranges, own, threads - 1, settings);
  try {
    for (let range = 0; range < ranges.count; range++) {
      const guessed = await pool.take(range, settings.guessRanges ? undefined : position, breathe);
      if (guessed?.start === position && !accept(guessed)) return;
      // What a wrong guess or an early end left of the range is checked here.
      while (position < rangeEnd(ranges, range)) {
        if (!accept(await own.checkFrom(position, rangeEnd(ranges, range)))) return;
      }
      await breathe();
    }
  } finally {
    pool.close();
  }
}
