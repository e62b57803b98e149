import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { brief, check, checkText, found } from "./support/library.js";

const STOCK = { sku: "string", qty: "integer" };
const withDialect = (dialect, columns = STOCK) => ({ columns, dialect });

const SCANNER_CASES = [
  ["mixed line ends", "sku,qty\r\nA,1\nB,2\rC,x", STOCK, ["type 4 qty"], 3],
  ["breaks inside quotes", 'sku,qty\r\n"a\nb\r\nc",x\r\nB,y\r\n', STOCK, ["type 4 qty", "type 5 qty"], 2],
  ["padding", 'qty, sku\n 4 ,\t"a, b" \n', STOCK, ["?padded-value 2 qty", "?padded-value 2 sku"], 1],
  [
    "padding that is kept",
    "sku,qty\n a, 1\n",
    withDialect({ trim: false }, { ...STOCK, sku: { type: "string", enum: [" a"] } }),
    ["?padded-value 2 qty"],
    1,
  ],
  [
    "a stray quote",
    'sku,qty\n5" nail,1\n7" nail,x\n',
    STOCK,
    ["?stray-quote 2 sku", "?stray-quote 3 sku", "type 3 qty"],
    2,
  ],
  ["text after a quote", 'sku,qty\n"a"b,"1\nB,x\n', STOCK, ["bad-quote 2 sku", "type 3 qty"], 2],
  ["a quote that swallows rows", 'sku,qty\n"a,4\nb,5\n"c",2\nD,x\n', STOCK, ["bad-quote 2 sku", "type 5 qty"], 2],
  ["a quote never closed", 'sku,qty\nA,x\nB,"2\nC,y\n', STOCK, ["type 2 qty", "unclosed-quote 3 qty"], 2],
  ["blank rows", "sku,qty\n\nA,4\n , \n,,,\n", STOCK, ["?blank-row 2", "?blank-row 4", "?blank-row 5"], 1],
  ["quoted empty cells are a row", 'sku,qty\n"",""\n', STOCK, ["required 2 sku", "required 2 qty"], 1],
  [
    "blank lines in one column",
    `qty\n4\n${"\n".repeat(2)}7\n\n\n`,
    { qty: "integer" },
    ["required 3 qty", "required 4 qty", "?blank-row 6", "?blank-row 7"],
    4,
  ],
  ["short and long rows", "sku,qty\nA\nB,x,y\n", STOCK, ["row-length 2", "row-length 3"], 2],
  [
    "a delimiter after every row",
    "sku,qty\nA,4,\nB,x,\nC\n",
    STOCK,
    ["?trailing-delimiter 2", "type 3 qty", "row-length 4"],
    3,
  ],
  ["a delimiter after some rows", "sku,qty\nA,4,\nB,7\n", STOCK, ["row-length 2"], 2],
  ["a delimiter after the header too", "sku,qty,\nA,4,\nB,7\n", STOCK, ["?trailing-delimiter 1"], 2],
  [
    "a shifted row among trailing delimiters",
    "sku,qty\nA,4,\nB,1,250,\nC,4,\n",
    STOCK,
    ["?trailing-delimiter 2", "row-length 3"],
    3,
  ],
  ["data under no name", "sku,qty,\nA,4,\nB,7,left\n", STOCK, ["?unnamed-column 1 "], 2],
  ["Excel's sep line", "sep=;\nsku;qty\nA;x\n", STOCK, ["type 3 qty"], 1],
  ["titles, one with a loose quote", '"Stock, March\n\nsku;qty\nA;x\n', STOCK, ["?preamble 1", "type 4 qty"], 1],
  [
    "flawed rows above the header",
    "1,a,soon\nid,name,day\n",
    { id: "integer", name: "string", day: "date" },
    ["preamble 1"],
    0,
  ],
  [
    "an older export above the header",
    "id,name\n1,a\nid,name,day\n",
    { id: "integer", name: "string", day: "date" },
    ["preamble 2"],
    0,
  ],
  [
    "titles with a number in them",
    "Year:,2026,\nid,n,day\n",
    { id: "string", n: "integer", day: "date" },
    ["?preamble 1"],
    0,
  ],
  ["one column with decimal commas", "x\n1,5\n2,5\n", { x: { type: "float", decimalChar: "," } }, [], 2],
  ["a header that sorting moved", "A,1\nsku,qty\nz,2\n", STOCK, ["preamble 1"], 1],
  [
    "declared titles, units and footer",
    'T\nsku,qty\n,pcs\nA,x\n\nTotal,?\n"see\nnotes"\n\n',
    withDialect({ skipLines: 1, skipRowsAfterHeader: 1, skipFooterRows: 2 }),
    ["type 4 qty"],
    1,
  ],
  [
    "an open quote is never a footer",
    'sku,qty\nA,1\n"B,x\nC,y\nTotal,3\n',
    withDialect({ skipFooterRows: 1 }),
    ["unclosed-quote 3 sku"],
    2,
  ],
  [
    "comments with quotes",
    `${'# it"s\n'.repeat(60)}sku,qty\n# "\nA,x\n`,
    withDialect({ comment: "#" }),
    ["type 63 qty"],
    1,
  ],
  ["a long delimiter", 'sku||qty\n"a||b"||1\na|b||x\n', withDialect({ delimiter: "||" }), ["type 3 qty"], 2],
  [
    "an escape character",
    'sku,qty\na\\,b,1\n"a\\"b",2\na\\\nb,x\n',
    withDialect({ escape: "\\" }, { ...STOCK, sku: { type: "string", enum: ["a,b", 'a"b', "a\nb"] } }),
    ["type 5 qty"],
    3,
  ],
  ["no quoting", 'sku\tqty\n"a\t1\n', withDialect({ quote: "" }), [], 1],
  ["spaces as a last resort", "sku qty\nA x\n", STOCK, ["type 2 qty"], 1],
  ["one column needs no delimiter", "tag\nred;green\n", { tag: "string" }, [], 1],
  ["a wrong declared delimiter", "sku;qty\nA;4\n", withDialect({ delimiter: "," }), ["delimiter 1"], 0],
  ["an unusual delimiter", "sku~qty\nA~4\n", STOCK, ["delimiter 1"], 0],
  ["only blank lines", "\n \n", STOCK, ["empty-file 1"], 0],
];

