import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";

const files = {
  "data/orders-2025.csv": "id,total\n1,2\n",
  "data/orders-2026.csv": "id;total\n2;2.5\n",
  "data/people (old) [1].csv": Buffer.from("Staff\n\nname,age\nJos\xe9,40\nZo\xeb,3\n", "latin1"),
  "data/ragged.csv": "a,b\n1\n",
  "data/empty.csv": "",
  "own.csv": "n\n1\n",
  "own.schema.json": { n: "integer" },
  "schemas/orders.json": "someone else's",
};

test("it takes a repository to a passing check, with one schema for each header", () => {
  const folder = scratch(files);
  const { status, stdout } = folder.run("init");
  expect([status, stdout]).toEqual([0, expect.stringMatching(/excluded data\/ragged\.csv[\s\S]*id: csvcheck/)]);
  expect(JSON.parse(folder.read("csvcheck.json"))).toEqual({
    files: {
      "own.csv": "own.schema.json",
      "data/orders-*.csv": "schemas/orders-2.json",
      "data/people (old) [1].csv": "schemas/people-old-1.json",
    },
    exclude: ["data/empty.csv", "data/ragged.csv"],
  });
  expect(folder.json("")).toMatchObject({ status: 0, files: Array(4).fill({ warnings: 0 }) });
  expect(folder.read("schemas/orders.json")).toBe("someone else's");
});

test("it overwrites nothing", () => {
  const folder = scratch({ ...files, "csvcheck.json": "{}" });
  expect([folder.run("init").status, folder.read("csvcheck.json"), folder.list("schemas")]).toEqual([
    2,
    "{}",
    ["orders.json"],
  ]);
});
