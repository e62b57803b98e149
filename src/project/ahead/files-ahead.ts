// Shares a run of many files with worker threads. They start at its end while this thread goes through it in order.
// A worker can only say "clean": any other file is checked here, with its baseline and its schema's own words.

import type { Worker } from "node:worker_threads";
import type { Settings } from "../../engine/settings.js";
import { startWorker, threadsForFiles } from "../../engine/threads/start.js";
import type { DetailedFile } from "../../explain/details.js";
import { kernelModule } from "../../kernel/kernel.js";
import { remembered } from "../../platform/remembered.js";
import { Schema } from "../../schema/schema.js";
import { TYPES } from "../../types/types.js";
import type { FileJob } from "../parts.js";
import { type Assignment, claim, type Delivery, type FileTask } from "./assignment.js";

type SettingsOf = (job: FileJob) => Pick<FileTask, "settings" | "hasBaseline">;
type Alone = FileJob & { readonly source: string; readonly schema: Schema };

/** A schema that has functions of its own cannot be sent to a worker. */
const isData = ({ types, fitModel, judgeRow }: Schema): boolean => types === TYPES && !fitModel && !judgeRow;

const standsAlone = (job: FileJob): job is Alone =>
  typeof job.source === "string" && job.schema instanceof Schema && isData(job.schema) && !job.peers;

export class FilesAhead {
  private readonly workers: Worker[] = [];
  private readonly tasks: ReadonlyMap<FileJob, number>;
  private readonly claims: Int32Array;
  private readonly delivered = new Map<number, DetailedFile | undefined>();
  private lostWorker = false;
  private wake: (() => void) | undefined;

  private constructor(jobs: readonly Alone[], workerCount: number, settingsOf: SettingsOf) {
    this.tasks = new Map(jobs.map((job, task) => [job, task]));
    this.claims = new Int32Array(new SharedArrayBuffer(jobs.length * 4));
    const plain = remembered(({ model, label }: Schema) => ({ model, label }));
    const tasks = jobs.map((job) => ({
      path: job.source,
      label: job.label,
      schema: plain(job.schema),
      ...settingsOf(job),
    }));
    try {
      while (this.workers.length < workerCount) this.start({ module: kernelModule(), tasks, claims: this.claims });
    } catch {
      this.lostWorker = true;
    }
  }

  /** Undefined if the files are too few to be worth a thread. */
  static of(all: readonly FileJob[], threads: Settings["threads"], settingsOf: SettingsOf): FilesAhead | undefined {
    const jobs = all.filter(standsAlone);
    const count =
      jobs.length > 1 ? Math.min(threads ?? threadsForFiles(jobs.map(({ source }) => source)), jobs.length) : 1;
    return count > 1 ? new FilesAhead(jobs, count - 1, settingsOf) : undefined;
  }

  private start(assignment: Assignment): void {
    const worker = startWorker("files", () => {
      this.lostWorker = true;
      this.wake?.();
    });
    this.workers.push(worker);
    worker.on("message", ({ task, report }: Delivery) => {
      this.delivered.set(task, report);
      this.wake?.();
    });
    worker.postMessage(assignment);
  }

  /** The report of a file that a worker found clean. Undefined leaves the file to the caller. */
  async take(job: FileJob): Promise<DetailedFile | undefined> {
    const task = this.tasks.get(job);
    if (task === undefined || claim(this.claims, task)) return undefined;
    while (!this.delivered.has(task) && !this.lostWorker) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    return this.delivered.get(task);
  }

  close(): void {
    for (const worker of this.workers) void worker.terminate();
  }
}
