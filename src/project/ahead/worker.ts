// A worker thread: it checks a run's files from the last one back, and posts the reports of those that are clean.
import { parentPort } from "node:worker_threads";
import { checkFile } from "../../check-file.js";
import { SameHeaderShortcut } from "../../engine/same-header.js";
import type { Settings } from "../../engine/settings.js";
import { isLarge } from "../../engine/threads/start.js";
import type { DetailedFile } from "../../explain/details.js";
import { useKernelModule } from "../../kernel/kernel.js";
import { statOf } from "../../platform/paths.js";
import { remembered } from "../../platform/remembered.js";
import { Schema } from "../../schema/schema.js";
import { type Assignment, claim, type Delivery, type FileTask } from "./assignment.js";

const schemaOf = remembered(({ model, label }: FileTask["schema"]) => new Schema(model, { label }));
const shortcutFor = remembered((_: Settings) => new SameHeaderShortcut());

async function checkClean({ path, label, schema, settings, hasBaseline }: FileTask): Promise<DetailedFile | undefined> {
  const stats = statOf(path);
  // A pipe can be read only once, and a large file is shared out by ranges.
  if (!stats?.isFile() || stats.size === 0 || isLarge(stats.size)) return undefined;
  const baseline = hasBaseline ? () => () => false : undefined;
  const own = { ...settings, baseline, threads: 1, failFast: true, maxFindings: 0 };
  const report = await checkFile(path, label, schemaOf(schema), own, { shortcut: shortcutFor(settings) });
  return report.failure === undefined && report.valid && report.totals.length === 0 ? report : undefined;
}

async function work({ module, tasks, claims }: Assignment): Promise<void> {
  useKernelModule(module);
  for (let task = tasks.length - 1; task >= 0; task--) {
    if (!claim(claims, task)) continue;
    const delivery: Delivery = { task, report: await checkClean(tasks[task] as FileTask) };
    parentPort?.postMessage(delivery);
  }
}

parentPort?.on("message", work);
