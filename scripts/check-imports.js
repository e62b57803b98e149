// Fails when an import in src/ runs the wrong way: up the order of folders, round a circle, or past a boundary.
import { readdirSync, readFileSync } from "node:fs";
import { posix, sep } from "node:path";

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
  "checks",
  "engine",
  "explain",
  "check-file",
  "rows",
  "fix",
  "infer",
  "report",
  "project",
  "index",
  "cli",
];

/** What may be named only in some places. */
const BOUNDARIES = [
  ["the kernel's memory", /\/layout\.js"|\bkernel\.(?:call|bytes|words?|allocate)\b/, ["kernel/", "read/"]],
  ["a node: module", /from "node:/, ["platform/", "read/sources/", "engine/threads/", "project/", "cli/"]],
  ["one check", /"\.\.\/checks\/(?!(?:checks?|checked-table|faults|plan|reading)\.js)/, ["explain/", "rows/"]],
];

const [root = "src"] = process.argv.slice(2);
const withoutExtension = (path) => path.replace(/\.[jt]s$/, "");
const rank = (path) => ORDER.indexOf(withoutExtension(path.split("/")[0]));
const files = readdirSync(root, { recursive: true })
  .filter((path) => path.endsWith(".ts"))
  .map((path) => path.split(sep).join("/"));

const faults = [];
/** Between the files and folders that share a folder. Imports of types count too. */
const edges = new Map();
for (const path of files) {
  const text = readFileSync(`${root}/${path}`, "utf8");
  if (rank(path) < 0) faults.push(`${path} is in a folder that has no place in the order`);
  for (const [what, pattern, places] of BOUNDARIES) {
    if (pattern.test(text) && !places.some((place) => path.startsWith(place))) faults.push(`${path} uses ${what}`);
  }
  for (const [, written] of text.matchAll(/(?:from|import)[ (]"(\.[^"]+)"/g)) {
    const target = posix.join(posix.dirname(path), written);
    if (rank(target) > rank(path)) faults.push(`${path} imports ${written}, which comes after it`);
    const [own, other] = [path, target].map((each) => withoutExtension(each).split("/"));
    const depth = own.findIndex((name, at) => name !== other[at]) + 1;
    const [from, to] = [own, other].map((names) => names.slice(0, depth).join("/"));
    edges.set(from, new Set(edges.get(from)).add(to));
  }
}

const visited = new Set();
function findCircles(node, trail) {
  if (trail.includes(node))
    faults.push(`a circle of imports: ${[...trail.slice(trail.indexOf(node)), node].join(" > ")}`);
  if (visited.has(node)) return;
  visited.add(node);
  for (const next of edges.get(node) ?? []) findCircles(next, [...trail, node]);
}
for (const node of edges.keys()) findCircles(node, []);

console.log(faults.join("\n") || `Imports run one way in ${files.length} files`);
process.exitCode = faults.length > 0 ? 1 : 0;
