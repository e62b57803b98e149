import { expect, test } from "vitest";
import { Pattern } from "../../src/types/pattern.js";
import { byCell, checkText, found, loadSchema, verdicts } from "../support/library.js";
import { scratch } from "../support/scratch.js";

const dated = (format, day) => ({ type: "date", format, enum: [day] });

test.each([
  [
    { type: "number", bareNumber: false },
    {
      ok: ["IDR 500", "500 CRC", "5 acres", "5 drums", "$5 (net)", "SCR5"],
      type: ["5 DR", "5.00dr", "Cr. 5", "Dr.5", "CR5", "5 (DR)", "5 C.R.", "<5", "≥ 5", "＞5", "⩽5", "5>", "&lt;5"],
    },
  ],
  [dated("%d %b %y", "2026-09-06"), { ok: ["06 Sept 26", "6 SEP 26"], type: ["06 Septe 26", "06 Augu 26"] }],
  [
    { type: "datetime", format: "any", enum: ["2020-04-01T16:29:53.123Z"] },
    {
      ok: [
        "2020-04-01 16:29:53.123000 UTC",
        "2020-04-01 09:29:53.123 -0700",
        "2020-04-01 09:29:53.1230000 -07:00",
        "2020-04-01 16:29:53.123 Z",
        "2020-04-01T16:29:53.123 UTC",
        "2020-04-01 16:29:53.123 +0000 UTC",
        "01-APR-20 04.29.53.123000 PM",
        "2020-04-01-16.29.53.123000",
      ],
      type: ["2020-04-01 16:29:53.123 CEST", "2020-04-31 16:29:53.123 UTC"],
    },
  ],
  [dated("%G-W%V-%u", "2014-12-29"), { ok: ["2015-W01-1"], enum: ["2015-W53-7"], type: ["2023-W53-1", "2015-W00-1"] }],
  [dated("%G%V", "2024-01-08"), { ok: ["202402"], type: ["20242"] }],
  [dated("%Y %U %w", "2024-01-07"), { ok: ["2024 01 0"], enum: ["2024 00 1"], type: ["2024 00 0", "2024 53 0"] }],
  [dated("%Y-%W", "2023-01-01"), { ok: ["2023-00"], enum: ["2023-01"], type: ["2024-00", "2023-54"] }],
  [
    dated("%F W%V %a", "2021-01-01"),
    { ok: ["2021-01-01 W53 Fri"], type: ["2021-01-01 W01 Fri", "2021-01-01 W53 Sat"] },
  ],
  [{ type: "year" }, { ok: ["0044"], type: ["-0044", "12024"] }],
  [
    { name: "v", type: "year", constraints: { minimum: -50, maximum: 20000 } },
    { ok: ["-0044", "12024"], range: ["-0051", "20001"], type: ["-44", "02024", "+2024", "-0000", "2024Z"] },
  ],
  [
    { name: "v", type: "yearmonth", constraints: { minimum: "-0044-03" } },
    { ok: ["-0044-03", "12024-12", "2024-01"], range: ["-0044-02"], type: ["2024-13", "02024-01", "2024-1"] },
  ],
])("%j", async (column, groups) => {
  const expected = byCell(groups);
  expect(await verdicts(column, Object.keys(expected))).toEqual(expected);
});

test.each([
  ["%Y-W%V", "needs the ISO year %G"],
  ["%G-%m-%d", "needs the week %V"],
  ["%W", "needs the year"],
  ["%Y-%M-%d %H:%M", "the month is %m"],
])("the format %s is refused", (format, message) =>
  expect(() => loadSchema({ v: { type: "datetime", format } })).toThrow(message),
);

test.each([
  [{ v: { type: "date", format: "%Y-%M-%d" } }, 1],
  [{ v: { type: "datetime", format: "%Y-%M-%d %H:%m" } }, 1],
  [{ columns: { v: { type: "list", items: { type: "date", format: "%d/%-M/%Y" } } } }, 1],
  [{ fields: [{ name: "v", type: "date", format: "fmt:%Y-%M" }] }, 1],
  [{ fields: [{ name: "v", type: "array", arrayItem: { type: "date", format: "%Y-%M" } }] }, 1],
  [{ v: { type: "time", format: "%M" } }, 0],
  [{ v: { type: "datetime", format: "%Y-%j %R" } }, 0],
])("a minute for the month in %j gives %i warnings", async (schema, count) => {
  const { findings } = await checkText("v\n", schema);
  const ignored = findings.filter(({ code }) => code === "schema-ignored");
  expect(ignored.map(({ hint }) => hint)).toEqual(Array(count).fill(expect.stringContaining("%m")));
});

test("infer and hints know a warehouse's timestamps, and infer takes no part number for a month", async () => {
  const csv = "at,part\n2020-04-01 16:29:53.123456 UTC,12345-01\n";
  const { fields } = JSON.parse(scratch({ "d.csv": csv }).run("infer d.csv --to table-schema").stdout);
  expect(fields).toMatchObject([{ type: "datetime", format: "%Y-%m-%d %H:%M:%S.%f %Z" }, { type: "string" }]);
  const { findings } = await checkText("at\n2020-04-01 16:29:53.123 -0700\n", { at: "datetime" });
  expect(findings[0].hint).toContain("%Y-%m-%d %H:%M:%S.%f %z");
});

test.each(["", "(?=)"])("classes cover every code point, after %j", (prefix) => {
  const codes = Array.from({ length: 0x110000 }, (_, code) => code).filter((code) => code < 0x3100 || code % 61 === 0);
  const characters = [...codes, 0xffff, 0x10ffff].map((code) => String.fromCodePoint(code));
  const refused = (source) => {
    const pattern = new Pattern(prefix + source);
    return characters.filter((character) => !pattern.test(character)).join("");
  };
  for (const source of ["[\\s\\S]", "[\\w\\W]", "[\\d\\D]"]) expect(refused(source)).toBe("");
  expect(refused("[\\S]")).toBe(refused("\\S"));
  expect(refused("[\\W]")).toBe(refused("\\W"));
});

test.each(["\\u0001", "\\x01", "\\001", "\\u{1}", "\\t", "|\\t|", "\\u0000", "\\"])(
  "the delimiter %s",
  async (delimiter) => {
    const mark = { "\\t": "\t", "|\\t|": "|\t|", "\\u0000": "\0", "\\": "\\" }[delimiter] ?? "\x01";
    expect(await found(`id${mark}name\nx${mark}Ann\n`, { id: "int", name: "string" }, { delimiter })).toEqual([
      "type 2 id",
    ]);
  },
);
