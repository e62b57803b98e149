import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { brief } from "../support/library.js";
import { scratch } from "../support/scratch.js";

const FILES = { "s.json": { id: "integer" }, "good.csv": "id\n1\n", "bad.csv": "id\nx\n" };
const paths = ({ files }) => files.map(({ path }) => path);

describe("exit status", () => {
  test.each([
    ["good.csv -s s.json", 0, /^$/],
    ["bad.csv good.csv -s s.json", 1, /^$/],
    ["bad.csv --columns id:string", 0, /^$/],
    ["gone.csv bad.csv -s s.json", 2, /^csvcheck: gone\.csv: no such file/],
    ["good.csv -s gone.json", 2, /cannot read the schema gone\.json/],
    ["good.csv s.json", 2, /--schema s\.json/],
    ["none/*.csv", 2, /none\/\*\.csv: no file matches/],
    ["", 2, /^Usage:/],
    ["good.csv --shema s.json", 2, /Did you mean --schema/],
    ["good.csv -f jsno", 2, /did you mean "json"/],
    ["good.csv --threads 0", 2, /--threads must be/],
    ["good.csv --max-findings lots", 2, /--max-findings must be/],
    ["good.csv --memory-limit big", 2, /--memory-limit must be a size/],
    ["good.csv --encoding klingon", 2, /--encoding: unknown encoding/],
    ["good.csv --shard 3/2", 2, /K from 1 to N/],
    ["good.csv --columns id", 2, /needs a type/],
    ["good.csv -s s.json --columns id:int", 2, /cannot be used with/],
    ["good.csv -s s.json -s s.json", 2, /only once/],
  ])("csvcheck %s exits %i", (args, status, stderr) =>
    expect(scratch(FILES).run(args)).toMatchObject({ status, stderr: expect.stringMatching(stderr) }),
  );
});

test("--help shows examples, --version the package's, and types every type", () => {
  const folder = scratch();
  expect(folder.run("--help")).toMatchObject({ status: 0, stdout: expect.stringContaining("Examples:") });
  expect(folder.run("--version").stdout).toBe(`${JSON.parse(readFileSync("package.json", "utf8")).version}\n`);
  expect(folder.run("types").stdout).toMatch(/^integer, int, i .*\n +options: min, max[\s\S]*\nlist /);
});

test("the JSON report has exact counts, and no key that does not apply", () => {
  const { stdout } = scratch({ "d.csv": "id;x\n1;1\n2;1,5\n3;2,5\n" }).run(
    "d.csv gone.csv --columns id:int,x:n --max-findings 1 -f json",
  );
  const finding = {
    code: "type",
    severity: "error",
    line: 3,
    char: 3,
    row: 2,
    field: 2,
    column: "x",
    value: "1,5",
    message: '"1,5" is not a number',
    hint: expect.stringContaining("decimalChar"),
    fix: { safe: false, description: 'write "1.5"', value: "1.5" },
  };
  const common = { schema: "--columns", valid: false, warnings: 0 };
  expect(JSON.parse(stdout)).toEqual({
    version: 1,
    valid: false,
    files: [
      {
        ...common,
        path: "d.csv",
        complete: true,
        rows: 3,
        errors: 2,
        dialect: { delimiter: ";", quote: '"', encoding: "utf-8", headerLine: 1 },
        findings: [finding],
        totals: [{ code: "type", column: "x", severity: "error", count: 2 }],
      },
      {
        ...common,
        path: "gone.csv",
        complete: false,
        rows: 0,
        errors: 0,
        failure: "no such file or folder",
        findings: [],
        totals: [],
      },
    ],
  });
});

test("stdin is read, gzipped too, with its keys", () => {
  const folder = scratch({ "s.json": { id: { type: "integer", unique: true } } });
  const rows = Array.from({ length: 200_000 }, (_, index) => `${index}\n`).join("");
  for (const pack of [String, gzipSync]) {
    expect(brief(folder.json("- -s s.json", { input: pack(`id\n${rows}5\n`) }).files[0])).toEqual(["unique 200002 id"]);
  }
});

