// Runs that are large in some other way than their number of rows.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { check, csvcheck } from "../commands.js";
import { below, cents, DATA, pick, schema, table } from "../data.js";

const KINDS = [
  ["integer", () => below(100_000)],
  ["number", () => cents(below(100_000))],
  ["string", () => pick(["red", "green", "blue", "amber"]) + below(100)],
  ["integer", () => below(10)],
];

function grid(width, rows) {
  const kinds = Array.from({ length: width }, (_, field) => KINDS[field % KINDS.length]);
  const columns = Object.fromEntries(kinds.map(([type], field) => [`c${field}`, type]));
  const name = `grid-${width}x${rows}`;
  const file = `${name}.csv`;
  const write = table(file, columns, rows, () => kinds.map(([, cell]) => cell()));
  return {
    check: check({ file, rows, write }, name, columns),
    infer: (...flags) => csvcheck(["infer", file, ...flags], `"c${width - 1}"`, [write]),
    withFooter: (count) =>
      check({ file, rows: rows - count, write }, `${name}-footer`, { columns, dialect: { skipFooterRows: count } }),
  };
}

const [broad, narrow] = [grid(20_000, 1000), grid(20, 1e6)];
const surveyed = grid(8000, 200);
const footed = grid(300, 1005);

const CODES = { id: "integer", code: "integer" };
const codes = { file: "codes.csv", write: table("codes.csv", CODES, 1e6, (id) => [id, `x${id}`]) };
const unexcused = check(codes, "codes", CODES, "1,000,000 errors");
const excused = check(codes, "codes", CODES, "1,000,000 baselined", "--baseline", "codes-baseline.json");

function writeBaseline() {
  const [program, ...args] = excused.argv;
  if (!existsSync(`${DATA}codes-baseline.json`)) execFileSync(program, [...args, "--update-baseline"], { cwd: DATA });
}

const TABLES = Array.from({ length: 1000 }, (_, index) => `t${index}`);

function writeTables() {
  for (const name of TABLES) {
    const columns = { id: "integer", [name]: "number" };
    table(`beside/${name}.csv`, columns, 20, (id) => [id, cents(below(100_000))])();
    schema(`beside/${name}.schema`, columns)();
  }
}

const naming = (extension) =>
  csvcheck(
    TABLES.map((name) => `beside/${name}.${extension}`),
    "1,000 valid",
    [writeTables],
  );

export const scale = [
  {
    name: "columns",
    what: "20,000 columns",
    own: broad.check,
    against: "20 columns, as many cells",
    yardstick: narrow.check,
  },
  {
    name: "columns-infer",
    what: "`infer` on those",
    own: broad.infer(),
    against: "`infer` on the 20",
    yardstick: narrow.infer(),
  },
  {
    name: "constraints",
    what: "`infer --constraints`, 8,000 columns",
    own: surveyed.infer("--constraints"),
    against: "`infer` on those",
    yardstick: surveyed.infer(),
  },
  {
    name: "baselined",
    what: "a million different findings, all in the baseline",
    own: { ...excused, needs: [...excused.needs, writeBaseline] },
    against: "no baseline",
    yardstick: unexcused,
  },
  {
    name: "arguments",
    what: "1,000 schemas as arguments",
    own: naming("schema.json"),
    against: "their 1,000 files",
    yardstick: naming("csv"),
  },
  {
    name: "footer",
    what: "300 columns, 5 rows above a footer of 1,000",
    own: footed.withFooter(1000),
    against: "all as rows",
    yardstick: footed.check,
    isBrief: true,
  },
];
