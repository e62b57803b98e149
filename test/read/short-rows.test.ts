import { expect, test } from "vitest";
import { checkText, found } from "../support/library.js";
import { scratch } from "../support/scratch.js";

const COLUMNS = { a: "integer", b: "integer", c: "string?" };
const short = (columns = COLUMNS, dialect = {}, more = {}) => ({
  columns,
  dialect: { shortRows: true, ...dialect },
  ...more,
});

test.each([
  ["a,b,c\n1,2\n3\n4,x\n5,6,7,8\n", short(), ["required 3 b", "type 4 b", "row-length 5"]],
  ["a,b,c\n1,2\n3\n", short(COLUMNS, {}, { missingValues: ["NA"] }), ["required 3 b"]],
  ["a b c\n 1  2 \n3\n", short(COLUMNS, { delimiter: "whitespace" }), ["required 3 b"]],
  ["a,b,c\n1,2,x,\n1,2,x,\n1,2\n", short(), ["?trailing-delimiter 2"]],
  ["a,b,c\n1,2\n=======\n", short({ a: "string", b: "any?", c: "any?" }), ["stray-row 3"]],
  ['a,b,c\n1,"x\n2,y\n3,z"\n', short({ a: "integer", b: "string", c: "any?" }), ["?stray-quote 2 b"]],
  ["1\n1\n1,2\n", short({ a: "integer", b: { type: "integer?", optional: true } }, { header: false }), []],
  ["1\n1\n", short({ a: "integer", b: { type: "integer", optional: true } }, { header: false }), []],
  ["1\n1\n", short(COLUMNS, { header: false }), ["required 1 b", "required 2 b"]],
  ["a,b\n1\n", { fields: [{ name: "a" }, { name: "b" }], dialect: { shortRows: true } }, []],
])("%j", async (csv, schema, expected) => expect(await found(csv, schema)).toEqual(expected));

test("the caret stands where the absent cell would be, and the row goes with the invalid ones", () => {
  const folder = scratch({ "s.json": short(), "d.csv": "a,b,c\n1,2\n345\n6,7,x\n" });
  const { stdout } = folder.run("d.csv -s s.json --valid-rows good.csv --invalid-rows bad.csv");
  expect(stdout).toContain("  d.csv:3:4\n  3 | 345\n    |    ^ absent\n");
  expect([folder.read("good.csv"), folder.read("bad.csv")]).toEqual(["a,b,c\n1,2\n6,7,x\n", "a,b,c\n345\n"]);
});

test.each([
  ["rows that lack only what may be missing", "1,2\n3,4\n5,6,x\n", true],
  ["a row that lacks a required cell", "1\n5,6,x\n", false],
  ["rows that lost a cell in the middle", "1,x\n3,y\n5,6,x\n", false],
  ["a last row alone, which may have been cut", "5,6,x\n1,2\n", false],
  ["a long row", "1,2,3,4\n5,6,x\n", false],
])("for %s, whether the setting is offered", async (_, rows, isOffered) => {
  const { findings } = await checkText(`a,b,c\n${rows}`, { columns: COLUMNS });
  expect([findings[0].code, findings[0].hint.includes('"shortRows": true')]).toEqual(["row-length", isOffered]);
});
