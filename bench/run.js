// Times whole processes and prints the tables of docs/performance.md: npm run bench -- [ROUNDS] [WORKLOAD...]
// Every round runs a workload and its yardsticks back to back, so a ratio's two sides meet the same noise.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { DATA, makeData } from "./data.js";

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const [rounds = 9, ...chosen] = process.argv.slice(2);
// Extra certificates add a fixed cost to every start of Node, which would flatter the start-up ratios.
const { NODE_EXTRA_CA_CERTS, ...env } = process.env;

const node = (args, answer) => ({ argv: [process.execPath, ...args], answer });
const csvcheck = (file, schema, answer, ...flags) => ({
  ...node([here("../bin/csvcheck.cjs"), file, "-s", `${schema}.json`, ...flags], answer),
  file,
});
const valid = (rows) => `valid, ${rows.toLocaleString("en-US")} rows`;

const numeric = csvcheck("numeric.csv", "numeric", valid(10e6));
const orders = csvcheck("orders.csv", "orders", valid(2e6));
const small = csvcheck("small.csv", "numeric", `${valid(100)}\n`);

const AGAINST_PEERS = [
  ["numeric", "10M rows of 3 numbers", numeric, 10e6],
  ["orders", "2M rows, 12 constrained columns", orders, 2e6],
  ["wide", "400k rows, 40 columns of text, CRLF", csvcheck("wide.csv", "wide", valid(4e5)), 4e5],
  ["keys", "orders with two unique columns", csvcheck("orders.csv", "keys", valid(2e6)), 2e6],
];
const AGAINST_ITSELF = [
  [
    "failing",
    "numeric, one column failing on every row",
    csvcheck("numeric.csv", "failing", "10,000,000 errors in 10,000,000 rows"),
    "numeric",
    numeric,
  ],
  ["quoted", "orders, every cell quoted", csvcheck("quoted.csv", "orders", valid(2e6)), "orders, per byte", orders],
  [
    "stray",
    "orders, a stray quote on every row",
    csvcheck("stray.csv", "orders", `${valid(2e6)}, 2,000,000 warnings`),
    "orders, per byte",
    orders,
  ],
  ["rule", "orders with an arithmetic rule", csvcheck("orders.csv", "rule", valid(2e6)), "orders", orders],
  ["small", "100 rows", small, "bare `node`", node(["empty.cjs"], "")],
  ["many", "1,000 such files in one call", csvcheck("many", "numeric", "1,000 valid"), "small", small],
  ["tenfold", "numeric, 100M rows", csvcheck("tenfold.csv", "numeric", valid(100e6)), "numeric", numeric],
  [
    "spill",
    "100M unique keys, `--memory-limit 256MiB`",
    csvcheck("ids.csv", "ids", valid(100e6), "--memory-limit", "256MiB"),
    "numeric",
    numeric,
  ],
];

function run({ argv: [program, ...args], answer }, preload = []) {
  const start = performance.now();
  const { stdout, stderr, output } = spawnSync(program, [...preload, ...args], {
    cwd: DATA,
    env,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const seconds = (performance.now() - start) / 1000;
  if (!stdout.includes(answer)) throw new Error(`${args.join(" ")} did not answer "${answer}":\n${stdout}${stderr}`);
  return { seconds, mebibytes: Math.round(Number(output[3]) / 1024) };
}

const median = (values) => values.toSorted((one, other) => one - other)[values.length >> 1];
const time = (values) =>
  median(values) < 1 ? `${Math.round(median(values) * 1000)} ms` : `${median(values).toFixed(2)} s`;
const size = ({ file }) => statSync(DATA + file).size;

/** The first command's peak memory comes from a run of its own, which also warms the page cache. */
function measure(commands, count) {
  const { mebibytes } = run(commands[0], ["--require", here("peak.cjs")]);
  const times = commands.map(() => []);
  for (let round = 0; round < count; round++) {
    for (const [index, command] of commands.entries()) times[index].push(run(command).seconds);
  }
  return { times, peak: `${mebibytes} MiB` };
}

const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const isChosen = ([name]) => chosen.length === 0 || chosen.includes(name);

makeData();
console.log(
  `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}, medians of ${rounds} rounds\n`,
);
row("workload", "size", "csvcheck", "DuckDB", "Polars", "`wc -l`", "ratio", "peak memory");
console.log("|---|--:|--:|--:|--:|--:|--:|--:|");
for (const [name, what, own, rows] of AGAINST_PEERS.filter(isChosen)) {
  const peers = ["duckdb", "polars"].map((peer) => node([here("peer.js"), peer, name, own.file], `${rows} 0\n`));
  const { times, peak } = measure([own, ...peers, { argv: ["wc", "-l", own.file], answer: own.file }], rounds);
  const ratio = median(times[0].map((seconds, round) => seconds / Math.min(times[1][round], times[2][round])));
  row(`${name}: ${what}`, `${Math.round(size(own) / 1e6)} MB`, ...times.map(time), `**${ratio.toFixed(2)}×**`, peak);
}
console.log();
row("workload", "csvcheck", "ratio", "against", "peak memory");
console.log("|---|--:|--:|---|--:|");
for (const [name, what, own, against, yardstick] of AGAINST_ITSELF.filter(isChosen)) {
  // Runs of a few milliseconds are the noisiest, and cheap to repeat.
  const { times, peak } = measure([own, yardstick], own === small || yardstick === small ? rounds * 5 : rounds);
  const perByte = against.endsWith("per byte") ? size(yardstick) / size(own) : 1;
  const ratio = median(times[0].map((seconds, round) => (seconds / times[1][round]) * perByte));
  row(`${name}: ${what}`, time(times[0]), `${ratio.toFixed(2)}×`, against, peak);
}
