import { expect, test } from "vitest";
import { found } from "../support/library.js";

const digits = { v: { type: "string", numeric: false } };
test.each([
  ["v\n1\n2.5\n", { v: "float" }, []],
  ["v\n1\n1e3\n", { v: "float" }, []],
  ["v\n1\n2\n", { v: "float" }, ["column-type 1 v"]],
  ["v\n1\nx\n", { v: "float" }, ["type 3 v"]],
  ['v\n""\n', { v: "float?" }, []],
  ['v\n"1,000"\n', { v: { type: "float", groupChar: "," } }, ["column-type 1 v"]],
  ["v\n1\n2.5\n", digits, ["column-type 1 v"]],
  ["v\n1\nx\n", digits, []],
])("%j under %j", async (csv, schema, expected) => expect(await found(csv, schema)).toEqual(expected));

test("a lone decimal far down still makes a float column", async () => {
  expect(await found(`v\n${"1\n".repeat(100_000)}2.5\n`, { v: "float" })).toEqual([]);
});
