// What users stored with an earlier release must open whole. The samples under fixtures/formats are never edited.
import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { brief } from "./support/library.js";
import { scratch } from "./support/scratch.js";

test.each(readdirSync("fixtures/formats"))("the schema, config and baseline of %s still work together", (version) => {
  const config = resolve("fixtures/formats", version, "csvcheck.json");
  const folder = scratch({ "none.json": { version: 1, findings: [] } });
  expect(folder.json(["-c", config])).toMatchObject({
    status: 0,
    files: [{ baselined: 5, warnings: 0 }, { baselined: 0 }, { schema: null }],
  });
  const [readings] = folder.json(["-c", config, "--baseline", "none.json"]).files;
  expect(brief(readings)).toEqual(["foreign-key 6 site", "type 6 level", "unique 7 id", "rule 7 day", "row-length 8"]);
});
