import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";

const ALL = [
  "d (old)/a.csv",
  "d/.x/a.csv",
  "d/C.CSV",
  "d/a.csv",
  "d/b.csv",
  "d/node_modules/a.csv",
  "d[12]/a.csv",
  "d1/a.csv",
];

function project(config) {
  const folder = scratch({ "csvcheck.json": config, "s.json": { id: "integer" } });
  for (const path of ALL) folder.write(path, "id\nx\n");
  return folder;
}
const failing = ({ files }) =>
  files
    .filter(({ errors }) => errors > 0)
    .map(({ path }) => path)
    .sort();

test.each([
  ["d (old)/*.csv", undefined, ["d (old)/a.csv"]],
  ["* (old)/*.csv", undefined, ["d (old)/a.csv"]],
  ["d[12]/*.csv", undefined, ["d[12]/a.csv"]],
  ["d[13]/*.csv", undefined, ["d1/a.csv"]],
  ["./d/[!a].csv", undefined, ["d/b.csv"]],
  ["{d/.x,d1}/*.csv", undefined, ["d/.x/a.csv", "d1/a.csv"]],
  ["d/", undefined, ["d/.x/a.csv", "d/C.CSV", "d/a.csv", "d/b.csv"]],
  ["d/**/a.csv", undefined, ["d/.x/a.csv", "d/a.csv"]],
  ["*/node_modules/*.csv", undefined, ["d/node_modules/a.csv"]],
  ["d", ["d/*", "!d/b.csv"], ["d/b.csv"]],
  ["d", ["d/", "!d/*.csv", "d/a.*"], ["d/b.csv"]],
  ["d", ["d/*/"], ["d/C.CSV", "d/a.csv", "d/b.csv"]],
  ["**/*.csv", ["!d1/**"], ["d1/a.csv"]],
])("%s less %j is the same files, named or not", (pattern, exclude, paths) => {
  const folder = project({ files: { [pattern]: "s.json" }, exclude });
  expect([failing(folder.json("")), failing(folder.json(ALL))]).toEqual([paths, paths]);
});

test("an entry's own exclude leaves the file to other entries", () => {
  const folder = project({ files: { "d/*.csv": { schema: "s.json", exclude: ["d/a.csv"] }, "d/a.csv": null } });
  expect(folder.json("d/a.csv d/b.csv").files.map(({ schema }) => schema)).toEqual([null, "s.json"]);
});

test("a file is governed through a link that a glob finds, even from an excluded folder", () => {
  const folder = project({ files: { "d/*.csv": "s.json", "d/*/a.csv": "s.json" }, exclude: ["d (old)"] });
  symlinkSync("../d (old)/a.csv", folder.path("d/link.csv"));
  symlinkSync("../d1", folder.path("d/year"));
  symlinkSync("..", folder.path("d/loop"));
  expect(failing(folder.json(["d (old)/a.csv", "d1/a.csv", "d[12]/a.csv"]))).toEqual(["d (old)/a.csv", "d1/a.csv"]);
});

test.each([
  [[], /must be a list of at least one/],
  [3, /must be the path of a schema, a list/],
  [{ exclude: [] }, /needs "schema"/],
  [{ schema: "s.json", exclud: [] }, /did you mean "exclude"/],
])("the entry %j exits 2", (value, message) =>
  expect(project({ files: { d: value } }).run("")).toMatchObject({ status: 2, stderr: expect.stringMatching(message) }),
);
