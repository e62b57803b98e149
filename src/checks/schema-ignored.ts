import { because } from "../findings/remedy.js";
import type { Check } from "./check.js";

/** Parts of the schema that look like checks, but are not enforced. */
export const schemaIgnored: Check = {
  start({ model }, faults) {
    for (const { message, hint } of model.ignored) {
      faults.add({ code: "schema-ignored", problem: { kind: "stated", message, hint: because(hint) } });
    }
  },
};
