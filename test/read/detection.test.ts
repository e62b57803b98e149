import { expect, test } from "vitest";
import { checkText, found } from "../support/library.js";

test.each([
  ["a;b\n1,5;2,5\n3,5;4,5\n", ";"],
  ["1,5;2,5\n3,5;4,5\n", ";"],
  ["name\tplace\nSmith, John\tParis, France\n", "\t"],
  ["id,tags\n1,a|b|c\n2,d|e|f\n", ","],
  ['"a,b";"c,d"\n"1,2";"3,4"\n', ";"],
  ["Report, March\n\na|b|c\n1|2|3\n4|5|6\n", "|"],
  ["a;b;c\n1;2\n1;2;3;4\n1;2;3\n", ";"],
  ["x y\n1 2\n3 4\n", " "],
  ["full name\nAda King\nAlan Smith\n", ","],
  ["tag\nred;green\nblue\ngrey\n", ","],
])("with no schema, the delimiter of %j is %j", async (csv, delimiter) => {
  expect((await checkText(csv, null)).dialect.delimiter).toBe(delimiter);
});

test("with no schema, a title is still told from the header", async () => {
  expect(await found("Stock for March\n\nsku,qty\nA,1\nB,2\n", null)).toEqual(["?preamble 1"]);
  expect(await found("Account:,123\nPeriod:,Jan\n\nDate,Text,Sum\n2026-01-01,x,1.5\n", null)).toEqual(["?preamble 1"]);
  expect(await found("name\nSmith, John\nDoe, Jane\n", null)).toEqual(["row-length 2", "row-length 3"]);
});

test.each([
  [
    "a bank",
    '"Girokonto";"DE00123"\n""\n"Stand:";"1.234,56 €"\n""\n"Datum";"Status";"Betrag"\n"13.01.26";"Gebucht";"-9,10"\n',
    5,
  ],
  [
    "a bank that pads its lines",
    "Konto;123;EUR;;\nZeitraum;Januar;;;\n;;;;\nTag;Art;Text;Soll;Haben\n1.1.26;a;b;1,5;\n",
    4,
  ],
  [
    "a portal with years for names",
    '"Data Source","WDI",\n\n"Updated","2026-01-01",\n\n"Country","Code","1960","1961",\n"Aruba","ABW","1","2",\n',
    5,
  ],
  ["comments with commas", `${"# one, two, three\n".repeat(60)}id,v\n1,2\n`, 61],
  ["a header with a hash", "#name,city\nAnn,Oslo\nBob,Rome\n", 1],
  ["a gap among the rows", "a,b,c\nx,y,\n\nu,v,w\np,q,r\n", 1],
  ["a header that lacks a name", "a,b\nx,y,z\nu,v,w\n", 1],
])("with no schema, the header is found under %s", async (_, csv, headerLine) => {
  expect((await checkText(csv, null)).dialect.headerLine).toBe(headerLine);
});

const ALIGNED = { chr: "integer", snp: { type: "string", enum: ["rs1", "rs 22"] }, p: "number" };

test.each([
  ' chr   snp      p\n   1   rs1   0.05  \n  10 "rs 22"   0.1\n',
  "chr snp p\n1   rs1 0.05\n10  rs1 0.1\n",
  "chr  snp \t p\r\n1 \trs1   0.05\r\n",
])("aligned columns get one finding, whose setting reads them: %j", async (csv) => {
  expect((await checkText(csv, ALIGNED)).findings).toMatchObject([
    { code: "delimiter", hint: expect.stringContaining("whitespace") },
  ]);
  for (const blockSize of [16, 4096]) {
    expect(await checkText(csv, ALIGNED, { delimiter: "whitespace", blockSize })).toMatchObject({
      findings: [],
      dialect: { delimiter: "whitespace" },
    });
  }
});

test("in aligned columns a finding points at the value, and a short row is short", async () => {
  const { findings } = await checkText("chr snp p\n   1   rs1   x\n 2 rs1  \n", ALIGNED, { delimiter: "whitespace" });
  expect(findings).toMatchObject([
    { code: "type", char: 14, value: "x" },
    { code: "row-length", line: 3 },
  ]);
});

test.each([
  `a,b\n${"x,\0\n".repeat(200)}`,
  `id,name\n${"1,Ann\0\0\0\0\0\0\0\0\0\0\0\0\n".repeat(50)}`,
  `v\r\n${"a\0b\0\r\n".repeat(50)}`,
])("zero bytes in cells make a file neither UTF-16 nor binary", async (csv) => {
  expect(await checkText(csv, null)).toMatchObject({ valid: true, dialect: { encoding: "utf-8" } });
});

test("a footer does not hide that the rows end in a delimiter", async () => {
  const schema = { columns: { a: "int", b: "int" }, dialect: { skipFooterRows: 1 } };
  for (const rows of [1, 99, 100])
    expect(await found(`a,b\n${"1,2,\n".repeat(rows)}Total,5\n`, schema)).toEqual(["?trailing-delimiter 2"]);
});
