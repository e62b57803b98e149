import { changeByHand, either } from "../findings/remedy.js";
import type { Check } from "./check.js";

/** Parts of the schema that look like checks, but are not enforced. */
export const schemaIgnored: Check = {
  start({ model, table }, faults) {
    if (table.isLaterPart) return;
    for (const { message, hint } of model.ignored) {
      faults.add({ code: "schema-ignored", problem: { kind: "stated", message, hint: either(changeByHand(hint)) } });
    }
  },
};
