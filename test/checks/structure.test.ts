import { describe, expect, test } from "vitest";
import { brief, check, checkText } from "../support/library.js";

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
