import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { brief } from "../support/library.js";
import { scratch } from "../support/scratch.js";

const [GOOD, BAD] = ["id\n1\n", "id\nx\n"];
const ID = { id: "integer" };
const table = { fields: [{ name: "id", type: "integer" }] };
const resources = (...paths) => ({ resources: paths.map((path, at) => ({ name: `r${at}`, path, schema: table })) });
const into = (file) => ({ columns: ID, foreignKeys: [{ columns: ["id"], references: { file, columns: ["id"] } }] });
const required = (more = {}) => ({ "csvcheck.json": { requireSchema: true, ...more } });
const KEYED = { "o.csv": "id\n2\n", "o.schema.json": into("p.csv"), "p.csv": GOOD, "p.schema.json": ID };

test.each([
  ["the other side of a key, from a schema beside", KEYED, "p.csv", 1],
  ["its schema", KEYED, "p.schema.json", 1],
  [
    "a config that no longer covers a file",
    { "s/csvcheck.json": { files: { "a.csv": null } }, "s/a.csv": GOOD, "s/b.csv": GOOD },
    "s/csvcheck.json",
    1,
  ],
  [
    "a package that no longer has a file",
    { "datapackage.json": resources("a.csv"), "a.csv": GOOD, "b.csv": GOOD },
    "datapackage.json",
    1,
  ],
  [
    "a package whose file is gone",
    { "datapackage.json": resources("a.csv", "b.csv"), "a.csv": GOOD },
    "datapackage.json",
    2,
  ],
  ["a package that is broken", { "datapackage.json": '{"resources": [', "a.csv": GOOD }, "a.csv", 2],
  [
    "a resource that the config names too",
    { ...required({ files: { "*.csv": null } }), "datapackage.json": resources("a.csv"), "a.csv": BAD },
    "a.csv",
    1,
  ],
  [
    "an excluded resource",
    {
      ...required({ exclude: ["b.csv"] }),
      "datapackage.json": resources("a.csv", "b.csv"),
      "a.csv": GOOD,
      "b.csv": BAD,
    },
    "datapackage.json",
    0,
  ],
  [
    "an excluded part",
    {
      ...required({ exclude: ["b.csv"] }),
      "datapackage.json": resources(["a.csv", "b.csv"]),
      "a.csv": GOOD,
      "b.csv": BAD,
    },
    "b.csv",
    1,
  ],
  [
    "a schema whose glob reaches under a nearer config",
    {
      "a/csvcheck.json": { files: { "**/*.csv": "s.json" } },
      "a/s.json": ID,
      "a/x.csv": GOOD,
      "a/b/csvcheck.json": { files: { "y.csv": null } },
      "a/b/y.csv": BAD,
    },
    "a/s.json",
    0,
  ],
])("the hook and the full run agree on %s", (_, files, changed, status) => {
  const folder = scratch({ ...required(), ...files });
  expect([folder.run("").status, folder.run(["--ignore-unrelated", changed]).status]).toEqual([status, status]);
});

test("a link keeps the schema beside it, and is rechecked with its target", () => {
  const folder = scratch({ ...required({ files: { "raw/*.csv": null } }), "raw/a.csv": BAD, "now.schema.json": ID });
  symlinkSync("raw/a.csv", folder.path("now.csv"));
  for (const args of ["", "now.csv", "now.schema.json", "raw/a.csv"]) expect(folder.run(args).status, args).toBe(1);
});

test("after a folder, **.csv stays in it", () => {
  const config = { files: { d: "s.json" }, exclude: ["d/**.csv"] };
  const folder = scratch({ "csvcheck.json": config, "s.json": ID, "d/a.csv": BAD, "d/x/b.csv": BAD });
  expect(folder.json("").files.map(({ path }) => path)).toEqual(["d/x/b.csv"]);
});

test("a config that asks nothing of a file leaves it the working folder's strictness", () => {
  const folder = scratch({
    "csvcheck.json": { strict: true },
    "s/csvcheck.json": { files: { "k.csv": null } },
    "s/k.csv": GOOD,
    "s/a.csv": "id,n\n\n1,2\n",
  });
  expect(brief(folder.json("s/a.csv").files[0])).toEqual(["blank-row 2"]);
});

