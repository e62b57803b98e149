import { describe, expect, test } from "vitest";
import { byCell, isa, verdicts } from "../support/library.js";

const TYPES = [
  [
    "integer",
    {
      ok: ["0", "-7", "+7", "007", "9".repeat(40)],
      type: ["4.0", "1e3", "0x1F", "1_000", "+", "１", " 4", "1d3"],
      required: [""],
    },
  ],
  [
    "number",
    { ok: ["3", "-.5", "5.", "1e-3", "1E+999999999"], type: [".", "e5", "1e", "1,5", "NaN", "Infinity", "1d3", "--1"] },
  ],
  [
    "float",
    { ok: ["1", "2.5", "1.7976931348623157e308", "1e-999"], type: ["1.8e308", "-1e999", "1".padEnd(310, "0")] },
  ],
  ["any", { ok: ["", "x", "1"] }],
  ["/Str?", { ok: ["", "x"] }],
  ["int8", { ok: ["-128", "127"], range: ["-129", "128"], type: ["1.5"] }],
  ["uint64", { ok: ["-0", "18446744073709551615"], range: ["-1", "18446744073709551616"] }],
  ["int64", { ok: ["-9223372036854775808"], range: ["9223372036854775808"] }],
  ["bool", { ok: ["true", "fAlSe", "1", "0"], type: ["yes", "2", "t"] }],
  [
    { type: "boolean", trueValues: ["ja"], falseValues: ["nein"] },
    { ok: ["ja", "nein"], type: ["Ja", "true", "0"] },
  ],
  [
    "date",
    {
      ok: ["2024-02-29", "2000-02-29"],
      type: ["1900-02-29", "2024-04-31", "2024-1-5", "20240105", "0000-00-00", "2024-01-05T00:00"],
    },
  ],
  [
    "time",
    { ok: ["06:00", "23:59:59.123456789", "06:00:00Z"], type: ["24:00", "6:00", "06:60", "06:00:60", "06:00:00."] },
  ],
  [
    "datetime",
    {
      ok: ["2024-01-05T06:00", "2024-01-05 06:00:00.5+0200", "2024-01-05T06:00:00-02"],
      type: ["2024-01-05", "2024-01-05T06:00:00+2:00", "2024-01-05T06:00+24:00"],
    },
  ],
  [
    { type: "date", format: "%d/%m/%Y" },
    { ok: ["31/01/2024", "1/2/2024"], type: ["31/02/2024", "01/13/2024", "01/02/24"] },
  ],
  [
    { type: "date", format: "%a %d %b %Y" },
    { ok: ["Mon 1 JAN 2024"], type: ["Tue 1 Jan 2024", "Mon 1 janv 2024"] },
  ],
  [
    { type: "datetime", format: "%F %I:%M %p %z", min: "2024-01-01T12:00:00Z" },
    { ok: ["2024-01-01 12:00 PM +0000"], range: ["2024-01-01 12:00 AM Z", "2024-01-01 1:00 pm +01:01"] },
  ],
  [
    { type: "date", format: "any" },
    {
      ok: ["1880", "1880-01", "1880-Jan", "31/01/2024", "01/31/2024", "10th Jan 1969", "March 5, 2024"],
      type: ["31/31/2024", "soon", "2023-02-29"],
    },
  ],
  [
    { type: "date", format: "%Y%m%d" },
    { ok: ["20260101"], type: ["202612", "2026011"] },
  ],
  [
    { type: "time", format: "%H:%M %p", min: "12:00" },
    { ok: ["01:00 PM", "13:00 pm"], range: ["12:30 AM"], type: ["13:30 AM"] },
  ],
  ["year", { ok: ["2024", "0800"], type: ["24", "20245"] }],
  [
    { type: "yearmonth", max: "2024-06" },
    { ok: ["2024-06"], range: ["2024-07"], type: ["2024-13", "2024-6"] },
  ],
  [
    { type: "duration", max: "P1M" },
    { ok: ["P27D", "P1M", "PT0.5S", "-P1Y", "P2W"], range: ["P32D", "P30D"], type: ["P", "PT", "P1M1Y", "P1S"] },
  ],
  ["geopoint", { ok: ["180, -90", "2.35,48.85"], type: ["180.0000000000000000001,0", "0,91", "1,2,3", "1"] }],
  [
    { type: "geopoint", format: "object" },
    {
      ok: ['{"lat": 1, "lon": 2}'],
      type: ['{"lon": "1", "lat": 2}', '{"lon": 1, "lat": 2, "x": 3}', "null", "[1, 2]"],
    },
  ],
  [
    "geojson",
    {
      ok: ['{"type": "Point", "coordinates": [1, 2]}', '{"type": "Feature", "geometry": null, "properties": {}}'],
      type: ["{}", '{"type": "constructor"}', '{"type": "Polygon", "coordinates": [[[0, 0], [0, 1], [1, 1], [1, 0]]]}'],
    },
  ],
  [
    { type: "object", maxLength: 1 },
    { ok: ['{"a": 1}'], length: ['{"a": 1, "b": 2}'], type: ["[]", "{a: 1}", "null"] },
  ],
  [
    { type: "array", items: { type: "integer", max: "9007199254740992" } },
    { ok: ["[]", '[1, "2"]'], range: ["[9007199254740993]"], type: ["{}", "[1.5]", "[[1]]"] },
  ],
  [
    { type: "object", jsonSchema: { required: ["constructor"] } },
    { ok: ['{"constructor": 1}'], type: ["{}"] },
  ],
  [
    { type: "list", delimiter: "|", items: { type: "integer", min: 0 }, maxLength: 2 },
    { ok: ["1", "1| 2"], type: ["1|x"], range: ["1|-1"], required: ["1|"], length: ["1|2|3"] },
  ],
  [
    { type: "string", format: "email" },
    { ok: ["a.b+c@example.org", "jörg@bücher.example"], type: ["a@b", "a b@example.org", "a..b@example.org"] },
  ],
  [
    { type: "string", format: "uri" },
    { ok: ["https://example.org/a?b", "urn:x:y"], type: ["example.org", "https://example.org/a b"] },
  ],
];

