// The runs that the build tunes the command's start for. The command is several bundles: each has what its own runs
// need beyond those before it, and the last has all the rest.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";

/** The build removes it when it is done. */
export const SAMPLES = "dist/samples";

const ORDERS = ["--schema", "schemas/orders.json"];
const LINKED = ["--schema", `${SAMPLES}/linked.json`];
const RUNS = {
  cli: [["fixtures/measurements.csv", "--schema", "schemas/measurements.json"]],
  "cli-checks": [
    ["fixtures/orders.csv", ...ORDERS],
    [`${SAMPLES}/small.csv`, ...LINKED],
    [`${SAMPLES}/folder`, ...ORDERS],
  ],
  "cli-findings": [
    ["fixtures/orders-broken.csv", ...ORDERS],
    ["--config", "fixtures/formats/v1/csvcheck.json"],
  ],
  "cli-threads": [
    [`${SAMPLES}/large.csv`, ...LINKED, "--threads", "2"],
    [`${SAMPLES}/folder`, "--schema", `${SAMPLES}/plain.json`, "--threads", "2"],
  ],
  "cli-rare": [],
};

export const PARTS = Object.keys(RUNS);
export const TYPICAL_RUNS = Object.values(RUNS);

export function writeSamples() {
  const write = (name, text) => writeFileSync(`${SAMPLES}/${name}`, text);
  const orders = readFileSync("fixtures/orders.csv", "utf8");
  const { columns, rules } = JSON.parse(readFileSync("schemas/orders.json", "utf8"));
  const foreignKeys = [{ columns: ["sku"], references: { file: "small.csv", columns: ["sku"] } }];
  mkdirSync(`${SAMPLES}/folder`, { recursive: true });
  for (const name of ["small.csv", "folder/a.csv", "folder/b.csv", "folder/c.csv"]) write(name, orders);
  write("large.csv", orders + orders.slice(orders.indexOf("\n") + 1).repeat(10_000));
  write("plain.json", JSON.stringify({ columns }));
  write("linked.json", JSON.stringify({ columns, foreignKeys, rules: [...rules, { check: "qty * price > 0" }] }));
}

/** Runs the command in this process, by calling `start`, and resolves when it has finished. */
export function runHere(args, start) {
  const { exit } = process;
  return new Promise((resolve, reject) => {
    process.exit = (status) => {
      process.exit = exit;
      process.exitCode = 0;
      if (status > 1) reject(new Error(`csvcheck ${args.join(" ")} could not check`));
      resolve();
    };
    process.argv = [process.execPath, "csvcheck", ...args];
    start();
  });
}