test("flags override the schema's dialect", () => {
  const folder = scratch({
    "s.json": { columns: { a: "integer", b: "integer" }, dialect: { delimiter: ";" } },
    "d.csv": "title\n1\t2\n",
  });
  for (const tab of ["tab", "\\t"]) {
    expect(folder.run(`d.csv -s s.json --delimiter ${tab} --skip-lines 1 --no-header`).status).toBe(0);
  }
});

test("a folder means its CSV and TSV files, and a glob is expanded without a shell", () => {
  const folder = scratch({
    "d/a.CSV": "v\n",
    "d/e/b.tsv.gz": gzipSync("v\n"),
    "d/c.txt": "",
    "d/node_modules/x.csv": "",
    "d/.git/y.csv": "",
    "d/[1].csv": "v\n",
  });
  expect(paths(folder.json("d"))).toEqual(["d/[1].csv", "d/a.CSV", "d/e/b.tsv.gz"]);
  expect(paths(folder.json("d/**/*.csv d/[1].csv"))).toEqual(["d/[1].csv"]);
});

test("a schema beside a file is used, and without one the report says so", () => {
  const { files } = scratch({ "a.csv": "id\nx\n", "a.schema.json": { id: "integer" }, "b.csv": "id\nx\n" }).json(
    "a.csv b.csv",
  );
  expect(files.map(({ schema, valid }) => [schema, valid])).toEqual([
    ["a.schema.json", false],
    [null, true],
  ]);
});

test("shards cover every file once, and a new file moves no other", () => {
  const folder = scratch(Object.fromEntries(Array.from({ length: 12 }, (_, index) => [`${index}.csv`, "v\n"])));
  const shards = () =>
    [1, 2, 3].map((index) => paths(folder.json(`. --shard ${index}/3`)).filter((path) => path !== "00.csv"));
  const before = shards();
  folder.write("00.csv", "v\n");
  expect(before.flat().sort()).toEqual(folder.list().filter((name) => name !== "00.csv"));
  expect(shards()).toEqual(before);
});

test("--fail-fast lists the files that it did not reach", () => {
  expect(scratch(FILES).json("bad.csv good.csv -s s.json --fail-fast")).toMatchObject({
    status: 1,
    files: [{ complete: false }],
    skipped: [{ path: "good.csv" }],
  });
});

test("--quiet prints errors only", () => {
  const folder = scratch({ ...FILES, "warned.csv": "id\n 1\n" });
  expect(folder.run("good.csv warned.csv -s s.json -q").stdout).toBe("");
  expect(folder.run("warned.csv bad.csv -s s.json -q").stdout).toMatch(
    /^error\[type\][\s\S]*\nbad\.csv: 1 error in 1 row\n$/,
  );
});

test.each([
  ["", {}, false],
  ["--color", { NO_COLOR: "1" }, true],
  ["", { FORCE_COLOR: "1" }, true],
  ["", { FORCE_COLOR: "0" }, false],
  ["", { FORCE_COLOR: "1", NO_COLOR: "1" }, false],
  ["--no-color", { FORCE_COLOR: "1" }, false],
])("colour with %j and %j is %s", (flag, env, coloured) => {
  expect(scratch(FILES).run(`bad.csv -s s.json ${flag}`, { env }).stdout.includes("\x1b[31m")).toBe(coloured);
});

test("the time zone and locale change nothing", () => {
  const folder = scratch({
    "s.json": { t: { type: "datetime", min: "2024-03-10T02:30:00Z" } },
    "d.csv": `t\n${"2024-03-10 02:29:59\n2024-03-10 02:30\n".repeat(1000)}`,
  });
  const outputs = [
    { TZ: "America/New_York", LC_ALL: "de_DE.UTF-8" },
    { TZ: "Asia/Tokyo", LC_ALL: "C" },
  ].map((env) => folder.run("d.csv -s s.json", { env }).stdout);
  expect(outputs[0]).toContain("1,000 errors in 2,000 rows");
  expect(outputs[1]).toBe(outputs[0]);
});
