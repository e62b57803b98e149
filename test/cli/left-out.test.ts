import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";

const FILES = { "s.json": { id: "integer" }, "d/a.csv": "id\nx\n", "old/a.csv": "id\nx\n" };
const configured = () => scratch({ ...FILES, "csvcheck.json": { files: { "d/*.csv": null }, exclude: ["old"] } });

test("a schema that lacks its flag is not passed over in silence, but by the hook", () => {
  const folder = configured();
  expect(folder.run("d/a.csv s.json").stdout).toMatch(/s\.json: skipped: .*--schema/);
  expect(folder.run("--ignore-unrelated d/a.csv s.json").stdout).not.toMatch(/skipped/);
});

test.each(["old", "old/*.csv"])("%s, whose files are all excluded, says so", (path) => {
  expect(configured().json(path).skipped).toEqual([{ path, reason: "excluded by csvcheck.json" }]);
});

test("an update that cannot be written says so", () => {
  const folder = scratch(FILES);
  const { status, stderr } = folder.run("d/a.csv gone.csv -s s.json --baseline b.json --update-baseline");
  expect([status, stderr]).toEqual([2, expect.stringContaining("b.json was not written")]);
  expect(folder.list()).not.toContain("b.json");
});

test.each([
  ["!d/a.csv", /"exclude"/],
  ["/d/*.csv", /no "\/" at its start/],
  ["d\\a.csv", /"\/" between folders/],
])("the entry %s is told why it matches nothing", (glob, advice) => {
  expect(scratch({ ...FILES, "csvcheck.json": { files: { [glob]: "s.json" } } }).run("").stderr).toMatch(advice);
});
