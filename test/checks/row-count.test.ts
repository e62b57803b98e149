import { expect, test } from "vitest";
import { found } from "../support/library.js";

test.each([
  [{ min: 2, max: 2 }, []],
  [{ min: 3 }, ["row-count"]],
  [{ max: 1 }, ["row-count"]],
])("two rows under %j", async (rows, expected) =>
  expect(await found("v\n1\n2\n", { columns: { v: "any" }, rows })).toEqual(expected),
);

test("rows are not counted when some could not be read", async () => {
  expect(await found('v\n"1\n2\n', { columns: { v: "any" }, rows: { min: 2 } })).toEqual(["unclosed-quote 2 v"]);
});

test("an empty file that is allowed still has too few rows", async () => {
  expect(await found("", { columns: { v: "any" }, severity: { "empty-file": "off" }, rows: { min: 1 } })).toEqual([
    "row-count",
  ]);
});
