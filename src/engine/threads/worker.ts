// A worker thread: it claims ranges of one file, and posts what it finds in each.
import { parentPort } from "node:worker_threads";
import { Kernel, useKernelModule } from "../../kernel/kernel.js";
import { Stretches } from "../../read/sources/stretches.js";
import { Schema } from "../../schema/schema.js";
import { RangeChecker } from "../range-checker.js";
import type { Assignment, Delivery } from "./pool.js";
import { NEXT_RANGE, RANGE_LIMIT, RangeWorker } from "./ranges.js";

async function work({ module, plan, ranges, counters, firstRange }: Assignment): Promise<void> {
  useKernelModule(module);
  const kernel = new Kernel(module);
  const worker = new RangeWorker(
    kernel,
    plan,
    new RangeChecker(kernel, new Schema(plan.model), plan),
    ranges,
    new Stretches(ranges.file),
  );
  for (
    let range = firstRange ?? Atomics.add(counters, NEXT_RANGE, 1);
    range < ranges.count;
    range = Atomics.add(counters, NEXT_RANGE, 1)
  ) {
    for (let limit = Atomics.load(counters, RANGE_LIMIT); range >= limit; limit = Atomics.load(counters, RANGE_LIMIT)) {
      Atomics.wait(counters, RANGE_LIMIT, limit);
    }
    const delivery: Delivery = { range, result: await worker.checkByGuess(range) };
    parentPort?.postMessage(delivery, delivery.result?.moved);
  }
}

// The listener stays, so a worker never ends by itself and any ending is known to be a loss.
parentPort?.on("message", work);