test("a baselined row does not come back as a stray one", () => {
  const folder = scratch({ "a.csv": "id,n\n1,a\nid,n\n", "s.json": { id: "integer", n: "string" } });
  folder.run("a.csv -s s.json --baseline b.json --update-baseline");
  folder.write("s.json", { columns: { id: "integer", n: "string" }, severity: { type: "warning" } });
  expect(folder.run("a.csv -s s.json --baseline b.json").status).toBe(0);
});

const HEIR = {
  "d/a.csv": BAD,
  "d/a.schema.json": { extends: "../base.json", columns: {} },
  "base.json": { columns: ID },
};
const PACKAGED = {
  "p/datapackage.json": {
    resources: [
      { name: "a", path: "a.csv", schema: "ids.json" },
      {
        name: "b",
        path: "b.csv",
        schema: { ...table, foreignKeys: [{ fields: "id", reference: { resource: "a", fields: "id" } }] },
      },
    ],
  },
  "p/ids.json": table,
  "p/a.csv": GOOD,
  "p/b.csv": GOOD,
};
const REFERRING = { type: "object", properties: { id: { $ref: "../defs.json#/$defs/id" } } };

describe.each([
  ["no config", {}],
  ["a config that requires no schema", { "csvcheck.json": { files: { "z.csv": null } }, "z.csv": GOOD }],
])("with %s, the hook rechecks", (_, config) => {
  test.each([
    ["the heir of a base", HEIR, "base.json", 1],
    [
      "the heir of a base's base",
      { ...HEIR, "base.json": { extends: "top.json", columns: {} }, "top.json": { columns: ID } },
      "top.json",
      1,
    ],
    ["the heir of a broken base", { ...HEIR, "base.json": "{" }, "base.json", 2],
    ["what refers to a file", KEYED, "p.csv", 1],
    ["what refers to a schema's file", KEYED, "p.schema.json", 1],
    [
      "a JSON Schema that refers to another",
      { ...HEIR, "d/a.schema.json": REFERRING, "defs.json": { $defs: { id: { type: "integer" } } } },
      "defs.json",
      1,
    ],
    [
      "a config below whose JSON Schema refers to a broken one",
      { "d/csvcheck.json": { files: { "a.csv": "s.json" } }, "d/s.json": REFERRING, "d/a.csv": GOOD, "defs.json": "{" },
      "defs.json",
      2,
    ],
    [
      "a config below that uses a schema elsewhere",
      { "d/csvcheck.json": { files: { "a.csv": "../s.json" } }, "d/a.csv": BAD, "s.json": ID },
      "s.json",
      1,
    ],
    ["a package's resource", { ...PACKAGED, "p/b.csv": BAD }, "p/b.csv", 1],
    ["a resource that refers to another", { ...PACKAGED, "p/a.csv": "id\n2\n" }, "p/a.csv", 1],
    ["the resource of a schema", { ...PACKAGED, "p/a.csv": "id\n1\nx\n" }, "p/ids.json", 1],
    ["the resource of a broken schema", { ...PACKAGED, "p/ids.json": "{" }, "p/ids.json", 2],
    ["no other resource", { ...PACKAGED, "p/a.csv": "id\n1\nx\n" }, "p/b.csv", 0],
    ["no broken package for another file", { "datapackage.json": "{", "other.json": {} }, "other.json", 0],
    ["nothing for another file", { ...HEIR, "other.json": {} }, "other.json", 0],
    ["nothing that git ignores", { ...HEIR, ".gitignore": "d/\n" }, "base.json", 0],
  ])("%s", (_, files, changed, status) => {
    expect(scratch({ ...config, ...files }).run(["--ignore-unrelated", changed]).status).toBe(status);
  });
});

test("an excluded heir is not rechecked, and a data file that is named by hand stands for itself", () => {
  const folder = scratch({ ...HEIR, ...KEYED, "csvcheck.json": { exclude: ["d"] } });
  expect(folder.json("base.json p.csv").files.map(({ path }) => path)).toEqual(["p.csv"]);
});
