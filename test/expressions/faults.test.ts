import { expect, test } from "vitest";
import { found, loadSchema } from "../support/library.js";

const rule = (check) => ({ columns: { id: "integer", name: "string", day: "date" }, rules: [{ check }] });

test.each([
  [rule("process.exit(0)"), "means nothing in a rule"],
  [rule("id = 1"), 'write "=="'],
  [rule("id > name"), "a number cannot be compared with text"],
  [rule("id + 1"), "where true or false is needed"],
  [rule("day > 'soon'"), '"soon" is not a date'],
  [rule("1 < id < 5"), "do not chain"],
  [rule("1 < 2"), "names no column"],
  [rule("lenght(name) > 1"), 'did you mean "length"?'],
  [rule(`${"(".repeat(65)}id > 0${")".repeat(65)}`), "nested more than 64"],
  [rule("abs(id, id) > 1"), '")" should be here, not ","'],
  [rule("len(name) > 1"), 'did you mean "length"?'],
  [rule("name is not null"), "present(…)"],
  [rule("id between 1 and 2"), 'join two comparisons with "and"'],
  [rule("name not like 'a%'"), "write matches("],
  [rule("id in (1, 2)"), "square brackets"],
  [rule("day > 2024-06-01"), "a date goes in quotes: '2024-06-01'"],
  [rule("day < today"), "the function is written today()"],
  [rule("zzz(id)"), "there are present, length, abs, concat"],
])("%j is refused", (schema, message) => expect(() => loadSchema(schema)).toThrow(message));

const columns = {
  eol: "date",
  "eol-server": "date",
  "eol date": "date",
  "eol.x": "date",
  "2 a": "int",
  a: "int",
  b: "int",
};
const withRule = (check, more = {}) => ({ columns: { ...columns, ...more }, rules: [{ check }] });

test.each([
  ["eol <= eol-server", "`eol-server`"],
  ["eol date <= eol-server", "`eol date`"],
  ["present(eol.x)", "`eol.x`"],
  ["2 a > 1", "`2 a`"],
  ["a-b > 0 and zzz > 0", 'no column is called "zzz"'],
  ["a > 'eol-server'", "cannot be compared"],
])("%s is refused with %s", (check, message) =>
  expect(() => loadSchema(withRule(check, { "a-b": "int" }))).toThrow(message),
);

test("a difference stays one, with a warning if a column is spelt the same", async () => {
  const rules = [{ check: "a-b > 0" }];
  expect(await found("a,b\n1,2\n", { columns: { a: "int", b: "int" }, rules })).toEqual(["rule 2 a"]);
  expect(await found("a,b,a-b\n1,2,3\n", { columns: { a: "int", b: "int", "a-b": "int" }, rules })).toEqual([
    "?schema-ignored",
    "rule 2 a",
  ]);
});

test.each([
  [`id > 0 and length("name") > 1`, ["?schema-ignored"]],
  ["name != 'day'", []],
  [`name != "night"`, []],
  ["substring(name, 0, 1) != 'x'", ["?schema-ignored"]],
  ["substring(name, 1, 0) != 'x'", []],
])("%s may not check what it seems to: %j", async (check, findings) => {
  expect(await found("id,name,day\n1,x,2024-01-01\n", rule(check))).toEqual(findings);
});
