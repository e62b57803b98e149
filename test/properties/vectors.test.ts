// Rules, orders, keys and groups on vectors, against the exact evaluator.
import fc from "fast-check";
import { expect, test } from "vitest";
import { textOf as spelt } from "../../src/expressions/show.js";
import { BeyondLimit } from "../../src/types/contract.js";
import { holds, pick, schemaOf, textOf } from "../support/properties.js";
import { expectSameOutcome, written } from "../support/screens.js";

const SMALL = ["0", "1", "2", "3", "-1", "2.0", "0.5", "-0.50", "0.1", "0.2", "12.25", "+7", "1e2", "003"];
/** Around where doubles stop being exact, and where they end. */
const LARGE = [
  ...["9007199254740991", "9007199254740992", "9007199254740993", "-9007199254740993", "94906267", "999999999999999"],
  ...["0.30000000000000004", "0.3", "1.00000000000000000001", "123456789012345678901234567890", "1e-99", "1e199"],
  ...["1e-101", "1e300", "1e9999", "4503599627370496.5", "10000000001", "NaN", "inf"],
];
const often = (usual, ...rare) =>
  fc.oneof({ arbitrary: usual, weight: 6 }, ...rare.map((arbitrary) => ({ arbitrary, weight: 1 })));
const cellOf = (usual, ...rare) => often(usual, pick("", "", "NA", "?"), ...rare);
const number = cellOf(pick(...SMALL), pick(...LARGE), pick(...LARGE));
const text = cellOf(
  textOf(["a", "b", "A", "1", " "], 3),
  textOf(["a", "é", "É", "e", "\u0301", '"', "🌲", "\uffe5", "\u00a0", "ß", "0123456789abcdef"], 3),
);
const date = cellOf(
  pick("2024-02-29", "2024-03-01", "2023-12-31", "1970-01-01"),
  pick("1969-12-31", "0000-01-01", "9999-12-31", "1900-03-01"),
);

const COLUMNS = {
  n: [{ type: "number", nonFinite: true }, number],
  m: [{ type: "number", nonFinite: true }, number],
  cash: [
    { type: "number", groupChar: ",", bareNumber: false },
    cellOf(pick("$1", "-$1,000.50", "2%", "(net) 3", "0.5")),
  ],
  id: [
    { type: "integer" },
    cellOf(pick("1", "01", "-1", "-01", "0", "-0", "+1"), pick("12345678901234567890", "012345678901234567890")),
  ],
  hex: [{ type: "integer", radix: 16 }, cellOf(pick("1", "0x2", "ff"))],
  s: [{ type: "string" }, text],
  t: [{ type: "string" }, text],
  name: [{ type: "string", ignoreCase: true }, text],
  d: [{ type: "date" }, date],
  us: [{ type: "date", format: ["%m/%d/%Y", "any"] }, cellOf(pick("2/29/2024", "03/01/2024", "1 Jan 1970"))],
  at: [
    { type: "datetime" },
    cellOf(
      pick("2024-02-29T00:00:00Z", "2024-03-01T01:00+01:00", "2024-02-29 23:59:59.5"),
      pick(
        "2024-02-29T23:59:59.999999999Z",
        "2024-03-01T00:00:00.0000000001Z",
        "2024-02-29T23:59:59.999999Z",
        "2024-02-29T23:59:59.9999990Z",
        "1969-12-31T23:59:59.25Z",
        "0001-01-01T00:00:00.000001Z",
      ),
    ),
  ],
  b: [{ type: "boolean" }, cellOf(pick("true", "false", "1", "0", "tRUE"))],
  span: [{ type: "duration" }, cellOf(pick("PT1H", "PT60M", "P1D"))],
};
const columns = Object.fromEntries(
  Object.entries(COLUMNS).map(([key, [spec]]) => [key, { ...spec, nullable: true, missingValues: ["", "NA"] }]),
);
const row = fc.tuple(...Object.values(COLUMNS).map(([, cell]) => cell));
const rows = (maxLength) => fc.array(row, { minLength: 1, maxLength, size: "max" });

const filled = (template, ...parts) => fc.tuple(...parts).map((values) => template.replace(/_/g, () => values.shift()));
const comparing = pick("==", "!=", "<", "<=", ">", ">=");

