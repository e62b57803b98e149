// biome-ignore-all lint/suspicious/noThenProperty: this is JSON Schema's keyword
import { expect, test } from "vitest";
import { brief, check, checkText, found, inferSchema, loadSchema } from "../../support/library.js";
import { scratch } from "../../support/scratch.js";

const $schema = "https://json-schema.org/draft/2020-12/schema";
const row = (properties, more = {}) => ({ $schema, type: "object", properties, ...more });
const sheet = (properties, more = {}) => ({ $schema, type: "array", items: { properties }, ...more });
const [text, integer] = [{ type: "string" }, { type: "integer" }];
const PAIRED = row(
  { kind: text, mate: text, n: integer },
  {
    if: { properties: { kind: { const: "paired" } } },
    then: { required: ["mate"], properties: { n: { minimum: 2 } } },
  },
);

test.each([
  [{ type: "object", properties: { type: text } }, ["type"]],
  [{ properties: { id: integer }, required: ["id"] }, ["id"]],
  [{ type: "array", items: { properties: { id: integer } } }, ["id"]],
  [{ $ref: "#/$defs/row", $defs: { row: { properties: { id: integer } } } }, ["id"]],
  [{ type: "object", properties: { type: "string" } }, ["type", "properties"]],
  [{ type: "array", items: text }, ["type", "items"]],
  [{ $schema, type: "array", items: text }, ["value"]],
  [{ $schema, id: "integer" }, ["id"]],
  [{ $schema, columns: { id: "integer" } }, ["id"]],
  [{ $schema, fields: [{ name: "id" }], properties: { other: text } }, ["id"]],
])("%j has the columns %j", (schema, columns) => {
  expect(loadSchema(schema).columns).toEqual(columns);
});

test.each([
  [{ id: "integr", type: "array", items: integer }, 'did you mean "integer"'],
  [{ $schema, type: "object", properties: {} }, "describes no column"],
  [{ $schema, type: "array", minItems: 1 }, 'an array needs "items"'],
  [{ $schema, type: "array", items: { type: "array" } }, "and not an array"],
  [{ $schema, type: "array", prefixItems: [text], items: text }, "by their place"],
  [{ $schema: "http://json-schema.org/draft-03/schema#", properties: { a: text } }, "from draft 4 on"],
])("%j is refused", (schema, message) => {
  expect(() => loadSchema(schema)).toThrow(message);
});

test("the header", async () => {
  const schema = row({ a: text, b: text }, { required: ["a"] });
  expect(await found("a,c\n1,2\n", schema)).toEqual(["?extra-column 1 c"]);
  expect(await found("b\n1\n", schema)).toEqual(["missing-column 1 a"]);
  expect(await found("a,B\n1,2\n", schema)).toEqual(["header-spelling 1 b"]);
  expect(await found("x\n1\n", row({ a: text }))).toEqual(["missing-column 1"]);
  for (const keyword of ["additionalProperties", "unevaluatedProperties"]) {
    expect(await found("a,c\n1,2\n", { ...schema, [keyword]: false })).toEqual(["extra-column 1 c"]);
  }
});

test("columns that only the header names", async () => {
  const patternProperties = { "^q": integer, "1$": { maximum: 5 } };
  const schema = row({ q0: { minimum: 1 } }, { patternProperties, additionalProperties: { type: "boolean" } });
  expect(await found("q0,q1,q2,z\n1.5,6,6,true\n1,x,,x\n", schema)).toEqual([
    "type 2 q0",
    "range 2 q1",
    "type 3 q1",
    "type 3 z",
  ]);
  expect(await found("q1,z\nx,1\n", { $schema, patternProperties })).toEqual(["?extra-column 1 z", "type 2 q1"]);
});

test("a schema of patterns alone cannot pass a file with no header", async () => {
  const schema = { $schema, patternProperties: { "^q": integer } };
  expect(await found("x\n", schema, { header: false })).toEqual([expect.stringContaining("needs a header")]);
});

test("a Data Package cannot have one as a resource's schema", () => {
  const resources = [{ name: "d", path: "d.csv", schema: row({ id: integer }) }];
  const { status, stdout, stderr } = scratch({ "d.csv": "id\n1\n", "p.json": { resources } }).run("p.json");
  expect([status, stdout + stderr]).toEqual([2, expect.stringContaining("where a Table Schema is needed")]);
});

test("additionalProperties sees only the properties beside it, and unevaluatedProperties those below it", async () => {
  const parts = [{ properties: { a: text }, additionalProperties: false }, { properties: { b: text } }];
  expect(await found("a,b\n1,\n1,2\n", { $schema, allOf: parts })).toEqual(["rule 3 b"]);
  const branching = row({ a: text }, { if: { required: ["a"] }, then: parts[1], unevaluatedProperties: false });
  expect(await found("a,b\n1,2\n,2\n", branching)).toEqual(["rule 3"]);
  const cousins = { $schema, anyOf: [{ $ref: "#/$defs/a", allOf: [{ unevaluatedProperties: false }] }] };
  expect(await found("a\n1\n", { ...cousins, $defs: { a: { properties: { a: text } } } })).toEqual(["rule 2"]);
});

