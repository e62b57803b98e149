// How many threads some work is worth, and starting one.

import { readdirSync, readFileSync } from "node:fs";
import type { Worker } from "node:worker_threads";
import { compressionNamedBy } from "../../compressions/compressions.js";
import { assetPath } from "../../platform/assets.js";
import { os, workerThreads } from "../../platform/libraries.js";
import { once } from "../../platform/once.js";
import { statOf } from "../../platform/paths.js";
import { GIB, MIB } from "../../platform/sizes.js";

/** A thread takes about as long to start as this many bytes take to check. */
const BYTES_PER_THREAD = 20 * MIB;
/** Past this, reading is the limit and more threads only cost memory. */
const MAX_DEFAULT_THREADS = 8;
/** Workers make little garbage, and V8's default would let it grow to 48 MB for each. */
const YOUNG_GENERATION_MB = 4;
const ADDRESSES_PER_THREAD = 1.5 * GIB;
/** Each may reserve an eighth of what `ulimit -v` allows; see bin/restart.cjs. */
const MAX_LIMITED_WORKERS = 3;
const SAMPLED_FILES = 16;

export function threadsFor(bytes: number): number {
  const worthwhile = Math.min(Math.floor(bytes / BYTES_PER_THREAD), MAX_DEFAULT_THREADS);
  return worthwhile > 1 ? Math.min(worthwhile, os().availableParallelism()) : 1;
}

/** A file of this size is shared out by ranges. Workers take smaller ones whole. */
export const isLarge = (bytes: number): boolean => bytes >= BYTES_PER_THREAD * 2;

/** For those files that are not large. It goes by a sample, since asking for every size would slow a run of tiny ones. */
export function threadsForFiles(paths: readonly string[]): number {
  const step = Math.ceil(paths.length / SAMPLED_FILES);
  const sizes = paths.filter((_, at) => at % step === 0).map((path) => statOf(path)?.size ?? 0);
  return threadsFor(sizes.reduce((sum, size) => sum + (isLarge(size) ? 0 : size * step), 0));
}

type Bundle = "ranges" | "files";

const spares = new Map<Bundle, Worker>();

let running = 0;

/** What `ulimit -v` allows, in bytes. Only Linux both enforces it and tells. */
const addressSpace = once((): number => {
  try {
    return Number(/^Max address space +(\d+)/m.exec(readFileSync("/proc/self/limits", "utf8"))?.[1] ?? Infinity);
  } catch {
    return Infinity;
  }
});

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

function tablesIn(folder: string): string[] {
  try {
    return readdirSync(folder).flatMap((name) => (/\.[ct]sv$/i.test(name) ? [`${folder}/${name}`] : []));
  } catch {
    return [];
  }
}

/** A guess, which costs a little time if it is wrong. */
function bundleWantedFor([first, ...others]: readonly string[]): Bundle | undefined {
  const stats = first === undefined ? undefined : statOf(first);
  if (first === undefined || !stats) return undefined;
  if (!compressionNamedBy(first) && threadsFor(stats.size) > 1) return "ranges";
  const paths = stats.isDirectory() ? tablesIn(first) : [first, ...others];
  return paths.length > 1 && threadsForFiles(paths) > 1 ? "files" : undefined;
}

/** Starts a worker if the files that are about to be checked will want one, so that it boots while their schema loads. */
export function prepareFor(paths: readonly string[]): void {
  const bundle = bundleWantedFor(paths);
  if (!bundle) return;
  const forget = (): boolean => spares.delete(bundle);
  try {
    const worker = newWorker(bundle).on("error", forget).on("exit", forget);
    spares.set(bundle, worker);
    worker.unref();
  } catch {
    // Whoever wants it will meet the same error, and do without.
  }
}

/** `bundle` names the worker's code. A worker never ends by itself, so any ending is a loss. */
export function startWorker(bundle: Bundle, onLost: () => void): Worker {
  const worker = spares.get(bundle) ?? newWorker(bundle);
  spares.delete(bundle);
  worker.ref();
  return worker.on("error", onLost).on("messageerror", onLost).on("exit", onLost);
}
