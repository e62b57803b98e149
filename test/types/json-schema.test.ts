import { expect, test } from "vitest";
import { byCell, found, loadSchema, verdicts } from "../support/library.js";
import { scratch } from "../support/scratch.js";

const column = (jsonSchema) => ({ type: "object", jsonSchema });
const tree = (anchor, reference) => ({ ...anchor, properties: { n: { type: "integer" }, kid: reference } });
const trees = { ok: ['{"kid": {"kid": {"n": 1}}}'], type: ['{"kid": {"kid": {"n": "x"}}}'] };

test.each([
  [{ properties: { a: { pattern: "\\d\\-\\d" } } }, { ok: ['{"a": "x1-2y"}'], type: ['{"a": "12"}'] }],
  [{ properties: { a: { pattern: "^\\w$" } } }, { ok: ['{"a": "e"}'], type: ['{"a": "é"}'] }],
  [
    { patternProperties: { "x\\-": { type: "integer" } }, properties: { b: { $ref: "#/patternProperties/x%5C-" } } },
    { ok: ['{"ax-b": 1, "b": 2}'], type: ['{"ax-b": "1"}', '{"b": "1"}'] },
  ],
  [{ properties: { pattern: { const: { pattern: "(", $ref: "x" } } } }, { ok: ["{}"], type: ['{"pattern": 1}'] }],
  [tree({}, { $ref: "#" }), trees],
  [tree({ $dynamicAnchor: "node" }, { $dynamicRef: "#node" }), trees],
  [tree({ $recursiveAnchor: true }, { anyOf: [{ $recursiveRef: "#" }] }), trees],
  [
    {
      $id: "https://example.com/strict",
      $dynamicAnchor: "node",
      $ref: "tree",
      unevaluatedProperties: false,
      $defs: { tree: tree({ $id: "tree", $dynamicAnchor: "node" }, { $dynamicRef: "#node" }) },
    },
    { ok: trees.ok, type: ['{"kid": {"m": 1}}'] },
  ],
  [{ additionalProperties: { type: "integer" } }, { ok: ['{"a": 1}'], limit: ['{"\\ud800": 1}'] }],
])("%j", async (schema, groups) => {
  const expected = byCell(groups);
  expect(await verdicts(column(schema), Object.keys(expected))).toEqual(expected);
});

test.each([
  [{ properties: { a: { pattern: "(" } } }, "jsonSchema.properties.a.pattern: this pattern is not"],
  [{ patternProperties: { "[": {} } }, "this pattern is not"],
  [{ pattern: "(?i)a" }, "no flags"],
  [{ items: [{ $ref: "#/$defs/none" }] }, "leads to nothing"],
  [{ $ref: "other.json#/a" }, "fetches nothing"],
  [{ not: { $dynamicRef: "#none" } }, "leads to nothing"],
  [{ $ref: "#/x/y", x: { y: { pattern: "(" } } }, "jsonSchema.x.y.pattern"],
  [{ allOf: [{ $ref: "#" }] }, "leads back to itself"],
  [{ enum: "a" }, "must be a list"],
  [{ anyOf: {} }, "must be a list of schemas"],
])("%j is refused as it loads", (schema, message) => {
  expect(() => loadSchema({ v: column(schema) })).toThrow(message);
  const field = { name: "v", type: "object", constraints: { jsonSchema: schema } };
  expect(() => loadSchema({ fields: [field] })).toThrow(message);
});

test.each([
  { properties: { a: { required: true } } },
  { properties: { a: null } },
  { maxProperties: "few" },
  { $defs: { unused: { pattern: "(" } } },
])("%j gets a warning", async (schema) =>
  expect(await found('v\n"{""a"": {}}"\n', { v: column(schema) })).toEqual(["?schema-ignored"]),
);

test("a fault has its line and column", () => {
  const schema = "v:\n  type: object\n  jsonSchema:\n    properties:\n      a: { $ref: '#/b' }\n";
  const { status, stderr } = scratch({ "d.csv": "v\n{}\n", "s.yaml": schema }).run("d.csv -s s.yaml");
  expect([status, stderr]).toEqual([2, expect.stringContaining("s.yaml:5:18: ")]);
});