describe.each([16, 17, 64, 100, 1 << 17])("with blocks of %i bytes", (blockSize) => {
  test.each(SCANNER_CASES)("%s", async (_, csv, schema, expected, rows) => {
    const report = await checkText(csv, schema, { blockSize });
    expect([brief(report), report.rows]).toEqual([expected, rows]);
  });
});

test("a row without the trailing delimiter is found at any depth, in a stream too", async () => {
  async function* stream() {
    yield Buffer.from(`sku,qty\n${"A,x,\n".repeat(50_000)}`);
    yield Buffer.from("B,1\n");
  }
  expect((await check(stream(), STOCK)).totals).toEqual([{ code: "row-length", severity: "error", count: 50_000 }]);
});

describe("one table, however it is saved", () => {
  const schema = {
    name: { type: "string", enum: ["Café €", "Smith; John"] },
    qty: "integer",
    price: "float",
    day: "date",
    paid: "boolean",
  };
  const rows = [
    Object.keys(schema),
    ["Café €", "12", "1.50", "2024-01-31", "true"],
    ['"Smith; John"', "x", "2", "2024-02-01", "FALSE"],
  ];
  const text = (delimiter = ",", end = "\n") => rows.map((row) => row.join(delimiter) + end).join("");
  test.each([
    ["plain", text(), "utf-8"],
    ["with a mark", `\ufeff${text()}`, "utf-8"],
    ["decomposed", text().normalize("NFD"), "utf-8"],
    ["semicolons and CRLF", text(";", "\r\n"), "utf-8"],
    ["pipes and CR", text("|", "\r"), "utf-8"],
    ["gzipped in two members", Buffer.concat([gzipSync(text().slice(0, 30)), gzipSync(text().slice(30))]), "utf-8"],
    ...["utf-16le", "utf-16be", "utf-32le"].map((encoding) => [
      `${encoding} with a mark`,
      iconv.encode(text("\t"), encoding, { addBOM: true }),
      encoding,
    ]),
    ...["utf-16le", "utf-16be"].map((encoding) => [
      `${encoding} without one`,
      iconv.encode(text(), encoding),
      encoding,
    ]),
    ...["windows-1252", "gb18030"].map((encoding) => [
      `declared ${encoding}`,
      iconv.encode(text(), encoding),
      encoding,
      { encoding },
    ]),
  ])("%s", async (_, bytes, encoding, options = {}) => {
    const report = await checkText(bytes, schema, options);
    expect(report).toMatchObject({
      rows: 2,
      dialect: { encoding },
      findings: [{ code: "type", line: 3, char: 15, column: "qty" }],
    });
  });
});

