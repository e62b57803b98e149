import { expect, test } from "vitest";
import { brief, found, loadSchema } from "../../support/library.js";
import { scratch } from "../../support/scratch.js";

const $schema = "https://json-schema.org/draft/2020-12/schema";
const referring = ($ref, more = {}) => ({ $schema, properties: { v: { $ref } }, ...more });
const small = { type: "integer", maximum: 5 };
const [CSV, FOUND] = ["v\n5\n6\n", ["range 3 v"]];

test.each([
  ["#/$defs/a~1b%20c", { $defs: { "a/b c": small } }],
  ["#/components/0", { components: [small], "x-": 0 }],
  ["#small", { $defs: { a: { ...small, $anchor: "small" } } }],
  ["small.json", { $id: "https://example.invalid/s.json", $defs: { a: { ...small, $id: "small.json" } } }],
  ["urn:x:s#/$defs/a", { $id: "urn:x:s", $defs: { a: small } }],
])("%s leads inside the schema", async ($ref, more) => {
  expect((await found(CSV, referring($ref, more))).filter((each) => each !== "?schema-ignored")).toEqual(FOUND);
});

test("files are found beside the file that names them, whatever $id says", async () => {
  const folder = scratch({
    "s.json": referring("lib/my types.yaml#/$defs/v", { $id: "https://example.invalid/schemas/s.json" }),
    "lib/my types.yaml": "$defs:\n  v: {$ref: small.json}\n  unused: {$ref: nowhere.json}\n",
    "lib/small.json": { $schema: "http://json-schema.org/draft-04/schema#", maximum: 6, exclusiveMaximum: true },
  });
  expect(await found(CSV, folder.path("s.json"))).toEqual(FOUND);
});

test("a fault in another file has its place there", () => {
  const folder = scratch({ "d.csv": CSV, "s.json": referring("a.json"), "a.json": '{\n"type": "int"}' });
  const { status, stdout, stderr } = folder.run("d.csv -s s.json");
  expect([status, stdout + stderr]).toEqual([2, expect.stringContaining("a.json:2:9: JSON Schema has no type")]);
});

test.each([
  ["https://example.invalid/a.json", "fetches nothing"],
  ["//example.invalid/a.json", "fetches nothing"],
  ["absent.json", "no such file"],
  ["#/$defs/absent", "leads to nothing"],
  ["#/properties/v", "leads back to itself"],
])("%s is refused", ($ref, message) => {
  expect(() => loadSchema(referring($ref))).toThrow(message);
});

test("before 2019-09 a reference hides what is beside it, which is said", async () => {
  const schema = {
    properties: { v: { $ref: "#/definitions/a", minimum: 6 } },
    definitions: { a: { type: "integer" } },
  };
  expect(await found(CSV, { ...schema, $schema })).toEqual(["range 2 v"]);
  expect(await found(CSV, { ...schema, $schema: "http://json-schema.org/draft-07/schema#" })).toEqual([
    "?schema-ignored",
  ]);
});

test("a schema may refer to itself inside a cell's JSON", async () => {
  const tree = { type: "array", items: { anyOf: [small, { $dynamicRef: "#tree" }] }, $dynamicAnchor: "tree" };
  const csv = `v\n[[[5]]]\n[[[6]]]\n${"[".repeat(70)}${"]".repeat(70)}\n`;
  expect(await found(csv, referring("#tree", { $defs: { tree } }))).toEqual(["type 3 v", "limit 4 v"]);
});

function chain(length, link) {
  const links = Array.from({ length: length - 1 }, (_, at) => [at, link({ $ref: `#/$defs/${at + 1}` })]);
  return referring("#/$defs/0", { $defs: { ...Object.fromEntries(links), [length - 1]: small } });
}

test("references may lead 64 deep, and no further", async () => {
  for (const link of [(next) => next, (next) => ({ anyOf: [next, { type: "integer", const: 0 }] })]) {
    expect((await found(CSV, chain(64, link))).map((each) => each.slice(-3))).toEqual(["3 v"]);
    expect(() => loadSchema(chain(65, link))).toThrow("more than 64 deep");
    expect(() => loadSchema(chain(20_000, link))).toThrow("more than 64 deep");
  }
});

test("references that multiply are refused", () => {
  expect(() => loadSchema(chain(40, (next) => ({ anyOf: [next, next] })))).toThrow("over 100,000 schemas");
});

test("naming a file that a schema refers to checks the schema's data", () => {
  const folder = scratch({
    "csvcheck.json": { files: { "d.csv": "schemas/s.json" } },
    "d.csv": CSV,
    "schemas/s.json": { $schema, properties: { v: { $ref: "a.json", dynamicEnum: "codes.csv" } } },
    "schemas/a.json": { $ref: "small.yaml" },
    "schemas/small.yaml": "maximum: 5\n",
    "schemas/codes.csv": CSV,
  });
  for (const name of ["small.yaml", "codes.csv"]) {
    const { files } = folder.json(`schemas/${name}`);
    expect(brief(files.find(({ path }) => path === "d.csv"))).toEqual(FOUND);
  }
});
