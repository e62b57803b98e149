import { expect, test } from "vitest";
import { brief, checkText } from "../support/library.js";

const FILMS = { id: "string", title: "string", year: "integer" };
const rows = (count, end = "\n") => `t,Plain,bad${end}`.repeat(count);

test.each([
  ["300 rows", `t1,"Open,1940\n${rows(300)}t3,Disk 12",1942\n`, 301],
  ["CRLF, a blank and a ragged row", `t1,"Open,1940\r\n${rows(9, "\r\n")}\r\nt,x\r\nt3,Disk 12",1942\r\n`, 11],
  ["the very next row", 't1,"Open,1940\nt3,Disk 12",1942\n', 1],
  ["commas of prose among them", 't1,"Open,1940\nt2,Yes, Minister,1980\nt3,Disk 12",1942\n', 2],
  ["an address", 't1,"1 High St,\nLeeds",1940\n', undefined],
  ["an address with a comma on each line", 't1,"Flat 1,High St\nLeeds,UK",1940\n', undefined],
  ["prose", 't1,"One, two\nthree, four, five\nsix, seven",1940\n', undefined],
])("%s", async (_, body, uncheckedRows) => {
  const report = await checkText(`id,title,year\n${body}`, FILMS);
  expect([brief(report), report.uncheckedRows]).toEqual([uncheckedRows ? ["?stray-quote 2 title"] : [], uncheckedRows]);
});

test("the lines are named, and counted even when the code is off", async () => {
  const csv = `id,title,year\nt1,"Open,1940\n${rows(2)}t3,Disk 12",1942\n`;
  expect((await checkText(csv, null)).findings[0].message).toContain("lines 3 to 5");
  expect(await checkText(csv, { columns: FILMS, severity: { "stray-quote": "off" } })).toMatchObject({
    uncheckedRows: 3,
    findings: [],
  });
});
