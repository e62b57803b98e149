// Shares a file's ranges between this thread and workers, and hands their results back in order.

import type { Worker } from "node:worker_threads";
import type { Plan } from "../../checks/plan.js";
import { kernelModule } from "../../kernel/kernel.js";
import { delayOptimiser } from "../../platform/optimiser.js";
import type { RangeResult } from "../range-checker.js";
import type { Settings } from "../settings.js";
import { NEXT_RANGE, RANGE_LIMIT, type Ranges, type RangeWorker, rangeEnd } from "./ranges.js";
import { startWorker } from "./start.js";

export interface Assignment {
  readonly module: WebAssembly.Module;
  readonly plan: Plan;
  readonly ranges: Ranges;
  readonly counters: Int32Array;
  /** A range set aside for this worker. */
  readonly firstRange: number | undefined;
}

export interface Delivery {
  readonly range: number;
  readonly result: RangeResult | undefined;
}

const RANGES_AHEAD_PER_THREAD = 4;

export class Pool {
  private readonly workers: Worker[] = [];
  private readonly counters = new Int32Array(new SharedArrayBuffer(8));
  private readonly delivered = new Map<number, RangeResult | undefined>();
  private readonly window: number;
  private started = 0;
  private isClosed = false;
  private restoreOptimiser: (() => void) | undefined;
  private lostWorker = false;
  private wake: (() => void) | undefined;

  /** When threads were asked for, each is sure of a range, even if this one could finish before it has started. */
  constructor(
    plan: Plan,
    private readonly ranges: Ranges,
    private readonly own: RangeWorker,
    workerCount: number,
    private readonly settings: Pick<Settings, "threads" | "ownsProcess">,
  ) {
    const reserve = settings.threads !== undefined;
    const { counters } = this;
    this.window = (workerCount + 1) * RANGES_AHEAD_PER_THREAD;
    counters[NEXT_RANGE] = reserve ? workerCount + 1 : 1;
    counters[RANGE_LIMIT] = this.window;
    this.delivered.set(0, undefined);
    try {
      for (let index = 1; index <= workerCount; index++) {
        this.start({ module: kernelModule(), plan, ranges, counters, firstRange: reserve ? index : undefined });
      }
    } catch {
      this.lostWorker = true;
    }
  }

  private start(assignment: Assignment): void {
    const worker = startWorker("ranges", () => {
      this.lostWorker = true;
      this.wake?.();
    });
    worker.on("message", ({ range, result }: Delivery) => {
      this.delivered.set(range, result);
      this.wake?.();
    });
    worker.once("message", () => {
      if (++this.started === this.workers.length && this.settings.ownsProcess && !this.isClosed) {
        this.restoreOptimiser = delayOptimiser();
      }
    });
    worker.postMessage(assignment);
    this.workers.push(worker);
  }

  private claim(limit: number): number | undefined {
    const range = Atomics.load(this.counters, NEXT_RANGE);
    if (range >= Math.min(limit, this.ranges.count)) return undefined;
    return Atomics.compareExchange(this.counters, NEXT_RANGE, range, range + 1) === range ? range : this.claim(limit);
  }

  /**
   * The result of a range, while this thread works on later ones. Undefined leaves the range to the caller, as when a
   * worker has died: the verdict never depends on one. `position` is where the range's first record really starts.
   */
  async take(
    range: number,
    position: number | undefined,
    pause: () => Promise<void>,
  ): Promise<RangeResult | undefined> {
    Atomics.store(this.counters, RANGE_LIMIT, range + this.window);
    Atomics.notify(this.counters, RANGE_LIMIT);
    while (!this.delivered.has(range)) {
      const claimed = this.claim(range + this.window);
      if (claimed === range && position !== undefined) {
        return this.own.checkFrom(position, rangeEnd(this.ranges, range));
      }
      if (claimed !== undefined) this.delivered.set(claimed, await this.own.checkByGuess(claimed));
      else if (this.lostWorker) return undefined;
      else {
        await new Promise<void>((resolve) => {
          this.wake = resolve;
        });
      }
      await pause();
    }
    const result = this.delivered.get(range);
    this.delivered.delete(range);
    return result;
  }

  close(): void {
    this.isClosed = true;
    this.restoreOptimiser?.();
    Atomics.store(this.counters, NEXT_RANGE, this.ranges.count);
    for (const worker of this.workers) void worker.terminate();
  }
}
