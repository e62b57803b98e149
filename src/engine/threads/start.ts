// How many threads some work is worth, and starting one.

import type { Worker } from "node:worker_threads";
import { compressionNamedBy } from "../../compressions/compressions.js";
import { addressSpace } from "../../platform/address-space.js";
import { assetPath } from "../../platform/assets.js";
import { os, workerThreads } from "../../platform/libraries.js";
import { statOf } from "../../platform/paths.js";
import { GIB, MIB } from "../../platform/sizes.js";

/** A thread takes about as long to start as this many bytes take to check. */
export const BYTES_PER_THREAD = 20 * MIB;
/** Past this, reading is the limit and more threads only cost memory. */
const MAX_DEFAULT_THREADS = 8;
/** Workers make little garbage, and V8's default would let it grow to 48 MB for each. */
const YOUNG_GENERATION_MB = 4;
const ADDRESSES_PER_THREAD = 1.5 * GIB;
/** Each may reserve an eighth of what `ulimit -v` allows; see bin/restart.cjs. */
const MAX_LIMITED_WORKERS = 3;

export function threadsFor(bytes: number): number {
  const worthwhile = Math.min(Math.floor(bytes / BYTES_PER_THREAD), MAX_DEFAULT_THREADS);
  return worthwhile > 1 ? Math.min(worthwhile, os().availableParallelism()) : 1;
}

type Bundle = "ranges" | "files";

let spare: Worker | undefined;

let running = 0;

/** Under `ulimit -v`, a thread that finds no room would end the whole process. Its callers do without one. */
function newWorker(bundle: Bundle): Worker {
  const room = Math.floor(addressSpace() / ADDRESSES_PER_THREAD) - 1;
  if (running >= Math.min(room, addressSpace() < Infinity ? MAX_LIMITED_WORKERS : Infinity)) {
    throw new Error("there is no room for another thread");
  }
  const worker = new (workerThreads().Worker)(assetPath("bundle/worker.cjs"), {
    workerData: bundle,
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
  });
  running++;
  return worker.once("exit", () => running--);
}

/** Starts a worker if a file that is about to be checked will want one, so that it boots while the schema loads. */
export function prepareFor(path: string): void {
  if (compressionNamedBy(path) || threadsFor(statOf(path)?.size ?? 0) < 2) return;
  const forget = (): void => {
    spare = undefined;
  };
  try {
    spare = newWorker("ranges").on("error", forget).on("exit", forget);
    spare.unref();
  } catch {
    // The pool will meet the same error, and do without.
  }
}

/** `bundle` names the worker's code. A worker never ends by itself, so any ending is a loss. */
export function startWorker(bundle: Bundle, onLost: () => void): Worker {
  const worker = (bundle === "ranges" && spare) || newWorker(bundle);
  if (worker === spare) spare = undefined;
  worker.ref();
  return worker.on("error", onLost).on("messageerror", onLost).on("exit", onLost);
}
