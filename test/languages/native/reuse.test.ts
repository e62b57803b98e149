import { describe, expect, test } from "vitest";
import { loadSchemaFile } from "../../../src/languages/load.js";
import { brief, checkText, found, loadSchema } from "../../support/library.js";
import { scratch } from "../../support/scratch.js";

const hints = async (csv, schema) => (await checkText(csv, schema)).findings.map(({ hint }) => hint);

describe("extends", () => {
  const run = (files) => scratch(files).json("d.csv -s s.json");
  const refusal = (files) => {
    const { status, stderr } = scratch({ "d.csv": "id\n1\n", ...files }).run("d.csv -s s.json");
    expect(status).toBe(2);
    return stderr;
  };

  test("maps merge by name, lists add up, and the nearest schema has the rest", () => {
    const { files } = run({
      "base.yaml": `columns: { id: integer, n: string }
primaryKey: [n]
rules: [{ check: id > 0 }]
dialect: { delimiter: "|", comment: "#" }
rows: { min: 9, max: 20 }
missingValues: [NA]`,
      "s.json": {
        extends: "base.yaml",
        columns: { n: "integer?", more: "date?" },
        primaryKey: ["id"],
        rules: [{ check: "id < 5" }],
        dialect: { delimiter: ";" },
        rows: { min: 1 },
      },
      "d.csv": "id;n;more\n#note\n0;1;NA\n7;1;NA\n7;x;NA\n",
    });
    expect(brief(files[0])).toEqual(["rule 3 id", "rule 4 id", "unique 5 id", "rule 5 id", "type 5 n"]);
  });

  test("a diamond has its rules once, and its far base undoes nothing", () => {
    const folder = scratch({
      "base.json": { columns: { id: "string" }, rules: [{ check: "id > 0" }] },
      "a.json": { extends: "base.json", columns: { id: "integer" } },
      "b.json": { extends: "./base.json", columns: {}, rules: [{ check: "id > 0" }] },
      "s.json": { extends: ["a.json", "b.json"], columns: {} },
      "d.csv": "id\n0\n",
    });
    expect(brief(folder.json("d.csv -s s.json").files[0])).toEqual(["rule 2 id"]);
    expect(loadSchemaFile(folder.path("s.json")).model.bases).toEqual(
      ["base.json", "a.json", "b.json"].map(folder.path),
    );
  });

  test("a base's paths are its own, and it may be in the short form", () => {
    const { files } = run({
      "lib/short.json": { $schema: "x", id: "integer", extends: "string" },
      "lib/base.json": {
        extends: "short.json",
        columns: {},
        foreignKeys: [{ columns: ["id"], references: { file: "ids.csv", columns: ["id"] } }],
      },
      "lib/ids.csv": "id\n1\n",
      "s.json": { extends: "lib/base.json", columns: {} },
      "d.csv": "id,extends\n1,a\n2,b\n",
    });
    expect(brief(files[0])).toEqual(["foreign-key 3 id"]);
  });

  test("types and defaults reach inherited columns, and forbidden patterns add up", () => {
    const { files } = run({
      "base.json": { types: { code: "string" }, defaults: { forbid: "x" }, columns: { a: "code", b: "string" } },
      "s.json": {
        extends: "base.json",
        types: { code: "number" },
        defaults: { forbid: "y", decimalChar: "," },
        columns: {},
      },
      "d.csv": "a;b\n1,5;x\nq;y\n",
    });
    expect(brief(files[0])).toEqual(["pattern 2 b", "type 3 a", "pattern 3 b"]);
  });

  test("a schema's own patterns are tried before its base's", () => {
    const { files } = run({
      "base.json": { columns: {}, patternColumns: { ".+": "string" } },
      "s.json": { extends: "base.json", columns: {}, patternColumns: { "n.": "integer" } },
      "d.csv": "a,n1\nx,x\n",
    });
    expect(brief(files[0])).toEqual(["type 2 n1"]);
  });

  test("each fault is told in the file that has it", () => {
    const stderr = refusal({
      "base.yaml": "columns:\n  id: integr\n  n: int\n  n: int\nrules:\n  - check: n > > 1\nrowz: 1\ndialect: 5\n",
      "s.json": '{"extends": "base.yaml", "columns": {"x": "dat"}, "dialect": {}}',
    });
    expect(stderr.match(/\S+:\d+:\d+/g)).toEqual([
      "s.json:1:43",
      ...["2:7", "4:3", "6:16", "7:1", "8:10"].map((at) => `base.yaml:${at}`),
    ]);
  });

  test.each([
    [
      { "b.json": '{"extends": "s.json", "columns": {}}' },
      /b\.json:1:13: .* circle: s\.json extends b\.json extends s\.json/,
    ],
    [{}, /s\.json:1:13: .*b\.json/],
    [{ "b.json": "{,}" }, /b\.json:1:2/],
    [{ "b.json": { fields: [{ name: "id" }] } }, /s\.json:1:13: b\.json cannot be extended/],
    [{ "b.json": { columns: {} } }, /has no columns/],
    [{ "s.json": { extends: "b.json" } }, /put the columns under "columns", which may be \{\}/],
    [{ "s.json": { extends: [5], columns: {} } }, /s\.json:3:5: extends must be the path/],
  ])("%j is refused", (files, message) => {
    expect(refusal({ "s.json": '{"extends": "b.json", "columns": {}}', ...files })).toMatch(message);
  });

  test("a hint names the file that the column is in", () => {
    const { files } = run({
      "base.json": { a: "integer", b: "any" },
      "s.json": { extends: "base.json", columns: {} },
      "d.csv": "a,b\n,1\n",
    });
    expect(files[0].findings[0].hint).toContain('set "type": "integer?" on a in base.json');
  });
});

