import type { Settings } from "../../engine/settings.js";
import type { DetailedFile } from "../../explain/details.js";
import type { Model } from "../../schema/model.js";

/** What a worker needs to check one file. Files share their schemas and settings, and so do the copies. */
export interface FileTask {
  readonly path: string;
  readonly label: string;
  readonly schema: { readonly model: Model; readonly label: string | null };
  readonly settings: Settings;
  readonly hasBaseline: boolean;
}

export interface Assignment {
  readonly module: WebAssembly.Module;
  readonly tasks: readonly FileTask[];
  /** Shared: a task's entry is set by the thread that takes it on. */
  readonly claims: Int32Array;
}

export interface Delivery {
  readonly task: number;
  /** Undefined unless the file has no finding at all. */
  readonly report: DetailedFile | undefined;
}

export const claim = (claims: Int32Array, task: number): boolean => Atomics.compareExchange(claims, task, 0, 1) === 0;
