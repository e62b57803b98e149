import { expect, test } from "vitest";
import * as z from "zod";
import { byCell, found, readRows } from "../../support/library.js";

const $schema = "https://json-schema.org/draft/2020-12/schema";
const row = (properties, more = {}) => ({ $schema, properties, ...more });
const [integer, text] = [{ type: "integer" }, { type: "string" }];
const codesOf = async (v, cells) =>
  Object.fromEntries(
    await Promise.all(
      cells.map(async (cell) => [
        cell,
        (await found(`v\n${cell}\n`, row({ v }))).map((each) => each.split(" ")[0]).join() || "ok",
      ]),
    ),
  );

test.each([
  [{ required: ["a"] }, "blank-row 3"],
  [{ anyOf: [{ required: ["a"] }, { required: ["b"] }] }, "blank-row 3"],
  [{}, "?blank-row 3"],
  [{ properties: { a: { type: ["integer", "null"] }, b: text }, required: ["a"] }, "?blank-row 3"],
])("a row of empty cells under %j", async (more, finding) => {
  expect(await found("a,b\n1,x\n,\n\n2,y\n", row({ a: integer, b: text }, more))).toEqual([finding, "?blank-row 4"]);
});

test("zod refuses a row of empty cells if it needs one of them", async () => {
  expect(await found("a,b\n,\n", z.object({ a: z.int().catch(0), b: z.any() }))).toEqual(["?blank-row 2"]);
  expect(await found("a,b\n,\n", z.object({ a: z.int(), b: z.string().optional() }))).toEqual(["blank-row 2"]);
  expect(await found("a,b\n,\n", z.object({ a: z.int().default(1), b: z.string().nullable() }))).toEqual([
    "?blank-row 2",
  ]);
});

test.each([
  [",a\n0,1\n", []],
  [",a\nx,1\n", ["type 2 "]],
  ["a,\n1,x\n", ["unnamed-column 1 "]],
  [",a,\n0,1,\n", ["?trailing-delimiter 1"]],
  [",,a\n0,x,1\n", ["unnamed-column 1 "]],
])("a schema for other properties covers an empty name: %j", async (csv, findings) => {
  expect(await found(csv, row({ a: integer }, { additionalProperties: integer }))).toEqual(findings);
});

test.each([
  [
    { type: ["integer", "string"], maximum: 5 },
    { ok: ["005", "x"], range: ["007"] },
  ],
  [{ type: ["integer", "string"], enum: [7, "x"] }, { ok: ["007"] }],
  [
    { type: ["integer", "string"], maxLength: 2 },
    { ok: ["07", "123"], length: ["007"] },
  ],
  [
    {
      anyOf: [
        { ...integer, minimum: 10000 },
        { ...text, pattern: "^\\d{5}$" },
      ],
    },
    { ok: ["00123", "12345"], range: ["0123"] },
  ],
  [{ anyOf: [{ ...integer, maximum: 12 }, { const: "NA" }] }, { ok: ["01", "NA"], range: ["013"] }],
  [
    { ...integer, format: "int32" },
    { ok: ["2147483647", "-2147483648"], range: ["2147483648", "-2147483649"] },
  ],
  [
    { ...integer, format: "int64", minimum: 1 },
    { ok: ["9223372036854775807"], range: ["9223372036854775808", "0"] },
  ],
  [
    { type: "number", format: "uint8" },
    { ok: ["255", "1.0"], range: ["256", "-1"], "multiple-of": ["1.5"] },
  ],
  [{ ...text, contentSchema: { type: "object" } }, { "?schema-ignored": ["x"] }],
  [{ ...text, format: "int64" }, { "?schema-ignored": ["x"] }],
  [
    { ...text, format: "byte" },
    { ok: ["aGk="], type: ["aGk"] },
  ],
  [
    { ...text, format: "uuid4" },
    { ok: ["9B2E4C1A-7D3F-4E5A-8B6C-0D1E2F3A4B5C"], type: ["9b2e4c1a-7d3f-1e5a-8b6c-0d1e2f3a4b5c", "x"] },
  ],
])("cells under %j", async (property, groups) => {
  const expected = byCell(groups);
  expect(await codesOf(property, Object.keys(expected))).toEqual(expected);
});

test("a code keeps its zeros in keys and in typed rows", async () => {
  const items = { properties: { v: { type: ["integer", "string"] } } };
  expect(await found("v\n007\n7\n7.0\n", { $schema, type: "array", items, uniqueEntries: ["v"] })).toEqual([
    "unique 4 v",
  ]);
  for (const schema of [{ $schema, ...items }, z.object({ v: z.union([z.int(), z.string()]) })]) {
    const values = [];
    for await (const { v } of readRows(Buffer.from("v\n007\n7\n0\n12345678901234567891\n"), schema)) values.push(v);
    expect(values).toEqual(["007", 7, 0, "12345678901234567891"]);
  }
});
