import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";

test.each(["-old.csv", "-sales.csv", "--strict.csv", "-folder/a.csv"])("%s is a file, wherever it stands", (name) => {
  const folder = scratch({ [name]: "id\nx\n", "-s.json": { id: "integer" } });
  for (const args of [`${name} -s -s.json`, `-qs -s.json ${name}`, `--schema=-s.json --strict ${name}`]) {
    expect(folder.json(args)).toMatchObject({ status: 1, files: [{ path: name, schema: "-s.json" }] });
  }
  expect(folder.run(["infer", name]).status).toBe(0);
});

test("a misspelt flag is still refused", () => expect(scratch({ "a.csv": "a\n" }).run("a.csv --strct").status).toBe(2));

test.each([
  ["datapackage.yml", "name: publish\non: push\njobs: {}\n", 0],
  ["datapackage.yaml", "name: env\ndependencies: [python]\n", 0],
  ["datapackage.yaml", "name: sales\n", 2],
  ["datapackage.yaml", "name: sales\nresource: [{ path: a.csv }]\n", 2],
  ["datapackage.json", '{ "jobs": {} }', 2],
  ["datapackage.json", '{ "resources": [', 2],
])("under --ignore-unrelated, %s holding %j exits %i", (name, text, status) => {
  expect(scratch({ [name]: text }).run(["--ignore-unrelated", name]).status).toBe(status);
});
