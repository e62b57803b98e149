// Generates the JSON Schemas in schemas/ from the zod shapes, and fails when they have drifted.
// `npm run schemas` writes them again.
import { readFileSync } from "node:fs";
import { Validator } from "@cfworker/json-schema";
import { expect, test } from "vitest";
import * as z from "zod/mini";
import { CODE_NAMES } from "../../src/findings/codes.js";
import { dialectShape } from "../../src/languages/native/dialect.js";
import { foreignKeyShape, referenceShape } from "../../src/languages/native/keys.js";
import { ruleShape } from "../../src/languages/native/rules.js";
import * as shapes from "../../src/languages/native/shapes.js";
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
  const columns = { type: "object", minProperties: 1, additionalProperties: ref("column") };
  return {
    $schema,
    title: "csvcheck schema",
    if: { required: ["columns"], properties: { columns: { type: "object" } } },
    // biome-ignore lint/suspicious/noThenProperty: this is JSON Schema's keyword
    then: convert(shapes.fullFormShape, {
      columns,
      uniqueKeys: listOf(listOf({ type: "string" })),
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
    else: { ...columns, properties: { $schema: {} } },
    definitions: {
      level: convert(shapes.levelShape),
      typeName: {
        type: "string",
        anyOf: [
          { enum: [...TYPES.keys()].flatMap((name) => [name, `${name}?`]) },
          { pattern: `^/?(${names.map(anyCase).join("|")})\\??$` },
        ],
      },
      column: {
        anyOf: [ref("typeName"), convert(shapes.columnShape, { type: ref("typeName"), items: ref("column") })],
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
