// The files of a schema that has keys across them. Whichever is checked, all are read.

import { peersOf } from "../check-file.js";
import type { Settings } from "../engine/settings.js";
import { once } from "../platform/once.js";
import { realPath, shownPath } from "../platform/paths.js";
import type { ByteSource } from "../read/sources/origin.js";
import { isAcrossFiles } from "../schema/model.js";
import { Schema } from "../schema/schema.js";
import type { Job } from "./job-list.js";

export const spansFiles = (schema: Job["schema"]): schema is Schema =>
  schema instanceof Schema && isAcrossFiles(schema.model);

/** A stream is kept in memory, since it is read once for its own check and once for the others'. */
function repeatable(source: ByteSource): () => ByteSource {
  if (typeof source === "string" || source instanceof Uint8Array) return () => source;
  const chunks = once(async () => {
    const all: Uint8Array[] = [];
    for await (const chunk of source) all.push(chunk);
    return all;
  });
  return async function* () {
    yield* await chunks();
  };
}

/** `isMapped` says that a config gave the schema its files, so that even one is all of them. */
export function withPeers(
  jobs: readonly Job[],
  settings: Settings,
  isMapped: (schema: Schema) => boolean,
): readonly Job[] {
  const replaced = new Map<Job, Job>();
  for (const schema of new Set(jobs.map((job) => job.schema).filter(spansFiles))) {
    const own = jobs
      .filter((job) => job.schema === schema)
      .map((job) => ({
        job,
        order: shownPath(job.label),
        real: realPath(job.label),
        open: repeatable(job.source as ByteSource),
      }))
      .sort((one, other) => Number(one.order > other.order) - Number(one.order < other.order));
    // Links to one file are one peer.
    const reals = [...new Set(own.map(({ real }) => real))];
    if (reals.length < 2 && !isMapped(schema)) continue;
    const files = reals.flatMap((real) => own.find((each) => each.real === real) ?? []);
    const parts = peersOf(
      files.map(({ job, open }) => ({ path: job.label, open })),
      schema,
      settings,
    );
    for (const { job, real, open } of own)
      replaced.set(job, { ...job, source: open(), peers: { parts, index: reals.indexOf(real) } });
  }
  return replaced.size === 0 ? jobs : jobs.map((job) => replaced.get(job) ?? job);
}
