import { expect, test } from "vitest";
import { brief } from "../support/library.js";
import { scratch } from "../support/scratch.js";

const all = ({ files }) => files.flatMap((file) => brief(file).map((each) => `${file.path} ${each}`));
const lists = (key = { columns: ["v"] }, files = {}) =>
  scratch({
    "csvcheck.json": { files: { "l/*.csv": "s.json" } },
    "s.json": { extends: "base.json", columns: {}, uniqueKeys: [{ ...key, scope: "files" }] },
    "base.json": { columns: { v: "string" }, severity: { "extra-column": "off" } },
    "l/a.csv": "v,n\nx,1\ny,2\n",
    "l/b.csv": "n;v\n2;y\n3;x\n",
    ...files,
  });
const REPEATS = ["l/b.csv unique 2 v", "l/b.csv unique 3 v"];

test.each(["", "l/a.csv", "./l/b.csv l/b.csv", "base.json", "l/b.csv l/a.csv -s s.json"])(
  "csvcheck %s finds repeats in the later file",
  (args) => expect(all(lists().json(args)).map((each) => each.replace("./", ""))).toEqual(REPEATS),
);

test("one file named with a schema says that the others were not seen", () => {
  expect(all(lists().json("l/b.csv -s s.json"))).toEqual(["l/b.csv ?schema-ignored"]);
});

test("stdin takes part, a shard has all of the files or none, and one of them can be split", () => {
  const folder = lists();
  expect(all(folder.json("l/a.csv - -s s.json", { input: "v\ny\n" }))).toEqual(["l/a.csv unique 3 v"]);
  expect([1, 2, 3].map((shard) => folder.json(`--shard ${shard}/3`).files.length).sort()).toEqual([0, 0, 2]);
  folder.run("l/b.csv --valid-rows ok.txt");
  expect(folder.read("ok.txt")).toBe("n;v\n");
});

test("whole rows repeat across files whatever the order of their columns", () => {
  expect(all(lists({ columns: "all" }).json(""))).toEqual(["l/b.csv unique 2"]);
  expect(all(lists({ columns: "all", except: ["m"] }).json("l/a.csv"))).toContain("l/a.csv ?schema-ignored");
});

test("each file's pattern columns are read by their types", () => {
  const base = { columns: { v: "string" }, patternColumns: { "y.*": "integer" } };
  const folder = lists(
    { columns: "all" },
    { "base.json": base, "l/a.csv": "v,y1\nq,1\n", "l/b.csv": "v,y2\nx,1\nx,01\n" },
  );
  expect(all(folder.json(""))).toEqual(["l/b.csv unique 3"]);
});

test("a base that breaks its heirs fails the hook", () => {
  const folder = lists(undefined, { "base.json": "{" });
  expect(folder.run("--ignore-unrelated base.json").status).toBe(2);
});

const referring = (key, references, files, columns = { v: "string" }, more = {}) =>
  scratch({
    "csvcheck.json": { files: { "d.csv": "s.json" } },
    "s.json": {
      columns,
      ...more,
      foreignKeys: [{ columns: "v", references: { file: "o/*.csv", columns: "k", ...references }, ...key }],
    },
    ...files,
  });

test("a schema whose change breaks another's condition fails the hook", () => {
  const files = { "d.csv": "v\na\n", "o/a.csv": "k,n\na,1\n", "o/a.schema.json": { k: "string", n: "string" } };
  expect(referring({}, { where: "n > 0" }, files).run("--ignore-unrelated o/a.schema.json").status).toBe(2);
});

test("a block list may have a row of units", () => {
  const schema = { columns: { k: "integer" }, dialect: { skipRowsAfterHeader: 1 } };
  const files = { "d.csv": "v\n1\n", "o/a.csv": "k\nkg\n3\n", "o/a.schema.json": schema };
  expect(referring({ disjoint: true }, {}, files, { v: "integer" }).run("").status).toBe(0);
});

const LIST = { v: { type: "list", delimiter: ";", items: "integer" } };
const TYPED = {
  "o/a.schema.json": { k: { type: "string", ignoreCase: true }, n: "integer" },
  "o/a.csv": "k,n\nA,9\nB,10\n",
};

