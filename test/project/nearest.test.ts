import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";

const monorepo = (inner = {}, outer = {}) =>
  scratch({
    "csvcheck.json": { files: { "top.csv": "top.json" }, ...outer },
    "top.json": { id: "integer" },
    "top.csv": "id,extra\n1,2\n",
    "pkg/csvcheck.json": { files: { "d/*": "s.json" }, exclude: ["d/old.csv"], ...inner },
    "pkg/s.json": {
      columns: { id: "integer" },
      foreignKeys: [{ columns: ["id"], references: { file: "ids.csv", columns: ["id"] } }],
    },
    "pkg/ids.csv": "id\n1\n",
    "pkg/d/a.csv": "id\n2\n",
    "pkg/d/b.txt": "id,extra\n1,2\n",
    "pkg/d/old.csv": "id\nx\n",
  });
const DATA = ["pkg/d/a.csv", "pkg/d/b.txt"];

test.each([
  ["", 0, ["top.csv"]],
  ["pkg/d/a.csv pkg/d/old.csv", 1, ["pkg/d/a.csv"]],
  ["pkg/s.json", 1, DATA],
  ["pkg/csvcheck.json", 1, DATA],
  ["pkg/ids.csv", 1, ["pkg/ids.csv", ...DATA]],
  ["pkg/d/a.csv -c csvcheck.json", 0, ["pkg/d/a.csv"]],
  ["pkg/d/old.csv --columns id:any", 0, ["pkg/d/old.csv"]],
])("csvcheck %s exits %i after checking %j", (args, status, paths) => {
  const result = monorepo().json(args);
  expect([result.status, result.files.map(({ path }) => path)]).toEqual([status, paths]);
});

test("the working folder's config comes first", () => {
  expect(monorepo({}, { files: { pkg: null } }).run("pkg/d/a.csv").status).toBe(0);
  expect(monorepo({ files: { gone: null } }, { exclude: ["pkg"] }).run("pkg/d/a.csv pkg/csvcheck.json").status).toBe(0);
});

test("each config's strict holds for its own files", () => {
  const verdicts = (folder) => folder.json("top.csv pkg/d/b.txt").files.map(({ valid }) => valid);
  expect(verdicts(monorepo({ strict: true }))).toEqual([true, false]);
  expect(verdicts(monorepo({}, { strict: true }))).toEqual([false, true]);
});

test("each config's baseline holds its own files", () => {
  const folder = monorepo({ baseline: "b.json" }, { baseline: "b.json" });
  expect(folder.run("top.csv pkg/s.json --update-baseline").status).toBe(0);
  const files = (path) => JSON.parse(folder.read(path)).findings.map(({ file }) => file);
  expect([files("b.json"), files("pkg/b.json")]).toEqual([["top.csv"], ["d/a.csv", "d/b.txt"]]);
  expect(folder.json("pkg/b.json")).toMatchObject({ status: 0, files: [{ baselined: 1 }, { baselined: 1 }] });
  expect(folder.run("pkg/d/a.csv --report json=pkg/csvcheck.json").stderr).toMatch(/will not write/);
});

test("an update says which config has no baseline", () => {
  expect(monorepo({}, { baseline: "b.json" }).run("pkg/d/a.csv --update-baseline")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('pkg/csvcheck.json has no "baseline"'),
  });
});

test.each(["pkg/d/a.csv", "pkg/s.json", "pkg/csvcheck.json"])("a broken config fails %s, and no other file", (path) => {
  const { status, files } = monorepo({ fils: {} }).json(["top.csv", path]);
  expect([status, files.map(({ valid }) => valid)]).toEqual([2, [true, false]]);
});

test("under requireSchema a full run serves it, and so does a schema from outside its folder", () => {
  const folder = monorepo({ files: { d: "../top.json", "d/*.txt": "s.json" } }, { requireSchema: true });
  expect(
    folder
      .json("")
      .files.map(({ path, schema }) => `${path} ${schema}`)
      .sort(),
  ).toEqual(["pkg/d/a.csv top.json", "pkg/d/b.txt pkg/s.json", "pkg/ids.csv null", "top.csv top.json"]);
  expect(folder.json("top.json").files.map(({ path }) => path)).toEqual(["top.csv", "pkg/d/a.csv"]);
});
