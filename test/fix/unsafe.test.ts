import { expect, test } from "vitest";
import { fixBytes } from "../support/fixing.js";
import { checkText } from "../support/library.js";

const fix = (csv, schema) => fixBytes(csv, schema, { isUnsafe: true });
const column = (cells) => `k\tv\n${cells.map((cell, at) => `${at}\t${cell}\n`).join("")}`;
const SAME = undefined;

test.each([
  [{ type: "string", enum: ["new", "ab", "AB"] }, ["NEW", "nwe", "Ab"], ["new", "nwe", "Ab"]],
  [{ type: "boolean", trueValues: ["yes"], falseValues: ["no"] }, ["Yes", "y"], ["yes", "y"]],
  [
    "integer",
    ["4.0", "-7.00", "4.5", "１２", "−5", "1e3", "4²", "12345678901234568.0"],
    ["4", "-7", "4.5", "12", "-5", "1e3", "4²", "12345678901234568.0"],
  ],
  ["integer", ["4.000", "1,234"], SAME],
  ["integer", ["00501.0", "-07.0", "00.0", "0.0"], ["00501", "-07", "00", "0"]],
  // The last is whole only if the point marks thousands.
  ["integer", ["1.000", "2.0", "1.500"], ["1.000", "2", "1.500"]],
  ["integer", ["1.000", "2.0"], ["1", "2"]],
  ["integer", ["1,234", "12,345,678", "1 000"], ["1234", "12345678", "1000"]],
  [{ type: "integer", max: 10 }, ["400.0"], SAME],
  ["number", ["2,50", "1,234", "1.234,5"], ["2.50", "1.234", "1234.5"]],
  ["number", ["1,234.50", "1,234"], ["1234.50", "1234"]],
  ["number", ["2,5", "3.5", "1,234"], ["2.5", "3.5", "1,234"]],
  ["number", ["2,5", "1,234.5", "1,234"], SAME],
  // The first is the only sign that the second is a thousand times as large.
  ["number", ["2,5", "1.234"], SAME],
  ["number", ["$5", "5%", "(5)", "1O", "5k"], SAME],
  [{ type: "number", decimalChar: "," }, ["2.5"], ["2,5"]],
  [
    "date",
    ["2024/1/5", "5 Mar 2024", "20240105", "2024-01-05 00:00:00", "03/03/2024"],
    ["2024-01-05", "2024-03-05", "2024-01-05", "2024-01-05", "2024-03-03"],
  ],
  ["date", ["01/31/2024", "03/04/2024"], ["2024-01-31", "2024-03-04"]],
  ["date", ["31.01.2024", "03/04/2024"], ["2024-01-31", "03/04/2024"]],
  ["date", ["31/01/2024", "01/31/2024", "03/04/2024"], SAME],
  ["date", ["31/02/2024", "03/04/2024"], SAME],
  ["date", ["31/01/24", "45296", "2024-01", "2024-01-05 10:00", "202415"], SAME],
  [{ type: "date", format: "%m/%d/%Y" }, ["31/01/2024", "02/03/2024"], SAME],
  [{ type: "date", format: "%d.%m.%Y" }, ["2024-01-05"], ["05.01.2024"]],
  [
    "datetime",
    ["31/01/2024 9:05", "2024-01-05", "31/01/2024 09:05:00 +0200"],
    ["2024-01-31T09:05:00", "2024-01-05", "31/01/2024 09:05:00 +0200"],
  ],
  [{ type: "datetime", format: "%Y-%m-%d %H:%M%z" }, ["2024/01/05 10:00"], SAME],
  ["time", ["1:30 PM"], ["13:30:00"]],
  ["integer?", ["N/A", "NULL", "NaN", "-", "none"], ["", "", "", "-", "none"]],
  ["number?", ["NaN"], SAME],
  ["integer", ["N/A"], SAME],
  [{ type: "integer?", missingValues: ["NA"] }, ["n/a"], ["NA"]],
  [{ type: "string?", enum: ["DE"] }, ["N/A", "NA"], ["", "NA"]],
  ["string?", ["N/A"], SAME],
])("%j: %j", async (type, cells, fixed = cells) => {
  const schema = { k: "integer", v: type };
  expect((await fix(column(cells), schema)).text).toBe(column(fixed));
  // The report promises the same.
  const { findings } = await checkText(column(cells), schema);
  expect(cells.map((cell, at) => findings.find(({ row }) => row === at + 1)?.fix?.value ?? cell)).toEqual(fixed);
});

const PAIR = { a: "string", n: "integer?" };
const full = (more) => ({ columns: PAIR, ...more });

