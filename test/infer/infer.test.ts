import { expect, test } from "vitest";
import { inferSchema, quote } from "../support/library.js";
import { scratch } from "../support/scratch.js";

const inferColumn = async (cells, options) =>
  (await inferSchema(Buffer.from(`k;v\n${cells.map((cell) => `A;${quote(cell)}\n`).join("")}`), options)).v;

test.each(
  [
    [["1", "-2", "0"], "integer"],
    [["1", "2.5", ""], "number?"],
    [["007", "12"], "string"],
    [["1", "NA", "null"], { type: "integer?", missingValues: ["", "NA", "null"] }],
    [["NA", "DE"], "string"],
    [["1.5", "inf", "NaN"], { type: "number", nonFinite: true }],
    [["2,5", "1.234,5"], { type: "number", decimalChar: ",", groupChar: "." }],
    [["1,234,567"], { type: "integer", groupChar: "," }],
    [["true", "FALSE"], "boolean"],
    [["Yes", "No"], { type: "boolean", trueValues: ["Yes"], falseValues: ["No"] }],
    [["F", "F"], "string"],
    [["2024-01-31"], "date"],
    [["2024-01-31 06:00"], "datetime"],
    [["01/02/2024", "01/13/2024"], { type: "date", format: "%m/%d/%Y" }],
    [["2020-04-01 16:29:53.123456 UTC", "2020-04-01 16:29:53 UTC"], { type: "datetime", format: "any" }],
    [["31 Jan 2024 6 PM"], { type: "datetime", format: "%d %b %Y %I %p" }],
    [["20240131T060000"], { type: "datetime", format: "%Y%m%dT%H%M%S" }],
    [["2024-01-31-06.00.00.000001"], { type: "datetime", format: "%Y-%m-%d-%H.%M.%S.%f" }],
    [['{"a": 1}'], "object"],
    [["", ""], "any"],
    [[...Array(50_000).fill("1"), "x"], "string"],
    [[...Array(50_000).fill("1"), "1,5"], { type: "number", decimalChar: "," }],
  ].map(([cells, expected]) => [cells.slice(-3), expected, cells]),
)("%j is %j", async (_, expected, cells) => expect(await inferColumn(cells)).toEqual(expected));

test("constraints come only on request", async () => {
  const constraints = true;
  expect(await inferColumn(["3", "1", "2"], { constraints })).toEqual({
    type: "integer",
    min: 1,
    max: 3,
    unique: true,
  });
  expect(await inferColumn(["3", "1", "3"], { constraints })).toEqual({ type: "integer", min: 1, max: 3 });
  expect(await inferColumn(Array(5).fill(["b", "a"]).flat(), { constraints })).toEqual({
    type: "string",
    enum: ["a", "b"],
  });
});

test("it prints the plain map in the file's order, and says when day and month are ambiguous", () => {
  expect(scratch().run("infer -", { input: "id,2020,day\n1,,01/02/2024\n2,0.5,03/04/2024\n" })).toMatchObject({
    status: 0,
    stdout: '{\n  "id": "integer",\n  "2020": "number?",\n  "day": {"type": "date", "format": "%d/%m/%Y"}\n}\n',
    stderr: expect.stringContaining("day and month are ambiguous"),
  });
});

test("several files make one schema, in either language", () => {
  const folder = scratch({ "a.csv": "id,x\n1,1\n", "b.csv": "x\n1.5\n" });
  expect(JSON.parse(folder.run("infer a.csv b.csv").stdout)).toEqual({
    id: { type: "integer", optional: true },
    x: "number",
  });
  expect(JSON.parse(folder.run("infer . --to table-schema").stdout)).toEqual({
    fields: [
      { name: "id", type: "integer" },
      { name: "x", type: "number" },
    ],
    fieldsMatch: "superset",
  });
});

test("a file that is not well formed exits 1, and one that is not CSV exits 2", () => {
  const folder = scratch({ "a.csv": "a,b\n1,2\n3\n", "b.csv": "<html>" });
  expect(folder.run("infer a.csv")).toMatchObject({ status: 1, stderr: expect.stringContaining("a.csv:3:1") });
  expect(folder.run("infer b.csv")).toMatchObject({ status: 2, stdout: "" });
});

test("aligned columns get their delimiter, and a bank's titles are skipped", async () => {
  expect(await inferSchema(Buffer.from(" CHR   SNP\n   1   rs1\n  10  rs22\n"))).toEqual({
    columns: { CHR: "integer", SNP: "string" },
    dialect: { delimiter: "whitespace" },
  });
  expect(
    await inferSchema(Buffer.from('"Konto";"DE1";"EUR"\n""\n"Tag";"Text";"Zweck";"Zahl"\n"a";"b";"c";"1"\n')),
  ).toEqual({
    columns: { Tag: "string", Text: "string", Zweck: "string", Zahl: "integer" },
    dialect: { skipLines: 2 },
  });
});
