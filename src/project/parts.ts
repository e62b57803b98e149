import { partsOf } from "../check-file.js";
import type { Settings } from "../engine/settings.js";
import { CannotCheck } from "../platform/errors.js";
import type { TablePart } from "../read/parts.js";
import type { ByteSource } from "../read/sources/origin.js";
import type { Job } from "./job-list.js";

/** A table that is stored in several files. Its parts share this object. */
export interface Whole {
  readonly label: string;
  readonly parts: number;
}

/** A job for one file. */
export interface FileJob extends Omit<Job, "source"> {
  readonly source: ByteSource | TablePart;
  readonly whole?: Whole;
}

const isPaths = (source: Job["source"]): source is readonly string[] => Array.isArray(source);

/** Each part of a table gets a report of its own. */
export function byFile(job: Job, settings: Settings): FileJob[] {
  const { source, schema, label } = job;
  if (!isPaths(source)) return [{ ...job, source }];
  if (source.length < 2 || schema instanceof CannotCheck) return [{ ...job, source: source[0] ?? label }];
  const whole = { label, parts: source.length };
  return partsOf(source, schema, settings).map((part) => ({
    ...job,
    label: source[part.index] as string,
    source: part,
    whole,
  }));
}
