import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { fixBytes } from "../support/fixing.js";

const TEXT = { a: "string?", b: "string?" };
const text = (more) => ({ columns: TEXT, ...more });
const dialect = (options, more = {}) => text({ dialect: options, ...more });
const ordered = { severity: { "column-order": "error", "header-spelling": "error" } };
const one = (more) => ({ columns: { a: "string?" }, ...more });

test.each([
  ["a trimmed cell is no comment", "a,b\n #x,y\n", 'a,b\n"#x",y\n', dialect({ comment: "#" })],
  ["nor a conflict marker", "a\n =======\n", 'a\n"======="\n', one()],
  ["nor a blank line", "a\n  \nx\n", 'a\n""\nx\n', one()],
  ["with no quotes, it is left", "a,b\n #x,y \n", "a,b\n #x,y\n", dialect({ comment: "#", quote: "" })],
  ["an escape does not swallow the delimiter", "a,b\nx\\ ,y\n", 'a,b\n"x\\\\",y\n', dialect({ escape: "\\" })],
  ["escapes stay as they are", "a,b\n x\\,z ,\\N \n", "a,b\nx\\,z,\\N\n", dialect({ escape: "\\" })],
  ["a cell does not run into a long delimiter", "a||b\nx| ||y\n", 'a||b\n"x|"||y\n', dialect({ delimiter: "||" })],
  ["a tab that divides is no padding", "a\tb\n\t y\n", "a\tb\n\ty\n", text()],
  ["spaces that are values stay", 'a,b\n x , "y" \n', 'a,b\n x ,"y"\n', dialect({ trim: false })],
  ["and go inside new quotes", 'a,b\n 5" ,y\n', 'a,b\n" 5"" ",y\n', dialect({ trim: false })],
  ["a column that is not checked keeps its spaces", "a,b,c\nx ,y, z\n", "a,b,c\nx,y, z\n", text()],
  ["with no schema there is still padding", "a,b\nx ,y\n\n", "a,b\nx,y\n", null],
  [
    "blank lines above the header",
    "skip\n\n# c\n,\na,b\nx,y\n",
    "skip\n# c\na,b\nx,y\n",
    dialect({ skipLines: 1, comment: "#" }),
  ],
  ["a title keeps its blank line", "Stock\n\na,b\nx ,y\n", "Stock\n\na,b\nx,y\n", text()],
  ["a missing value is no blank row", "a\nx\n\ny\n\n", "a\nx\n\ny\n", one()],
  ["a trailing delimiter on the rows alone", "a,b\nx,y,\nz,w,\n", "a,b\nx,y\nz,w\n", text()],
  ["an unnamed column with data stays", "a,b,,\nx,y,z,\n", "a,b,\nx,y,z\n", text()],
  ["a row of empty cells stays a row", 'a,b,\n,,""\n', 'a,b\n"",\n', text()],
  ["the header again, among numbers", "a,b\n1,2\nA,B\n3,4\n", "a,b\n1,2\n3,4\n", { a: "integer", b: "integer" }],
  ["with its mark", '"a","b"\nx,y\n\ufeff"a","b"\n', '"a","b"\nx,y\n', text()],
  ["unless it may be data", "a,b\nx,y\na,b\n", "a,b\nx,y\na,b\n", null],
  ["as it may in another case", "en,de\nand,und\nEN,DE\n", "en,de\nand,und\nEN,DE\n", { en: "string", de: "string" }],
  ["but not in another order", "aa,bb\nx,y\nbb,aa\nw,z\n", "aa,bb\nx,y\nbb,aa\nw,z\n", { aa: "string", bb: "string" }],
  [
    "nor when stray rows are off",
    "a,b\nx,x\na,b\nx ,x\n",
    "a,b\nx,x\na,b\nx,x\n",
    text({ severity: { "stray-row": "off" } }),
  ],
  ["other columns keep their places", "b,c,a\n1,2,3\n", "a,c,b\n3,2,1\n", text(ordered)],
  [
    "units and totals move with their columns, and notes do not",
    "b,a\nkg,m\n1,2\n9,8\nSource: us, mostly\n",
    "a,b\nm,kg\n2,1\n8,9\nSource: us, mostly\n",
    dialect({ skipRowsAfterHeader: 1, skipFooterRows: 2 }, ordered),
  ],
  ["a short row gains the cell that it lacks", "b,a\n1\n", "a,b\n,1\n", dialect({ shortRows: true }, ordered)],
  ["a cell that moves first is no comment", "b,a\n1,#2\n", 'a,b\n"#2",1\n', dialect({ comment: "#" }, ordered)],
  [
    "aligned columns keep their gaps",
    'b\t  A\n1   5"\n',
    'a\t  b\n"5"""   1\n',
    dialect({ delimiter: "whitespace" }, ordered),
  ],
  [
    "needless quotes",
    '"a",b\n"x"," y"\n"",""\n"#",""\n',
    'a,b\nx," y"\n"",""\n"#",\n',
    dialect({ comment: "#" }, { style: { quotes: "minimal" } }),
  ],
  [
    "quotes everywhere but in comments",
    "a,b\n# c\nx,\n",
    '"a","b"\n# c\n"x",""\n',
    dialect({ comment: "#" }, { style: { quotes: "all" } }),
  ],
  ["the first line's end", "a,b\r\nx,y\nz,w\r", "a,b\r\nx,y\r\nz,w\r\n", text({ style: { lineEnd: "consistent" } })],
  ["a last newline like the others", "a,b\r\nx,y", "a,b\r\nx,y\r\n", text({ style: { finalNewline: true } })],
  ["none, whichever row is last", "a,b\nx,y\na,b", "a,b\nx,y", text({ style: { finalNewline: false } })],
  ["and not like one in a cell", 'a,b\nx,"y\r\n"', 'a,b\nx,"y\r\n"\n', text({ style: { finalNewline: true } })],
  ["a mark", "a,b\n", "\ufeffa,b\n", text({ style: { bom: true } })],
  ["a missing value that sorts last is still a row", "a\ny\n\nx\n", 'a\nx\ny\n""\n', one({ sortedBy: ["a"] })],
  [
    "a computed order",
    "a,b\nxxx,1\ny,2\n",
    "a,b\ny,2\nxxx,1\n",
    text({ computed: { n: "length(a)" }, sortedBy: ["n"] }),
  ],
  [
    "a comment below the rows stays there",
    "a,b\ny,1\nx,2\n# end\n",
    "a,b\nx,2\ny,1\n# end\n",
    dialect({ comment: "#" }, { sortedBy: ["a"] }),
  ],
  ["two schemas mend a part each", "a,b\nx , y\n", "a,b\nx,y\n", [{ a: "string" }, { b: "string" }]],
  ["spaces that are a value to one schema stay", "a,b\nx ,y\n\n", "a,b\nx ,y\n", [TEXT, dialect({ trim: false })]],
])("%s", async (_, csv, fixed, schema) => {
  expect((await fixBytes(csv, schema)).text).toBe(fixed);
});

