import { TYPES } from "../types/types.js";
import { EXIT } from "./flags.js";
import { STDOUT, write } from "./terminal.js";

const NAME_WIDTH = 19;
const COMMON = `Names ignore case and a leading "/". A trailing "?" lets cells be missing.
Every column also takes: nullable, optional, aliases, missingValues, pattern, enum, unique,
message, severity, tolerate, title, description.`;

export function runTypes(): number {
  const entries = [...TYPES].map(([name, { aliases = [], summary, options }]) => {
    const names = [name, ...aliases].join(", ");
    return `${names.padEnd(NAME_WIDTH)}${summary}\n${" ".repeat(NAME_WIDTH)}options: ${options.join(", ")}\n`;
  });
  write(STDOUT, `${entries.join("")}\n${COMMON}\n`);
  return EXIT.valid;
}
