import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { brief, byCell, checkText, found, verdicts } from "./support/library.js";
import { scratch } from "./support/scratch.js";

const FIELDS = [
  { name: "a", type: "integer" },
  { name: "b", type: "string" },
];

describe("Table Schema", () => {
  test.each([
    [{ type: "number" }, { ok: ["", "NaN", "-INF", "1", " 1 "], type: ["1,5"] }],
    [{ type: "boolean" }, { ok: ["True", "FALSE", "0"], type: ["tRUE"] }],
    [
      { type: "boolean", trueValues: ["y"] },
      { ok: ["y", "false"], type: ["true"] },
    ],
    [{ type: "time" }, { ok: ["06:00:00"], type: ["06:00"] }],
    [
      { type: "date", format: "fmt:%d.%m.%Y", constraints: { minimum: "02.01.2024" } },
      { ok: ["02.01.2024"], range: ["01.01.2024"] },
    ],
    [
      { type: "date", format: "DD/MM/YYYY" },
      { ok: ["31/01/2024"], type: ["2024-01-31"] },
    ],
    [
      { type: "string", format: "email" },
      { ok: [" a@example.org "], type: ["a"] },
    ],
    [
      { type: "string", constraints: { required: true, pattern: "^\\d{2}\\-(?!00)\\d+$" } },
      { ok: ["12-3"], pattern: ["12-00"], required: [""] },
    ],
    [
      {
        type: "integer",
        categories: [{ value: 1, label: "one" }, 2],
        missingValues: [{ value: "-9", label: "refused" }],
      },
      { ok: ["01", "2", "-9"], enum: ["3"], type: [""] },
    ],
    [
      { type: "integer", constraints: { exclusiveMinimum: 0, exclusiveMaximum: "2" } },
      { ok: ["1"], range: ["0", "2"] },
    ],
    [
      { type: "list", itemType: "date", delimiter: ";" },
      { ok: ["2024-01-01;2024-01-02"], type: ["2024-01-01;", "x"] },
    ],
    [
      { type: "array", arrayItem: { type: "string", constraints: { enum: ["x"] } } },
      { ok: ['["x"]'], enum: ['["x", "y"]'] },
    ],
    [
      { type: "object", constraints: { jsonSchema: { properties: { n: { type: "integer" } } } } },
      { ok: ['{"n": 1}'], type: ['{"n": "1"}'] },
    ],
    [
      { type: "geojson", format: "topojson" },
      { ok: ['{"type": "Topology", "objects": {}, "arcs": []}'], type: ['{"type": "Topology"}'] },
    ],
    [{ type: null, format: null, constraints: null, unit: "kg" }, { ok: ["anything"] }],
  ])("the field %j", async (field, groups) => {
    const expected = byCell(groups);
    expect(await verdicts({ name: "v", ...field }, Object.keys(expected))).toEqual(expected);
  });

  test.each([
    ["exact", ["a,b"]],
    ["equal", ["a,b", "b,a"]],
    ["subset", ["a,b", "b,a", "a,b,c"]],
    ["superset", ["a,b", "b,a", "a"]],
    ["partial", ["a,b", "b,a", "a,b,c", "a", "a,c"]],
  ])("fieldsMatch %s", async (fieldsMatch, passing) => {
    const headers = ["a,b", "b,a", "a,b,c", "a", "a,c", "c", "A,b"];
    const reports = await Promise.all(
      headers.map((header) => checkText(`${header}\n`, { fields: FIELDS, fieldsMatch })),
    );
    expect(headers.filter((_, index) => reports[index].valid)).toEqual(passing);
  });

  test.each([
    [{ primaryKey: "a" }, "a,b\n,x\n1,x\n1,y\n", ["required 2 a", "unique 4 a"]],
    [{ fields: [{ name: "a", type: "year", format: "any" }] }, "a\n2024\n", []],
    [{ uniqueKeys: [["a", "b"]] }, "a,b\n1,\n1,\n1,x\n1, x\n1,x\n", ["unique 6 a"]],
    [
      { foreignKeys: [{ fields: "b", reference: { resource: "", fields: "a" } }] },
      "a,b\n1,1\n2,3\n",
      ["foreign-key 3 b"],
    ],
    [
      { dialect: { csv: { delimiter: ";", skipInitialSpace: true, nullSequence: "\\N", escapeChar: "\\" } } },
      "a; b\n\\N; x\\;y\n",
      [],
    ],
    [{ dialect: { headerRows: [2], commentRows: [3], quoteChar: "'" } }, "title\na,b\nunits\nx,'1,2'\n", ["type 4 a"]],
    [
      { fields: [{ name: "n a" }, { name: "n b", type: "integer" }], dialect: { headerRows: [1, 2] } },
      "n,\na,b\n1,x\n",
      ["type 3 n b"],
    ],
    [{ fields: [FIELDS[1], { name: "b", type: "integer" }] }, "b,b\nx,y\n", ["type 2 b"]],
  ])("%j", async (more, csv, expected) => expect(await found(csv, { fields: FIELDS, ...more })).toEqual(expected));

  test.each([
    [{ fields: [{ name: "a", pattern: "x" }] }, /"constraints"/],
    [{ fields: [{ name: "a", constraint: { required: true } }] }, /did you mean "constraints"/],
    [{ fields: [{ name: "a", constraints: { maxlength: 1 } }] }, /did you mean "maxLength"/],
    [{ fields: [{ name: "a", type: "integer", constraints: { maxLength: 0 } }] }, /does not apply/],
    [{ fields: [{ name: "a", datatype: "date" }] }, /did you mean "type"/],
    [{ primaryKeys: ["a"] }, /did you mean "primaryKey"/],
    [{ custom_checks: [{ name: "siret" }] }, /rules/],
    [{ foreignKeys: [{ fields: "a", reference: { resource: "other", fields: "a" } }] }, /datapackage\.json/],
    [{ dialect: { doubleQuote: false } }, /escapeChar/],
    [{ dialect: { commentRows: [9] } }, /commentChar/],
  ])("%j is said not to be enforced", async (more, hint) => {
    const { findings } = await checkText("a\n1\n", { fields: [{ name: "a" }], ...more });
    expect(findings).toMatchObject([
      { code: "schema-ignored", severity: "warning", hint: expect.stringMatching(hint) },
    ]);
  });

  test("a line terminator that cannot be read is refused", async () => {
    await expect(checkText("a\n", { fields: FIELDS, dialect: { lineTerminator: ";" } })).rejects.toThrow(
      /lineTerminator/,
    );
  });
});

