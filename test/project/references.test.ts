import { expect, test } from "vitest";
import { brief, check } from "../support/library.js";
import { scratch } from "../support/scratch.js";

const referring = (more = {}) => ({
  columns: { code: "string" },
  foreignKeys: [{ columns: ["code"], references: { file: "p.csv", columns: ["code"], ...more } }],
});
const products = (dialect) => ({ columns: { n: "integer", code: "string" }, dialect });
const FILES = { "o.csv": "code\nA\nTotal\n", "o.schema.json": referring(), "p.csv": "n,code\n1,A\n1,Total\n" };
const FOOTER = products({ skipFooterRows: 1 });

test.each([
  ["a schema beside it", { "p.schema.json": FOOTER }, ["foreign-key 3 code"]],
  ["the config", { "csvcheck.json": { files: { "p.csv": "s.json" } }, "s.json": FOOTER }, ["foreign-key 3 code"]],
  [
    "all its schemas",
    {
      "csvcheck.json": { files: { "p.csv": ["r.json", "s.json"] } },
      "r.json": products({ delimiter: "," }),
      "s.json": FOOTER,
    },
    ["foreign-key 3 code"],
  ],
  [
    "its package",
    {
      "csvcheck.json": { requireSchema: true },
      "p.csv": "n,code\n1,A\n#,Total\n",
      "datapackage.json": {
        resources: [
          {
            name: "p",
            path: "p.csv",
            dialect: { commentChar: "#" },
            schema: { fields: [{ name: "n" }, { name: "code" }] },
          },
        ],
      },
    },
    ["foreign-key 3 code"],
  ],
  ["the key", { "o.schema.json": referring({ dialect: { skipFooterRows: 1 } }) }, ["foreign-key 3 code"]],
  [
    "the key, over its schema",
    { "p.schema.json": FOOTER, "o.schema.json": referring({ dialect: { skipFooterRows: 0 } }) },
    [],
  ],
  [
    "a schema for a file with no header",
    { "p.csv": "1,A\n", "p.schema.json": products({ header: false }) },
    ["foreign-key 3 code"],
  ],
  [
    "the key, for a plain list",
    { "p.csv": "A\nB\n", "o.schema.json": referring({ dialect: { header: false } }) },
    ["foreign-key 3 code"],
  ],
  ["nothing, aloud, if its schema is broken", { "p.schema.json": "{" }, ["?schema-ignored"]],
])("the other file's dialect comes from %s", (_, files, expected) => {
  const folder = scratch({ ...FILES, ...files });
  for (const args of ["o.csv", "o.csv -s o.schema.json"]) expect(brief(folder.json(args).files[0])).toEqual(expected);
});

test("a file with no header and no schema cannot hide other columns", () => {
  const folder = scratch({ ...FILES, "p.csv": "1,A\n", "o.schema.json": referring({ dialect: { header: false } }) });
  expect(folder.run("o.csv").status).not.toBe(0);
});

test("the library reads the schema beside the other file", async () => {
  const { path } = scratch({ ...FILES, "p.schema.json": FOOTER });
  expect(brief(await check(path("o.csv"), path("o.schema.json")))).toEqual(["foreign-key 3 code"]);
});

test("a key into its own file takes no dialect", () => {
  const { status, stderr } = scratch({ ...FILES, "o.schema.json": referring({ file: undefined, dialect: {} }) }).run(
    "o.csv",
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining("a key into its own file has the schema's dialect")]);
});