describe("encodings", () => {
  test("a bad byte is found on its cell at any depth, and the scan goes on", async () => {
    const bytes = Buffer.from(`sku,qty\n${"A,1\n".repeat(99_999)}B,\xe9\nC,x\n`, "latin1");
    expect(await found(bytes, STOCK)).toEqual(["encoding 100001 qty", "type 100002 qty"]);
  });

  test("a header in a code page still finds its columns", async () => {
    const report = await checkText(iconv.encode("名前,数量\nA,x\n", "shift_jis"), { 名前: "string", 数量: "integer" });
    expect(brief(report)).toEqual(["encoding 1 名前", "encoding 1 数量", "type 2 数量"]);
    expect(report.findings[0].hint).toContain("--encoding shift_jis");
  });

  test.each([
    ["windows-1252", "Zürich,Señor,crème brûlée"],
    ["windows-1250", "Wrocław,Białystok,Częstochowa"],
    ["windows-1251", "Москва,Новосибирск,Екатеринбург"],
    ["shift_jis", "とうきょう,大阪府,よこはま"],
    ["gb18030", "北京市,上海市,中华人民共和国的首都"],
    ["euc-kr", "서울특별시,부산광역시,대한민국의 수도"],
  ])("the hint for %s names a code page that reads it", async (encoding, cells) => {
    const bytes = iconv.encode(`v\n${cells.replaceAll(",", "\n")}\n`, encoding);
    const schema = { v: { type: "string", enum: cells.split(",") } };
    const [, suggested] = /--encoding ([\w-]+)/.exec((await checkText(bytes, schema)).findings[0].hint);
    expect(await found(bytes, schema, { encoding: suggested })).toEqual([]);
  });

  test("characters that chunks cut in two are read whole", async () => {
    const bytes = iconv.encode(`v\n${"表🌲\n".repeat(3)}`, "utf-16be", { addBOM: true });
    async function* singly() {
      for (const byte of bytes) yield Uint8Array.of(byte);
    }
    expect(await check(singly(), { v: { type: "string", enum: ["表🌲"] } })).toMatchObject({ valid: true, rows: 3 });
  });

  test("half a surrogate pair, or half a code unit, is a bad byte", async () => {
    expect(await found(Buffer.from("\ufeffv\na\ud800\n\ufffd\n", "utf16le"), { v: "string" })).toEqual([
      "encoding 2 v",
    ]);
    expect(await found(Buffer.from("\ufeffv\nab", "utf16le").subarray(0, -1), { v: "string" })).toEqual([
      "encoding 2 v",
    ]);
  });

  test("UTF-8 under a declared code page is not misread in silence", async () => {
    expect(await found("v\ncafé\n", { v: "string" }, { encoding: "windows-1252" })).toEqual(["?encoding 1"]);
  });
});

describe("gzip", () => {
  const archive = gzipSync(`sku,qty\n${Array.from({ length: 100_000 }, (_, index) => `A,${index}\n`).join("")}`);
  test.each([
    ["cut in the middle", archive.subarray(0, archive.length >> 1), /cut short/],
    ["cut in its trailer", archive.subarray(0, -2), /cut short/],
    ["with a wrong checksum", Buffer.concat([archive.subarray(0, -8), Buffer.alloc(8, 1)]), /damaged/],
    ["with rows appended", Buffer.concat([archive, Buffer.from("B,x\n")]), /follow the end|damaged/],
    ["with rows after padding", Buffer.concat([archive, Buffer.from("\0\0B,x\n")]), /follow the end/],
  ])("an archive %s never passes", async (_, bytes, failure) => {
    expect(await check(bytes, STOCK)).toMatchObject({ valid: false, failure: expect.stringMatching(failure) });
  });
});

test.each([
  ["PK\x03\x04\x14\0[Content_Types].xml", /Excel workbook/],
  ["PK\x03\x04\x14\0a.txt", /zip archive/],
  ["\xd0\xcf\x11\xe0\xa1\xb1", /\.xls/],
  ["PAR1\x15\x04", /Parquet/],
  ["\n<!DOCTYPE html>\n<html>", /HTML page/],
  ['[\n{"sku": "A"}]', /JSON/],
  ["version https://git-lfs.github.com/spec/v1\n", /Git LFS/],
  ["\x7fELF\x02\x01\x01".padEnd(100, "\0"), /binary data/],
])("%j is named for what it is", async (start, message) => {
  const report = await checkText(Buffer.from(start, "latin1"), STOCK);
  expect(report).toMatchObject({
    complete: false,
    findings: [{ code: "not-csv", message: expect.stringMatching(message) }],
  });
});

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