test("a condition's finding sits on the cell, says when it applies, and follows no other", async () => {
  const { findings } = await checkText("kind,mate,n\npaired,,1\npaired,,x\nsingle,,1\n", PAIRED);
  expect(findings.map(({ code, line, message }) => `${code} ${line} ${message}`)).toEqual([
    'required 2 mate is empty, but needs a value when kind is "paired"',
    'range 2 "1" is below the minimum, 2, when kind is "paired"',
    'type 3 "x" is not an integer',
  ]);
  expect(await found("kind\npaired\nsingle\n", PAIRED)).toEqual(["rule 2"]);
});

test("of a row's alternatives, the one with its constants is meant", async () => {
  const kind = (name, properties) => ({ properties: { kind: { const: name }, ...properties }, required: ["kind"] });
  const schema = { $schema, oneOf: [kind("a", { n: { ...integer, minimum: 5 } }), kind("b", { n: text })] };
  expect(await found("kind,n\na,5\na,4\nb,x\nc,5\n", schema)).toEqual(["range 3 n", "enum 5 kind"]);
});

test("draft 7's dependencies, and a row's own errorMessage", async () => {
  const schema = row({ a: text, b: integer }, { dependencies: { a: ["b"], b: { properties: { b: { minimum: 2 } } } } });
  expect(await found("a,b\nx,\n,1\nx,2\n", schema)).toEqual(["required 2 b", "range 3 b"]);
  const either = row({ a: text, b: text, c: text }, { anyOf: [{ required: ["a"] }, { required: ["b"] }] });
  const { findings } = await checkText("a,b,c\n,,1\n", { ...either, errorMessage: "give a or b" });
  expect(findings).toMatchObject([{ code: "rule", line: 2, message: expect.stringMatching(/\(give a or b\)$/) }]);
});

test("columns may be called as the members of any object are", async () => {
  const schema = JSON.parse(`{"properties": {"__proto__": {"type": "integer"}, "constructor": {}, "a": {}},
    "dependentRequired": {"a": ["constructor", "__proto__"]}}`);
  expect(await found("a,constructor,__proto__\n1,,\n1,1,x\n1,1,1\n", schema)).toEqual([
    "required 2 constructor",
    "required 2 __proto__",
    "type 3 __proto__",
  ]);
});

test("the array of all rows", async () => {
  const csv = "a,b\n1,x\n1.0,x\n2,y\n";
  const under = (more) => found(csv, sheet({ a: integer, b: text }, more));
  expect(await under({ uniqueItems: true })).toEqual(["unique 3"]);
  expect(await under({ allOf: [{ minItems: 1 }, { minItems: 4 }] })).toEqual(["row-count"]);
  const contains = { properties: { b: { const: "x" } } };
  expect(await under({ contains, minContains: 2 })).toEqual([]);
  expect(await under({ contains, minContains: 3 })).toEqual(["rule"]);
  expect(await under({ contains, maxContains: 1 })).toEqual(["rule"]);
  expect(await under({ required: ["a"] })).toEqual(["?schema-ignored"]);
});

test("uniqueEntries passes over empty rows, and uniqueCombinedWith does not", async () => {
  const [csv, properties] = ["a,b,c\n1,,x\n1,,x\n,,x\n,,x\n", { a: text, b: text, c: text }];
  expect(await found(csv, sheet(properties, { uniqueEntries: ["a", "b"] }))).toEqual(["unique 3 a"]);
  expect(await found("a\n1\n1\n", sheet(properties, { uniqueEntries: ["a", "b"] }))).toEqual(["unique 3 a"]);
  expect(await found(csv, row(properties, { uniqueCombinedWith: ["a", 1] }))).toEqual(["unique 3 a", "unique 5 a"]);
  expect(await found("c,z\n1,2\n2,2\n", row(properties, { uniqueCombinedWith: [1] }))).toEqual(["unique 3 z"]);
  expect(await found("c\n1\n", row(properties, { uniqueCombinedWith: [1] }))).toEqual([
    expect.stringMatching(/^failure: .*has 1 column/),
  ]);
  expect(await found(csv, sheet(properties, { uniqueEntries: ["aa"] }))).toEqual(["?schema-ignored"]);
  const mixed = sheet({ a: { type: ["string", "number"] } }, { uniqueEntries: ["a"] });
  expect(await found("a\n1\n1.0\nx\n", mixed)).toEqual(["unique 3 a"]);
});

