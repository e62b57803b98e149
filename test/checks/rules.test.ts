import { expect, test } from "vitest";
import { checkText, found } from "../support/library.js";

const columns = {
  n: "number?",
  "unit price": "number?",
  s: "string?",
  d: "date?",
  b: "boolean?",
  gone: { type: "integer", optional: true },
};
test.each([
  [{ check: "n == 3 * `unit price`" }, "0.3,0.1,,,", []],
  [{ check: "`unit price` + 0.2 - n != 0" }, "0.3,0.1,,,", ["rule 2 unit price"]],
  [{ check: "n > 0" }, ",,x,,", []],
  [{ check: "n > 0 and s == 'y'" }, ",,x,,", ["rule 2 n"]],
  [{ check: "not n > 0 or b" }, "1,,,,false", ["rule 2 n"]],
  [{ check: "d >= '2024-01-02'" }, ",,,2024-01-01,", ["rule 2 d"]],
  [{ check: "s not in ['it''s', 'b']" }, ",,it's,,", ["rule 2 s"]],
  [{ check: "length(s) <= abs(n)" }, "-2,,🌲🌲,,", []],
  [{ when: "b == true", check: "present(d)" }, ",,,,1", ["rule 2 d"]],
  [{ when: "b", check: "present(d)" }, "1,,,,", []],
  [{ when: "b", check: "present(gone)", severity: "warning" }, ",,,,1", ["?rule 2 gone"]],
  [{ check: "present(d)" }, ",,,soon,", ["type 2 d"]],
  [{ check: "n + 1 > 0" }, "1e999999999,,,,", ["limit 2 n"]],
  [{ check: `${Array(500).fill("n").join(" + ")} == 500` }, "1,,,,", []],
])("%j on %s", async (rule, row, expected) =>
  expect(await found(`n,unit price,s,d,b\n${row}\n`, { columns, rules: [rule] })).toEqual(expected),
);

test.each([
  ["s == ''", /present/],
  ["s in ['new', 'shiped']", /did you mean "shipped"/],
])("%s can never hold, and says so", async (when, hint) => {
  const schema = {
    columns: { s: { type: "string?", enum: ["new", "shipped"] } },
    rules: [{ when, check: "present(s)" }],
  };
  expect((await checkText("s\n", schema)).findings).toMatchObject([
    { code: "schema-ignored", hint: expect.stringMatching(hint) },
  ]);
});

test("two rules on one column share its cap, and both are shown", async () => {
  const schema = {
    columns: { v: "integer" },
    rules: [
      { check: "v > 0", message: "too low" },
      { check: "v < 9", name: "ceiling" },
    ],
  };
  const { findings, totals } = await checkText("v\n0\n0\n0\n9\n", schema, { maxFindings: 2 });
  expect(findings.map(({ message }) => message)).toEqual([
    'too low: v is "0"',
    'this row breaks the rule "ceiling" (v < 9): v is "9"',
  ]);
  expect(totals).toEqual([{ code: "rule", column: "v", severity: "error", count: 4 }]);
});
