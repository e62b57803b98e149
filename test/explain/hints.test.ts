import { expect, test } from "vitest";
import { check, checkText, formatReport, found } from "../support/library.js";

/** Does what a hint says, as its reader would. */
function follow(hint, schema) {
  const members = (text) => JSON.parse(`{${text}}`);
  const [, options, name] = /set ("\w+": .*?) on (\w+)/.exec(hint) ?? [];
  if (name) {
    return { ...schema, columns: { ...schema.columns, [name]: { ...schema.columns[name], ...members(options) } } };
  }
  const [, settings, section] = /set ("[\w-]+": .*?) in the schema's "(\w+)"/.exec(hint) ?? [];
  if (section) return { ...schema, [section]: { ...schema[section], ...members(settings) } };
  return { ...schema, columns: { ...schema.columns, ...members(/add (".*) to the columns/.exec(hint)[1]) } };
}

const typed = (type) => ({ columns: { k: { type: "string" }, v: { type } } });
const column = (...cells) => `k;v\n${cells.map((cell) => `A;${cell}\n`).join("")}`;

test.each([
  ["decimal comma", "number", column("2,50", "3")],
  ["decimal comma and thousands", "number", column("2,50", "1.234,50")],
  ["thousands separators", "integer", column("1,200", "7")],
  ["thousands separators", "integer", column("1 200")],
  ["thousands separators", "number", column("1'200.5")],
  ["two ways", "number", column("1,234")],
  ["currency or unit", "float", column("$5.00", "$1,200.00")],
  ["currency or unit", "integer", column("5 kg")],
  ["whole number written as a decimal", "integer?", column("4.0", "")],
  ["holds decimals", "integer", column("4.0", "4.5")],
  ["no value", "integer", column("NA", "1", "NULL", "n/a")],
  ["NaN", "number", column("NaN", "-inf")],
  ["overflows", "float", column("1e999")],
  ["if that is fine", "float", column("1", "2")],
  ["may be missing", "date", column("")],
  ["day comes first", "date", column("01/02/2024", "31/01/2024")],
  ["month comes first", "date", column("1/2/2024", "1/31/2024")],
  ["month comes first", "date", column(...Array(30_000).fill("01/02/2024"), "01/13/2024")],
  ["ambiguous.*%d/%m/%Y.*%m/%d/%Y", "date", column("01/02/2024")],
  ["another date format", "date", column("5 Mar 2024", "17 Mar 2024")],
  ["another date format", "date", column("2024-1-5", "2024-01-06")],
  ["day comes first", "datetime", column("31.01.2024 18:30")],
  ["another time format", "time", column("6:30 PM")],
  ["this is a datetime", "date", column("2024-01-31 00:00:00")],
  ["true or false", "boolean", column("Yes", "no", "Yes", "true")],
  ["totals row", "integer", "k;v\nA;1\nB;2\nTotal;\n"],
  ["note below the table", "integer", "k;v\nA;1\nB;2\nSource: survey\nAll rights reserved\n"],
  ["row of units", "number", "k;v\n;kg\nA;1\n"],
  ["comment", "integer", "k;v\n# checked\nA;1\n"],
  ["comments", "integer", "# exported\nk;v\nA;1\n"],
  ["on purpose", "integer", "Stock\n\nk;v\nA;1\n"],
  ["backslash", "integer", 'k;v\n"5\\" nail";1\n'],
  ["never quotes", "integer", 'k\tv\n"A\t1\n'],
  ["apostrophes", "integer", "'k','v'\n'A','1'\n"],
  ["not a header", "integer", "A,1\nB,2\n"],
  ["rename it", "integer", "k;v (kg)\nA;1\n"],
  ["may be absent", "integer", "k\nA\n"],
  ["to allow it", "integer", "k;v;w\nA;1;2\n"],
  ["pandas", "integer", ";k;v\n0;A;1\n"],
  ["remove them", "integer", "k;v\nA; 1\n"],
  ["--delimiter", "integer", "k::v\nA::1\n"],
])("following the hint /%s/ makes a %s column pass", async (words, type, csv) => {
  const [{ hint }] = (await checkText(csv, typed(type), { maxFindings: 3 })).findings;
  expect(hint).toMatch(new RegExp(words));
  expect(await found(csv, follow(hint, typed(type)))).toEqual([]);
});

test.each([
  ['full-width digits; write "12"', "integer", column("１２")],
  ["spreadsheet's error", "number", column("#DIV/0!")],
  ["serial number for 2024-01-31", "date", column("45322")],
  ["rounded this long number", "integer", column("1.23457E+15")],
  ['write "1e3"', "number", column("1d3")],
  ["no such day", "date", column("2023-02-29")],
  ['invisible characters in it; write "5"', "integer", column("5\u200b")],
  ['as the column\'s other cells are, like "2.5"', "number", column("2,5", "2.5")],
  ["mixes day-first and month-first", "date", column("31/01/2024", "01/31/2024")],
  ['a letter stands for a digit; write "10"', "integer", column("1O")],
  ["write the number in full", "number", column("1.5M")],
  ["one quoted cell", "integer", '"k,v"\n"A,1"\n'],
  ["DOS", "integer", "k,v\r\nA,1\r\n\x1a"],
  ["newline=", "integer", "k,v\r\r\nA,1\r\r\n"],
  ["the header may lack a name", "integer", "k,v\nA,x,y\nB,x,y\n"],
  ["code fence", "integer", "k;v\nA;1\n```\n"],
  ["merge-conflict", "integer", "k;v\n<<<<<<< HEAD\nA;1\n"],
  ["repeats the header", "integer", "k;v\nA;1\nk;v\n"],
  ['"1,250" looks like one cell of v', "integer", "k,v\nA,1\nB,1,250\n"],
  ['"Smith, John" looks like one cell of k', "integer", "k,v\nSmith, John,1\n"],
  ["divided by semicolons", "integer", "k,v\nA;1\n"],
])("a cell that needs mending gets the hint %j", async (words, type, csv) => {
  expect((await checkText(csv, typed(type))).findings[0].hint).toContain(words);
});

test("a slip is not offered an option that would hide it", async () => {
  expect((await checkText(column("12A"), typed("integer"))).findings[0].hint).toBeUndefined();
});

test("an enum offers its near miss, and no far one", async () => {
  const { findings } = await checkText("v\nshiped\nNEW\nlost\n", { v: { type: "string", enum: ["new", "shipped"] } });
  expect(findings.map(({ hint }) => hint)).toEqual(['did you mean "shipped"?', 'did you mean "new"?', undefined]);
});

const hintsOf = async (csv, schema, options) =>
  (await checkText(csv, schema, options)).findings.map(({ hint }) => hint).join("\n");

test.each([
  ["date", "2024-01-15", "2024-1-5", "write 2024-01-05"],
  [{ type: "date", format: "%d/%m/%Y" }, "15/01/2024", "2024-01-05", "write 05/01/2024"],
  ["datetime", "2024-01-15 06:00", "5 Jan 2024 6:30 PM", "write 2024-01-05T18:30:00"],
  ["number", "3", "1.234,50", 'write "1234.50"'],
  [{ type: "number", decimalChar: "," }, "3", "2.5", 'write "2,5"'],
  ["integer", "3", "4.0", 'write "4"'],
  ["boolean", "true", "No", 'write "false"'],
  ["integer?", "3", "NA", "leave the cell empty"],
])("under %j, one odd cell among %j is told what to write", async (v, usual, odd, words) => {
  const hint = await hintsOf(column(...Array(5).fill(usual), odd), { k: "string", v });
  expect(hint.split('set "')[0]).toContain(words);
});

test("when most cells fail the setting comes first, and the HTML page has only the edit", async () => {
  const report = await checkText(column("5 Mar 2024", "17 Mar 2024"), typed("date"));
  expect(report.findings[0].hint).toMatch(/set "format": .*, or write 2024-03-05$/);
  expect(formatReport(report, "html")).toContain("Write <ins>2024-03-05</ins>");
  const messy = await checkText("Title\nk;v;w\n;1.5;\nA; 1;\n", typed("integer"));
  expect(
    formatReport([report, messy], "html")
      .match(/Fix:<\/span>[^<]*|[^>]*(?=<\/td><\/tr>)/g)
      .join(),
  ).not.toMatch(/schema|set &#34;|--/);
});

const HEX = { hex: "string", n: "integer" };

test.each([
  ["a comment mark over rows", "# palette\nhex,n\n#ff0000,1\n", HEX, /skipLines/, /"comment"/],
  ["a comment mark over faulty rows", "# palette\nhex,n\n#ff0000,x\n", HEX, /skipLines/, /"comment"/],
  [
    "a comment mark over a row far down",
    `hex,n\n# note\n${"red,1\n".repeat(50_000)}#f00,1\n`,
    HEX,
    /delete it/,
    /"comment"/,
  ],
  [
    "a comment mark over the header",
    "# note\n#hex,n\nred,1\n",
    { "#hex": "string", n: "integer" },
    /skipLines/,
    /"comment"/,
  ],
  ["skipping rows above the header", "red,1\nhex,n\n", HEX, /put it first/, /skipLines/],
  ["a footer with data below it", "hex,n\nred,1\nTotal,\nblue,2\n", HEX, /fill it in/, /skipFooterRows/],
  ["a row cut short as a note", "hex,n\nred,1\nsky blue\n", HEX, /cut short/, /skipFooterRows/],
  ["a title that starts like a total", "hex,n\nred,1\nTotal Recall,\n", HEX, /fill it in/, /skipFooterRows/],
  ["a row in one cell", 'hex,n\nred,1\n"sky blue: pale,2"\n', HEX, /one quoted cell/, /skipFooterRows/],
  [
    "a faulty first row as units",
    "hex,n,m\nred,x,y\nblue,1,2\n",
    { ...HEX, m: "integer" },
    /^\s*$/,
    /skipRowsAfterHeader/,
  ],
  ["no quoting, where cells are quoted", 'hex\tn\n"red"\t1\n"blue\t2\n', HEX, /closing quote/, /"quote"/],
  ["an escape that eats a path", 'hex,n\n\\\\host,1\n"5\\" nail",2\n', HEX, /double/, /"escape"/],
  [
    "a decimal comma, with a point far down",
    column("2,5", ...Array(50_000).fill("3"), "2.5"),
    typed("number"),
    /write "2.5"/,
    /decimalChar/,
  ],
  [
    "a code page, with UTF-8 far down",
    Buffer.concat([Buffer.from(`hex,n\n${"caf\xe9,1\n".repeat(20_000)}`, "latin1"), Buffer.from("Zoë,1\n")]),
    HEX,
    /retype/,
    /--encoding/,
  ],
  [
    "a missing value in a primary key",
    "n\n1\nNA\n",
    { columns: { n: "integer" }, primaryKey: "n" },
    /fill/,
    /missingValues/,
  ],
])("%s is not proposed", async (_, csv, schema, says, never) => {
  async function* stream() {
    for (let at = 0; at < csv.length; at += 9999) yield Buffer.from(csv.slice(at, at + 9999));
  }
  const hints = await hintsOf(csv, schema, { maxFindings: 3 });
  expect(hints).toMatch(says);
  expect(hints).not.toMatch(never);
  expect((await check(stream(), schema, { maxFindings: 3 })).findings.map(({ hint }) => hint).join("\n")).toBe(hints);
});

test.each([
  ["k,v\n--,---\nA,1\n", "integer", '"skipRowsAfterHeader": 1'],
  ['k,v\nWho?,How old?\n"{""Id"":1}","{""Id"":2}"\nA,1\n', "integer", '"skipRowsAfterHeader": 2'],
  ["k,v\nA\r,1\n", "integer", "carriage return"],
  ["k,v\nA,0000-00-00\n", "date?", "missingValues"],
  ["k,v\nA,2020-04-01 16:29:53 CEST\n", "datetime", "CEST names a time zone"],
  ["k,v\nA,2020-04-01 16:29:53 UTC\nA,2020-04-01 16:29:53.5 UTC\n", "datetime", '"format": "any"'],
  ["k,v\nA,5.00 DR\n", "number", "debit"],
])("the cause is named in %j", async (csv, type, words) => expect(await hintsOf(csv, typed(type))).toContain(words));

test.each([
  ["King’s", `U+2019) here; write "King's"`],
  ["a#b", '"#" (U+0023)'],
  ["abcdefghi", undefined],
])("a pattern names the character that breaks %j, if one does", async (cell, words) => {
  const [{ hint }] = (await checkText(`v\n${cell}\n`, { v: { type: "string", pattern: "[A-Za-z']{1,8}" } })).findings;
  expect(hint).toEqual(words && expect.stringContaining(words));
});
