import { expect, test } from "vitest";
import { check, checkText, found, loadSchema } from "../support/library.js";
import { scratch } from "../support/scratch.js";

const columns = {
  t: "string",
  n: "number",
  d: "date",
  at: "datetime",
  none: "number?",
  tags: { type: "list", items: "integer" },
  name: { type: "string", ignoreCase: true },
};
const CSV = 't,n,d,at,none,tags,name\n" a😀b ",2.50,2024-02-29,2024-01-01T00:30+02:00,,"1,02",Ann\n';
const outcome = async (check) => {
  const rules = [`(${check}) or n < 0`, `not (${check}) or n < 0`].map((each) => ({ check: each }));
  const { findings } = await checkText(CSV, { columns, rules }, { today: "2024-03-01" });
  return findings.length === 0 ? "unknown" : findings[0].message.includes("rule not (");
};

test.each([
  "concat(trim(t), n, '/', d, true) == 'a😀b2.5/2024-02-29true'",
  "upper(t) == ' A😀B ' and lower('É') == 'é'",
  "substring(t, 3, 1) == '😀' and substring(t, 4) == 'b ' and substring(t, 1 - 1, 2) == ' ' and substring(t, 9, 1) == ''",
  "number(' 2.5 ') == n and not (number(t) >= 0) and coalesce(number(t), 7) == 7 and not present(number(t))",
  "matches(t, '.a.b.') and not matches(t, 'a') and contains(t, 'a') and not contains(t, '^a')",
  "contains(t, '(?<=a).') and replace(t, '(?<=a).', '$&') == ' a$&b '",
  "replace(t, '\\s', '') == 'a😀b' and replace('ab', 'x*', '-') == '-a-b-'",
  "coalesce(none, none, n) == 2.5 and if(none > 1, 'y', 'n') == 'n' and if(n > 1, d, '2000-01-01') == d",
  "year(d) == 2024 and month(d) == 2 and day(d) == 29 and weekday(d) == 4 and weekday(d + 3) == 7 and year(at) == 2023",
  "today() - d == 1 and d - 60 == '2023-12-31' and 366 + d == '2025-03-01' and at + 1 > '2024-01-01T22:00Z'",
  "weekday(d - 36500) == 2 and year(d - 730000) == 25",
  "trim(name) == 'ANN' and concat(name, 'x') == 'annX' and upper(name) != 'ann'",
  "2 in tags and 3 not in tags and n == 0x2 + 0.5",
  "name == 'aNN' and name < 'b' and name in ['ANN'] and coalesce(name, t) == 'ANN' and not matches(name, 'ann')",
])("%s", async (text) => expect(await outcome(text)).toBe(true));

test.each(["concat(t, none) == t", "none in tags", "d + none == d", "n == previous(n)", "n == last(n)"])(
  "%s is unknown",
  async (text) => expect(await outcome(text)).toBe("unknown"),
);

test.each([
  [{ rules: [{ check: "lower(n) == t" }] }, "this is a number, where text is needed"],
  [{ rules: [{ check: "matches(t, name)" }] }, "a pattern is written in the rule"],
  [{ rules: [{ check: "matches(t, '(')" }] }, "does not compile"],
  [{ rules: [{ check: "at - at > 1" }] }, "only dates are a whole number of days apart"],
  [{ rules: [{ check: "t in name" }] }, "takes a list column"],
  [{ rules: [{ check: "n == previous(previous(n))" }] }, "cannot look further up"],
  [{ rules: [{ check: "n <= sum(n)" }] }, '"n" differs from row to row'],
  [{ rules: [{ check: "sum(max(n)) > 0" }] }, "cannot stand inside sum"],
  [{ rules: [{ check: "n > 0", by: "t" }] }, '"by" needs a check with count'],
  [{ rules: [{ check: "n > 0", when: "count() > 1" }] }, "a group function cannot stand in a condition"],
  [{ computed: { a: "b", b: "a + 1" } }, "is computed from itself"],
  [{ computed: { n: "1" } }, "is a column"],
  [{ sortedBy: ["tags"] }, "has no order"],
  [{ sortedBy: [{ column: "m" }] }, 'no column is called "m"'],
  [{ uniqueKeys: [{ columns: ["n"], except: ["t"] }] }, '"except" goes with'],
  [{ consistent: [{ by: "n", columns: "n" }] }, "always agrees"],
  [{ foreignKeys: [{ columns: "t", each: true, references: { columns: "t" } }] }, '"each" needs'],
  [{ foreignKeys: [{ columns: "t", disjoint: true, references: { columns: "name" } }] }, '"disjoint" needs'],
  [
    { foreignKeys: [{ columns: "t", references: { file: "o.csv", columns: "t", where: "age > 1" } }] },
    "is text unless its schema gives it a type",
  ],
])("%j is refused at its place", (more, words) => {
  const { path } = scratch({ "s.json": { columns, ...more } });
  expect(() => loadSchema(path("s.json"))).toThrow(words);
  expect(() => loadSchema(path("s.json"))).toThrow(/s\.json:\d+:\d+: /);
});

test("what cannot be worked out is an error, and never a pass", async () => {
  expect(await found(CSV, { columns, rules: [{ check: "d + n > d" }] })).toEqual(["limit 2 d"]);
  const runaway = { columns: { t: "string" }, rules: [{ check: "matches(t, '(?=a)(a+)+b')" }] };
  expect(await found(`t\n${"a".repeat(60)}\n`, runaway)).toEqual(["limit 2 t"]);
});

test("each file of a run has its own name and rows above, and a stream has no name", async () => {
  const schema = {
    columns: { v: "string" },
    rules: [{ check: "concat(folder(), '/', filename()) == v" }, { check: "v != previous(v)" }],
  };
  const folder = scratch({ "s.json": schema, "d/a.csv": "v\nd/a.csv\n", "d/b.csv": "v\nd/a.csv\n" });
  expect(folder.json("d -s s.json").files.map(({ errors }) => errors)).toEqual([0, 1]);
  expect((await check(Buffer.from("v\nx\n"), schema)).failure).toContain("a stream has no name");
});

test("nothing is known of the row above if it could not be read", async () => {
  const schema = { columns: { n: "integer", t: "string" }, rules: [{ check: "n == coalesce(previous(n), 0) + 1" }] };
  expect(await found("n,t\n1,a\n2\n3,a\nx,a\n5,a\n7,a\n", schema)).toEqual(["row-length 3", "type 5 n", "rule 7 n"]);
});
