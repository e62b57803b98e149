import { expect, test } from "vitest";
import { byCell, checkText, found, verdicts } from "../../support/library.js";

const FIELDS = [
  { name: "a", type: "integer" },
  { name: "b", type: "string" },
];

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
  const reports = await Promise.all(headers.map((header) => checkText(`${header}\n`, { fields: FIELDS, fieldsMatch })));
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
  expect(findings).toMatchObject([{ code: "schema-ignored", severity: "warning", hint: expect.stringMatching(hint) }]);
});

test("a line terminator that cannot be read is refused", async () => {
  await expect(checkText("a\n", { fields: FIELDS, dialect: { lineTerminator: ";" } })).rejects.toThrow(
    /lineTerminator/,
  );
});
