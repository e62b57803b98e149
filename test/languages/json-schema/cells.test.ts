import { expect, test } from "vitest";
import { byCell, checkText, found, loadSchema, quote } from "../../support/library.js";

const $schema = "https://json-schema.org/draft/2020-12/schema";
const row = (properties, more = {}) => ({ $schema, type: "object", properties, ...more });

/** Checks cells as one required column. */
async function verdicts(property, cells, more = {}) {
  const csv = `v,n\n${cells.map((cell) => `${quote(cell)},1\n`).join("")}`;
  const { findings } = await checkText(csv, row({ v: property, n: {} }, { required: ["v"], ...more }));
  const codes = (at) => findings.filter((finding) => finding.row === at).map(({ code }) => code);
  return Object.fromEntries(cells.map((cell, index) => [cell, codes(index + 1).join(" ") || "ok"]));
}

const text = (more) => ({ type: "string", ...more });

test.each([
  [{ type: "integer" }, { ok: ["1", "1.0", "1e3", "-0.0", "007"], type: ["1.5", "1e-1", "x", "true"], required: [""] }],
  [
    { type: "integer", minimum: 1.5, multipleOf: 2 },
    { ok: ["2", "4.0"], range: ["0"], "multiple-of": ["3.0"] },
  ],
  [
    { type: "number", maximum: 9007199254740992n },
    { ok: ["9007199254740992"], range: ["9007199254740993"] },
  ],
  [
    { type: "number", multipleOf: 0.01 },
    { ok: ["19.99"], "multiple-of": ["0.001"], type: ["NaN", "1,5"] },
  ],
  [{ type: "boolean" }, { ok: ["true", "FALSE", "1"], type: ["yes"] }],
  [
    { type: ["boolean", "integer"], minimum: 5 },
    { ok: ["true", "5"], range: ["1"], type: ["x"] },
  ],
  [
    { type: ["string", "integer"], minimum: 5, pattern: "^x" },
    { ok: ["5", "x"], range: ["3"], pattern: ["1.5"] },
  ],
  [{ type: ["integer", "null"] }, { ok: ["", "1"], type: ["null"] }],
  [{ type: "integer", nullable: true }, { ok: ["", "1"] }],
  [
    { type: ["string", "null"], enum: ["a"] },
    { ok: ["a"], required: [""], enum: ["b"] },
  ],
  [{ anyOf: [{ type: "integer", not: { const: 2 } }, { type: "null" }] }, { ok: ["", "1"], rule: ["2"] }],
  [{ anyOf: [{ type: "integer" }, text({ maxLength: 0 })] }, { ok: ["1"], type: ["x"], required: [""] }],
  [{ minimum: 5 }, { ok: ["5.5"], range: ["4"], type: ["x"] }],
  [{ anyOf: [{ maximum: 1 }, { minimum: 5 }] }, { ok: ["1", "5"], range: ["3"], type: ["x"] }],
  [{ maxLength: 2 }, { ok: ["12"], length: ["123"] }],
  [{ enum: [1, "007", true] }, { ok: ["1.0", "007", "true"], enum: ["7", "false", "x"] }],
  [
    { enum: [1, 2], const: 2 },
    { ok: ["2"], enum: ["1"] },
  ],
  [{ oneOf: [{ const: "a" }, { const: "b" }] }, { ok: ["a"], enum: ["c"] }],
  [{ oneOf: [{ enum: ["a", "b"] }, { const: "b" }] }, { ok: ["a"], rule: ["b"], enum: ["c"] }],
  [{ anyOf: [{ const: "a", type: "integer" }, { const: "b" }, { const: "c" }] }, { ok: ["b"], enum: ["a"] }],
  [{ oneOf: [{ multipleOf: 2 }, { multipleOf: 3 }] }, { ok: ["2"], rule: ["6"], "multiple-of": ["5"] }],
  [{ allOf: [{ pattern: "a" }, { pattern: "b" }] }, { ok: ["ba"], pattern: ["a", "b"] }],
  [{ type: "integer", minimum: 5, maximum: 1 }, { range: ["0", "9"] }],
  [false, { rule: ["x"] }],
  [text({ pattern: "^\\w+$" }), { ok: ["a_1"], pattern: ["é", "a\n"] }],
  [text({ pattern: "(?i)^ab\\-" }), { ok: ["AB-1"], pattern: ["xab-"] }],
  [text({ maxLength: 1 }), { ok: ["é", "😀"], length: ["e\u0301"] }],
  [
    { type: "array", items: { type: "integer" }, minItems: 1 },
    { ok: ["[1]"], type: ['["1"]', "1"], length: ["[]"] },
  ],
  [
    { type: "object", required: ["constructor"] },
    { ok: ['{"constructor":1}'], type: ["{}"] },
  ],
  [text({ format: "date" }), { ok: ["2024-02-29"], type: ["2023-02-29", "2024-2-1"] }],
  [text({ format: "date", enum: ["2024-02-29", "x"] }), { ok: ["2024-02-29"], type: ["x"], enum: ["2024-01-01"] }],
  [
    text({ format: "date-time" }),
    {
      ok: ["2024-01-05T10:00:00Z", "2024-01-05t10:00:00.5z", "1998-12-31T15:59:60-08:00"],
      type: ["2024-01-05T10:00:00", "2024-01-05T10:00Z", "2024-01-05T10:00:60Z", "2024-01-05"],
    },
  ],
  [text({ format: "time" }), { ok: ["10:00:00+02:00"], type: ["10:00:00", "24:00:00Z"] }],
  [text({ format: "duration" }), { ok: ["P1Y2D", "PT5M", "P2W"], type: ["P", "PT", "-P1D", "P1Y2W"] }],
  [text({ format: "email" }), { ok: ["a.b@c.d", "a@host"], type: ["a..b@c.d", "é@c.d", "a@[127.0.0.1]"] }],
  [text({ format: "idn-email" }), { ok: ["é@bücher.de"], type: ["é"] }],
  [text({ format: "uri" }), { ok: ["https://a.b/c?d=e#f", "urn:a:b"], type: ["/a", "http://a/%zz", "http://a/é"] }],
  [text({ format: "iri" }), { ok: ["http://a/é"], type: ["é"] }],
  [text({ format: "uri-reference" }), { ok: ["../a"], type: ["a b"] }],
  [text({ format: "json-pointer" }), { ok: ["/a/~0"], type: ["a"] }],
  [text({ format: "regex" }), { ok: ["a+"], type: ["("] }],
  [
    text({ format: "currency" }),
    {
      ok: ["$1,000.00", "USD1000.00", "($100.00)", "-$100.00", "1.000,00", "€ 50", "5 EUR"],
      type: ["$", "ten", "1$2"],
    },
  ],
  [
    { anyOf: [{ maximum: 9007199254740992n }, { minimum: 1e30 }] },
    { ok: ["9007199254740992", "0.12345678901234567890"], limit: ["9007199254740993"], range: ["9007199254741993"] },
  ],
])("%o", async (property, expected) => {
  expect(await verdicts(property, Object.values(expected).flat())).toEqual(byCell(expected));
});

