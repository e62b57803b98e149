// biome-ignore-all lint/suspicious/noThenProperty: this is JSON Schema's keyword
import { Validator } from "@cfworker/json-schema";
import Ajv2020 from "ajv/dist/2020.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkText, found } from "../../support/library.js";
import { holds, pick } from "../../support/properties.js";
import { scratch } from "../../support/scratch.js";

const $schema = "https://json-schema.org/draft/2020-12/schema";
const items = { type: "object", properties: { a: { type: "integer" } } };
const sheet = (more) => ({ $schema, type: "array", items, ...more });
const where = (a) => ({ properties: { a } });
const messages = async (csv, schema, options = {}) =>
  (await checkText(csv, schema, options)).findings.map(({ message }) => message);

test("a list that may be null is a list", async () => {
  const schema = { anyOf: [{ type: "array", items, uniqueItems: true }, { type: "null" }] };
  expect(await found("a\nx\n1\n1\n", schema)).toEqual(["type 2 a", "unique 4"]);
});

test("a choice of lists says why each does not fit", async () => {
  const anyOf = [{ items }, { items: where({ pattern: "^x" }) }];
  expect(await found("a\n1\n2\n", { anyOf })).toEqual([]);
  expect(await messages("a\nx\nx\ny\n", { anyOf, errorMessage: "do not mix" })).toEqual([
    'the rows fit no choice in "anyOf": line 2 does not fit "items"; line 4 does not fit "items" (do not mix)',
  ]);
});

test("lines and places count across blocks and threads", async () => {
  const csv = `a\n${"1\n".repeat(200)}2\n`;
  const schema = sheet({ if: { minItems: 2 }, then: { items: where({ const: 1 }) } });
  const options = { blockSize: 16, threads: 2 };
  expect(await messages(csv, schema, options)).toEqual(['line 202 does not fit "items", as the rows fit "if"']);
  const rows = Array.from({ length: 30 }, (_, a) => ({ a }));
  const numbered = `a\n${rows.map(({ a }) => `${a}\n`).join("")}`;
  expect(await found(numbered, sheet({ const: rows }), options)).toEqual([]);
  expect(await messages(numbered.replace("29", "7"), sheet({ const: rows }), options)).toEqual([
    'the rows fit no choice in "enum": row 30 differs',
  ]);
});

test.each([
  [{ if: { minItems: 3 }, then: { uniqueItems: true } }, "1 1", undefined],
  [{ if: { minItems: 3 }, then: { uniqueItems: true } }, "1 2 2.0 1", "line 4 repeats line 3"],
  [{ not: { uniqueItems: true } }, "1 2", 'fit the schema in "not"'],
  [
    { anyOf: [{ prefixItems: [{}, where({ const: 1 })] }, { maxItems: 0 }] },
    "5 5",
    'line 3 does not fit "prefixItems"',
  ],
  [{ if: {}, then: { prefixItems: [{}, {}], items: where({ const: 1 }) } }, "5 5 1 5", 'line 5 does not fit "items"'],
  [{ if: {}, then: { contains: where({ const: 1 }), unevaluatedItems: where({ const: 2 }) } }, "2 1 2", undefined],
  [{ if: {}, then: { contains: where({ const: 1 }), unevaluatedItems: false } }, "1 1 3", 'line 4 does not fit "unev'],
])("under a choice, %j on %s", async (rule, cells, reason) => {
  const csv = `a\n${cells.replaceAll(" ", "\n")}\n`;
  expect(await messages(csv, sheet(rule), { blockSize: 16 })).toEqual(reason ? [expect.stringContaining(reason)] : []);
});

test("dynamicEnum compares times as they are written", async () => {
  const codes = scratch({ "codes.csv": "at\n2024-01-01T00:00:00Z\n" }).path("codes.csv");
  const schema = where({ type: "string", format: "date-time", dynamicEnum: codes });
  const csv = "a\n2024-01-01T00:00:00Z\n2024-01-01T01:00:00+01:00\n";
  expect(await found(csv, { $schema, ...schema })).toEqual(["foreign-key 3 a"]);
});

test("what cannot be judged fails nothing", async () => {
  expect(await found("a\nx\n", sheet({ not: { items: where({ minimum: 1 }) } }))).toEqual(["type 2 a"]);
});