describe("named types", () => {
  const types = {
    Slug: { type: "string", pattern: "[a-z]+", maxLength: 3, unique: true },
    note: "slug?",
    date: { type: "date", format: "%d.%m.%Y" },
  };

  test("they are picked as any other, build on each other and yield to the column", async () => {
    const columns = { a: "/SLUG", b: { type: "slug?", maxLength: 9 }, c: "note", d: { type: "note", nullable: false } };
    expect(await found("a,b,c,d\nlong,long,,\nA,,B,x\n", { types, columns })).toEqual([
      "length 2 a",
      "required 2 d",
      "pattern 3 a",
      "pattern 3 c",
    ]);
  });

  test("one hides a built-in type, and may be a list's items", async () => {
    const columns = { d: "date", l: { type: "list", delimiter: " ", items: "slug" } };
    expect(await found("d,l\n01.02.2020,a a\n2020-02-01,a B\n", { types, columns })).toEqual([
      "type 3 d",
      "pattern 3 l",
    ]);
  });

  test("a hint keeps the name", async () => {
    expect(await hints("a,b\n,1\n", { types, columns: { a: "slug", b: "any" } })).toEqual([
      expect.stringContaining('set "type": "Slug?" on a'),
    ]);
  });

  test("a hint proposes no built-in type that is hidden", async () => {
    const [hint] = await hints("a\n1.5\n", { types: { number: "date" }, columns: { a: "integer" } });
    expect(hint ?? "").not.toContain('"number"');
  });
});

describe("defaults", () => {
  test("a format or a bound goes to the types that it is meant for", async () => {
    const schema = {
      defaults: { format: "%d.%m.%Y", min: 0, decimalChar: ",", groupChar: "." },
      columns: { d: "date", t: "time", s: "string", n: "number", x: { type: "integer", radix: 16 } },
    };
    expect(await found("d;t;s;n;x\n01.02.2020;10:00;a;1.000,5;ff\n2020-02-01;10:00;a;-1;-1\n", schema)).toEqual([
      "type 3 d",
      "range 3 n",
      "range 3 x",
    ]);
  });

  test("a list's items are spelt by them, and an array's are not", async () => {
    const columns = { l: { type: "list", delimiter: "|", items: "number" }, a: { type: "array", items: "number" } };
    const schema = { defaults: { decimalChar: ",", forbid: "9" }, columns };
    expect(await found("l;a\n1,5|2;[1.5]\n1.5;[1]\n9;[1]\n", schema)).toEqual(["type 3 l", "pattern 4 l"]);
  });

  test("a hint allows for those that another type would get", async () => {
    const [hint] = await hints("n;m\n1.5;1\n", { defaults: { decimalChar: "," }, columns: { n: "int", m: "int" } });
    expect(hint).toContain('"type": "number", "decimalChar": "."');
  });
});

describe("no columns", () => {
  test("no column is extra, and the header is found by its shape", async () => {
    const schema = { columns: {}, rows: { min: 3 } };
    expect(await found("Report\n\na;b;c\n1;2;3\n4;5\n", schema)).toEqual(["?preamble 1", "row-length 5", "row-count"]);
  });

  test("defaults that reach nothing are reported", async () => {
    expect(await found("a\nx\n", { columns: {}, rows: { min: 1 }, defaults: { forbid: "x" } })).toEqual([
      "?schema-ignored",
    ]);
  });
});

test("short-form columns may have the names of keys", async () => {
  const schema = { types: "int", extends: "string", defaults: { type: "int" }, patternColumns: "int" };
  expect(await found("types,extends,defaults,patternColumns\n1,a,x,1\n", schema)).toEqual(["type 2 defaults"]);
});

test.each([
  [{ types: { a: "b", b: "a" } }, "in a circle"],
  [{ types: { a: { type: "list", items: "a" } } }, "in a circle"],
  [{ types: { unused: { type: "int", min: 2, max: 1 } } }, "at types.unused.min"],
  [{ types: { a: "int", A: "int" } }, "names ignore case"],
  [{ types: { "a?": "int" } }, "end in ?"],
  [{ types: { slug: "string" }, columns: { v: "slog" } }, 'did you mean "slug"?'],
  [{ types: { slug: "string" }, columns: { v: { type: "slug", min: 1 } } }, "does not fit the type string"],
  [{ defaults: { type: "int" } }, "each column names its own"],
  [{ defaults: { decimalchar: "," } }, 'did you mean "decimalChar"?'],
  [{ defaults: { format: "emial" } }, "no type has the format"],
  [{ defaults: { min: "soon" } }, 'at defaults.min: for "v", min must be an integer'],
  [{ patternColumns: { "(": "int" } }, "not a regular expression"],
  [{ patternColumns: { a: { type: "int", aliases: ["b"] } } }, "has no aliases"],
  [{ patternColumns: { a: { type: "int", optional: false } } }, "may match no header"],
  [{ patternColumns: { a: "int" }, dialect: { header: false } }, "match a header"],
  [{ columns: {}, rules: [], dialect: { delimiter: ";" } }, "has no columns"],
])("%j is refused", (more, message) => expect(() => loadSchema({ columns: { v: "int" }, ...more })).toThrow(message));
