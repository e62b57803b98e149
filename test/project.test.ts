import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { brief } from "./support/library.js";
import { scratch } from "./support/scratch.js";

describe("csvcheck.json", () => {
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
    ["schemas/people.json", 0, ["data/people.csv"]],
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
    const { files } = project({ files: { data: null, "**/people.csv": "schemas/people.json" } }).json(
      "data/people.csv",
    );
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
});

describe("baselines", () => {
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
});

describe("splitting rows", () => {
  const SPLIT = "-s s.json --valid-rows ok.csv --invalid-rows no.csv";
  const columns = { id: { type: "integer", unique: true }, note: "string?" };

  test.each([
    [
      "cells, keys and lengths",
      { columns },
      'id,note\r\n1,"a\nb"\r\nx,"c\rd"\n01,e\r2\n\n 3 ,é',
      ['id,note\r\n1,"a\nb"\r\n 3 ,é', 'id,note\r\nx,"c\rd"\n01,e\r2\n'],
    ],
    [
      "titles and footers",
      { columns, dialect: { skipLines: 1, skipFooterRows: 1 } },
      "\ufeffT\nid,note\n1,a\nx,b\nend\n",
      ["\ufeffT\nid,note\n1,a\nend\n", "\ufeffT\nid,note\nx,b\nend\n"],
    ],
    ["a quote never closed", { columns }, 'id,note\n1,a\n2,"b\n3,c\n', ["id,note\n1,a\n", 'id,note\n2,"b\n3,c\n']],
    ["a missing column", { columns }, "note\na\n", ["note\n", "note\na\n"]],
    ["rows above the header", { columns }, "1,a\nid,note\n2,b\n", ["id,note\n2,b\n", "1,a\nid,note\n"]],
    ["tolerated cells", { id: { type: "integer", tolerate: 1 } }, "id\nx\n", ["id\nx\n", "id\n"]],
  ])("%s", (_, schema, csv, expected) => {
    const folder = scratch({ "s.json": schema, "d.csv": csv });
    for (const input of ["d.csv", "-"]) {
      folder.run(`${input} ${SPLIT}`, { input: csv });
      expect([folder.read("ok.csv"), folder.read("no.csv")]).toEqual(expected);
    }
  });

  test("rows keep their encoding, across many blocks and past --max-findings", () => {
    const lines = Array.from({ length: 60_000 }, (_, index) => `${index % 7 ? index : 1},\u010a\u0a0d\r\n`);
    const folder = scratch({
      "s.json": { columns },
      "d.csv": Buffer.from(`\ufeffid,note\r\n${lines.join("")}`, "utf16le"),
    });
    expect(folder.run(`d.csv ${SPLIT}`).status).toBe(1);
    const isRepeat = (index) => index === 1 || (index > 0 && index % 7 === 0);
    expect(folder.read("ok.csv", "utf16le")).toBe(
      `\ufeffid,note\r\n${lines.filter((_, index) => !isRepeat(index)).join("")}`,
    );
    expect(folder.read("no.csv", "utf16le")).toBe(
      `\ufeffid,note\r\n${lines.filter((_, index) => isRepeat(index)).join("")}`,
    );
  });

  test.each([
    "d.csv --valid-rows ./d.csv",
    "d.csv --invalid-rows s.json",
    "d.csv --report json=d.csv",
    "d.csv --valid-rows a --invalid-rows a",
    "d.csv e.csv --valid-rows a",
    "gone.csv --valid-rows e.csv",
    "d.csv --valid-rows a --invalid-rows no/such/b",
  ])("csvcheck %s exits 2 and changes nothing", (args) => {
    const files = { "d.csv": "id\n1\n", "e.csv": "id\n2\n", "s.json": '{"id": "integer"}' };
    const folder = scratch(files);
    expect(folder.run(`${args} -s s.json`).status).toBe(2);
    expect(Object.fromEntries(folder.list().map((name) => [name, folder.read(name)]))).toEqual(files);
  });
});
