import { expect, test } from "vitest";
import { brief, checkText, formatReport, found } from "../support/library.js";

const csv = "v\n1\nx\n0\n4\n";
test.each([
  [{ severity: "warning" }, ["?type 3 v", "?range 4 v"]],
  [{ tolerate: 2 }, ["?type 3 v", "?range 4 v"]],
  [{ tolerate: "50%" }, ["?type 3 v", "?range 4 v"]],
  [{ tolerate: "49.99%" }, ["type 3 v", "range 4 v"]],
  [{ tolerate: 1 }, ["type 3 v", "range 4 v"]],
])("%j, with or without --strict", async (options, expected) => {
  for (const strict of [false, true]) {
    expect(await found(csv, { v: { type: "integer", min: 1, ...options } }, { strict })).toEqual(expected);
  }
});

test("a code can be turned off, and rows can be counted", async () => {
  expect(await found(csv, { columns: { v: "integer" }, severity: { type: "off" }, rows: { max: 3 } })).toEqual([
    "row-count",
  ]);
});

test("the author's message is added", async () => {
  const [{ message }] = (await checkText(csv, { v: { type: "integer", message: "ask the warehouse" } })).findings;
  expect(message).toBe('"x" is not an integer (ask the warehouse)');
});

test("--fail-fast reports the first error alone, a repeated key too", async () => {
  const report = await checkText("v\n 1\n1\nx\n", { v: { type: "integer", unique: true } }, { failFast: true });
  expect([brief(report), report.complete, report.rows]).toEqual([["?padded-value 2 v", "unique 3 v"], false, 2]);
});

test.each([
  ["a lowered row-length", "a,b\n1\n1,2\n", { severity: { "row-length": "warning" } }, true, 1],
  ["a broken quote", 'a,b\n"1,2\n\n3,4\n5,"6"\n7,8\n', {}, false, 3],
  ["a quote never closed", 'a,b\n1,2\n"3,4\n5,6\n', {}, false, 2],
  ["no column found", "x,y\n1,2\n", { severity: { "missing-column": "warning" } }, true, 1],
  ["nothing amiss", "a,b\n1,2\n", {}, true, undefined],
])("unchecked rows are counted under %s", async (_, csv, more, valid, uncheckedRows) => {
  const report = await checkText(csv, { columns: { a: "integer", b: "integer" }, ...more });
  expect([report.valid, report.uncheckedRows]).toEqual([valid, uncheckedRows]);
  expect(/\d rows? not checked/.test(formatReport(report))).toBe(uncheckedRows !== undefined);
});

test.each(["off", "warning"])("with encoding %s, a cell with bad bytes has its other checks", async (encoding) => {
  const columns = { n: "integer", s: { type: "string", maxLength: 4, unique: true } };
  const bytes = Buffer.from("n,s\n1\xff,caf\xe9\n2,caf\xe8\n3,caf\xe9\n4,caf\xe9s\n", "latin1");
  const { findings } = await checkText(bytes, { columns, severity: { encoding } });
  expect(
    findings.filter(({ severity }) => severity === "error").map(({ line, message }) => `${line} ${message}`),
  ).toEqual([
    '2 "1\\xff" is not an integer',
    '4 "caf\\xe9" is repeated; first seen on line 2',
    '5 "caf\\xe9s" has 5 characters, more than 4',
  ]);
});

test("a code that is off uses up no tolerance", async () => {
  const schema = { columns: { v: { type: "integer", max: 100, tolerate: 1 } }, severity: { range: "off" } };
  expect(await found(`v\n${"200\n".repeat(100)}x\n`, schema)).toEqual(["?type 102 v"]);
});
