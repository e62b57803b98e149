import { CONSTRAINT_OPTIONS } from "../types/constraints/constraints.js";
import { TYPES, takesOption } from "../types/types.js";
import { EXIT } from "./flags.js";
import { STDOUT, write } from "./terminal.js";

const NAME_WIDTH = 19;

export function runTypes(): number {
  const constraints = CONSTRAINT_OPTIONS.map(([name]) => name);
  const common = constraints.filter((option) => [...TYPES.values()].every((entry) => takesOption(entry, option)));
  const entries = [...TYPES].map(([name, entry]) => {
    const names = [name, ...(entry.aliases ?? [])].join(", ");
    const own = constraints.filter((option) => takesOption(entry, option) && !common.includes(option));
    const options = [...new Set([...entry.options, ...own])].join(", ");
    return `${names.padEnd(NAME_WIDTH)}${entry.summary}\n${" ".repeat(NAME_WIDTH)}options: ${options}\n`;
  });
  const notes = `Names ignore case and a leading "/". A trailing "?" lets cells be missing.
Every column also takes: nullable, optional, aliases, missingValues, ${common.join(", ")}, forbid,
unique, message, severity, tolerate, title, description.`;
  write(STDOUT, `${entries.join("")}\n${notes}\n`);
  return EXIT.valid;
}
