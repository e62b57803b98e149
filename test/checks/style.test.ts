import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { styleShape } from "../../src/languages/native/style.js";
import { checkText, formatReport, found } from "../support/library.js";
import { scratch } from "../support/scratch.js";

const styled = (style, more = {}) => ({ columns: { a: "any?", b: "any?" }, style, ...more });
const latin1 = (text) => Buffer.from(text, "latin1");
const MINIMAL = { quotes: "minimal" };
const UTF8 = { encoding: "utf-8" };

describe.each([16, 1 << 17])("with blocks of %i bytes", (blockSize) => {
  test.each([
    [
      "\ufeffa,b\r\n1,2\r\n3,4",
      { bom: false, lineEnd: "lf", finalNewline: true },
      {},
      ["style 1", "style 1", "style 3"],
    ],
    ["a,b", { finalNewline: true, lineEnd: "crlf" }, {}, ["style 1"]],
    ["a,b\n1,2\n\n", { finalNewline: true }, {}, ["style 3", "?blank-row 3"]],
    ["a,b\n1,2\n", { finalNewline: false }, {}, ["style 2"]],
    ['a,b\r\n1,"x\ny"\r\n', { lineEnd: "crlf", ...MINIMAL }, {}, []],
    ['a,b\n1,"x\ny"\r\n', { lineEnd: "consistent" }, {}, ["style 3"]],
    ["a,b\r\n1,x\\\ny\r\n", { lineEnd: "crlf" }, { escape: "\\" }, []],
    ['"Stock\nlist"\r\na,b\r\n1,2\r\n', { lineEnd: "crlf" }, { skipLines: 2 }, []],
    ['"Stock\nlist\r\na,b\r\n1,2\r\n', { lineEnd: "crlf" }, { skipLines: 2 }, ["style 1"]],
    ["sep=;\r\na;b\n1;2\n", { lineEnd: "lf" }, {}, ["style 1"]],
    ["Stock\r\na,b\n1,2\n", { lineEnd: "lf" }, {}, ["?preamble 1", "style 1"]],
    ["a,b\n1,2\nTotal,2\r\n", { lineEnd: "lf" }, { skipFooterRows: 1 }, ["style 3"]],
    ['1,2\n"3",4\n', MINIMAL, { header: false }, ["style 2"]],
    ['a,b\n"",""\n" x","y""z"\n', MINIMAL, {}, []],
    ['a,b\n1,""\n', MINIMAL, {}, ["style 2"]],
    ['a,b\n"#1",2\n', MINIMAL, {}, ["style 2"]],
    ['a,b\n"#1",2\n', MINIMAL, { comment: "#" }, []],
    ['a  b\n"x y"  ""\n  1   "z"  \n', MINIMAL, { delimiter: "whitespace" }, ["style 3"]],
    ['a;b\n"1,5";2\n', MINIMAL, {}, ["style 2"]],
    ["a,b\n'1',\"2\"\n", MINIMAL, { quote: "'" }, ["style 2"]],
    ['"a","b"\n"1",\n', { quotes: "all" }, {}, ["style 2"]],
    ['"a","b"\n"1"\n', { quotes: "all" }, { shortRows: true }, []],
    ["a,b\n1,2\n", { encoding: "windows-1252" }, {}, []],
    ["a,b\n1,2\né,3\n", { encoding: "ascii" }, {}, ["style 3"]],
    ["a,b\n1,2\n", { encoding: "utf-8-sig" }, {}, ["style 1"]],
    [latin1("a,b\né,2\n"), { encoding: "cp1252" }, { encoding: "windows-1252" }, []],
    [latin1("a,b\né,2\n"), UTF8, { encoding: "windows-1252" }, ["style 2"]],
    ["a,b\né,2\n", { encoding: "cp1252" }, { encoding: "cp1252" }, ["?encoding 1", "style 1"]],
    [latin1("a,b\né,2\n"), UTF8, {}, ["encoding 2 a"]],
    [latin1("a,é,b\n1,2,3\n"), UTF8, {}, ["encoding 1 \ufffd", "?extra-column 1 \ufffd"]],
    [latin1("a,b\n# é\n1,2\n"), UTF8, { comment: "#" }, ["style 2"]],
    [Buffer.from("a,b\n1,2\n", "utf16le"), UTF8, {}, ["style 1"]],
    ["", { bom: true }, {}, ["empty-file 1"]],
  ])("%j under %j and %j", async (csv, style, dialect, expected) =>
    expect(await found(csv, styled(style, { dialect }), { blockSize })).toEqual(expected),
  );
});

