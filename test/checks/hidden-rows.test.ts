import { expect, test } from "vitest";
import { brief, checkText, formatReport, found } from "../support/library.js";

const NOTES = { id: "integer", name: "string", note: "string" };
const UNITS = { columns: NOTES, dialect: { skipRowsAfterHeader: 1 } };

test.each([
  ["bad rows above the header", "A-1,a,x\nA-2,b,y\nid,name,note\n3,c,z\n", NOTES, "preamble 1", 2],
  [
    "a conflict among the titles",
    "<<<<<<< HEAD\nMay\n=======\nJune\n>>>>>>> b\nid,name,note\n3,c,z\n",
    NOTES,
    "stray-row 1",
    undefined,
  ],
  ["an underlined title", "Results\n=======\nid,name,note\n3,c,z\n", NOTES, "?preamble 1", undefined],
  ["a heading above it", "Who,Who,What\nid,name,note\n3,c,z\n", NOTES, "?preamble 1", undefined],
  ["two ditto marks", 'id,name,note\n1,a,"\nBAD,b,"\n', NOTES, "?stray-quote 2 note", 1],
  ["a ragged row among few", 'id,name,note\n1,a,"x\n2,b,y\nBAD,b\n3,c,z"\n', NOTES, "?stray-quote 2 note", 3],
  ["a quote in the header", 'id,name,"note\n1,a,x\nBAD,b,y"\n4,d,e\n', null, "stray-quote 1", 2],
  ["data in place of the units", "id,name,note\n1,a,x\n2,b,y\n", UNITS, "?preamble 2", undefined],
  ["a quote in the units", 'id,name,note\nu,u,"x\nBAD,b,y\n3,c,z"\n4,d,e\n', UNITS, "stray-quote 2", 2],
])("%s", async (_, csv, schema, finding, uncheckedRows) => {
  const report = await checkText(csv, schema);
  expect([brief(report), report.uncheckedRows]).toEqual([[finding], uncheckedRows]);
});

test.each([
  ["a run of zero bytes", `a,b\n1,2${"\0".repeat(4096)}`, null, ["not-csv"]],
  ["UTF-16 after UTF-8", "name\nAnn\nB\0o\0b\0\r\0\n\0", null, ["not-csv"]],
  ["a control character in a name", "a,b\0\nx,y\n", null, ["?invisible-text"]],
  [
    "the header again, by an alias",
    "name,city\nA,B\nname,town\n",
    { name: "s", city: { type: "s", aliases: ["town"] } },
    ["stray-row"],
  ],
  ["years in another order", "2020,2021\n2021,2020\n", null, []],
  ["gaps that the schema names", "x  y\n1  2\n", { x: "int", "": "any", y: "int" }, []],
  ["comments between blank lines", `${"# c\n\n".repeat(60)}id,name,note\n1,a,b\n`, NOTES, ["?preamble"]],
  ["comments that a spreadsheet quoted", `${'"# c, d",,\n'.repeat(60)}id,name,note\n1,a,b\n`, NOTES, ["?preamble"]],
])("%s", async (_, csv, schema, codes) => {
  expect((await found(csv, schema)).map((each) => each.split(" ")[0])).toEqual(codes);
});

test.each(["junit", "sarif"])("%s tells of unchecked rows that have no finding", async (format) => {
  const report = await checkText('id,name,note\n1,a,"\nBAD,b,"\n', {
    columns: NOTES,
    severity: { "stray-quote": "off" },
  });
  expect(formatReport(report, format)).toContain("1 row not checked");
});

test.each([
  ["number", "5 million", /in full/],
  ["number", "minus 5", /sign/],
  ["number", "under 5", /bound/],
  ["date", "24-01-05", /2024-01-05.*2005-01-24/],
  ["number", '1.500\n2.250\n"1,5"', /^(?!.*groupChar).*write "1.5"/],
])("the hint for the %s %j changes no value", async (type, cells, hint) => {
  expect((await checkText(`v\n${cells}\n`, { v: type })).findings[0].hint).toMatch(hint);
});

test.each([
  ["s,m,", []],
  [",,", ["?preamble 3"]],
  ["1,m,", []],
  ["1,2,x", ["?preamble 2"]],
])("the skipped row %j gives %j", async (row, findings) => {
  const schema = { columns: { t: "int", d: "int", k: "string" }, dialect: { skipRowsAfterHeader: 1 } };
  const report = await checkText(`t,d,k\n${row}\n3,4,a\n5,6,b\n`, schema);
  expect([brief(report).filter((each) => each.includes("preamble")), report.valid]).toEqual([findings, true]);
});

test.each([
  ["object", `{\n${Array.from({ length: 12 }, (_, at) => `  ""k${at}"": 1,\n`).join("")}  ""z"": 4\n}`],
  ["string", "Items:\napples,\npears,\nplums,\nfigs,\nlimes"],
  ["string", "Prices\nA 1,000\nB 2,000"],
])("a %s of several lines beside one other column is no rows", async (type, cell) => {
  expect(await found(`id,v\n1,"${cell}"\n`, { id: "integer", v: type })).toEqual([]);
});

test.each([
  ["Account statement,,\nIBAN:,DE123,\n,,\ndate,text,amount\n2024-01-01,a,2.5\n2024-01-02,b,3.5\n", 4],
  ["Account:,DE123\nCurrency:,EUR\n\ndate,amount\n2024-01-01,2.5\n2024-01-02,3.5\n", 4],
  ["Series,GDP\nUnit,USD\nSource,ONS\n\nyear,value\n2020,1\n2021,2\n", 5],
  ["name,city\nAnn,Oslo\n\nBob,Voss\nCy,Bergen\nDi,Oslo\n", 1],
])("with no schema, the header of %j is on line %i", async (csv, line) => {
  expect((await checkText(csv, null)).dialect.headerLine).toBe(line);
});
