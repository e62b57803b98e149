// Ajv is the oracle. Each row is made into an object as the manual says, and the two must refuse the same rows.
// biome-ignore-all lint/suspicious/noThenProperty: this is JSON Schema's keyword
import Ajv2020 from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import fc from "fast-check";
import { expect, test } from "vitest";
import { orFailure } from "../../src/platform/errors.js";
import { asWholePattern, ecmaPattern } from "../../src/types/json-schema/ecma-pattern.js";
import { shortNumber } from "../../src/types/short-number.js";
import { quote } from "../support/library.js";
import { blockSizes, checkWith, holds, pick, schemaOf, textOf } from "../support/properties.js";

const NAMES = ["a", "b", "c"];
const NUMBERS = ["2", "3", "4.0", "1e1", "-2", "2.5", "12", "007"];
const TEXTS = ["x", "xy", "X y", "é", "e\u0301", "😀", "x\ny", "2024-02-29", "2023-02-29", "a@b.co", "10.0.0.1"];
const STAMPS = ["2024-01-05T10:00:00Z", "2024-01-05t10:00:00.5+02:00", "2024-01-05T10:00:00", "2016-12-31T23:59:60Z"];
const CELLS = {
  null: [""],
  integer: NUMBERS,
  number: NUMBERS,
  boolean: ["true", "FALSE"],
  string: [...TEXTS, ...STAMPS],
  array: ["[]", "[2,3]", "[2,2]", '["x"]'],
  object: ["{}", '{"a":2}', '{"a":"x","z":1}'],
};

const one = (keyword, values) => values.map((value) => ({ [keyword]: value }));
const merged = (parts, most) => fc.array(parts, { maxLength: most }).map((all) => Object.assign({}, ...all));
const some = (values) => fc.uniqueArray(pick(...values), { minLength: 1, maxLength: 3 });
const several = (schemas) => fc.array(schemas, { minLength: 1, maxLength: 3 });

const leaf = fc.oneof(
  ...["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"].map((key) => one(key, pick(2, 2.5, 4, 10))),
  one("multipleOf", pick(2, 0.5, 3)),
  ...["minLength", "maxLength", "minItems", "maxProperties"].map((key) => one(key, pick(0, 1, 2, 10))),
  one("pattern", pick("x", "^x", "y$", "^\\w+$", "^.$", "\\s", "^[^x]*$", "^(?!x)", "\\d{4}-")),
  one("format", pick("date", "date-time", "ipv4")),
  one("enum", some([2, 2.5, 4, 10, "x", "é", "2024-02-29", true, [2, 3]])),
  one("const", pick(3, "xy", false, "")),
  pick({ uniqueItems: true }, { items: { type: "integer" } }, { contains: { const: 3 } }, { required: ["a"] }),
);

const applicators = (inner) => [
  ...["allOf", "anyOf", "oneOf"].map((keyword) => one(keyword, several(inner))),
  one("not", inner),
  fc.record({ if: inner, then: inner, else: inner }, { requiredKeys: ["if", "then"] }),
];

const keywords = (depth) =>
  merged(depth === 0 ? leaf : fc.oneof({ arbitrary: leaf, weight: 12 }, ...applicators(keywords(depth - 1))), 2);

const types = fc.oneof(
  { arbitrary: pick(["integer"], ["number"], ["string"], ["string"], ["boolean"]), weight: 3 },
  { arbitrary: pick(["integer", "null"], ["string", "null"], ["number", "null"]), weight: 2 },
  some(Object.keys(CELLS)),
);

/** The same column in each of the ways that tools write one. */
const column = fc
  .tuple(types, keywords(2), pick("plain", "plain", "anyOf", "allOf", "$ref"))
  .map(([type, rest, way]) => ({
    type,
    isReferred: way === "$ref",
    schema:
      way === "anyOf"
        ? { anyOf: type.map((each) => ({ ...(each !== "null" && rest), type: each })) }
        : way === "allOf"
          ? { allOf: [{ type }, rest] }
          : { ...rest, type },
  }));

const rowLeaf = fc.oneof(
  one("required", some(NAMES)),
  fc
    .tuple(pick(...NAMES), fc.oneof(keywords(0), pick(false, { type: "string" }, { type: "integer" })))
    .map(([name, schema]) => ({ properties: { [name]: schema } })),
  fc.tuple(pick(...NAMES), some(NAMES)).map(([name, others]) => ({ dependentRequired: { [name]: others } })),
  ...["minProperties", "maxProperties"].map((keyword) => one(keyword, pick(1, 2, 3))),
  one("propertyNames", pick({ pattern: "[abc]" }, { not: { const: "b" } })),
);
const rowKeywords = (depth) =>
  depth === 0
    ? merged(rowLeaf, 2)
    : merged(
        fc.oneof(
          rowLeaf,
          // What `allOf` says of a column's type would change how it is read.
          ...applicators(rowKeywords(depth - 1)).slice(1),
          rowKeywords(depth - 1).map((schema) => ({ dependentSchemas: { a: schema } })),
        ),
        2,
      );

const forOthers = pick(
  {},
  {},
  { additionalProperties: { type: "integer", minimum: 3 } },
  { patternProperties: { "^z": { type: "integer" }, z$: { type: "integer", maximum: 3 } } },
  { unevaluatedProperties: { type: "integer", multipleOf: 2 } },
);