test("bad bytes break the style when their own finding is lowered, and style can be lowered too", async () => {
  const csv = latin1("a,b\né,2\n");
  expect(await found(csv, styled(UTF8, { severity: { encoding: "off" } }))).toEqual(["style 2"]);
  expect(await found("a,b", styled({ finalNewline: true }, { severity: { style: "warning" } }))).toEqual(["?style 1"]);
  expect(await found("\r\n", styled({ lineEnd: "lf" }, { severity: { "empty-file": "off" } }))).toEqual(["style 1"]);
});

test("a finding on quotes points at its cell, and gives the count", async () => {
  const { findings } = await checkText('a,b\n"x\ny","z"\n"1",2\n', styled(MINIMAL));
  expect(findings).toMatchObject([
    { line: 3, char: 4, field: 2, value: "z", message: expect.stringMatching(/^2 cells/) },
  ]);
});

test.each(["text", "compact", "github", "gitlab", "junit", "sarif", "markdown", "html"])(
  "%s gives the count",
  async (format) => {
    const file = await checkText("a,b\r\n1,2\r\n", styled({ lineEnd: "lf" }));
    expect(formatReport({ version: 1, valid: false, files: [file] }, format)).toContain("2 lines");
  },
);

test("threads, stdin and gzip count the same places", () => {
  const csv = `a,b\n${'1,"x\r\ny"\n'.repeat(500_000)}"2",3\r\n${"4,5\n".repeat(500_000)}"Total",9\r\n\n`;
  const schema = styled({ lineEnd: "consistent", finalNewline: true, ...MINIMAL }, { dialect: { skipFooterRows: 1 } });
  const folder = scratch({ "s.json": schema, "d.csv": csv, "d.csv.gz": gzipSync(csv) });
  const runs = [["d.csv --threads 1"], ["d.csv --threads 3"], ["d.csv.gz"], ["-", { input: csv }]];
  for (const [args, options] of runs) {
    const [{ findings }] = folder.json(`${args} -s s.json`, options).files;
    expect(findings.map(({ line, message }) => `${line} ${/\d+ \w+/.exec(message)}`)).toEqual([
      "1000002 2 lines",
      "1000002 2 cells",
      "1500004 2 newlines",
    ]);
  }
});

test("a file that starts as a clean one did is still held to the style", () => {
  const rows = ["1,2\n", "1,2\n", "1,2\r\n", "1,2\n", "1,2", '"1",2\n', "é,2\n", "1,2\n"];
  const folder = scratch({
    "s.json": styled({ lineEnd: "consistent", finalNewline: true, encoding: "ascii", ...MINIMAL }),
    ...Object.fromEntries(rows.map((row, at) => [`d/${at}.csv`, `a,b\n${row}`])),
  });
  expect(folder.json("d -s s.json").files.map(({ errors }) => errors)).toEqual([0, 0, 1, 0, 1, 1, 1, 0]);
});

test("a baseline excuses as many places as it recorded, wherever they are", () => {
  const folder = scratch({ "s.json": styled(MINIMAL), "d.csv": 'a,b\n"1",2\n"3",4\n' });
  const args = "d.csv -s s.json --baseline b.json";
  expect(folder.json(`${args} --update-baseline`).files).toMatchObject([{ valid: true, baselined: 1 }]);
  expect(JSON.parse(folder.read("b.json")).findings).toMatchObject([{ code: "style", count: 2 }]);
  const statuses = ['5,"6"\n7,"8"\n', '5,"6"\n', '"5","6"\n"7",8\n'].map((rows) => {
    folder.write("d.csv", `a,b\n${rows}`);
    return folder.run(args).status;
  });
  expect(statuses).toEqual([0, 0, 1]);
});

test.each([
  [{ lineEnd: "unix" }, {}, /"lf", "crlf" or "consistent"/],
  [{ lineEnds: "lf" }, {}, /unknown key "lineEnds"/],
  [{ encoding: "klingon" }, {}, /unknown encoding/],
  [{ encoding: "latin1", bom: true }, {}, /no byte-order mark/],
  [{ quotes: "all" }, { quote: "" }, /the dialect has no quote/],
])("%j is refused at its place", (style, dialect, message) => {
  const { status, stderr } = scratch({ "s.json": styled(style, { dialect }), "d.csv": "a,b\n" }).run("d.csv -s s.json");
  expect([status, stderr]).toEqual([2, expect.stringMatching(/s\.json:\d+:\d+/)]);
  expect(stderr).toMatch(message);
});

test("the manual has a row for every key", () => {
  const [, section] = readFileSync("docs/reading.md", "utf8").split("## Style");
  expect(Object.keys(styleShape().shape).filter((key) => !section.includes(`| \`${key}\` |`))).toEqual([]);
});