test.each([
  ["codes.csv", ["foreign-key 3 v"]],
  ["codes.csv|name", ["foreign-key 2 v"]],
  ["codes;60|codes.csv|1", ["foreign-key 2 v"]],
  ["codes.csv|2", [expect.stringContaining("it has 2 columns")]],
  ["absent.csv", [expect.stringContaining("no such file")]],
])("dynamicEnum %s", async (dynamicEnum, expected) => {
  const folder = scratch({ "codes.csv": "code,name\nA,Ant\n", "s.json": row({ v: { ...text, dynamicEnum } }) });
  expect(await found("v\nA\nAnt\n", folder.path("s.json"))).toEqual(expected);
});

test("in YAML, text keeps its spelling and columns their order", async () => {
  const yaml = `$schema: ${$schema}\ndialect: {header: false}\nproperties:\n  z: {type: string, enum: [007, TRUE]}\n  2020: {type: [integer, null]}\n  note:\nrequired: [2020]\n`;
  const path = scratch({ "s.yaml": yaml }).path("s.yaml");
  expect(await found("007,,a\nTRUE,1,\n7,1,\n", path)).toEqual(["enum 3 z"]);
});

test("threads and block sizes change nothing", async () => {
  const lines = Array.from(
    { length: 3000 },
    (_, at) => `${at % 3 ? "single" : "paired"},${at % 7 ? "m" : ""},${at % 5},${at}`,
  );
  const items = { ...PAIRED, patternProperties: { "^q": { not: { multipleOf: 1000 } } } };
  const schema = { $schema, type: "array", items, contains: { required: ["mate"] }, maxContains: 9 };
  const path = scratch({ "d.csv": `kind,mate,n,q\n${lines.join("\n")}\n` }).path("d.csv");
  const one = await check(path, schema, { threads: 1, maxFindings: "all" });
  expect([one.errors, one.findings.at(-1).message]).toEqual([547, expect.stringContaining("2,571 rows")]);
  expect(await check(path, schema, { threads: 3, blockSize: 64, maxFindings: "all" })).toEqual(one);
});

test("baselines and split rows take its findings", () => {
  const folder = scratch({ "d.csv": "kind,mate,n\npaired,m,1\nsingle,,1\n", "s.json": PAIRED });
  folder.run("d.csv -s s.json --valid-rows ok.csv");
  expect(folder.read("ok.csv")).toBe("kind,mate,n\nsingle,,1\n");
  folder.run("d.csv -s s.json --baseline b.json --update-baseline");
  folder.write("d.csv", "kind,mate,n\npaired,m,0\npaired,m,1\n");
  expect(brief(folder.json("d.csv -s s.json --baseline b.json").files[0])).toEqual(["range 2 n"]);
});

test("files with other headers get their own columns", () => {
  const schema = { $schema, patternProperties: { "^n": integer, "^t": text } };
  const folder = scratch({ "a.csv": "t\nx\n", "b.csv": "n\nx\n", "c.csv": "t\nx\n", "s.json": schema });
  expect(folder.json("a.csv b.csv c.csv -s s.json").files.map(brief)).toEqual([[], ["type 2 n"], []]);
});

test("init uses a JSON Schema that is there", () => {
  const folder = scratch({ "samples.csv": "kind,mate,n\npaired,m,2\n", "schemas/samples.json": PAIRED });
  expect(folder.run("init").status).toBe(0);
  expect(folder.read("csvcheck.json")).toContain("schemas/samples.json");
});

test("infer writes only what JSON Schema can say", async () => {
  const csv =
    "id,x,day,local,at,eu,n\n1,1.0,2024-01-05,2024-01-05T10:00:00,2024-01-05T10:00:00Z,25/01/2024,NA\n2,,2024-01-06,2024-01-05T10:00:00,2024-01-05T10:00:00Z,26/01/2024,3\n";
  const schema = await inferSchema(Buffer.from(csv), { to: "json-schema" });
  const properties = {
    id: integer,
    x: { type: ["number", "null"] },
    day: { ...text, format: "date" },
    local: text,
    at: { ...text, format: "date-time" },
    eu: text,
    n: { anyOf: [integer, { enum: [null, "NA"] }] },
  };
  expect(schema).toEqual(row(properties, { required: Object.keys(properties) }));
  expect(await found(csv, schema)).toEqual([]);
});

test.each([
  ["accents of two spellings", `name\n${"e\u0301\né\n".repeat(9)}`],
  ["long decomposed text", "name\ne\u0301e\u0301\nabc\nab\n"],
  ["no header", "1,2.5\n2,3.5\n3,4.5\n"],
  ["an enum with gaps", `a,b\n${"x,1\n,2\n".repeat(9)}`],
])("what infer writes with constraints passes: %s", async (_, csv) => {
  const schema = await inferSchema(Buffer.from(csv), { to: "json-schema", constraints: true });
  expect(await found(csv, schema)).toEqual([]);
});

test("a cell that must be text says what it was read as", async () => {
  const schema = row(
    { kind: text },
    { if: { required: ["kind"] }, then: { properties: { v: text } }, else: { properties: { v: integer } } },
  );
  const { findings } = await checkText("kind,v\nx,007\n", schema);
  expect(findings[0].message).toContain('"007" is read as a number, but must be text');
});
