import { expect, test } from "vitest";
import { check, inferSchema } from "../support/library.js";
import { scratch } from "../support/scratch.js";

async function inferred(texts, options = {}) {
  const files = [texts].flat().map((text) => Buffer.from(text));
  const notes = [];
  const schema = await inferSchema(files, { ...options, onNote: (note) => notes.push(note) });
  const reports = await Promise.all(files.map((file) => check(file, schema)));
  const { dialect = {}, columns = schema } = schema;
  return { dialect, columns, notes, valid: reports.every(({ valid }) => valid) };
}

test.each([
  [{ header: false }, "1,2.5,2024-01-01\n2,3.5,2024-01-02\n"],
  [{ header: false }, "Ann,1990\nBob,1985\n"],
  [{ header: false }, "Ann,ann@example.org\nBob,bob@example.org\n"],
  [{ header: false }, "Ann,active\nBob,active\nCy,gone\nDi,active\n"],
  [{ header: false }, "14,3\n"],
  [{ header: false, delimiter: ";" }, "1;2,5\n2;3,5\n"],
  [{ header: false, shortRows: true }, "1,2\n3,4\n5,6,7\n8,9\n1,1,1\n"],
  [{}, "country,2019,2020\nA,1500,2000\nB,3000,4000\n"],
  [{}, "country,2020\nA,1.5\nB,3\n"],
  [{}, "place,1/22/20,1/23/20\nA,0,1\nB,3,4\n"],
  [{}, "0,1,2\n5,3,9\n4,4,1\n"],
  [{}, ",0\n0,5\n1,7\n"],
  [{}, "hello,bonjour\nyes,oui\n"],
  [{ skipRowsAfterHeader: 1 }, "t,speed,site\ns,m/s,\n1,2.5,a\n2,3.5,b\n"],
  [{ skipRowsAfterHeader: 1 }, "site,depth\n,[m]\na,2\n"],
  [{ skipRowsAfterHeader: 2 }, "q1,q2\nYour age,Your height\nyears,cm\n31,180\n45,171\n"],
  [{ skipRowsAfterHeader: 1 }, "id|name\n---|----\n1|a\n"],
  [{}, "item,size\nshirt,M\nshoe,42\nboot,44\nsock,40\n"],
  [{}, "item,size\nshirt,m\nshoe,42\nboot,44\nsock,40\n"],
  [{}, "who,day,n\nAlice,TBD,pending\nBob,2026-01-01,1\nCy,2026-01-02,2\n"],
  [{}, "who,day,n\nAlice,soon,lots\nBob,2026-01-01,1\nCy,2026-01-02,2\n"],
  [{}, "site,pb,cd\nS1,ND,BDL\nS2,1.5,2\nS3,2.5,3\n"],
  [{}, "pb,cd\nND,BDL\n1.5,2\n2.5,3\n"],
  [{}, "site,pb\nS1,#REF!\nS2,1.5\nS3,2.5\n"],
  [{}, "site,pb\nS1,(lost)\nS2,1.5\nS3,2.5\n"],
  [{}, ["k,a,b\nAl,soon,lots\nx,1,2\ny,3,4\n", "k,a,b\nBo,late,few\nx,5,6\ny,7,8\n"]],
  [{ skipRowsAfterHeader: 1 }, ["k,a,b\nWho,Age,Height\nx,1,2\ny,3,4\n", "k,a,b\nWho,Age,Height\nx,5,6\ny,7,8\n"]],
  [{ skipRowsAfterHeader: 1 }, "k,a\nstring,int\nx,1\ny,3\n"],
  [{ skipRowsAfterHeader: 1 }, "k,a,b\nunits,kg,mg/L\nx,1,2\ny,3,4\n"],
  [{}, "region,2020\nNorth,1500\nSouth,2700\n"],
  [{}, "country,2019,2020,2021\nNO,1500,1600,1700\nSE,2500,2600,2700\n"],
  [{}, "country,2000,2010,2015,2020\nNO,100,9099,4000,1999\nSE,5000,1234,2001,2002\n"],
  [{}, "2019,2021\n1500,1600\n2500,2600\n"],
  [{}, "dose,10,20,50\nA,12,25,61\nB,14,28,70\n"],
  [{}, "dose,10,20,50\nA,10,30,60\nB,20,40,90\n"],
  [{ header: false }, "2024-01-01,10,20,50\n2024-01-02,7,3,11\n"],
  [{ header: false }, "Ann,1950,1990\nBob,1940,1985\n"],
  [{ shortRows: true }, "a,b,c\n5,6,7\n1,2\n3,4\n"],
  [{ shortRows: true }, "name,nick\nAnn\nBob\nCyril,Cy\n"],
  [{}, "id,n\n1,oops\n2,3\n3,4\n"],
  [{}, "site,depth\na,unclear\nb,3\nc,4\n"],
  [{}, "x,y\n<5,<2\n6,3\n7,4\n"],
  [{}, ["t,v\ns,m\n1,2\n", "t,v\n1,2\n"]],
  [{}, ["1,2\n3,4\n", "1,2,3\n4,5,6\n"]],
  [{ shortRows: true }, "a,b,c\n1,2\n3,4\n5,6,7\n"],
  [{ comment: "#" }, "# top\na,b\n1,2\n# later\n3,4\n"],
  [{ comment: "#" }, ["# one\na,b\n1,2\n", "# one\n# two\na,b\n1,2\n"]],
  [{ escape: "\\" }, 'a,b\n1,"say \\"hi\\" now"\n'],
])("it reads with %j: %j", async (dialect, texts) => {
  const result = await inferred(texts);
  expect([result.dialect, result.valid]).toEqual([dialect, true]);
  expect(result.notes.some((note) => !note.includes("would be"))).toBe(Object.keys(dialect).length > 0);
});