test.each([
  ["a,b\nx ,y\nz\n", text({ severity: { "row-length": "warning" } }), "1 row could not be checked"],
  ["a,b\nx ,\xff\n", text({ severity: { encoding: "off" } }), "some of its bytes are not text"],
  ["a,b\n# \xff\nx ,y\n", dialect({ comment: "#" }), "some of its bytes are not text"],
  ["a,b\nx ,caf\xc3\xa9\n", dialect({ encoding: "latin1" }), "some of its bytes are not text"],
  ["a,b\nx ,\xed\x40\n", dialect({ encoding: "shift_jis" }), "would not be written as they are"],
  ["a\n<<<<<<< ours\ny \n=======\nx\n>>>>>>> theirs\n", one({ sortedBy: ["a"] }), "a merge was left unfinished"],
  [
    "a,b\n2,x\nmany,y\n1,z\n",
    { columns: { a: "integer", b: "string" }, sortedBy: ["a"] },
    "a has cells of the wrong type",
  ],
  ["a,b\ny,1\n# x\nx,2\n", dialect({ comment: "#" }, { sortedBy: ["a"] }), "it takes --unsafe-fixes"],
  ["a,b\ny,1\nx,2\n", text({ sortedBy: ["a"], rules: [{ check: "b != previous(b)" }] }), "it takes --unsafe-fixes"],
  ["a,b\ny,1\nx,2\n", [text({ sortedBy: ["a"] }), text({ sortedBy: ["b"] })], "would add row-order findings"],
  [
    "a,b\nx,y\n",
    [text({ style: { lineEnd: "crlf" } }), text({ style: { lineEnd: "lf" } })],
    "would add style findings",
  ],
  ["a,b\nx ,y\nz,w\n", [TEXT, dialect({ skipFooterRows: 1 })], "its schemas read it in different ways"],
  [
    "b,a\n1\n",
    {
      columns: { a: { type: "string?", missingValues: ["NA"] }, b: "string" },
      dialect: { shortRows: true },
      ...ordered,
    },
    "an empty cell would be a value",
  ],
  ["\xef\xbb\xbfa,b\nx,\xc3\xa9\n", dialect({ encoding: "latin1" }, { style: { bom: false } }), "read differently"],
])("%j is left alone", async (csv, schema, reason) => {
  const { bytes, reasons } = await fixBytes(Buffer.from(csv, "latin1"), schema);
  expect([bytes.toString("latin1"), reasons]).toEqual([csv, [expect.stringContaining(reason)]]);
});

