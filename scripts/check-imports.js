// Fails when a folder of src/ imports from one that comes after it. Biome finds cycles within a folder.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";

const ORDER = [
  "platform",
  "findings",
  "compressions",
  "types",
  "expressions",
  "schema",
  "documents",
  "languages",
  "kernel",
  "read",
  "explain",
  "check",
  "infer",
  "report",
  "project",
  "index",
  "cli",
];
const rank = (path) => ORDER.indexOf(path.split(sep)[0].replace(/\.[jt]s$/, ""));

const files = readdirSync("src", { recursive: true }).filter((path) => path.endsWith(".ts"));
const faults = files.flatMap((path) => {
  if (rank(path) < 0) return [`src/${path} is in a folder that has no place in the order`];
  const targets = [...readFileSync(join("src", path), "utf8").matchAll(/(?:from|import)[ (]"(\.[^"]+)"/g)];
  return targets
    .filter(([, target]) => rank(join(dirname(path), target)) > rank(path))
    .map(([, target]) => `src/${path} imports ${target}, which comes after it`);
});
console.log(faults.join("\n") || `Imports run one way in ${files.length} files`);
process.exitCode = faults.length > 0 ? 1 : 0;