test("an array of rows may name its columns by pattern alone", async () => {
  const schema = { type: "array", items: { patternProperties: { "^q": { type: "integer" } } }, not: { maxItems: 1 } };
  expect(await found("q1\nx\n", schema)).toEqual(["type 2 q1", "rule"]);
});

test("a key compares times as they are written", async () => {
  const csv = "a\n2024-01-01T00:00:00Z\n2024-01-01T01:00:00+01:00\n2024-01-01T00:00:00Z\nsoon\n";
  const stamps = { $schema, type: "array", items: where({ type: "string", format: "date-time" }) };
  expect(await found(csv, { ...stamps, uniqueItems: true })).toEqual(["unique 4", "type 5 a"]);
  expect(await found(csv, { ...stamps, uniqueEntries: ["a"] })).toEqual(["unique 4 a", "type 5 a"]);
});

test("a file is refused exactly when Ajv refuses its rows", async () => {
  const ajv = new Ajv2020({ strict: false, validateSchema: false });
  const row = pick(where({ const: 1 }), where({ minimum: 2 }), { required: ["b"] });
  const count = pick(0, 1, 2, 3);
  const leaf = fc.oneof(
    fc.record({ minItems: count }),
    fc.record({ maxItems: count }),
    fc.record({ items: row }),
    fc
      .record(
        { prefixItems: fc.array(row, { minLength: 1, maxLength: 2 }), items: row },
        { requiredKeys: ["prefixItems"] },
      )
      .map((then) => ({ if: { type: "array" }, then })),
    fc.constant({ uniqueItems: true }),
    fc.record({ contains: row, minContains: pick(1, 2), maxContains: pick(2, 3) }, { requiredKeys: ["contains"] }),
    pick({ enum: [[{ a: 1 }], [{ a: 2 }, { a: 1, b: "x" }], []] }, { type: "array" }),
  );
  const around = (inner) =>
    fc.oneof(
      inner,
      ...["allOf", "anyOf", "oneOf"].map((key) => fc.record({ [key]: fc.tuple(inner, inner) })),
      fc.record({ not: inner }),
      fc.record({ if: inner, then: inner, else: inner }, { requiredKeys: ["if", "then"] }),
    );
  const rows = fc.array(pick({ a: 1 }, { a: 2 }, { a: 1, b: "x" }), { maxLength: 4 });
  await holds(200, around(around(leaf)), rows, async (rule, all) => {
    const schema = sheet({ items: { properties: { ...items.properties, b: { type: "string" } } }, allOf: [rule] });
    const report = await checkText(`a,b\n${all.map(({ a, b = "" }) => `${a},${b}\n`).join("")}`, schema);
    expect([report.failure, report.valid], JSON.stringify(schema)).toEqual([undefined, ajv.validate(schema, all)]);
  });
});

// Ajv takes every row for evaluated once `contains` holds, so it cannot be the oracle here.
test("unevaluatedItems sees what the branches that hold have evaluated", async () => {
  const row = pick(where({ const: 1 }), where({ minimum: 2 }));
  const leaf = fc.record(
    { prefixItems: fc.array(row, { minLength: 1, maxLength: 2 }), contains: row, items: row },
    { requiredKeys: [] },
  );
  const inner = fc.oneof(
    leaf,
    ...["allOf", "anyOf", "oneOf"].map((key) => fc.record({ [key]: fc.tuple(leaf, leaf) })),
    fc.record({ if: fc.record({ minItems: pick(1, 3) }), then: leaf, else: leaf }),
  );
  await holds(
    200,
    inner,
    fc.oneof(row, pick(false)),
    fc.array(pick(1, 2), { maxLength: 4 }),
    async (rule, unevaluatedItems, cells) => {
      const whole = JSON.parse(JSON.stringify({ ...rule, unevaluatedItems }));
      const report = await checkText(`a\n${cells.map((a) => `${a}\n`).join("")}`, sheet({ not: { not: whole } }));
      const { valid } = new Validator(structuredClone(whole), "2020-12", false).validate(cells.map((a) => ({ a })));
      expect([report.failure, report.valid], JSON.stringify(whole)).toEqual([undefined, valid]);
    },
  );
});
