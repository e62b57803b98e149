import { expect, test } from "vitest";
import { brief, checkText, found } from "../support/library.js";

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