function read(text, type) {
  const number = /^-?[\d.e]+$/.test(text) ? Number(text) : NaN;
  if (type.includes("boolean") && /^(?:true|false)$/i.test(text)) return /^t/i.test(text);
  if ((type.includes("integer") && Number.isInteger(number)) || (type.includes("number") && !Number.isNaN(number))) {
    return number;
  }
  if ((type.includes("array") && text[0] === "[") || (type.includes("object") && text[0] === "{")) {
    return JSON.parse(text);
  }
  return text;
}

const ajv = addFormats(new Ajv2020({ strict: false, validateSchema: false, code: { optimize: false } }));

test("a row is refused exactly when Ajv refuses it", async () => {
  const picks = fc.array(fc.array(fc.nat(), { minLength: 4, maxLength: 4 }), { minLength: 25, maxLength: 25 });
  const columns = fc.tuple(column, column, column);
  const settings = fc.record({ plain: fc.boolean(), blockSize: blockSizes });
  const seen = { valid: 0, invalid: 0 };
  await holds(200, columns, rowKeywords(2), forOthers, picks, settings, async (all, rules, others, rows, how) => {
    const schema = {
      $schema: "https://json-schema.org/draft/2020-12/schema",
      $defs: Object.fromEntries(all.map(({ schema }, at) => [NAMES[at], schema])),
      // Beside `dependentSchemas`, Ajv loses track of which properties it has evaluated.
      ...(others.unevaluatedProperties ? { allOf: [{ ...rules, properties: undefined }] } : rules),
      ...others,
      properties: Object.fromEntries(
        all.map(({ schema, isReferred }, at) => [NAMES[at], isReferred ? { $ref: `#/$defs/${NAMES[at]}` } : schema]),
      ),
    };
    const typesOf = [...all.map(({ type }) => type), Object.keys(others).length > 0 ? ["integer"] : ["string"]];
    const table = rows.map((numbers) =>
      numbers.map((number, at) => {
        const own = typesOf[at].flatMap((type) => CELLS[type]);
        const pool = number % 16 === 0 ? Object.values(CELLS).flat() : number % 4 === 1 ? [""] : own;
        const cell = pool[(number >> 4) % pool.length];
        // Beside strings, how a leading zero is read depends on the keywords, and has its own tests.
        return cell === "007" && typesOf[at].includes("string") ? "7" : cell;
      }),
    );
    const header = [...NAMES, "z"];
    const validate = ajv.compile(schema);
    const refused = table.flatMap((cells, row) => {
      const members = cells.flatMap((text, at) =>
        text === "" && !typesOf[at].includes("null")
          ? []
          : [[header[at], text === "" ? null : read(text, typesOf[at])]],
      );
      return validate(Object.fromEntries(members)) ? [] : row + 1;
    });
    ajv.removeSchema(schema);
    const csv = [header, ...table].map((cells) => `${cells.map(quote).join()}\n`).join("");
    const loaded = orFailure(() => schemaOf(schema));
    if (loaded instanceof Error) {
      expect([loaded.message, refused.length]).toEqual(["schema: no row could pass this schema", table.length]);
      return;
    }
    const report = await checkWith(Buffer.from(csv), loaded, how);
    const errors = report.findings.filter(({ severity }) => severity === "error");
    expect(report.failure).toBeUndefined();
    expect([...new Set(errors.map(({ row }) => row))], JSON.stringify(schema)).toEqual(refused);
    expect(errors.filter(({ code, message }) => code === "limit" || /undefined|NaN/.test(message))).toEqual([]);
    seen.invalid += refused.length;
    seen.valid += table.length - refused.length;
  });
  expect(Math.min(seen.valid, seen.invalid) / (seen.valid + seen.invalid)).toBeGreaterThan(0.15);
});

test("a pattern matches what JavaScript's own does", async () => {
  const atoms = String.raw`a é - . \w \W \s \S \d \D \b \B ^ $ | * + ? {2} ( ) (?: (?= [^] [] [\w-] [^\W] [\s\S] [^\s\/] [a-c.] [\b] [[] \. \/ \n \cJ \0 \x41 \u00e9 \ud83d\ude00 \u{1f600} \p{L} \P{Lu}`;
  const cells = fc.array(textOf([..."aAé_1-./[ \n\r\b\0\u00a0\u0085\u2028\ufeff😀"], 4), {
    minLength: 20,
    maxLength: 20,
  });
  await holds(1000, textOf(atoms.split(" "), 4, 1), cells, (source, texts) => {
    let own: RegExp;
    try {
      own = new RegExp(source, "u");
    } catch {
      return;
    }
    // V8 also looks for a boundary between the halves of a character.
    for (const text of texts.filter((each) => !(source.includes("\\B") && each.includes("😀")))) {
      const found = [ecmaPattern(source).occursIn(text), asWholePattern(source).test(text)];
      expect(found, `${source} on ${JSON.stringify(text)}`).toEqual([own.test(text), own.test(text)]);
    }
  });
});

test("a short number is the double that JavaScript reads", async () => {
  await holds(5000, textOf([..."0123456789012345678901234567899..-e"], 17), (text) => {
    const isShort = /^-?\d+\.?\d*$/.test(text) && text.length <= 15;
    expect(shortNumber(text)).toBe(isShort ? Number(text) : undefined);
  });
});
