import { isPart } from "../../check-file.js";
import { checkTable } from "../../engine/check-table.js";
import type { Outcome } from "../../engine/outcome.js";
import { CODE_NAMES, type Code } from "../../findings/codes.js";
import type { Model } from "../../schema/model.js";
import { Schema } from "../../schema/schema.js";
import { type Subject, withTable } from "../target.js";

interface Wishes {
  /** The only codes that count. Faults of others cost no memory. */
  readonly codes: readonly Code[];
  /** How many faults of each cause to keep. With none, the lines of them all are noted. */
  readonly keep: number;
  readonly changes?: Partial<Model>;
}

/** Checks the latest draft for more of its faults than a report has. */
export function lookAgain({ view, file }: Subject, { codes, keep, changes }: Wishes): Promise<Outcome> {
  const off = Object.fromEntries(CODE_NAMES.filter((code) => !codes.includes(code)).map((code) => [code, "off"]));
  const schema = new Schema({ ...file.model, ...changes, levels: { ...file.model.levels, ...off } }, file.schema);
  const settings = { ...view.settings, baseline: undefined, maxFindings: keep };
  return withTable(view, async (table, source) => {
    const part = isPart(source) && !changes ? source : undefined;
    const { verdict } = await checkTable(table, schema, settings, { splitsRows: keep === 0, part });
    return verdict.outcome();
  });
}
