// A command is { argv, answer, needs }: what is run in the data's folder, text that it must print, and the functions
// that write its files. It may have a function `before`, which runs untimed ahead of each run.
import { fileURLToPath } from "node:url";
import { schema } from "./data.js";

export const here = (name) => fileURLToPath(new URL(name, import.meta.url));
export const node = (args, answer, needs = []) => ({ argv: [process.execPath, ...args], answer, needs });
export const csvcheck = (args, answer, needs) => node([here("../bin/csvcheck.cjs"), ...args], answer, needs);
export const valid = (rows) => `valid, ${rows.toLocaleString("en-US")} rows`;

/** Checks some data, which is { file, rows, write }, against a schema that is saved under a name. */
export function check({ file, rows, write }, name, value, answer = valid(rows), ...flags) {
  return { ...csvcheck([file, "-s", `${name}.json`, ...flags], answer, [write, schema(name, value)]), file, rows };
}
