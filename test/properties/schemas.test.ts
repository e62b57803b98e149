import fc from "fast-check";
import { expect, test } from "vitest";
import { loadSchemaFile } from "../../src/languages/load.js";
import { dialectShape } from "../../src/languages/native/dialect.js";
import { columnShape, fullFormShape } from "../../src/languages/native/shapes.js";
import { CannotCheck, orFailure } from "../../src/platform/errors.js";
import { parseDecimal } from "../../src/types/decimal.js";
import { TYPES } from "../../src/types/types.js";
import { checkWith, holds, mutated, pick, schemaOf, textOf } from "../support/properties.js";
import { scratch } from "../support/scratch.js";

const COLUMNS = { a: "integer?", b: "integer?", s: "string?", d: "date?" };

/** Each expression comes with its meaning in plain JavaScript, where null is SQL's unknown. */
const lift = (operate) => (left, right) => (left === null || right === null ? null : operate(left, right));
const joined = (side, operators) =>
  fc.tuple(side, pick(...Object.entries(operators)), side).map(([left, [mark, operate], right]) => ({
    text: `(${left.text} ${mark} ${right.text})`,
    value: (row) => operate(left.value(row), right.value(row)),
  }));
const { condition } = fc.letrec((tie) => ({
  number: fc.oneof(
    { maxDepth: 2 },
    pick("a", "b").map((name) => ({ text: name, value: (row) => row[name] })),
    fc.integer({ min: -3, max: 3 }).map((value) => ({ text: String(value), value: () => value })),
    joined(tie("number"), { "+": lift((x, y) => x + y), "-": lift((x, y) => x - y), "*": lift((x, y) => x * y) }),
    tie("number").map((inner) => ({ text: `abs(${inner.text})`, value: (row) => lift(Math.abs)(inner.value(row), 0) })),
  ),
  condition: fc.oneof(
    { maxDepth: 3 },
    joined(tie("number"), {
      "==": lift((x, y) => x === y),
      "!=": lift((x, y) => x !== y),
      "<": lift((x, y) => x < y),
      ">=": lift((x, y) => x >= y),
    }),
    pick("a", "b").map((name) => ({ text: `present(${name})`, value: (row) => row[name] !== null })),
    tie("number").map((inner) => ({
      text: `(${inner.text} in [1, -2])`,
      value: (row) => lift((x) => x === 1 || x === -2)(inner.value(row), 0),
    })),
    tie("condition").map((inner) => ({
      text: `(not ${inner.text})`,
      value: (row) => lift((x) => !x)(inner.value(row), 0),
    })),
    joined(tie("condition"), {
      and: (x, y) => (x === false || y === false ? false : lift(() => true)(x, y)),
      or: (x, y) => (x === true || y === true ? true : lift(() => false)(x, y)),
    }),
  ),
}));
const cell = fc.option(fc.integer({ min: -3, max: 3 }));

test("a rule fails exactly when SQL would call it false", () =>
  holds(
    500,
    condition.filter(({ text }) => /\b[ab]\b/.test(text)),
    cell,
    cell,
    ({ text, value }, a, b) => {
      const [rule] = schemaOf({ columns: COLUMNS, rules: [{ check: text }] }).rules;
      const values = [a, b].map((each) => (each === null ? undefined : parseDecimal(String(each))));
      expect(rule.check.term.evaluate({ values }) === false).toBe(value({ a, b }) === false);
    },
  ));

const DATA = Buffer.from('a,b,s,d\n1,,x,2024-01-01\nx,2,"[1,{""a"":2}]",P1D\n');

/** A schema is refused in words, or else checks a file without breaking. */
async function loadsOrIsRefused(load, refusal) {
  const schema = orFailure(load);
  if (schema instanceof CannotCheck) expect(schema.message).toMatch(refusal);
  else expect((await checkWith(DATA, schema)).failure ?? "a foreign key refers to").toMatch(/^a foreign key refers to/);
}

test("any text is a rule or a fault", () => {
  const tokens = [
    "a",
    "s",
    "d",
    "`b`",
    "1",
    "1e999",
    "'x'",
    "'2024-01-01'",
    "true",
    " ",
    " and ",
    " not ",
    " in ",
    "present(",
    "length(",
    "abs(",
    "(",
    ")",
    "[",
    "]",
    ",",
    "==",
    "<",
    "-",
    "*",
    "'",
    "=",
    ".",
  ];
  const source = fc.oneof(
    textOf(tokens, 7),
    mutated(
      condition.map(({ text }) => text),
      tokens,
    ),
  );
  return holds(500, source, (check) =>
    loadsOrIsRefused(
      () => schemaOf({ columns: COLUMNS, rules: [{ check }] }),
      /^schema, at rules.0.check: in a rule, /,
    ),
  );
});

const leaf = pick(
  ...TYPES.keys(),
  "a",
  "b",
  "",
  ",",
  "%Y",
  "any",
  "1%",
  "warning",
  "(",
  "a > 1",
  "2024-01-01",
  0,
  1,
  -1,
  0.5,
  1e300,
  true,
  false,
  null,
  [],
  ["a"],
  [["a", "b"]],
  [1, "x"],
  {},
);
const objectOf = (keys, values, extra = {}) =>
  fc
    .tuple(fc.dictionary(pick(...keys), values, { maxKeys: 2 }), fc.record(extra))
    .map((parts) => Object.assign({}, ...parts));
const column = objectOf([...Object.keys(columnShape().shape), "__proto__"], leaf, { type: pick(...TYPES.keys()) });
const nested = objectOf(
  [
    ...Object.keys(dialectShape().shape),
    "columns",
    "references",
    "check",
    "min",
    "fields",
    "reference",
    "headerRows",
    "commentRows",
    "csv",
    "type",
  ],
  leaf,
);
const section = fc.oneof(leaf, nested, fc.array(nested, { maxLength: 2 }));
const constraints = objectOf(
  ["required", "unique", "minimum", "exclusiveMaximum", "enum", "pattern", "minLength", "jsonSchema"],
  leaf,
);
const field = objectOf(
  ["format", "categories", "missingValues", "arrayItem", "itemType", "trueValues", "groupChar", "constraints"],
  fc.oneof(leaf, constraints),
  { name: pick("a", "s", "d"), type: pick(...TYPES.keys()) },
);
const anySchema = fc.oneof(
  fc.dictionary(pick("a", "s", "d", "columns"), fc.oneof(leaf, column), { maxKeys: 2 }),
  objectOf(Object.keys(fullFormShape().shape), section, { columns: fc.constant(COLUMNS) }),
  objectOf(["primaryKey", "foreignKeys", "uniqueKeys", "dialect", "missingValues", "fieldsMatch"], section, {
    fields: fc.array(fc.oneof(field, field, leaf), { maxLength: 2 }),
  }),
);

test("any value is a schema or a list of faults", () =>
  holds(1500, anySchema, (value) => loadsOrIsRefused(() => schemaOf(value), /^schema[,:]/)));

test("any damage to a schema's text is reported at a line and column", () => {
  const folder = scratch();
  const text = mutated(
    anySchema.map((value) => JSON.stringify(value, null, 1)),
    [..."{}[]:,\"'\\#&*-\n", "&x ", "*x", "<<: ", "? ", "!!set "],
  );
  return holds(300, text, pick("s.json", "s.yaml"), (content, name) => {
    folder.write(name, content);
    return loadsOrIsRefused(() => loadSchemaFile(folder.path(name)), /s\.(json|yaml):\d+:\d+: /);
  });
});