function termsOf(looksUp) {
  return fc.letrec((tie) => {
    const [num, str, day, bool] = ["num", "str", "day", "bool"].map(tie);
    const kind = (leaves, own, ...forms) =>
      fc.oneof(
        { maxDepth: 3, depthIdentifier: "term" },
        pick(...leaves),
        pick(...leaves),
        ...forms,
        filled("coalesce(_, _)", own, own),
        filled("if(_, _, _)", bool, own, own),
        ...(looksUp
          ? [filled("previous(_)", pick(...leaves)), `last(${leaves[0]})`].map((each) =>
              typeof each === "string" ? pick(each) : each,
            )
          : []),
      );
    return {
      num: kind(
        ["n", "n", "m", "m", "cash", "id", "hex", "1", "0.1", "3", "9007199254740993"],
        num,
        filled("(_ _ _)", num, pick("+", "-", "*"), num),
        filled("(_ _ _)", num, pick("+", "-", "*"), num),
        filled("_(_)", pick("abs", "-"), num),
        filled("_(_)", pick("length", "number"), str),
        filled("_(_)", pick("year", "month", "day", "weekday"), fc.oneof(day, pick("at"))),
        filled("(_ - _)", day, day),
      ),
      str: kind(
        ["s", "s", "t", "name", "'a'", "'é'", "'\"'"],
        str,
        filled("_(_)", pick("lower", "upper", "trim"), str),
        filled("concat(_, _)", str, fc.oneof(str, num, bool, day)),
        filled("substring(_, _)", str, num),
        filled("substring(_, _, _)", str, num, num),
        filled("replace(_, 'a', 'b')", str),
      ),
      day: kind(["d", "d", "us", "today()"], day, filled("(_ _ _)", day, pick("+", "-"), num)),
      bool: kind(
        ["b", "true", "present(span)"],
        bool,
        filled("(_ _ _)", num, comparing, num),
        filled("(_ _ _)", str, comparing, str),
        filled("(_ _ _)", fc.oneof(day, pick("at", "at + n")), comparing, fc.oneof(day, pick("at", "'2024-03-01'"))),
        filled("(_ _ _)", bool, pick("and", "or", "and not", "==", "!="), bool),
        filled("present(_)", fc.oneof(num, day, pick("s", "b"))),
        filled("_(_, '_')", pick("matches", "contains"), str, pick("a", "[ae]+", "\\S*", "é", "\\bb", "(?=a).")),
        filled("(_ in ['a', 'A', 'é', '\"'])", str),
        filled("(_ in [0, 1, 2, 0.5, 100])", num),
        pick(
          "(span == 'PT1H')",
          "(span in ['PT1H', 'P2D', 'P3D', 'P4D', 'P5D'])",
          "(d in ['2024-02-29', '2024-03-01', '1970-01-01', '1969-12-31', '1900-03-01'])",
        ),
      ),
    };
  });
}
const own = termsOf(false);
const limits = pick([200, Infinity], [1 << 17, Infinity], [1 << 17, Infinity], [300, 1]);
const lineOf = (cells) => `${cells.map((cell) => written(cell)).join(";")}\n`;
const fileOf = (all, ...more) => lineOf([...Object.keys(COLUMNS), ...more]) + all.map(lineOf).join("");
const agree = (schema, all, [blockSize, most]) =>
  expectSameOutcome({ columns, ...schema }, fileOf(all), blockSize, most);

test("conditions", () =>
  holds(
    800,
    fc.array(fc.record({ check: own.bool, when: own.bool }, { requiredKeys: ["check"] }), {
      minLength: 1,
      maxLength: 3,
    }),
    rows(20),
    limits,
    (rules, all, limit) => agree({ rules }, all, limit),
  ));

test("conditions that look at the rows above, among rows that cannot be read", () => {
  const lines = fc.array(often(row.map(lineOf), pick("\n", "1;2\n")), { maxLength: 30, size: "max" });
  return holds(400, termsOf(true).bool, lines, limits, (check, all, [blockSize, most]) =>
    expectSameOutcome({ columns, rules: [{ check }] }, fileOf([]) + all.join(""), blockSize * 3, most),
  );
});

/** What the exact evaluator makes of a term, as a cell. */
function exactValue(source, cells) {
  const schema = schemaOf({ columns });
  const { term } = schema.scope.expression(source);
  const values = schema.columns.map((column, at) =>
    column.isMissing(cells[at]) ? undefined : column.valueOf(cells[at].trim()),
  );
  try {
    const value = term.evaluate({ values, file: { today: { seconds: 0, fraction: "" } } });
    return value === undefined ? "" : spelt(term.kind, value);
  } catch (error) {
    if (error instanceof BeyondLimit) return "";
    throw error;
  }
}

// Random sides are mostly far apart. Here each term meets its own exact value, so the least error shows.
test.each([
  ["num", { type: "number?", nonFinite: true }],
  ["str", "string?"],
  ["day", "date?"],
])("a term of the kind %s has its exact value", (kind, expected) =>
  holds(400, own[kind], rows(12), (source, all) => {
    const rules = ["!=", "<", ">"].map((operator) => ({ check: `${source} ${operator} expected` }));
    const text = fileOf(
      all.map((cells) => [...cells, exactValue(source, cells)]),
      "expected",
    );
    return expectSameOutcome({ columns: { ...columns, expected }, rules }, text, 1 << 17, Infinity);
  }),
);