test("a format holds alike on a column and inside a choice", async () => {
  const cells = ["a@host", "a@[127.0.0.1]", "2024-01-05T10:00:00", "2024-01-05T10:00:00Z", "010.0.0.1"];
  for (const format of ["email", "date-time", "ipv4"]) {
    const inChoice = { anyOf: [text({ format }), text({ format, minLength: 99 })] };
    expect(await verdicts(inChoice, cells)).toEqual(await verdicts(text({ format }), cells));
  }
});

test("a column of whole decimals is not taken for one of another type", async () => {
  const csv = `v\n${"1.0\n".repeat(500)}1.5\n`;
  expect(await found(csv, row({ v: { type: "integer" } }))).toEqual(["type 502 v"]);
});

test("draft 4 has flags for exclusive bounds", async () => {
  const property = { minimum: 1, exclusiveMinimum: true, maximum: 3, exclusiveMaximum: false };
  const expected = { ok: ["3"], range: ["1"] };
  for (const each of [property, { ...property, type: ["integer", "string"] }]) {
    const draft = { $schema: "http://json-schema.org/draft-04/schema#" };
    expect(await verdicts(each, ["1", "3"], draft)).toEqual(byCell(expected));
  }
});

test("a pattern that runs away is a limit, and one that RE2 takes needs none", async () => {
  const cell = `${"a".repeat(40)}!`;
  const choice = (pattern) => ({ anyOf: [{ pattern }, { pattern: "^x" }] });
  expect(await verdicts(choice("^(a+)+$"), [cell])).toEqual({ [cell]: "pattern" });
  expect(await verdicts(choice("^(?=a)(a+)+$"), [cell, "aa"])).toEqual({ [cell]: "limit", aa: "ok" });
});

