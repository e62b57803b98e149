import { expect, test } from "vitest";
import { found } from "../support/library.js";

test("a pattern takes linear time where it can, and has a time limit where it cannot", async () => {
  const csv = `v\n${"a".repeat(5000)}b\naa\nb\n`;
  expect(await found(csv, { v: { type: "string", pattern: "(a+)+" } })).toEqual(["pattern 2 v", "pattern 4 v"]);
  expect(await found(csv, { v: { type: "string", pattern: "(?=a)(a+)+", severity: "warning" } })).toEqual([
    "limit 2 v",
    "?pattern 4 v",
  ]);
});

test("so has a pattern inside a JSON Schema", async () => {
  const schema = { v: { type: "array", jsonSchema: { items: { pattern: "^(a+)+$" } } } };
  expect(await found(`v\n"[""${"a".repeat(100)}b""]"\n`, schema)).toEqual(["limit 2 v"]);
});

test.each(["array", "geojson", { type: "geopoint", format: "array" }])("deep JSON in %j", async (column) => {
  expect(await found(`v\n${"[".repeat(1e5)}${"]".repeat(1e5)}\n`, { v: column })).toEqual(["limit 2 v"]);
});
