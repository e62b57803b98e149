// What users stored with an earlier release must open whole. The samples under fixtures/formats are never edited.
import { cpSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { brief } from "./support/library.js";
import { scratch } from "./support/scratch.js";

test("the schema, config and baseline of v1 still work together", () => {
  const config = resolve("fixtures/formats/v1/csvcheck.json");
  const folder = scratch({ "none.json": { version: 1, findings: [] } });
  expect(folder.json(["-c", config])).toMatchObject({
    status: 0,
    files: [{ baselined: 5, warnings: 0 }, { baselined: 0 }, { schema: null }],
  });
  const [readings] = folder.json(["-c", config, "--baseline", "none.json"]).files;
  expect(brief(readings)).toEqual(["foreign-key 6 site", "type 6 level", "unique 7 id", "rule 7 day", "row-length 8"]);
});

test("a config with lists of schemas, excludes of both kinds and requireSchema still works", () => {
  const { status, files } = scratch().json(["-c", resolve("fixtures/formats/v1-lists/csvcheck.json")]);
  const name = (path) => path?.split("/v1-lists/")[1];
  expect([status, files.map((file) => [name(file.path), name(file.schema), ...brief(file)])]).toEqual([
    1,
    [
      ["orders.csv", "id.json"],
      ["orders.csv", "total.json"],
      ["drafts/kept.csv", "id.json"],
      ["drafts/loose.csv", undefined, "no-schema"],
    ],
  ]);
});

test("a schema with a base, patterns, style, order and every option of a key still works, as does a JSON Schema", () => {
  const { status, files } = scratch().json(["-c", resolve("fixtures/formats/v1-keys/csvcheck.json")]);
  expect([status, files.map(brief)]).toEqual([
    1,
    [
      [],
      [
        "rule 2 share",
        "foreign-key 2 via",
        "?pattern 2 note",
        "type 2 2026",
        "unique 3 id",
        "row-order 3 id",
        "inconsistent 3 city",
        "style 3",
        "foreign-key 4 shop",
        "?unique 5",
        "foreign-key 5 shop",
      ],
      ["range 3 lane"],
    ],
  ]);
});

/** Its baseline was written by the first release, over every code that can be recorded. */
function everyCode() {
  const folder = scratch();
  cpSync("fixtures/formats/v1-codes", folder.path("."), { recursive: true });
  return { ...folder, check: () => folder.json("csvcheck.json parts/datapackage.json") };
}

test("a baseline of every code still excuses all that it did", () => {
  const { status, files } = everyCode().check();
  expect([status, files.flatMap(brief)]).toEqual([0, []]);
  expect(files.map(({ baselined }) => baselined)).toEqual([17, 6, 1, 1, 1, 1, 1, 1, 1, 1, 1, 12, 2, 3]);
});

test("the parts of a table share the entries of the whole, until an update moves them", () => {
  const folder = everyCode();
  folder.run("cells.csv --update-baseline");
  folder.run("parts/b.csv --update-baseline");
  expect(folder.check().status).toBe(0);
  folder.write("parts/a.csv", `${folder.read("parts/a.csv")}x,t\n`);
  expect(folder.check().files.flatMap(brief)).toEqual(["type 2 id"]);
  folder.run("parts/datapackage.json --update-baseline");
  expect(folder.read("baseline.json")).not.toContain(" + ");
  folder.run("parts/a.csv --update-baseline");
  expect(folder.check().status).toBe(0);
});

test("a baseline that lists its schemas keeps the entries of each", () => {
  const folder = scratch();
  cpSync("fixtures/formats/v1-given", folder.path("."), { recursive: true });
  const stored = folder.read("baseline.json");
  expect(folder.run("visits.csv -s id.json --baseline baseline.json --update-baseline").status).toBe(0);
  expect(folder.read("baseline.json")).toBe(stored);
  expect(folder.json("visits.csv -s day.json --baseline baseline.json")).toMatchObject({
    status: 0,
    files: [{ baselined: 1 }],
  });
});