test.each([
  [{ type: "strng" }, 'at properties.v.type: JSON Schema has no type "strng"; did you mean "string"?'],
  [{ minimum: "5" }, "minimum must be a number"],
  [{ multipleOf: 0 }, "multipleOf must be above 0"],
  [{ maxLength: -1 }, "maxLength must be a whole number"],
  [{ pattern: "(" }, "this pattern is not a regular expression"],
  [{ enum: "a" }, "enum must be a list"],
  [{ anyOf: [] }, "anyOf must be a list of one or more schemas"],
  ["integer", "a schema is an object"],
])("%j is refused", (property, message) => {
  expect(() => loadSchema(row({ v: property }))).toThrow(message);
});

test.each([
  [text({ enums: ["a"] }), /"enums" is not enforced.*did you mean "enum"/],
  [text({ exists: true }), /"exists" is not enforced.*does not look at the files/],
  [text({ format: "datetime" }), /the format "datetime".*did you mean "date-time"/],
  [text({ minimum: 1 }), /"minimum".*read as string/],
  [text({ required: true }), /"required".*beside "properties"/],
  [text({ unique: true }), /"unique".*uniqueEntries/],
  [text({ else: {} }), /"else".*needs "if"/],
  [text({ uniqueEntries: ["v"] }), /"uniqueEntries".*beside the "items"/],
  [text({ dynamicEnum: "https://example.invalid/a.csv" }), /"dynamicEnum".*fetches nothing/],
  [{ not: { dynamicEnum: "a.csv", const: "b" } }, /"dynamicEnum".*under no condition/],
])("%j is not enforced, and says so", async (property, words) => {
  const { findings } = await checkText("v\na\n", row({ v: property }));
  expect(findings.map(({ code, message, hint }) => `${code} ${message} ${hint}`)).toEqual([
    expect.stringMatching(new RegExp(`^schema-ignored .*${words.source}`)),
  ]);
});

test("notes are no slips, and one slip in many places is one warning", async () => {
  const notes = { title: "t", default: 1, meta: ["id"], "x-a": 1, examples: [], unique: false };
  expect(await found("v\na\n", row({ v: text(notes) }))).toEqual([]);
  const { findings } = await checkText("v\na\n", row({ v: text({ exists: true }), w: text({ exists: true }) }));
  expect(findings.map(({ message }) => message)).toEqual([expect.stringContaining("and 1 other place")]);
});

test.each([
  [{ type: "number" }, "2,50", /decimal comma; write "2.50"$/],
  [{ type: ["integer", "null"] }, "1.5", /set "type": \["number", "null"\] on v/],
  [text({ format: "date" }), "25.01.2024", /write 2024-01-25$/],
  [text({ format: "date" }), "2024-01-05T10:00:00Z", /set "format": "date-time" on v/],
  [text({ format: "date-time" }), "2024-01-05T10:00:00", /no time zone/],
  [{ type: "integer" }, "NA", /in an "anyOf" with \{"enum": \["NA"\]\}/],
  [{ type: "integer" }, "", /take "v" out of "required"/],
  [{ oneOf: [{ const: "red" }, { const: "blue" }] }, "blu", /did you mean "blue"/],
])("the hint for %j and %s is in JSON Schema's words", async (property, cell, hint) => {
  const { findings } = await checkText(`v,n\n${quote(cell)},1\n`, row({ v: property, n: {} }, { required: ["v"] }));
  expect(findings.map((finding) => finding.hint)).toEqual([expect.stringMatching(hint)]);
});