test.each([
  [
    "items by value",
    [{ each: true }, {}, { "d.csv": "v\n01;2\n3;1;4;3\n", "o/a.csv": "k\n1\n", "o/b.csv": "k\n2\n" }, LIST],
    ['"3" and "4" are not in'],
  ],
  [
    "blocked items",
    [{ each: true, disjoint: true }, {}, { "d.csv": "v\n5\n3;01\n", "o/a.csv": "k\n1\n" }, LIST],
    ['"01" is also on line 2 of o/a.csv'],
  ],
  ["a typed condition, in any case", [{}, { where: "n > 9" }, { ...TYPED, "d.csv": "v\nb\na\n" }], ['"a" is not in']],
  [
    "a condition on the key's own text",
    [{}, { where: "length(k) == 3" }, { "o/a.csv": "k\n007\n8\n", "d.csv": "v\n7\n8\n" }, { v: "integer" }],
    ['"8" is not in'],
  ],
  [
    "some rows only",
    [{ when: "v != 'n/a'", message: "unknown" }, {}, { ...TYPED, "d.csv": "v\nn/a\nz\n" }],
    ['unknown: "z"'],
  ],
  [
    "a computed value",
    [{ columns: "c" }, {}, { ...TYPED, "d.csv": "v\nA1\nC1\n" }, undefined, { computed: { c: "substring(v, 1, 1)" } }],
    ['c "c" is not in'],
  ],
  [
    "a list that ignores case",
    [
      { each: true, disjoint: true },
      {},
      { "d.csv": "v\nX\n", "o/a.csv": "k\nx\n" },
      { v: { type: "list", ignoreCase: true } },
    ],
    ['"X" is also'],
  ],
  [
    "a condition on a pattern column",
    [
      {},
      { where: "n > 9" },
      {
        ...TYPED,
        "o/a.schema.json": { columns: { k: "string" }, patternColumns: { n: "integer" } },
        "d.csv": "v\nB\nA\n",
      },
    ],
    ['"A" is not in'],
  ],
])("a foreign key with %s", (_, args, messages) => {
  // The file that is referred to stands for those that refer to it.
  const { files } = referring(...args).json("o/a.csv");
  const { findings } = files.find(({ path }) => path === "d.csv");
  expect(findings.map(({ message }) => message)).toEqual(messages.map((each) => expect.stringContaining(each)));
});

test.each([
  ["nothing matches", {}, {}, "no file matches"],
  ["a block list has a ragged row", { disjoint: true }, { "o/a.csv": "k,n\n1\n" }, "wrong length"],
  ["it has a key of another type", { disjoint: true }, { "o/a.csv": "k\nx\n" }, "wrong type"],
  ["a quote in it swallows rows", { disjoint: true }, { "o/a.csv": 'k,n\n3,"a\n1,b\n4,c"\n' }, "hidden"],
  ["a row stands above its header", { disjoint: true }, { "o/a.csv": "1,\nk,why\n3,spam\n" }, "hidden"],
  [
    "its schema skips a data row for units",
    { disjoint: true },
    { "o/a.csv": "k\n1\n3\n", "o/a.schema.json": { columns: { k: "integer" }, dialect: { skipRowsAfterHeader: 1 } } },
    "hidden",
  ],
  ["it has the column twice", { disjoint: true }, { "o/a.csv": "k,k\n2,1\n" }, "repeated column"],
])("the status is 2 if %s", (_, key, files, words) => {
  const { status, stderr } = referring(key, {}, { "d.csv": "v\n1\n", ...files }, { v: "integer" }).run("");
  expect([status, stderr]).toEqual([2, expect.stringContaining(words)]);
});

test.each([
  ["Olso", { v: "string" }, 'did you mean "Oslo"?'],
  ["Oslo;Voss", { v: "string" }, '"each": true'],
  ['"Oslo,Voss"', { v: "list" }, '"each": true'],
])("the hint for %s", (cell, columns, hint) => {
  const folder = referring(
    {},
    {},
    { "d.csv": `v,w\n${cell},1\n`, "o/a.csv": "k\nOslo\nVoss\n" },
    { ...columns, w: "any" },
  );
  expect(folder.json("").files[0].findings[0].hint).toContain(hint);
});
