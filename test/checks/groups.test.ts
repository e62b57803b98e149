import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { brief, checkText, found } from "../support/library.js";
import { scratch } from "../support/scratch.js";

const shares = (n = "number", more = {}) => ({
  columns: { g: "string", n },
  rules: [{ by: "g", check: "sum(n) == 1" }],
  ...more,
});
const WITH_TEXT = "g,n\na,0.5\nb,1\na,x\n";

test.each([
  ["is an error", shares(), ["type 4 n"]],
  ["is lowered", shares("number", { severity: { type: "warning" } }), ["?rule 2 n", "?type 4 n"]],
  ["is off", shares("number", { severity: { type: "off" } }), ["?rule 2 n"]],
  ["is tolerated", shares({ type: "number", tolerate: 1 }), ["?rule 2 n", "?type 4 n"]],
])("a group with a cell of the wrong type that %s", async (_, schema, expected) => {
  expect(await found(WITH_TEXT, schema)).toEqual(expected);
});

test.each([
  ["g,n\n", "sum(n) == 0 and count() == 0", []],
  ["g,n\n", "count() > 0", ["rule 1"]],
  ["g,n\n", "max(n) > 0", []],
  ["g,n\na,\nb,2\n", "count(n) == 1 and min(g) == 'a'", []],
  ["g,n\na,1e20000\nb,1\n", "sum(n) > 0", ["limit 1 n"]],
  ['g,n\na,1\nb,"2\n', "count() == 2", ["unclosed-quote 3 n"]],
])("on %j, the table's %s", async (csv, check, expected) => {
  expect(await found(csv, { columns: { g: "string", n: "number?" }, rules: [{ check }] })).toEqual(expected);
});

test("a group's finding gives its key and its sums", async () => {
  const { findings } = await checkText(gzipSync("g,n\na,0.1\na,0.2\n"), shares());
  expect(findings[0].message).toContain('g is "a" and sum(n) is 0.3');
});

test("a baseline excuses a group wherever its rows go, until its total changes", () => {
  const folder = scratch({ "s.json": shares(), "d.csv": "g,n\na,0.5\na,0.25\n" });
  const run = (more = "") => folder.run(`d.csv -s s.json --baseline b.json ${more}`).status;
  expect(run("--update-baseline")).toBe(0);
  folder.write("d.csv", "g,n\nb,1\na,0.25\na,0.5\n");
  expect(run()).toBe(0);
  folder.write("d.csv", "g,n\na,0.5\na,9\n");
  expect(run()).toBe(1);
});

test("a baseline does not hide that a group goes unchecked", () => {
  const folder = scratch({ "s.json": shares(), "d.csv": WITH_TEXT });
  folder.run("d.csv -s s.json --baseline b.json --update-baseline");
  expect(brief(folder.json("d.csv -s s.json --baseline b.json").files[0])).toEqual(["?rule 2 n"]);
});

test("values are shown as the file writes them", async () => {
  const schema = {
    columns: { t: { type: "duration", format: "%H:%M" } },
    sortedBy: ["t"],
    rules: [{ check: "max(t) < '24:00'" }],
  };
  const { findings } = await checkText("t\n25:10\n8:00\n", schema);
  expect(findings.map(({ message }) => message)).toEqual([
    expect.stringContaining("max(t) is 25:10:00"),
    '"8:00" belongs before "25:10" on line 2',
  ]);
});

test("text that is no number sorts last, and repeats nothing", async () => {
  const schema = { columns: { x: "string" }, computed: { n: "number(x)" }, sortedBy: ["n"], uniqueKeys: [["n"]] };
  expect(await found("x\n5\nfoo\n1\nbar\n", schema)).toEqual(["row-order 4 x"]);
});

test("a rule that reads no cell is the table's", () => {
  const schema = { columns: { v: "any" }, rules: [{ check: "matches(filename(), 'b.*')" }] };
  const { files } = scratch({ "s.json": schema, "a.csv": "v\n1\n2\n", "b.csv": "v\n1\n" }).json(". -s s.json");
  expect(files.map(brief)).toEqual([["rule 1"], []]);
});

test("order and agreement can be tolerated, split off and shown in every format", () => {
  const schema = { columns: { g: "string", n: "integer" }, sortedBy: ["n"], consistent: [{ by: "g", columns: "n" }] };
  const folder = scratch({ "s.json": schema, "d.csv": "g,n\na,2\nb,1\na,3\nc,4\n" });
  folder.run("d.csv -s s.json --invalid-rows bad.csv");
  expect(folder.read("bad.csv")).toBe("g,n\nb,1\na,3\n");
  for (const format of ["text", "github", "gitlab", "junit", "sarif", "markdown", "html"]) {
    expect(folder.run(`d.csv -s s.json -f ${format}`).stdout, format).toMatch(/row-order[\s\S]*inconsistent/);
  }
  folder.write("s.json", { ...schema, columns: { g: "string", n: { type: "integer", tolerate: 2 } } });
  expect(folder.json("d.csv -s s.json").files[0]).toMatchObject({ errors: 0, warnings: 2 });
});

test.each([
  ["ant\nBee", /"ignoreCase": true/],
  ["Bee\nAnt", /^move the row, or sort the file$/],
])("the hint for the order of %j", async (cells, hint) => {
  const { findings } = await checkText(`v\n${cells}\n`, { columns: { v: "string" }, sortedBy: ["v"] });
  expect(findings[0].hint).toMatch(hint);
});

test("ten thousand groups whose rows lie far apart are joined, on disk too", async () => {
  const rows = Array.from({ length: 10_000 }, (_, at) => `g${at},0.5\n`).join("");
  expect(await found(`g,n\n${rows}${rows}g77,1\n`, shares(), { memoryLimit: 1000 })).toEqual(["rule 79 n"]);
});

test("a very long text may be a group's key, or the value that its rows agree on", async () => {
  const long = "x".repeat(600_000);
  const csv = `g,n\n${long},0.5\nb,1\n${long},0.25\n`;
  const columns = { g: "string", n: "number" };
  expect(await found(csv, shares())).toEqual(["rule 2 n"]);
  expect(await found(csv, { columns, consistent: [{ by: "n", columns: "g" }] })).toEqual([]);
  expect(await found(csv, { columns, consistent: [{ by: "g", columns: "n" }] })).toEqual(["inconsistent 4 n"]);
});