describe("Data Package", () => {
  const resource = (name, more = {}) => ({ name, path: `${name}.csv`, schema: { fields: FIELDS }, ...more });

  test("each resource is read its own way, and keys join them", () => {
    const referring = {
      fields: [{ name: "day", type: "date" }],
      foreignKeys: [{ fields: ["day"], reference: { resource: "days", fields: ["d"] } }],
    };
    const { status, files, skipped } = scratch({
      "p/datapackage.yaml": JSON.stringify({
        resources: [
          { name: "log", url: "log.csv", schema: "schemas/log.json" },
          {
            name: "days",
            path: "days.txt",
            encoding: "latin1",
            dialect: "dialect.json",
            schema: { fields: [{ name: "n" }, { name: "d", type: "date", format: "%d.%m.%Y" }] },
          },
          { name: "inline", format: "csv", data: "a,b\nx,y\n", schema: { fields: FIELDS } },
          resource("parts", { path: ["1.csv", "2.csv"], schema: { fields: FIELDS, primaryKey: "a" } }),
          { name: "map", path: "map.geojson" },
        ],
      }),
      "p/schemas/log.json": referring,
      "p/dialect.json": { header: false, delimiter: ";" },
      "p/log.csv": "day\n2024-01-31\n2024-02-01\n",
      "p/days.txt": Buffer.from("\xe9;31.01.2024\n", "latin1"),
      "p/1.csv": "a,b\n1,x",
      "p/2.csv": "a,b\n1,y\n",
    }).json("p/datapackage.yaml");
    expect(status).toBe(1);
    expect(files.map((file) => [file.path, brief(file)])).toEqual([
      ["p/log.csv", ["foreign-key 3 day"]],
      ["p/days.txt", []],
      ["p/datapackage.yaml#inline", ["type 2 a"]],
      ["p/1.csv + p/2.csv", ["unique 3 a"]],
    ]);
    expect(skipped).toEqual([{ path: "p/map.geojson", reason: "not CSV (geojson)" }]);
  });

  test.each([
    [{ path: "../outside.csv" }, /leads out/],
    [{ path: ["bad.csv", "swapped.csv"] }, /another header/],
    [{ path: "link.csv" }, /leads out/],
    [{ path: "up/outside.csv" }, /leads out/],
    [{ schema: "../outside.json" }, /leads out/],
    [{ path: "https://example.invalid/a.csv" }, /fetches nothing/],
    [{ schema: "https://example.invalid/s.json" }, /fetches nothing/],
    [{ schema: { fields: [{ name: "a", type: "integr" }] } }, /datapackage\.json:\d+:\d+: unknown type/],
    [
      { schema: { fields: FIELDS, foreignKeys: [{ fields: "a", reference: { resource: "god", fields: "a" } }] } },
      /did you mean "good"/,
    ],
  ])("%j exits 2, and the other resources are still checked", (more, message) => {
    const folder = scratch({
      "outside.csv": "a,b\n",
      "outside.json": { fields: FIELDS },
      "p/good.csv": "a,b\n",
      "p/bad.csv": "a,b\n",
      "p/swapped.csv": "b,a\n",
      "p/datapackage.json": { resources: [resource("bad", more), resource("good")] },
    });
    symlinkSync("../outside.csv", folder.path("p/link.csv"));
    symlinkSync("..", folder.path("p/up"));
    const { status, stderr, files } = folder.json("p/datapackage.json");
    expect([status, stderr, files.map(({ valid }) => valid)]).toEqual([
      2,
      expect.stringMatching(message),
      [false, true],
    ]);
  });
});