test.each([
  ["a rare short row", `a,b\n${"1,2\n".repeat(100)}3\n4\n`],
  ["notes under the table", "a,b\n1,2\n3,4\nSource: us\nAll rights reserved\n"],
  ["notes under a total", "id,n\n1,2\n2,3\n3,4\nTotal,9\n\nSource: me\nNote: x\n"],
  ["notes under a column of text", "k,n\na,2\nb,3\nMade by us\nAll rights reserved\n"],
  ["notes with commas", "k,m,n\na,2,1\nb,3,1\n\nMade by us, in May\nAsk us, or them\n"],
  ["a hash that also starts a row", "tag,n\n#a,1\n# note\nb,2\n"],
])("%s stays a fault", async (_, text) => {
  const { dialect, valid } = await inferred(text);
  expect([dialect, valid]).toEqual([{}, false]);
});

test("many files of text have no header if their first lines share no names", async () => {
  const words = ["ant", "bee", "cat", "dog", "eel"];
  const dialectOf = async (lineOf) => (await inferred(words.map((word) => `${lineOf(word)}\nfox,renard\n`))).dialect;
  expect(await dialectOf((word) => `${word},${word}s`)).toEqual({ header: false });
  expect(await dialectOf((word) => `english,${word}`)).toEqual({});
  expect(await dialectOf((word) => `${word}_id,${word}`)).toEqual({});
});

test("unrelated tables of text keep their headers, unless they are very many", async () => {
  const tables = (count) => [..."abcdefghijkl"].slice(0, count).map((at) => `${at}x,${at}y\n${at}one,${at}two\n`);
  expect((await inferred(tables(5))).dialect).toEqual({});
  expect((await inferred(tables(12))).dialect).toEqual({ header: false });
});

test("--header overrules the guess, and its absence overrules no schema", () => {
  const folder = scratch({
    "a.csv": "5,7\n1,2\n",
    "s.json": { columns: { a: "int", b: "int" }, dialect: { header: false } },
  });
  expect(JSON.parse(folder.run("infer a.csv --header").stdout)).toEqual({ 5: "integer", 7: "integer" });
  expect(JSON.parse(folder.run("infer a.csv").stdout).dialect).toEqual({ header: false });
  expect(folder.json("a.csv -s s.json").files[0]).toMatchObject({ valid: true, rows: 2 });
  folder.run("init --header");
  expect(JSON.parse(folder.read("schemas/a.json")).columns).toEqual({ 5: "integer", 7: "integer" });
});

test("one first line that looks like names does not outvote many", async () => {
  const texts = [..."abcdefghijkl"].map((letter) => `${letter}x,${letter}y\nfox,renard\n`);
  expect((await inferred(["name,nom\nfox,renard\n", ...texts])).dialect).toEqual({ header: false });
});

test("header: true overrules the guess", async () => {
  expect((await inferred("5,7\n1,2\n", { header: true })).columns).toEqual({ 5: "integer", 7: "integer" });
});

test("stray rows have no say in the types, and still fail", () => {
  const { status, stdout, stderr } = scratch().run("infer -", { input: "id,n\n1,2\nID,n\n3,4\n<<<<<<< HEAD\n5,6\n" });
  expect([status, JSON.parse(stdout)]).toEqual([1, { id: "integer", n: "integer" }]);
  expect(stderr).toContain("lines 3 and 5 are the header again");
});

const column = (cells) => `k,v\n${cells.map((cell) => `A,${cell}\n`).join("")}`;
const many = (cell) => Array(30_000).fill(cell);

test.each(
  [
    [["1", "2", "x", "4", "NA"], 'v: would be integer but for 1 cell: "x" on line 4'],
    [["x", ...many("1"), "2.5", "y"], 'v: would be number but for 2 cells: "x" on line 2 and "y" on line 30004'],
    [
      [...many("31/01/2024"), "31/02/2024"],
      'v: would be date {"format": "%d/%m/%Y"} but for 1 cell: "31/02/2024" on line 30002',
    ],
    [["1", "x"], undefined],
    [[...many("1"), ...Array(21).fill("x")], undefined],
    [[...many("10115"), "01067"], undefined],
  ].map(([cells, note]) => [note, cells]),
)("a column that is nearly of a type: %s", async (note, cells) => {
  const { columns, notes } = await inferred(column(cells));
  expect([columns.v, notes]).toEqual(["string", note ? [note] : []]);
});

test("among several files, the note names the file", () => {
  const folder = scratch({ "a.csv": column(["1", "2", "3"]), "b.csv": column(["4", "five"]) });
  expect(folder.run("infer .").stderr).toContain('"five" at b.csv:3');
});

test("a conflict marker above the header is not skipped for good", () => {
  const { stdout } = scratch({ "d.csv": "<<<<<<< HEAD\nid,amt\n1,2\n2,3\n" }).run("infer d.csv");
  expect(JSON.parse(stdout)).toEqual({ id: "integer", amt: "integer" });
});
