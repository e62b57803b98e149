import { expect, test } from "vitest";
import { brief, checkText, found, loadSchema } from "../support/library.js";
import { scratch } from "../support/scratch.js";

const bigQuery = [
  { name: "id", type: "INT64", mode: "REQUIRED" },
  { name: "at", type: "TIMESTAMP" },
];

test.each([
  ["BigQuery", bigQuery],
  ["BigQuery", { fields: bigQuery }],
  ["BigQuery", bigQuery.map(({ name, type }) => ({ name, type: type.toLowerCase() }))],
  [
    "Avro",
    {
      type: "record",
      name: "row",
      fields: [
        { name: "id", type: ["null", "long"], default: null },
        { name: "at", type: { type: "long", logicalType: "timestamp-millis" } },
      ],
    },
  ],
  [
    "Spark",
    {
      type: "struct",
      fields: [
        { name: "id", type: "decimal(10,2)", nullable: false, metadata: {} },
        { name: "at", type: "timestamp", nullable: true, metadata: {} },
      ],
    },
  ],
])("%s is named in one warning, and its plain types hold", async (name, schema) => {
  const report = await checkText("id,at\nx,2020-04-01 16:29:53 UTC\n", schema);
  expect(brief(report)).toEqual(["?schema-ignored", "type 2 id"]);
  expect(report.findings[0].message).toContain(name);
});

test.each([
  ["CSVW", "s.json", '{"@context": ["http://www.w3.org/ns/csvw", {}], "tables": [{"url": "d.csv"}]}'],
  ["CSVW", "s.json", '{"columns": [{"name": "id", "datatype": "integer"}]}'],
  ["SQL", "s.sql", "CREATE TABLE t (id int);"],
  ["SQL", "s.txt", "-- note: a table\ncreate or replace table t (\n  id int\n);"],
  ["SQL", "s", "/* dump */\nCREATE TABLE IF NOT EXISTS `t` (id int);"],
  ["CSV Schema", "s.csvs", "id: notEmpty\n"],
  ["CSV Schema", "s.txt", "version 1.1\n@totalColumns 1\nid: notEmpty\n"],
  ["dbt", "s.yml", "version: 2\nseeds:\n  - name: d\n    columns: [{name: id}]\n"],
  ["ODCS", "s.yaml", "apiVersion: v3.1.0\nkind: DataContract\n"],
  ["pandera", "s.yaml", "schema_type: dataframe\ncolumns:\n  id: {dtype: int64}\n"],
  ["pandera", "s.py", "import pandera as pa\n\nclass S(pa.DataFrameModel):\n    id: int\n"],
])("%s in %s is refused by name", (language, name, text) => {
  const path = scratch({ [name]: text }).path(name);
  expect(() => loadSchema(path)).toThrow(new RegExp(`^[^\\n]*:1:1: this is [^\\n]*${language}[^\\n]*$`));
});

test("a package's schema is named too", () => {
  const resources = [{ name: "d", path: "d.csv", schema: "s.sql" }];
  const folder = scratch({
    "d.csv": "id\n1\n",
    "s.sql": "CREATE TABLE t (id int);",
    "datapackage.json": { resources },
  });
  const { status, stdout, stderr } = folder.run("datapackage.json");
  expect([status, stdout + stderr]).toEqual([2, expect.stringContaining("SQL DDL")]);
});

test("columns may share their names with another language's keys", async () => {
  const names = ["version", "models", "kind", "url", "@context", "tableSchema", "schema_type", "apiVersion", "fields"];
  const schema = Object.fromEntries(names.map((name) => [name, "string"]));
  expect(await found(`${names}\n${names.map(() => "x")}\n`, schema)).toEqual([]);
  expect(() => loadSchema({ ...schema, kind: "strng" })).toThrow('did you mean "string"?');
});

test("fieldsMatch may be a list of one", async () => {
  const schema = (fieldsMatch) => ({ fields: [{ name: "a" }], fieldsMatch });
  expect(await found("a,b\n1,2\n", schema(["subset"]))).toEqual([]);
  expect(() => loadSchema(schema(["subset", "equal"]))).toThrow("fieldsMatch must be");
});

test("a resource in place of its schema is named", () => {
  const { run } = scratch({
    "s.json": { name: "a", path: "a.csv", schema: { fields: [{ name: "v" }] } },
    "a.csv": "v\n",
  });
  expect(run("a.csv -s s.json")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("a Frictionless resource"),
  });
});
