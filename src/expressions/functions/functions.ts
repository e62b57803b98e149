import type { GroupFunction, RuleFunction } from "../term.js";
import { abs } from "./abs.js";
import { choose, coalesce } from "./choice.js";
import { filename, folder, last, previous } from "./context.js";
import { day, month, today, weekday, year } from "./dates.js";
import { count, max, min, sum } from "./groups.js";
import { length } from "./length.js";
import { contains, matches, replace } from "./patterns.js";
import { present } from "./present.js";
import { concat, lower, number, substring, trim, upper } from "./text.js";

/** The functions of the rule language, by name in lower case. */
export const FUNCTIONS: ReadonlyMap<string, RuleFunction | GroupFunction> = new Map(
  Object.entries({
    present,
    length,
    abs,
    concat,
    lower,
    upper,
    trim,
    substring,
    number,
    matches,
    contains,
    replace,
    coalesce,
    if: choose,
    year,
    month,
    day,
    weekday,
    today,
    previous,
    last,
    filename,
    folder,
    count,
    sum,
    min,
    max,
  }),
);
