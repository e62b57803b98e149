import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { brief } from "../../support/library.js";
import { scratch } from "../../support/scratch.js";

const FIELDS = [
  { name: "a", type: "integer" },
  { name: "b", type: "string" },
];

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
    ["p/1.csv", []],
    ["p/2.csv", ["unique 2 a"]],
  ]);
  expect(skipped).toEqual([{ path: "p/map.geojson", reason: "not CSV (geojson)" }]);
});

test.each([
  [{ path: "../outside.csv" }, /leads out/],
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
    "p/datapackage.json": { resources: [resource("bad", more), resource("good")] },
  });
  symlinkSync("../outside.csv", folder.path("p/link.csv"));
  symlinkSync("..", folder.path("p/up"));
  const { status, stderr, files } = folder.json("p/datapackage.json");
  expect([status, stderr, files.map(({ valid }) => valid)]).toEqual([2, expect.stringMatching(message), [false, true]]);
});
