import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";

const project = (config = {}) =>
  scratch({
    "csvcheck.json": {
      files: { "data/orders-*.csv": "schemas/orders.json", "data/people.csv": "schemas/people.json" },
      exclude: ["data/orders-old.csv"],
      ...config,
    },
    "schemas/orders.json": {
      columns: { who: "integer" },
      foreignKeys: [{ columns: ["who"], references: { file: "../data/people.csv", columns: ["id"] } }],
    },
    "schemas/people.json": { id: "integer" },
    "data/people.csv": "id,extra\n1,x\n",
    "data/orders-1.csv": "who\n1\n",
    "data/orders-2.csv": "who\n2\n",
    "data/orders-old.csv": "who\nx\n",
    "tsconfig.json": "{ not even JSON",
    "kustomization.yaml": "resources: [a.yaml]",
  });
const ORDERS = ["data/orders-1.csv", "data/orders-2.csv"];

test.each([
  ["", 1, [...ORDERS, "data/people.csv"]],
  ["csvcheck.json", 1, [...ORDERS, "data/people.csv"]],
  ["data/orders-1.csv", 0, ["data/orders-1.csv"]],
  ["schemas/orders.json data/orders-1.csv", 1, ORDERS],
  ["schemas/people.json", 1, ["data/people.csv", ...ORDERS]],
  ["data/people.csv", 1, ["data/people.csv", ...ORDERS]],
  ["tsconfig.json kustomization.yaml data/orders-old.csv", 0, []],
  ["data/orders-2.csv --columns who:integer", 0, ["data/orders-2.csv"]],
])("csvcheck %s exits %i after checking %j", (args, status, paths) => {
  const result = project().json(args);
  expect([result.status, result.files.map(({ path }) => path)]).toEqual([status, paths]);
});

test("it is found from a folder below, and paths are from there", () => {
  expect(project().json("orders-2.csv", { cwd: "data" }).files).toMatchObject([
    { path: "orders-2.csv", schema: "../schemas/orders.json", errors: 1 },
  ]);
});

test("a path through a symbolic link keeps its schema", () => {
  const folder = project();
  symlinkSync(".", folder.path("link"));
  for (const args of [
    [folder.path("link/data/orders-2.csv")],
    [folder.path("link/schemas/orders.json")],
    ["-c", "link/csvcheck.json", "data/orders-2.csv"],
  ]) {
    expect(folder.run(args).status).toBe(1);
  }
});

test("it can be strict", () => expect(project({ strict: true }).run("schemas/people.json").status).toBe(1));

test("a file that two globs match is checked against both", () => {
  const { files } = project({ files: { data: null, "**/people.csv": "schemas/people.json" } }).json("data/people.csv");
  expect(files.map(({ schema }) => schema)).toEqual([null, "schemas/people.json"]);
});

test.each([
  [{ files: { "gone/*.csv": "schemas/people.json" } }, /csvcheck\.json:3:5: no file matches/],
  [{ exclude: ["data"] }, /leaves no file to check/],
  [{ exclud: [] }, /csvcheck\.json:\d+:3: .*did you mean "exclude"/],
  [{ files: { "data/people.csv": "gone.json" } }, /cannot read the schema gone\.json/],
])("%j exits 2", (config, message) =>
  expect(project(config).run("")).toMatchObject({ status: 2, stderr: expect.stringMatching(message) }),
);

test("without one, a hook passes over other JSON and rechecks the data beside a schema", () => {
  const folder = scratch({ "package.json": {}, "a.csv": "id\nx\n", "a.schema.json": { id: "integer" } });
  expect(folder.run("--ignore-unrelated package.json").status).toBe(0);
  expect(folder.run("--ignore-unrelated package.json a.schema.json").status).toBe(1);
});
