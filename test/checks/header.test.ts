import { expect, test } from "vitest";
import { brief, checkText, found } from "../support/library.js";

const STOCK = { sku: "string", qty: "integer" };

test.each([
  ["any order and case", "QTY, Sku \n4,A\n", STOCK, {}, []],
  ["invisible characters", "unit\u00a0price,\u200bqty\n1,2\n", { "unit price": "number", qty: "integer" }, {}, []],
  ["an exact match wins", "A,a\nx,1\n", { a: "integer", A: "string" }, {}, []],
  ["a misspelling is one finding", "sku,qyt\nA,1\n", STOCK, {}, ["missing-column 1 qty"]],
  ["an extra column", "sku,qty,bin\nA,1,x\n", STOCK, {}, ["?extra-column 1 bin"]],
  ["another case beside an exact match", "sku,QTY,qty\nA,x,1\n", STOCK, {}, ["?extra-column 1 QTY"]],
  ["two other cases", "sku,Qty,QTY\nA,1,x\n", STOCK, {}, ["duplicate-column 1 qty"]],
  ["a repeat with a space", 'sku,qty,"qty "\nA,1,x\n', STOCK, {}, ["duplicate-column 1 qty"]],
  ["a repeat with no schema", "a,b,a\n1,2,3\n", null, {}, ["duplicate-column 1 a"]],
  [
    "--strict",
    "QTY,sku,bin\n1,A,x\n",
    STOCK,
    { strict: true },
    ["header-spelling 1 qty", "column-order 1 qty", "extra-column 1 bin"],
  ],
  [
    "--strict leaves what the schema lowers",
    "qty,sku\n1,A\n",
    { columns: STOCK, severity: { "column-order": "warning" } },
    { strict: true },
    ["?column-order 1 qty"],
  ],
  [
    "aliases and optional columns",
    "ZIP\n1\n",
    { postcode: { type: "string", aliases: ["zip"] }, note: { type: "any", optional: true } },
    {},
    [],
  ],
  [
    "a name and its alias",
    "zip,postcode\n1,2\n",
    { postcode: { type: "string", aliases: ["zip"] } },
    {},
    ["duplicate-column 1 postcode"],
  ],
  ["an index with no name", ",sku,qty\n0,A,1\n", STOCK, {}, ["?unnamed-column 1 "]],
  ["an index that the schema names", ",sku,qty\nx,A,1\n", { "": "integer", ...STOCK }, {}, ["type 2 "]],
  ["no header", "A,x\n", STOCK, { header: false }, ["type 1 qty"]],
  ["no header, and too many cells", "A;1;2\nB;2\n", STOCK, { header: false }, ["row-length 1"]],
  ["a header alone", "sku,qty", STOCK, {}, []],
  ["a broken quote", 'sku,"qty\nA,1\n', STOCK, {}, ["unclosed-quote 1"]],
])("%s", async (_, csv, schema, options, expected) => expect(await found(csv, schema, options)).toEqual(expected));

test("a column may have any name", async () => {
  const schema = JSON.parse(
    '{"__proto__": "integer", "columns": "integer", "fields": "integer", "constructor": "integer"}',
  );
  expect(await found("__proto__,columns,fields,constructor\nx,1,2,3\n", schema, { strict: true })).toEqual([
    "type 2 __proto__",
  ]);
});

test("a column that is missing but only a warning does not hide its near miss", async () => {
  const schema = { sku: "string", qty: { type: "integer", severity: "warning" } };
  expect(await found("sku,qyt\nA,1\n", schema)).toEqual(["?missing-column 1 qty", "?extra-column 1 qyt"]);
  expect((await checkText("sku,qyt\nA,1\n", schema)).findings[0].hint).toContain('the file has "qyt"');
});

const STAFF = { name: "string", age: "integer?", joined: "date?" };
const NAMES = { name: "string" };

test.each(
  [
    ["Staff list,,\nname,age,joined\n", STAFF, "?preamble 1", undefined],
    ["Made by,,\nStaff list,,\n,,\nname,age,joined\n", STAFF, "?preamble 1", undefined],
    ["Made by,Sales\n\nname,city\n", { name: "string", city: "string" }, "?preamble 1", undefined],
    ['Made by,Sales\n""\nname,city\n', { name: "string", city: "string" }, "?preamble 1", undefined],
    ["Ann,Oslo\nname,city\n", { name: "string", city: "string" }, "preamble 1", 1],
    [",31,\nname,age,joined\n", STAFF, "preamble 1", 1],
    ["Staff\nAnn,31,\nBob,x,y\n\nname,age,joined\n", STAFF, "preamble 2", 2],
    ["Staff list\nname\n", NAMES, "?preamble 1", undefined],
    ["Ann\nBob\nname\nzoe\n", NAMES, "preamble 1", 2],
    [`${"# a note of some length\n".repeat(4000)}name,age,joined\n`, STAFF, "?preamble 1", undefined],
    [`${"#f00,1\n".repeat(70)}hex,n\n`, { hex: "string", n: "integer" }, "preamble 1", 70],
  ].map(([csv, ...rest]) => [csv.slice(-40), csv, ...rest]),
)("above the header of %j", async (_, csv, schema, finding, uncheckedRows) => {
  const report = await checkText(csv, schema);
  expect([brief(report), report.uncheckedRows]).toEqual([[finding], uncheckedRows]);
});
