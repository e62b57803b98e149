// Generates the JSON Schemas in schemas/ from the zod shapes, and fails when they have drifted.
// `npm run schemas` writes them again.
import { readFileSync } from "node:fs";
import { Validator } from "@cfworker/json-schema";
import { expect, test } from "vitest";
import * as z from "zod/mini";
import { CODE_NAMES } from "../../src/findings/codes.js";
import { dialectShape } from "../../src/languages/native/dialect.js";
import { foreignKeyShape, referenceShape } from "../../src/languages/native/foreign-keys.js";
import { consistentShape, uniqueKeyShape } from "../../src/languages/native/keys.js";
import { ruleShape, sortStepShape } from "../../src/languages/native/rules.js";
import * as shapes from "../../src/languages/native/shapes.js";
import { styleShape } from "../../src/languages/native/style.js";
import { configShape, mappingShape, schemasShape } from "../../src/project/config-shape.js";
import { TYPES } from "../../src/types/types.js";

const $schema = "http://json-schema.org/draft-07/schema#";
const ref = (name) => ({ $ref: `#/definitions/${name}` });

/** The loader reads nested objects one level at a time, so their shapes are joined up here. */
function convert(shape, nested = {}) {
  const { $schema: _, ...converted } = z.toJSONSchema(shape(), { target: "draft-7", unrepresentable: "any" });
  for (const [key, value] of Object.entries(nested)) {
    const { description } = converted.properties[key];
    converted.properties[key] = { description, ...(value.$ref ? { allOf: [value] } : value) };
  }
  return converted;
}

function schemaFormat() {
  const names = [...TYPES].flatMap(([name, { aliases = [] }]) => [name, ...aliases]);
  const anyCase = (name) => name.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
  const listOf = (items) => ({ type: "array", items });
  const columns = { type: "object", additionalProperties: ref("column") };
  const isFullForm = { required: ["columns"], properties: { columns: { type: "object" } } };
  const nested = { items: ref("column"), forbid: { anyOf: [ref("forbidden"), listOf(ref("forbidden"))] } };
  const builtIn = { anyOf: [ref("builtInName"), { type: "object", properties: { type: ref("builtInName") } }] };
  const ofBuiltInTypes = { type: "object", additionalProperties: { allOf: [ref("column"), builtIn] } };
  // Any name may be a type of the schema's own, or of its base's.
  const knownNames = {
    anyOf: [
      { required: ["types"] },
      { required: ["extends"] },
      { not: isFullForm },
      { properties: { columns: ofBuiltInTypes, patternColumns: ofBuiltInTypes } },
    ],
  };
  return {
    $schema,
    title: "csvcheck schema",
    if: isFullForm,
    // biome-ignore lint/suspicious/noThenProperty: this is JSON Schema's keyword
    then: convert(shapes.fullFormShape, {
      columns,
      patternColumns: columns,
      types: columns,
      defaults: convert(shapes.defaultsShape, nested),
      uniqueKeys: listOf({ anyOf: [listOf({ type: "string" }), convert(uniqueKeyShape)] }),
      consistent: listOf(convert(consistentShape)),
      sortedBy: listOf({ anyOf: [{ type: "string" }, convert(sortStepShape)] }),
      computed: { type: "object", additionalProperties: { type: "string" } },
      style: convert(styleShape),
      foreignKeys: listOf(
        convert(foreignKeyShape, {
          references: convert(referenceShape, { dialect: convert(dialectShape) }),
        }),
      ),
      rules: listOf(convert(ruleShape)),
      rows: convert(shapes.rowsShape),
      dialect: convert(dialectShape),
      severity: {
        type: "object",
        additionalProperties: false,
        properties: Object.fromEntries(CODE_NAMES.map((code) => [code, ref("level")])),
      },
    }),
    else: { ...ofBuiltInTypes, minProperties: 1, properties: { $schema: {} } },
    allOf: [knownNames],
    definitions: {
      level: convert(shapes.levelShape),
      forbidden: { anyOf: [{ type: "string" }, convert(shapes.forbidShape)] },
      typeName: { anyOf: [ref("builtInName"), { type: "string" }] },
      builtInName: {
        type: "string",
        anyOf: [
          { enum: [...TYPES.keys()].flatMap((name) => [name, `${name}?`]) },
          { pattern: `^/?(${names.map(anyCase).join("|")})\\??$` },
        ],
      },
      column: {
        anyOf: [ref("typeName"), convert(shapes.columnShape, { type: ref("typeName"), ...nested })],
      },
    },
  };
}

function configFormat() {
  const files = { type: "object", additionalProperties: { anyOf: [convert(schemasShape), convert(mappingShape)] } };
  return { $schema, title: "csvcheck.json", ...convert(configShape, { files }) };
}

const GENERATED = { schema: schemaFormat(), config: configFormat() };

test.each(Object.entries(GENERATED))("the JSON Schema of the %s format is up to date", async (name, schema) => {
  await expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot(
    `../../schemas/csvcheck-${name}.schema.json`,
  );
});

test("an editor accepts what csvcheck does, and marks a slip", () => {
  const accepts = (format, value) =>
    new Validator(JSON.parse(JSON.stringify(GENERATED[format])), "7").validate(value).valid;
  const read = (path) => JSON.parse(readFileSync(path, "utf8"));
  for (const path of ["schemas/orders.json", "schemas/measurements.json", "fixtures/formats/v1/schema.json"]) {
    expect(accepts("schema", read(path))).toBe(true);
  }
  expect(accepts("schema", { a: "/FLOAT?" })).toBe(true);
  const own = { types: { slug: "string" }, defaults: { forbid: ["a", { pattern: "b" }] }, columns: { a: "slug?" } };
  expect([own, { extends: "base.json", columns: {} }].map((each) => accepts("schema", each))).toEqual([true, true]);
  expect(
    [{ columns: { a: "slug" } }, { ...own, defaults: { type: "int" } }].some((each) => accepts("schema", each)),
  ).toBe(false);
  for (const slip of [{ a: "integr" }, { a: { type: "int", uniqe: true } }, { columns: { a: "int" }, rules: [{}] }]) {
    expect(accepts("schema", slip)).toBe(false);
  }
  expect(accepts("config", read("fixtures/formats/v1-lists/csvcheck.json"))).toBe(true);
  expect(accepts("config", { files: { a: { exclude: [] } } })).toBe(false);
  expect([accepts("config", read("fixtures/formats/v1/csvcheck.json")), accepts("config", { file: {} })]).toEqual([
    true,
    false,
  ]);
});
