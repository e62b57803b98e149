import { describe, expect, test } from "vitest";
import { brief, checkText, found } from "./support/library.js";
import { scratch } from "./support/scratch.js";

const unique = (type, more = {}) => ({ v: { type, unique: true, ...more } });

describe("keys", () => {
  test.each([
    [unique("integer"), "1\n01\n+1\n-0\n0", ["unique 3 v", "unique 4 v", "unique 6 v"]],
    [unique("string"), '1\n01\n"1"\né\ne\u0301', ["unique 4 v", "unique 6 v"]],
    [unique("number"), "100\n1e2\n100.00\n9007199254740992\n9007199254740993", ["unique 3 v", "unique 4 v"]],
    [unique("datetime"), "2024-01-01T01:00+01:00\n2024-01-01 00:00:00.0", ["unique 3 v"]],
    [unique("integer?"), '""\n""\nx\nx', ["type 4 v", "type 5 v"]],
    [
      { columns: unique("integer?"), primaryKey: ["v"], uniqueKeys: [["v"]] },
      '1\n""\n1',
      ["required 3 v", "unique 4 v"],
    ],
  ])("%j on %j", async (schema, cells, expected) => expect(await found(`v\n${cells}\n`, schema)).toEqual(expected));

  test("each repeat names the first sighting, and the count is exact under a cap", async () => {
    const report = await checkText(`v\n${"7\n".repeat(5000)}`, unique("integer"), { maxFindings: 2 });
    expect(report.errors).toBe(4999);
    expect(report.findings.map(({ line, row, message }) => [line, row, message])).toEqual(
      [3, 4].map((line) => [line, line - 1, '"7" is repeated; first seen on line 2']),
    );
  });

  test("a key may refer forward in its own file", async () => {
    const schema = {
      columns: { id: "string", up: "string?" },
      foreignKeys: [{ columns: ["up"], references: { columns: ["id"] } }],
    };
    expect(await found("id,up\na,b\nb,\nc,z\n", schema)).toEqual(["foreign-key 4 up"]);
    expect(await found('id,up\na,b\n"b,\n', schema)).toEqual(["unclosed-quote 3 id"]);
  });

  const referring = {
    columns: { a: "integer", b: "date?" },
    foreignKeys: [{ columns: ["a", "b"], references: { file: "../other.csv", columns: ["n", "day"] } }],
  };
  const files = { "schemas/s.json": referring, "data.csv": "a,b\n1,2024-01-01\n1,2024-01-02\n9,\n" };

  test("another file is found from the schema, and read in its own dialect as the referring types", () => {
    const {
      files: [report],
    } = scratch({ ...files, "other.csv": "Title\nDAY;x;N\n2024-01-01;;01\n2024-01-02;;2\n" }).json(
      "data.csv -s schemas/s.json",
    );
    expect(brief(report)).toEqual(["foreign-key 3 a"]);
  });

  test.each([
    [undefined, /other\.csv.*no such file/],
    ["n,dya\n", /no column "day"; did you mean "dya"/],
    ['n,day\n"1,2024-01-01\n', /never closed/],
  ])("a referenced file %j cannot be used", (content, message) => {
    const { status, stderr } = scratch({ ...files, ...(content && { "other.csv": content }) }).run(
      "data.csv -s schemas/s.json",
    );
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });

  test("a referenced file that is not UTF-8 is read in the referring file's code page", () => {
    const folder = scratch({
      "s.json": {
        columns: { v: "string" },
        foreignKeys: [{ columns: ["v"], references: { file: "o.csv", columns: ["v"] } }],
      },
      "o.csv": Buffer.from("v\ncaf\xe9\n", "latin1"),
      "d.csv": "v\ncafé\n",
    });
    expect(folder.run("o.csv -s s.json --encoding windows-1252").status).toBe(0);
    expect(folder.run("d.csv -s s.json")).toMatchObject({ status: 2, stderr: expect.stringContaining("not UTF-8") });
  });

  test("keys are not shared between the files of a run", () => {
    expect(
      scratch({ "a.csv": "v\n1\n", "b.csv": "v\n1\n", "s.json": unique("integer") }).run("a.csv b.csv -s s.json")
        .status,
    ).toBe(0);
  });
});

describe("rules", () => {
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
});

describe("severity", () => {
  const csv = "v\n1\nx\n0\n4\n";
  test.each([
    [{ severity: "warning" }, ["?type 3 v", "?range 4 v"]],
    [{ tolerate: 2 }, ["?type 3 v", "?range 4 v"]],
    [{ tolerate: "50%" }, ["?type 3 v", "?range 4 v"]],
    [{ tolerate: "49.99%" }, ["type 3 v", "range 4 v"]],
    [{ tolerate: 1 }, ["type 3 v", "range 4 v"]],
  ])("%j, with or without --strict", async (options, expected) => {
    for (const strict of [false, true]) {
      expect(await found(csv, { v: { type: "integer", min: 1, ...options } }, { strict })).toEqual(expected);
    }
  });

  test("a code can be turned off, and rows can be counted", async () => {
    expect(await found(csv, { columns: { v: "integer" }, severity: { type: "off" }, rows: { max: 3 } })).toEqual([
      "row-count",
    ]);
  });

  test("an empty file that is allowed still has too few rows", async () => {
    expect(await found("", { columns: { v: "any" }, severity: { "empty-file": "off" }, rows: { min: 1 } })).toEqual([
      "row-count",
    ]);
  });

  test("the author's message is added", async () => {
    const [{ message }] = (await checkText(csv, { v: { type: "integer", message: "ask the warehouse" } })).findings;
    expect(message).toBe('"x" is not an integer (ask the warehouse)');
  });

  test("--fail-fast reports the first error alone, a repeated key too", async () => {
    const report = await checkText("v\n 1\n1\nx\n", { v: { type: "integer", unique: true } }, { failFast: true });
    expect([brief(report), report.complete, report.rows]).toEqual([["?padded-value 2 v", "unique 3 v"], false, 2]);
  });
});
