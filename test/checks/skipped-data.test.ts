import { expect, test } from "vitest";
import { brief, check, checkText, found } from "../support/library.js";

const FILMS = { id: "integer", title: "string", year: "integer" };
const STOCK = { sku: "string", qty: "integer" };
const CODES = { code: { type: "string", pattern: "[A-Z]\\d" }, name: "string" };

test.each([
  [FILMS, "1,Up,2009\nid,title,year\n2,It,2017\n", { skipLines: 1 }, ["?preamble 1"]],
  [FILMS, "1,Up,soon\nid,title,year\n2,It,2017\n", { skipLines: 1 }, ["?preamble 1"]],
  [FILMS, "id,title,year\n1,Up,soon\n", { skipFooterRows: 1 }, ["?preamble 2"]],
  [{ a: "string", b: "string" }, "\nA,b\nx,y\n", { header: false }, ["?blank-row 1", "?stray-row 2"]],
  [FILMS, "Films,,2024\nid,title,year\n2,It,2017\n", { skipLines: 1 }, []],
  [FILMS, "2024\nid,title,year\n2,It,2017\n", { skipLines: 1 }, []],
  [STOCK, "Year,2024\nsku,qty\nA,1\n", { skipLines: 1 }, []],
  [STOCK, "A,1\nB,2\nC,3\n", { skipLines: 2, header: false }, ["?preamble 1"]],
  [STOCK, "Item,Count\nB,2\n", { skipLines: 1, header: false }, []],
  [CODES, "A1,bolt\ncode,name\nB2,nut\n", { skipLines: 1 }, ["?preamble 1"]],
  [FILMS, "id,title,year\n1,Up,2009\n2,It,2017\n\n", { skipFooterRows: 1 }, ["?preamble 3"]],
  [STOCK, "sku,qty\nA,1\nTotal,1\n", { skipFooterRows: 1 }, []],
  [FILMS, 'id,title,year\n1,Up,2009\n"Source:\nthe archive,\nin 2024"\n', { skipFooterRows: 1 }, []],
])("what is skipped under %j in %j", async (columns, csv, dialect, findings) => {
  expect(await found(csv, { columns, dialect })).toEqual(findings);
});

test.each([{}, { blockSize: 16, threads: 2 }])("a footer cannot swallow rows: %j", async (options) => {
  const csv = `id,title,year\n${"1,Up,2009\n".repeat(50)}2,"Open,1940\n3,Plain,bad\n4,Plain,bad\nTotal,12",4\n`;
  const report = await checkText(csv, { columns: FILMS, dialect: { skipFooterRows: 1 } }, options);
  expect([brief(report), report.uncheckedRows]).toEqual([["stray-quote 52"], 3]);
});

test.each([
  ['"a@x.org\nb@x.org\nc@x.org"', 2],
  [`"Open City\n${"The Third Man\n".repeat(20)}Disk 12"`, 21],
  ['"Ann Lee\n1 High St\nLeeds\nUK"', undefined],
  [`"Steps:\n${"- do this\n".repeat(9)}Thanks"`, undefined],
  [`"${"It was fine.\n".repeat(9)}"`, undefined],
])("rows are swallowed in one column: %j", async (cell, uncheckedRows) => {
  const report = await checkText(`v\nx\n${cell}\ny\n`, { v: "string" });
  expect([brief(report), report.uncheckedRows]).toEqual([uncheckedRows ? ["?stray-quote 3 v"] : [], uncheckedRows]);
});

test.each([
  ["Films\nid,title,year\n1,Up,2009\n", { skipLines: 2 }, "on line 2, which is skipped; skip 1 line"],
  ["#id,title,year\n1,Up,2009\n", { comment: "#" }, "on line 1, which is a comment"],
])("a header that the dialect passes over is named: %j", async (csv, dialect, hint) => {
  expect((await checkText(csv, { columns: FILMS, dialect })).findings[0].hint).toContain(hint);
});

test.each([
  ["sku,qty\nA,1\n", 'this row has the names of the columns; delete it, or leave out --no-header and "header": false'],
  ["A,1\nSKU,Qty\nB,2\n", "this row has the names of the columns; delete it"],
])("a header that fails as a row of %j is named", async (csv, hint) => {
  const { findings } = await check(Buffer.from(csv), STOCK, { header: false });
  expect(findings).toMatchObject([{ code: "type", hint }]);
});

test.each([
  ["a,1 / Total,1 / b,2", ["?preamble 4"]],
  ["a,1 / Total,1 / b,x", ["?preamble 4"]],
  [`a,1 / Grand total:,1 / ${"b,2 / ".repeat(20)}c,3`, ["?preamble 24"]],
  ["a,1 / b,2 / All regions,3", []],
  ["a,1 / Subtotal,1 / Total,1", []],
  ["a,1 / Total Recall,1 / All,2", []],
  ["a,1 / Total,1 / Source: the shop,", []],
  ["a,1 / >>>>>>> main", ["stray-row 3"]],
  ["a,1 / =======", []],
])("under a first column of text, the footer of %s gives %j", async (rows, findings) => {
  const schema = { columns: { k: "string", v: "integer" }, dialect: { skipFooterRows: 1 } };
  for (const blockSize of [16, 1 << 17]) {
    expect(brief(await checkText(`k,v\n${rows.replaceAll(" / ", "\n")}\n`, schema, { blockSize }))).toEqual(findings);
  }
});

test.each([
  ["<<<<<<< HEAD\nk,v\na,1\n", { skipLines: 1 }, "stray-row 1"],
  ["k,v\n<<<<<<< HEAD\na,1\n", { skipRowsAfterHeader: 1 }, "stray-row 2"],
])("a conflict marker is not skipped in %j", async (csv, dialect, finding) => {
  expect(brief(await checkText(csv, { columns: { k: "string", v: "integer" }, dialect }))).toEqual([finding]);
});