test.each([
  ["a row that is emptied stays a row", "n\nN/A\n", 'n\n""\n', { n: "integer?" }],
  ["a value keeps its quotes", 'a,n\nx,"4.0"\n', 'a,n\nx,"4"\n', PAIR],
  [
    "or gains them",
    "v\n2.5\n",
    'v\n"2,5"\n',
    { columns: { v: { type: "number", decimalChar: "," } }, dialect: { delimiter: "," } },
  ],
  ["a code that is off", "a,n\nx,4.0\n", "a,n\nx,4.0\n", full({ severity: { type: "off" } })],
  ["no key is made to clash", "a,n\nx,4.0\ny,4\nz,5.0\n", "a,n\nx,4.0\ny,4\nz,5\n", full({ uniqueKeys: [["n"]] })],
  ["no rule is made to fail", "a,n\nx,4.0\nz,5.0\n", "a,n\nx,4.0\nz,5\n", full({ rules: [{ check: "n > 4" }] })],
  [
    "nor a JSON Schema's condition",
    "kind,x\nNew,\nOLD,\n",
    "kind,x\nnew,\nOLD,\n",
    JSON.parse(`{
      "$schema": "https://json-schema.org/draft/2020-12/schema",
      "type": "object",
      "properties": { "kind": { "enum": ["new", "old"] }, "x": { "type": "string" } },
      "if": { "properties": { "kind": { "const": "old" } } },
      "then": { "required": ["x"] }
    }`),
  ],
  ["a corrected value is sorted", "a,n\nx,5\ny,4.0\n", "a,n\ny,4\nx,5\n", full({ sortedBy: ["n"] })],
  [
    "comments move with the row below",
    "a,n\n# five\nx,5\n# four\ny,4\n",
    "a,n\n# four\ny,4\n# five\nx,5\n",
    full({ sortedBy: ["n"], dialect: { comment: "#" } }),
  ],
  [
    "a repeat of any earlier row goes",
    'a,n\nx,1\nx,2\n"x", 2\nx,02\n',
    "a,n\nx,1\nx,2\nx,02\n",
    full({ primaryKey: ["a"] }),
  ],
  ["a column outside the schema counts", "a,n,c\nx,1,p\nx,1,q\n", "a,n,c\nx,1,p\nx,1,q\n", full({ primaryKey: ["a"] })],
  ["a repeat that breaks no key stays", "a,n\nx,\nx,\ny,1\ny,1\n", "a,n\nx,\nx,\ny,1\n", full({ uniqueKeys: [["n"]] })],
  [
    "the file is not made too short",
    "a,n\nx,1\nx,1\n",
    "a,n\nx,1\nx,1\n",
    full({ primaryKey: ["a"], rows: { min: 2 } }),
  ],
  [
    "a key in another case, unless two fit",
    "id,up\nab,\nAB,\ncd,Ab\nef,CD\n",
    "id,up\nab,\nAB,\ncd,Ab\nef,cd\n",
    { columns: { id: "string", up: "string?" }, foreignKeys: [{ columns: ["up"], references: { columns: ["id"] } }] },
  ],
])("%s", async (_, csv, fixed, schema) => {
  expect((await fix(csv, schema)).text).toBe(fixed);
  expect((await fix(fixed, schema)).text).toBe(fixed);
});

test("the whole column is evidence, however far down", async () => {
  const open = Array(3000).fill("03/04/2024");
  const schema = { k: "integer", v: "date" };
  expect((await fix(column([...open, "01/31/2024"]), schema)).text).toBe(
    column([...open.map(() => "2024-03-04"), "2024-01-31"]),
  );
  const mixed = column(["31/01/2024", ...open, "01/31/2024"]);
  expect((await fix(mixed, schema)).text).toBe(mixed);
});

test.each([
  [{ properties: { a: { enum: ["auto", 1, true, null] } } }, "auto", "auto"],
  [{ properties: { a: { anyOf: [{ type: "integer" }, { const: "auto" }] } } }, "auto", "auto"],
  [{ properties: { a: { oneOf: [{ const: 1 }, { const: "auto" }] } } }, "auto", "auto"],
  [{ properties: { a: { enum: ["auto", "Auto", 1] } } }, "AUTO", "AUTO"],
  [
    {
      properties: { a: { type: "string" }, b: { type: "string" } },
      anyOf: [
        { properties: { b: { const: "y" } } },
        { properties: { b: { const: "x" }, a: { enum: ["auto", "off"] } } },
      ],
    },
    "auto",
    "AUTO",
  ],
])("a JSON Schema's enum that is no column option corrects case: %j", async (keywords, first, second) => {
  const { text, before } = await fixBytes("a,b\nAUTO,x\nAUTO,y\n", { type: "object", ...keywords }, { isUnsafe: true });
  expect(text).toBe(`a,b\n${first},x\n${second},y\n`);
  expect(before.findings.find(({ line }) => line === 2).fix?.value ?? "AUTO").toBe(first);
});
