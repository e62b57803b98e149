import type { RuleFunction } from "../term.js";
import { abs } from "./abs.js";
import { length } from "./length.js";
import { present } from "./present.js";

/** The functions of the rule language, by name in lower case. */
export const FUNCTIONS: ReadonlyMap<string, RuleFunction> = new Map(
  Object.entries({
    present,
    length,
    abs,
  }),
);
