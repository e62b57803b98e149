import { expect, test } from "vitest";
import { brief, checkText, found } from "../support/library.js";
import { scratch } from "../support/scratch.js";

const YEARS = { columns: { land: "string" }, patternColumns: { "\\d{4}": "integer" } };
const ONLY_YEARS = { columns: {}, patternColumns: YEARS.patternColumns };

test("a name outranks a pattern, and the first pattern that matches whole wins", async () => {
  const schema = {
    columns: { n1: { type: "string", aliases: ["n2"] } },
    patternColumns: { "n\\d": { type: "integer", unique: true }, "(?!note)n.*": "date" },
  };
  expect(await found("n3,n2,n44,note\n1,x,1,x\n01,x,2020-01-01,x\n", schema)).toEqual([
    "?extra-column 1 note",
    "type 2 n44",
    "unique 3 n3",
  ]);
});

test("a repeated header is reported, and the order of matches is free", async () => {
  const schema = { ...YEARS, columns: { a: "any", b: "any" }, severity: { "column-order": "error" } };
  expect(await found("1961,a,1960,b,1961\n1,x,2,y,3\n", schema)).toEqual(["duplicate-column 1 1961"]);
  expect(await found("1961,b,a\n1,x,y\n", schema)).toEqual(["column-order 1 b"]);
});

test("the header and the delimiter are found", async () => {
  expect(await found("land;Norway\n\nland;1960;1961\nNO;1;x\n", YEARS)).toEqual(["?preamble 1", "type 4 1961"]);
  expect(await found("land 1960\nNO x\n", YEARS)).toEqual(["type 2 1960"]);
  expect(await found("1960;1961\n1;x\n", ONLY_YEARS)).toEqual(["type 2 1961"]);
  expect(await found("a;b\n1;x\n", { columns: {}, patternColumns: { ".*": "int" } })).toEqual(["type 2 b"]);
});

test("a row that matches is not taken for the header, and a file with no match fails", async () => {
  expect(await found("a,b\n1960,1961\n1,2\n", ONLY_YEARS)).toEqual(["missing-column 1"]);
});

test("without a header they are not passed over in silence", async () => {
  expect(await found("NO\n", YEARS, { header: false })).toEqual(["?schema-ignored"]);
  expect(await found("1\n", ONLY_YEARS, { header: false })).toEqual([expect.stringContaining("need a header")]);
});

test("a pattern that runs away on a header fails the check", async () => {
  const schema = { columns: {}, patternColumns: { "(?=a)(a+)+b": "any" } };
  expect(await found(`${"a".repeat(60)}\n1\n`, schema)).toEqual([expect.stringContaining("takes too long")]);
});

test("a hint changes the pattern's column, and only if its other matches can bear it", async () => {
  const schema = { ...YEARS, patternColumns: { "\\d{4}": "number" } };
  const hint = async (row) => (await checkText(`land;1960;1961\nNO;${row}\n`, schema)).findings[0].hint;
  expect(await hint(";1")).toContain('set "type": "number?" on the pattern column \\d{4}');
  expect(await hint("1,5;2")).toContain('set "decimalChar": "," on the pattern column');
  expect(await hint("1,5;2.5")).not.toContain("decimalChar");
});

test("each file of a run has its own matches", () => {
  const rows = ["1960\nNO,1", "1960\nNO,2", "1960\nNO,x", "1961,x\nNO,y,1", "1960\nNO,3"];
  const folder = scratch({
    "s.json": YEARS,
    ...Object.fromEntries(rows.map((text, at) => [`${at}.csv`, `land,${text}\n`])),
  });
  expect(folder.json("0.csv 1.csv 2.csv 3.csv 4.csv -s s.json").files.map(brief)).toEqual([
    [],
    [],
    ["type 2 1960"],
    ["?extra-column 1 x", "type 2 1961"],
    [],
  ]);
});

test("threads and standard input find the same", () => {
  const csv = `land,1960\n${"NO,1\n".repeat(400_000)}Nx,y\n`;
  const folder = scratch({ "s.json": { ...YEARS, defaults: { forbid: "x" } }, "d.csv": csv });
  const expected = ["pattern 400002 land", "type 400002 1960"];
  expect(brief(folder.json("d.csv -s s.json --threads 2").files[0])).toEqual(expected);
  expect(brief(folder.json("- -s s.json", { input: csv }).files[0])).toEqual(expected);
});
