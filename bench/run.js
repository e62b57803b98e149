// Times whole processes and prints the tables of docs/performance.md: npm run bench -- [ROUNDS] [WORKLOAD...]
// Every round runs a workload and its yardsticks back to back, so a ratio's two sides meet the same noise.
import { spawnSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { here, node } from "./commands.js";
import { DATA } from "./data.js";
import { WORKLOADS } from "./workloads/workloads.js";

const [rounds = 9, ...names] = process.argv.slice(2);
// Extra certificates add a fixed cost to every start of Node, which would flatter the start-up ratios.
const { NODE_EXTRA_CA_CERTS, ...env } = process.env;

function run({ argv: [program, ...args], answer, before }, preload = []) {
  before?.();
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
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

function sizeOf(path) {
  const stats = statSync(DATA + path);
  return stats.isFile()
    ? stats.size
    : readdirSync(DATA + path).reduce((sum, name) => sum + sizeOf(`${path}/${name}`), 0);
}

/** The first command's peak memory comes from a run of its own, which also warms the page cache. */
function measure(commands, count) {
  for (const { needs } of commands) for (const write of needs) write();
  const { mebibytes } = run(commands[0], ["--require", here("peak.cjs")]);
  const times = commands.map(() => []);
  for (let round = 0; round < count; round++) {
    for (const [index, command] of commands.entries()) times[index].push(run(command).seconds);
  }
  return { times, peak: `${mebibytes} MiB` };
}

function againstPeers({ name, what, own, sql, polars, bad = 0 }) {
  const answer = `${own.rows} ${bad}\n`;
  const peers = [node([here("duckdb.cjs"), sql], answer), ...(polars ? [node([here("polars.js"), name], answer)] : [])];
  const { times, peak } = measure([own, ...peers], rounds);
  const ratio = (peer) => `${median(times[0].map((seconds, round) => seconds / peer[round])).toFixed(2)}×`;
  const [ours, duck, other] = times;
  const size = `${Math.round(sizeOf(own.file) / 1e6)} MB`;
  row(`${name}: ${what}`, size, time(ours), `**${ratio(duck)}**`, other ? ratio(other) : "", peak);
}

function againstYardstick({ name, what, own, against, yardstick, perByte, isBrief }) {
  // Runs of a few milliseconds are the noisiest, and cheap to repeat.
  const { times, peak } = measure([own, yardstick], isBrief ? rounds * 5 : rounds);
  const allowance = perByte ? sizeOf(yardstick.file) / sizeOf(own.file) : 1;
  const ratio = median(times[0].map((seconds, round) => (seconds / times[1][round]) * allowance));
  row(`${name}: ${what}`, time(times[0]), `${ratio.toFixed(2)}×`, perByte ? `${against}, per byte` : against, peak);
}

const unknown = names.find((name) => !WORKLOADS.some((each) => each.name === name));
if (unknown) throw new Error(`there is no workload called ${unknown}`);
const chosen = WORKLOADS.filter(({ name }) => names.length === 0 || names.includes(name));

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}, ${rounds} rounds\n`);
row("workload", "size", "csvcheck", "over DuckDB", "over Polars", "peak memory");
console.log("|---|--:|--:|--:|--:|--:|");
for (const workload of chosen) if (workload.sql) againstPeers(workload);
console.log();
row("workload", "csvcheck", "ratio", "against", "peak memory");
console.log("|---|--:|--:|---|--:|");
for (const workload of chosen) if (workload.yardstick) againstYardstick(workload);