const member = pick(...Object.keys(COLUMNS), "made", "made");
const members = (maxLength) => fc.uniqueArray(member, { minLength: 1, maxLength });
const computed = fc.record({ made: fc.oneof(own.num, own.str, own.day, own.bool) });
const perhaps = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
/** Rows repeat, so that groups and keys have something in them. */
const repeating = fc
  .tuple(rows(5), fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(11)), { maxLength: 20, size: "max" }))
  .map(([all, mixes]) => mixes.map(([one, other, at]) => all[one % all.length].with(at, all[other % all.length][at])));

test("the order of rows", () =>
  holds(
    500,
    members(3),
    fc.array(fc.boolean(), { minLength: 3, maxLength: 3 }),
    computed,
    repeating,
    limits,
    (by, descending, made, all, limit) =>
      agree({ computed: made, sortedBy: by.map((column, at) => ({ column, descending: descending[at] })) }, all, limit),
  ));

test("keys of any type, with conditions", () =>
  holds(500, members(2), perhaps(own.bool), computed, repeating, limits, (by, when, made, all, limit) =>
    agree({ computed: made, uniqueKeys: [{ columns: by, when }, ["s"]] }, all, limit),
  ));

test("totals of groups", () => {
  const total = fc.oneof(
    filled("_(_)", pick("sum", "sum", "min", "max", "count"), own.num),
    filled("count(_)", fc.oneof(own.bool, pick("", "s"))),
    pick("year(max(at))", "(max(d) - min(d))", "length(min(s))"),
  );
  const check = fc.oneof(
    filled("_ _ _", total, comparing, fc.oneof(total, pick(...SMALL.slice(0, 9), ...LARGE.slice(0, 9), "n"))),
    filled("not present(_)", total),
  );
  const when = often(perhaps(own.bool), pick("n != previous(n)"));
  const rule = often(fc.record({ check, by: perhaps(members(2)), when }), pick({ check: "n >= previous(n)" }));
  return holds(
    800,
    fc.array(rule, { minLength: 1, maxLength: 2 }),
    computed,
    repeating,
    limits,
    fc.boolean(),
    (rules, made, all, limit, isLenient) =>
      agree({ computed: made, rules, ...(isLenient && { severity: { type: "warning" } }) }, all, limit),
  );
});

test("columns that must agree within a group", () =>
  holds(
    500,
    members(2),
    members(2),
    perhaps(own.bool),
    pick(undefined, "equal"),
    computed,
    repeating,
    limits,
    (by, others, when, missing, made, all, limit) =>
      agree({ computed: made, consistent: [{ by, columns: others, when, missing }] }, all, limit),
  ));

test.each([
  [["t", "due"], "", true],
  [["t", "due"], "a", false],
  [["due", "t"], "", false],
])("a member of %j that meets a limit, where t is %j", async (by, t, valid) => {
  const schema = {
    columns: { t: "string?", d: "date", n: "number" },
    computed: { due: "d + n" },
    consistent: [{ by, columns: ["n"] }],
  };
  expect((await expectSameOutcome(schema, `t;d;n\n${t};2024-01-01;0.5\n`, 4096, Infinity)).valid).toBe(valid);
});

test("a sum that only the last digit of its last row keeps from holding", async () => {
  const amounts = [...Array(5000).fill("4503599627370.49"), "0.01"];
  const rules = [{ check: "sum(n) == 22517998136852450" }, { check: "sum(n) > 22517998136852450" }];
  const report = await expectSameOutcome({ columns: { n: "number" }, rules }, `n\n${amounts.join("\n")}\n`, 4096, 5);
  expect(report.faults.map(({ evidence }) => evidence)).toEqual([["sum(n) is 22517998136852450.01"]]);
});

test("more rules and columns than vectors are held for", async () => {
  const names = Array.from({ length: 100 }, (_, at) => `c${at}`);
  const rules = [...names, ...names].map((name, at) => ({ check: `${name} + ${at} != 150` }));
  const schema = {
    columns: Object.fromEntries(names.map((name) => [name, "integer"])),
    rules: [...rules, { check: `${Array(300).fill("c0").join(" + ")} < 0` }],
  };
  const report = await expectSameOutcome(schema, lineOf(names) + lineOf(names.map(() => "0")), 4096, 5);
  expect(report.errors).toBe(2);
});

test("missing keys stay missing beside a text too long for the vectors", async () => {
  const schema = { columns: { k: "any", v: { type: "string?", ignoreCase: true, unique: true } } };
  const text = `k;v\n1;\n2;\n3;É\n4;${"x".repeat(600_000)}\n5;é\n6;\n`;
  expect((await expectSameOutcome(schema, text, 1 << 21, Infinity)).errors).toBe(1);
});
