import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { brief } from "../support/library.js";
import { scratch } from "../support/scratch.js";

const DATA = [
  "beside.csv",
  "excluded.csv",
  "new/a.TSV",
  "new/a.tmp.csv",
  "new/keep.tmp.csv",
  "node_modules/a.csv",
  "out/a.csv",
  "package/a.csv",
  "plain.csv",
];

function project(config = {}) {
  return scratch({
    ...Object.fromEntries(DATA.map((path) => [path, "id\nx\n"])),
    "csvcheck.json": { files: { "plain.csv": null }, exclude: ["excluded.csv"], requireSchema: true, ...config },
    "beside.schema.json": { id: "integer" },
    "package/datapackage.json": { resources: [{ name: "a", path: "a.csv", schema: "table.json" }] },
    "package/table.json": { fields: [{ name: "id", type: "integer" }] },
    ".gitignore": "out/\n*.tmp.csv\n",
    "new/.gitignore": "!keep.*\n",
  });
}
const errors = ({ files }) => files.flatMap((file) => brief(file).map((each) => `${file.path} ${each}`)).sort();
const git = (folder, ...args) => execFileSync("git", args, { cwd: folder.path("."), stdio: "ignore" });
const EXPECTED = [
  "beside.csv type 2 id",
  "new/a.TSV no-schema",
  "new/keep.tmp.csv no-schema",
  "package/a.csv type 2 id",
];

test.each([
  ["in a repository", true, {}],
  ["without git", true, { PATH: "" }],
  ["outside a repository", false, {}],
])("a full run and the hook agree %s", (_, isRepository, env) => {
  const folder = project();
  if (isRepository) git(folder, "init");
  expect([errors(folder.json("", { env })), errors(folder.json(DATA, { env }))]).toEqual([EXPECTED, EXPECTED]);
});

test("git does not ignore a file that it tracks", () => {
  const folder = project();
  git(folder, "init");
  git(folder, "add", "-f", "out/a.csv");
  expect(errors(folder.json(""))).toContain("out/a.csv no-schema");
  expect(folder.run("a.csv", { cwd: "out" }).status).toBe(1);
});

test("a package's schema rechecks its data", () => {
  expect(errors(project().json("package/table.json"))).toEqual(["package/a.csv type 2 id"]);
});

test("a schema on the command line is a schema, and stdin needs none", () => {
  const folder = project();
  expect([folder.run("new/a.TSV --columns id:any").status, folder.run("-", { input: "a\n1\n" }).status]).toEqual([
    0, 0,
  ]);
});

test("a baseline excuses the files that it has, and no new one", () => {
  const folder = project({ baseline: "b.json" });
  expect(folder.run("--update-baseline").status).toBe(0);
  folder.write("later.csv", "id\nx\n");
  expect(errors(folder.json(""))).toEqual(["later.csv no-schema"]);
});
