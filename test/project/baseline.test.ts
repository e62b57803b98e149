import { rmSync } from "node:fs";
import { expect, test } from "vitest";
import { brief } from "../support/library.js";
import { scratch } from "../support/scratch.js";

const ARGS = "d.csv -s s.json --baseline b.json";
const dirty = Array.from({ length: 30 }, (_, index) => `${index},secret${index % 20}\n`);
const recorded = () => {
  const folder = scratch({
    "s.json": { id: { type: "integer", unique: true }, n: "integer" },
    "d.csv": `id,n\n${dirty.join("")}1,1\nshort\n`,
  });
  expect(folder.run(`${ARGS} --update-baseline --max-findings 1`).status).toBe(0);
  return folder;
};

test("they cover every finding, let rows move, and hold no values", () => {
  const folder = recorded();
  folder.write("d.csv", `id,n\nshort\n1,1\n${dirty.toReversed().join("")}`);
  expect(folder.json(ARGS)).toMatchObject({ status: 0, files: [{ baselined: 32, errors: 0, findings: [] }] });
  expect(folder.read("b.json")).not.toContain("secret");
  const before = folder.read("b.json");
  folder.run(`${ARGS} --update-baseline`);
  expect(folder.read("b.json")).toBe(before);
});

test("a new value fails, and so does one more of an old one", () => {
  const folder = recorded();
  folder.write("d.csv", `id,n\n${dirty.join("")}100,secret19\n101,new\n2,1\nother\n`);
  expect(brief(folder.json(ARGS).files[0])).toEqual(["type 32 n", "type 33 n", "unique 34 id", "row-length 35"]);
});

test("what was not read cannot be baselined", () => {
  const folder = scratch({ "s.json": { id: "integer" }, "d.csv": 'id\nx\n"1\n' });
  expect(folder.run(`${ARGS} --update-baseline`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("cannot be baselined"),
  });
  expect(brief(folder.json(ARGS).files[0])).toEqual(["unclosed-quote 3 id"]);
});

test("updating one file keeps the others' entries, from any folder", () => {
  const folder = scratch({
    "csvcheck.json": { files: { "d/*.csv": "s.json" }, baseline: "b.json" },
    "s.json": { id: "integer" },
    "d/1.csv": "id\nx\n",
    "d/2.csv": "id\ny\n",
  });
  folder.run("--update-baseline");
  folder.write("d/1.csv", "id\n1\n");
  folder.run("1.csv --update-baseline", { cwd: "d" });
  expect(JSON.parse(folder.read("b.json")).findings.map(({ file }) => file)).toEqual(["d/2.csv"]);
  expect(folder.run("").status).toBe(0);
});

test.each([
  [undefined, "", /there is no baseline/],
  [{ version: 2, findings: [] }, "", /needs a newer csvcheck/],
  [{ name: "a package" }, "--update-baseline", /not a csvcheck baseline/],
])("the baseline %j is refused", (content, flag, message) => {
  const folder = scratch({ "s.json": { id: "integer" }, "d.csv": "id\n1\n", ...(content && { "b.json": content }) });
  expect(folder.run(`${ARGS} ${flag}`)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test.each(["a.json", "d.csv -s a.json"])("updating %s keeps another schema's entries, and adds none", (args) => {
  const folder = scratch({
    "csvcheck.json": { files: { "d.csv": "a.json", "*.csv": "b.json" }, baseline: "base.json" },
    "a.json": { x: "int", y: "any" },
    "b.json": { x: "any", y: "int" },
    "d.csv": "x,y\np,q\n",
  });
  folder.run("--update-baseline");
  folder.write("d.csv", "x,y\n1,q\n2,new\n");
  expect(folder.run(`${args} --update-baseline`).status).toBe(0);
  expect(JSON.parse(folder.read("base.json")).findings).toMatchObject([{ column: "y", count: 1 }]);
  expect(folder.json("").files.flatMap(brief)).toEqual(["type 3 y"]);
  folder.write("b.json", "{");
  folder.run(`${args} --update-baseline`);
  expect(JSON.parse(folder.read("base.json")).findings).toHaveLength(1);
});

const TWO_SCHEMAS = { "a.json": { x: "int", y: "any" }, "b.json": { x: "any", y: "int" }, "d.csv": "x,y\np,q\n" };

test("schemas that are given in turn keep each other's entries, while they need them", () => {
  const folder = scratch(TWO_SCHEMAS);
  const update = (schema) => {
    expect(folder.run(`d.csv -s ${schema} --baseline base.json --update-baseline`).status).toBe(0);
    const { findings, schemas = [] } = JSON.parse(folder.read("base.json"));
    return [...findings.map(({ column }) => column), ...schemas.map(({ schema }) => schema)];
  };
  update("a.json");
  expect(update("b.json")).toEqual(["x", "y", "a.json", "b.json"]);
  for (const schema of ["a.json", "b.json"])
    expect(folder.run(`d.csv -s ${schema} --baseline base.json`).status).toBe(0);
  folder.write("d.csv", "x,y\n1,q\nnew,2\n");
  expect(update("b.json")).toEqual(["y", "b.json"]);
  rmSync(folder.path("b.json"));
  expect(update("a.json")).toEqual(["x", "a.json"]);
});

test("an update with --schema keeps the entries of a config below", () => {
  const folder = scratch({
    ...Object.fromEntries(Object.entries(TWO_SCHEMAS).map(([name, content]) => [`sub/${name}`, content])),
    "sub/csvcheck.json": { files: { "d.csv": "a.json" }, baseline: "base.json" },
  });
  folder.run("--update-baseline", { cwd: "sub" });
  folder.run("sub/d.csv -s sub/b.json --baseline sub/base.json --update-baseline");
  expect(folder.run("", { cwd: "sub" }).status).toBe(0);
  folder.run("--update-baseline", { cwd: "sub" });
  expect(folder.run("d.csv -s b.json", { cwd: "sub" }).status).toBe(0);
});
