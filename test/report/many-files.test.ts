import { expect, test } from "vitest";
import { check, formatReport } from "../support/library.js";
import { scratch } from "../support/scratch.js";

const SCHEMA = { columns: { id: "integer", x: "number" }, severity: { "row-length": "warning" } };
const nameOf = (at) => `d/${String(at).padStart(3, "0")}.csv`;

function folderOf(count, rowsOf) {
  const files = Array.from({ length: count }, (_, at) => [nameOf(at), `id,x\n1,2\n${rowsOf(at)}`]);
  return scratch({ "s.json": SCHEMA, ...Object.fromEntries(files) });
}

test("clean files take one line, unless they are few or --verbose asks", () => {
  const folder = folderOf(150, () => "");
  expect(folder.run("d -s s.json").stdout).toBe("150 files: 150 valid\n");
  expect(folder.run("d -s s.json --verbose").stdout.match(/: valid, 1 row\n/g)).toHaveLength(150);
  expect(folder.run("d/00*.csv -s s.json").stdout.match(/: valid, 1 row\n/g)).toHaveLength(10);
  expect(folder.run("d").stdout).toContain("150 files with no schema");
});

test("a shared cause is shown once with its counts, and a lone one under its file", () => {
  const folder = folderOf(150, (at) => (at === 77 ? "z,1\n" : at % 2 ? "" : `2,high${at}\n3,low\n`));
  const { stdout, status } = folder.run("d -s s.json");
  expect(stdout.match(/^error.*/gm)).toEqual([
    "error[type]: x must be a number (150 of 225 rows in 75 files)",
    "error[type]: id must be an integer (1 of 2 rows)",
  ]);
  expect(stdout).toMatch(
    /in d\/000.csv:3 \(2\), d\/002.csv:3 \(2\),.*and 65 more files.*d\/077.csv: 1 error in 2 rows/s,
  );
  expect([status, stdout.split("\n").length < 24, stdout.includes("001.csv")]).toEqual([1, true, false]);
  expect(folder.run("d -s s.json --verbose").stdout.match(/^error/gm)).toHaveLength(76);
});

test("what was not checked is always said, under a baseline too", () => {
  const folder = folderOf(30, (at) => (at < 20 ? "3\n" : at < 24 ? `${"1,2\n".repeat(at)}4,"5\n` : ""));
  folder.run("d -s s.json --baseline b.json --update-baseline");
  folder.write(nameOf(29), Buffer.from([0x1f, 0x8b, 1, 2, 3]));
  for (const flags of ["", "--baseline b.json"]) {
    const { stdout } = folder.run(`d -s s.json ${flags}`);
    expect(stdout).toContain("24 rows not checked, in d/000.csv (1),");
    expect(stdout).toContain("4 files not checked to the end: d/020.csv,");
    expect(stdout).toContain("d/029.csv: not checked: ");
    expect(stdout.includes("20 findings baselined")).toBe(flags !== "");
  }
});

test("--quiet leaves out shared warnings, and --fail-fast counts the files that it left", () => {
  const folder = folderOf(30, (at) => (at < 5 ? "x,1\n" : " 1,2\n"));
  expect(folder.run("d -s s.json -q").stdout.match(/^\w+\[.*?\]/gm)).toEqual(["error[type]"]);
  expect(folder.run("d -s s.json --fail-fast").stdout).toContain(
    "29 files skipped (--fail-fast stopped before it): d/001.csv,",
  );
});

test("the library takes the option, and groups a report that has been through JSON", async () => {
  const file = await check(Buffer.from("id,x\n1,high\n"), SCHEMA);
  const files = Array.from({ length: 12 }, (_, at) => ({ ...file, path: nameOf(at) }));
  const report = JSON.parse(JSON.stringify({ version: 1, valid: false, files }));
  expect(formatReport(report, "text").match(/^error/gm)).toHaveLength(1);
  expect(formatReport(report, "text", { verbose: true }).match(/^error/gm)).toHaveLength(12);
});

test("a broken schema, or a column of its own in every file, still fits on a screen", () => {
  const files = Object.fromEntries(Array.from({ length: 150 }, (_, at) => [`d/${at}.csv`, `id,c${at}\n1,2\n`]));
  const folder = scratch({ ...files, "csvcheck.json": { files: { d: "s.json" } }, "s.json": { id: "intt" } });
  const broken = folder.run("").stdout;
  folder.write("s.json", { id: "int" });
  const extra = folder.run("").stdout;
  expect([broken, extra]).toEqual([
    expect.stringContaining("150 files not checked: s.json"),
    expect.stringContaining("150 files)"),
  ]);
  expect((broken + extra).split("\n").length).toBeLessThan(30);
});