test("a fix that is refused does not hold up the others", async () => {
  const schemas = [text({ style: { lineEnd: "crlf" } }), text({ style: { lineEnd: "lf" } })];
  expect(await fixBytes("a,b\n\nx ,y\n", schemas)).toMatchObject({ text: "a,b\nx,y\n", reasons: [expect.any(String)] });
});

test("the header again is found past the findings that are kept", async () => {
  const rows = "x,1\n".repeat(30);
  expect((await fixBytes(`a,b\n${rows}a,b\n`, { a: "integer", b: "string" })).text).toBe(`a,b\n${rows}`);
});

test.each(["aa,bb,nn\nx,1,1\nbb,aa,nn\n3,z,1\n", "nn,aa,bb\n1,x,1\nnn,bb,aa\n1,3,z\n"])(
  "rows are not sorted past a header in another order, which shows only as a type error: %j",
  async (csv) => {
    const schema = { columns: { aa: "string", bb: "string", nn: "integer" }, sortedBy: ["aa"] };
    expect(await fixBytes(csv, schema)).toMatchObject({ text: csv, reasons: [expect.stringContaining("no data")] });
  },
);

test.each([
  ["a,b\n,kg\nx,1\n", { skipRowsAfterHeader: 1 }, "a,b\n,kg\nx,1\ny,2\n", "a,b\n,kg\nx,1\na,b\ny,2\n"],
  ["a,b\nx,1\nSum,1\n", { skipFooterRows: 1 }, "a,b\nx,1\ny,2\nSum,3\n", "a,b\nx,1\na,b\ny,2\nSum,3\n"],
  ["Stock,\na,b\nx,1\n", { skipLines: 1 }, "Stock,\na,b\nx,1\ny,2\n", "Stock,\na,b\nx,1\na,b\ny,2\n"],
])(
  "the header again stays while it is the only sign that %j was joined to another",
  async (part, options, fixed, paged) => {
    expect(await fixBytes(part + part, dialect(options))).toMatchObject({
      text: part + part,
      reasons: [expect.stringContaining("stand among the rows")],
      after: { valid: false },
    });
    expect((await fixBytes(paged, dialect(options))).text).toBe(fixed);
  },
);

test("spaces that are values to another schema stay, with that reason", async () => {
  expect(await fixBytes("a,b\nx ,y\n", [text(), dialect({ trim: false })])).toMatchObject({
    text: "a,b\nx ,y\n",
    reasons: [expect.stringContaining("another of its schemas")],
  });
});

test("a conflict marker among numbers, which is only a type error, still stops every fix", async () => {
  const csv = `a\n${"x\n".repeat(30)}<<<<<<< HEAD\n1\n 2\n=======\n1\n>>>>>>> b\n`;
  expect(await fixBytes(csv, { a: { type: "integer", unique: true } }, { isUnsafe: true })).toMatchObject({
    text: csv,
    reasons: ["a merge was left unfinished"],
  });
});

describe("a style's encoding", () => {
  const wide = iconv.encode("a,b\nx,é\n", "utf-16le", { addBOM: true });
  const saved = async (bytes, schema) => (await fixBytes(bytes, schema)).bytes;

  test("is written where the dialect can still read it", async () => {
    expect(await saved(wide, text({ style: { encoding: "utf-8" } }))).toEqual(Buffer.from("a,b\nx,é\n"));
    expect(await saved("a,b\nx,é\n", text({ style: { encoding: "utf-16" } }))).toEqual(wide);
    const western = dialect({ encoding: "windows-1252" }, { style: { encoding: "windows-1252" } });
    expect(await saved(wide, western)).toEqual(Buffer.from("a,b\nx,é\n", "latin1"));
    expect((await fixBytes("\ufeffa,b\nx,ж\n", western)).reasons).toEqual([expect.stringContaining("lacks some")]);
  });

  test("and not where it could not", async () => {
    const bytes = Buffer.from("a,b\nx,é\n", "latin1");
    expect(await saved(bytes, dialect({ encoding: "latin1" }, { style: { encoding: "utf-8" } }))).toEqual(bytes);
  });
});
