import { checkFile } from "../../src/check-file.js";
import { DEFAULT_SETTINGS } from "../../src/engine/settings.js";
import { mend } from "../../src/fix/mend.js";
import { obstacleIn } from "../../src/fix/refusals.js";
import { schemaOf } from "./properties.js";

/** Fixes bytes in memory, under one schema or a list of them. */
export async function fixBytes(bytes, schemas, { isUnsafe = false, ...tuning } = {}) {
  const settings = { ...DEFAULT_SETTINGS, ...tuning };
  let kept = Buffer.from(bytes);
  let latest = kept;
  const views = [schemas]
    .flat()
    .map((schema) => ({ schema: schemaOf(schema), settings, isInRun: true, source: () => latest }));
  const target = {
    views,
    async check() {
      const checks = [];
      for (const { schema } of views) {
        let seen = {};
        const onOutcome = (file, outcome) => (seen = { file, outcome });
        const report = await checkFile(latest, "data.csv", schema, settings, { onOutcome });
        checks.push({ report, ...seen });
      }
      return checks;
    },
    checkOthers: async () => [],
    async write(fill) {
      const chunks = [];
      await fill((chunk) => chunks.push(Buffer.from(chunk)));
      latest = Buffer.concat(chunks);
    },
    keep: () => (kept = latest),
    undo: () => (latest = kept),
  };
  const before = await target.check();
  const obstacle = obstacleIn(before);
  const { checks, reasons } = obstacle ? { checks: before, reasons: [obstacle] } : await mend(target, before, isUnsafe);
  return { bytes: kept, text: kept.toString(), reasons, before: before[0].report, after: checks[0].report };
}