const SPELLINGS = [
  [
    { type: "number", decimalChar: "," },
    { ok: ["2,50", "3"], type: ["3.750", "1,2,3"] },
  ],
  [
    { type: "integer", groupChar: "." },
    { ok: ["950", "12.400", "-1.234.567", "12.34.567"], type: ["2.5", "0.500", "1.23", "1234.567", ".123"] },
  ],
  [
    { type: "number", groupChar: " ", decimalChar: "," },
    { ok: ["1 234,5", "1\u00a0234", "1\u202f234"], type: ["1,234 5", "12 34"] },
  ],
  [
    { type: "number", bareNumber: false, min: 0 },
    {
      ok: ["$5", "95%", "5 man-days", "EUR 5", "$.50"],
      range: ["-$5", "$-5", "EUR-5"],
      type: ["(5.00)", "5-", "\u22125", "5 m2", "$", "-$-5", "1½"],
    },
  ],
  [
    { type: "number", nonFinite: true, min: 0 },
    { ok: ["inf", "+Infinity"], range: ["NaN", "-INF"] },
  ],
];

const CONSTRAINTS = [
  [
    { type: "number", exclusiveMin: 0, max: 0.3 },
    { ok: ["0.3", "1e-999999999"], range: ["0", "-0", "0.30000000000000000001"] },
  ],
  [
    { type: "number", multipleOf: 0.01 },
    { ok: ["19.99", "0.07", "1e999999999"], "multiple-of": ["19.995", "1e-999999999"] },
  ],
  [
    { type: "string", minLength: 2, maxLength: 3 },
    { ok: ["🌲🌲🌲", "e\u0301e\u0301e\u0301", 'a"b'], length: ["🌲", "e\u0301", "abcd", '"'] },
  ],
  [
    { type: "string", pattern: "S|M|XL" },
    { ok: ["S", "XL"], pattern: ["Small", "XXL", "S\n"] },
  ],
  [
    { type: "string", pattern: "\\w+" },
    { ok: ["Zürich", "東京", "a_1"], pattern: ["a b"] },
  ],
  [
    { type: "string", pattern: "(?=.*\\d)[a-z\\d]+" },
    { ok: ["ab1"], pattern: ["abc"] },
  ],
  [
    { type: "string", pattern: "[a-z-[aeiou]]+" },
    { ok: ["xyz"], pattern: ["xaz"] },
  ],
  [
    { type: "number", enum: [1, 2.5] },
    { ok: ["01", "1.0", "25e-1"], enum: ["2"], type: ["x"] },
  ],
  [
    { type: "string", enum: ["é"], maxLength: 1 },
    { ok: ["e\u0301"], enum: ["e"], "length enum": ["ab"] },
  ],
  [
    { type: "object", enum: [{ a: 1, b: 2 }] },
    { ok: ['{"b":2.0,"a":1}'], enum: ['{"a":"1","b":2}'] },
  ],
  [
    { type: "integer", missingValues: ["-"], nullable: true, min: 1 },
    { ok: ["-"], type: [""] },
  ],
];

describe.each([
  ["type", TYPES],
  ["spelling", SPELLINGS],
  ["constraint", CONSTRAINTS],
])("%s", (_, cases) => {
  test.each(cases)("%j", async (column, groups) => {
    const expected = byCell(groups);
    expect(await verdicts(column, Object.keys(expected))).toEqual(expected);
  });
});

test("isa tests a string or a column by name", () => {
  expect([isa("1", "/INTEGER"), isa("1.5", "i"), isa("", "int"), isa("", "int?")]).toEqual([true, false, false, true]);
  expect([isa(["1", "2.5"], "float"), isa(["1", "2"], "float"), isa([], "float")]).toEqual([true, false, true]);
  expect(() => isa("1", "constructor")).toThrow(/unknown type "constructor"/);
});
