// What users stored with an earlier release must open whole. The samples under fixtures/formats are never edited.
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
