import { expect, test } from "vitest";
import { loadSchema } from "./support/library.js";
import { scratch } from "./support/scratch.js";

const full = (more) => ({ columns: { id: "integer", name: "string", day: "date" }, ...more });
const rule = (check) => full({ rules: [{ check }] });

test.each([
  [{}, "has no columns"],
  [[], "a schema is an object"],
  [{ v: "integr" }, 'did you mean "integer"?'],
  [{ v: "long" }, '"int32" (as in IDL) or "int64"'],
  [{ v: "__proto__" }, "unknown type"],
  [{ v: 5 }, "must be a type name or an object"],
  [{ v: { unique: true } }, 'needs "type"'],
  [{ v: { type: "integer", uniqe: true } }, 'did you mean "unique"?'],
  [{ v: { type: "integer", minimum: 1 } }, 'write "min"'],
  [{ v: { type: "string", min: 1 } }, '"min" does not fit the type string'],
  [{ v: { type: "integer", unique: "yes" } }, "unique must be true or false"],
  [{ v: { type: "integer", min: 5, max: 1 } }, "min (5) is above max (1)"],
  [{ v: { type: "uint8", min: 300 } }, "is above the limit of uint8"],
  [{ v: { type: "date", min: "soon" } }, "min must be a date"],
  [{ v: { type: "number", multipleOf: 0 } }, "above 0"],
  [{ v: { type: "number", groupChar: "." } }, "set decimalChar"],
  [{ v: { type: "string", pattern: "(" } }, "not a regular expression"],
  [{ v: { type: "string", pattern: "a)(?=b" } }, "not a regular expression"],
  [{ v: { type: "integer", enum: [1, "x"] } }, '"x" in the enum is not an integer'],
  [{ v: { type: "date", format: "DD/MM/YYYY" } }, 'did you mean "%d/%m/%Y"?'],
  [{ v: { type: "string", format: "emial" } }, 'did you mean "email"?'],
  [{ v: { type: "list", items: { type: "integer", unique: true } } }, "belongs on the column"],
  [{ v: { type: "integer", tolerate: "150%" } }, "a share such as"],
  [{ a: "any", b: { type: "any", aliases: ["a"] } }, 'already names the column "a"'],
  [{ id: "integer", primaryKey: ["id"] }, 'put the columns under "columns"'],
  [full({ primarykey: ["id"] }), 'did you mean "primaryKey"?'],
  [full({ primaryKey: ["idd"] }), 'no column is called "idd"; did you mean "id"?'],
  [full({ uniqueKeys: ["id", "name"] }), "a list of its own"],
  [full({ foreignKeys: [{ columns: ["id"], references: { columns: ["id", "name"] } }] }), "refers to 2"],
  [full({ foreignKeys: [{ columns: ["id"] }] }), 'needs "references"'],
  [full({ severity: { "bad-quote": "warning" } }), "always an error"],
  [full({ severity: { "row-length": "off" } }), "cannot be off"],
  [full({ dialect: { encoding: "klingon" } }), "unknown encoding"],
  [full({ dialect: { delimiter: '"' } }), "cannot hold the quote"],
  [full({ rows: { min: 2, max: 1 } }), "no file can pass"],
  [rule("process.exit(0)"), "means nothing in a rule"],
  [rule("id = 1"), 'write "=="'],
  [rule("id > name"), "a number cannot be compared with text"],
  [rule("id + 1"), "where true or false is needed"],
  [rule("day > 'soon'"), '"soon" is not a date'],
  [rule("1 < id < 5"), "do not chain"],
  [rule("1 < 2"), "names no column"],
  [rule("lenght(name) > 1"), 'did you mean "length"?'],
  [rule(`${"(".repeat(65)}id > 0${")".repeat(65)}`), "nested more than 64"],
])("%j is refused", (schema, message) => expect(() => loadSchema(schema)).toThrow(message));

const faultsOf = (name, text) => {
  const { status, stderr, stdout } = scratch({ "d.csv": "v\n1\n", [name]: text }).run(["d.csv", "-s", name]);
  expect([status, stdout]).toEqual([2, ""]);
  return stderr.trimEnd().split("\n");
};

test("every fault is listed at once, at its line and column", () => {
  const text = `{ // stock
  "columns": {
    "a": "integr",
    "b": { "type": "integer", "mn": 1, "max": "x" },
    "b": "any"
  },
  "rules": [{ "check": "b > 0 and \\u0062 < cc" }]
}`;
  expect(faultsOf("s.json", text).map((line) => line.split(" ")[1])).toEqual([
    "s.json:3:10:",
    "s.json:4:31:",
    "s.json:4:47:",
    "s.json:5:5:",
    "s.json:7:44:",
  ]);
});

test("YAML has positions too", () => {
  expect(faultsOf("s.yaml", "columns: {v: int}\nrules:\n  - check: ! present(v)\n")).toEqual([
    expect.stringContaining("YAML tag"),
  ]);
  expect(faultsOf("s.yaml", "columns:\n  v: integer\nrules:\n  - check: v > w\n")).toEqual([
    expect.stringContaining("s.yaml:4:16: "),
  ]);
  expect(faultsOf("s.json", '{"a": "any"\n "b": "any"}')).toEqual([
    expect.stringContaining("s.json:2:2: a comma is missing"),
  ]);
});

test.each([
  ["s.json", '\ufeff{"2020": {"type": "integer", "max": 9007199254740992}, "007": "any", /* last */}'],
  ["s.json", Buffer.from('\ufeff{"2020": {"type": "integer", "max": 9007199254740992}, "007": "any"}', "utf16le")],
  ["s.yaml", "2020:\n  <<: &big {type: integer}\n  max: 9007199254740992\n007: any\n"],
])("%s keeps its order and every digit", (name, text) => {
  const { files } = scratch({ "d.csv": "2020,007\n9007199254740993,\n", [name]: text }).json([
    "d.csv",
    "-s",
    name,
    "--strict",
  ]);
  expect(files[0].totals).toEqual([{ code: "range", column: "2020", severity: "error", count: 1 }]);
});
