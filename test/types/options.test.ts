import { describe, expect, test } from "vitest";
import { brief, byCell, checkText, found, loadSchema, verdicts } from "../support/library.js";
import { scratch } from "../support/scratch.js";

const judges = async (column, groups) =>
  expect(await verdicts(column, Object.values(groups).flat())).toEqual(byCell(groups));
const hintFor = async (column, ...cells) =>
  (await checkText(`v\n${cells.join("\n")}\n`, { v: column })).findings.at(-1).hint;

describe("forbid", () => {
  const forbid = [{ pattern: "\\s\\s", message: "two spaces" }, { pattern: "(?i)todo", severity: "warning" }, "^="];
  const v = { type: "string", forbid };

  test("each pattern has its own finding, words and severity", async () => {
    const { findings } = await checkText("v\na  ToDo\n=1\na=b\n", { v });
    expect(findings.map(({ severity, line, message }) => `${line} ${severity} ${message}`)).toEqual([
      '2 error "a  ToDo" contains "  " (two spaces)',
      '2 warning "a  ToDo" contains "ToDo", which is forbidden',
      '3 error "=1" contains "=", which is forbidden',
    ]);
    expect(findings[1].hint).toBe("(?i)todo matches at character 4; remove or replace that part");
  });

  test("it holds beside a pattern, an enum and any type, in NFC, and not for missing cells", async () => {
    await judges(
      { type: "string", pattern: "[a-zé\u0301]+", forbid: "é" },
      { ok: ["e"], pattern: ["e\u0301", "1"], "pattern pattern": ["1é"] },
    );
    await judges({ type: "string", enum: ["a", "b"], forbid: "b" }, { ok: ["a"], pattern: ["b"] });
    await judges(
      { type: "int?", missingValues: ["0"], forbid: "^0" },
      { ok: ["0", "10"], pattern: ["01"], type: ["0x"] },
    );
    await judges({ type: "string", forbid: "^[^A-Z]*$" }, { ok: ["aB"], pattern: ["ab"] });
  });

  test("a list's items have their own", async () => {
    const list = { type: "list", delimiter: ";", forbid: "!", items: { type: "string", forbid } };
    const report = await checkText("v\na;=b\na;b=\ntodo!\n", { v: list });
    expect(brief(report)).toEqual(["pattern 2 v", "pattern 4 v", "?pattern 4 v"]);
    expect(report.findings[0].hint).toContain('character 1 of the item "=b"');
  });

  test("a column's adds to its type's and the defaults', and the nearest words for one pattern win", async () => {
    const schema = {
      defaults: { forbid: ["a", "d"] },
      types: { t: { type: "string", forbid: "b" } },
      columns: { v: { type: "t", forbid: ["c", { pattern: "d", severity: "warning" }] } },
    };
    expect(await found("v\na\nb\nc\nd\n", schema)).toEqual([
      "pattern 2 v",
      "pattern 3 v",
      "pattern 4 v",
      "?pattern 5 v",
    ]);
  });

  test("tolerate counts a cell once, and not for a pattern that is off", async () => {
    expect(await found("v\n=  a\n", { v: { ...v, tolerate: 1 } })).toEqual(["?pattern 2 v", "?pattern 2 v"]);
    const schema = { columns: { v: { ...v, maxLength: 4, tolerate: 2 } }, severity: { pattern: "off" } };
    expect(await found("v\n=\n=\nlonger\ntodo\n", schema)).toEqual(["?length 4 v", "?pattern 5 v"]);
  });

  test("a pattern that backtracks works, and is stopped if it runs away", async () => {
    await judges({ type: "string", forbid: "(.)\\1" }, { ok: ["abc"], pattern: ["abbc"] });
    expect(await found(`v\n${"a".repeat(60)}\n`, { v: { type: "string", forbid: "(?=a)(a+)+b" } })).toEqual([
      "limit 2 v",
    ]);
  });

  test("baselines, splitting and every format take it", () => {
    const folder = scratch({ "s.json": { v }, "d.csv": "v\n=  a\ntodo\nok\n" });
    for (const format of ["text", "compact", "github", "gitlab", "junit", "sarif", "markdown", "html"]) {
      expect(folder.run(`d.csv -s s.json -f ${format}`).stdout, format).toContain("two spaces");
    }
    folder.run("d.csv -s s.json --valid-rows good.csv");
    expect(folder.read("good.csv")).toBe("v\ntodo\nok\n");
    folder.run("d.csv -s s.json --baseline b.json --update-baseline");
    folder.write("d.csv", "v\n=b\n=  a\n");
    expect(brief(folder.json("d.csv -s s.json --baseline b.json").files[0])).toEqual(["pattern 2 v"]);
  });
});

test("ignoreCase folds an enum and keys, and no pattern", async () => {
  await judges({ type: "string", ignoreCase: true, enum: ["Été", "b"] }, { ok: ["éTÉ", "B"], enum: ["ete"] });
  await judges({ type: "string", ignoreCase: true, pattern: "[a-z]" }, { ok: ["a"], pattern: ["A"] });
  await judges({ type: "any", ignoreCase: true, unique: true }, { ok: ["ab", "Я"], unique: ["aB", "я"] });
  await judges({ type: "list", ignoreCase: true, unique: true }, { ok: ["a,B"], unique: ["A,b"] });
  await judges(
    { type: "list", ignoreCase: true, items: { type: "string", enum: ["a"] } },
    { ok: ["a,A"], enum: ["b"] },
  );
});

test("radix", async () => {
  await judges(
    { type: "int", radix: 16 },
    { ok: ["ff", "0xFF", "0X0", "-0x1", "0b1"], type: ["0x", "g", "0o7", "1.0", "#f"] },
  );
  await judges({ type: "int", radix: 8 }, { ok: ["017", "0o17"], type: ["8", "0x1"] });
  await judges({ type: "int", radix: 2, multipleOf: 2 }, { ok: ["0b10"], "multiple-of": ["11"], type: ["2"] });
  await judges(
    { type: "uint8", radix: 16, min: "10", unique: true },
    { ok: ["ff", "10"], unique: ["0x0FF"], range: ["100", "f"] },
  );
  await judges({ type: "int", radix: 16, enum: [10, "11"] }, { ok: ["a", "11"], enum: ["10", "b"] });
  expect(await hintFor({ type: "int", radix: 16 }, "U+0041")).toContain('write "0x0041"');
});

test("a YAML bound in hexadecimal keeps every digit", () => {
  const folder = scratch({
    "s.yaml": "v: { type: integer, radix: 16, max: 0xFFFFFFFFFFFFFFFE }",
    "d.csv": "v\nFFFFFFFFFFFFFFFE\nFFFFFFFFFFFFFFFF\n",
  });
  expect(brief(folder.json("d.csv -s s.yaml").files[0])).toEqual(["range 3 v"]);
});

test("of several formats, the first that reads a cell wins", async () => {
  const format = ["%d/%m/%Y", "%m/%d/%Y", "%Y"];
  await judges(
    { type: "date", format, max: "2020-01-31" },
    { ok: ["02/01/2020", "01/31/2020", "2019"], range: ["01/02/2020"], type: ["2020-01-01"] },
  );
});

test("a hint adds to a list of formats, unless day and month would be left open", async () => {
  const column = { type: "date", format: ["%Y", "%d/%m/%Y"] };
  const hint = await hintFor(column, "2020", "2020", "2020-01-01");
  expect(hint).toContain('write "01/01/2020"');
  expect(hint).toContain('"format": ["%Y", "%d/%m/%Y", "%Y-%m-%d"]');
  expect(await hintFor(column, "12/25/2020")).not.toContain('"format"');
});

test("elapsed times", async () => {
  await judges(
    { type: "duration", format: "%H:%M:%S" },
    { ok: ["0:00:00", "125:59:59"], type: ["1:60:00", "1:5:00", "1:00", "-1:00:00", "PT1H"] },
  );
  await judges(
    { type: "duration", format: ["%H:%M", "%H:%M:%S"], min: "9:30", max: "P1D", unique: true },
    { ok: ["24:00", "10:00"], unique: ["010:00:00"], range: ["24:00:01", "9:29"] },
  );
  expect(await hintFor({ type: "duration" }, "25:10:00")).toContain('"format": "%H:%M:%S"');
});

test("host names and addresses", async () => {
  const label = "a".repeat(63);
  await judges(
    { type: "string", format: "hostname" },
    {
      ok: ["localhost", "3com.example", "xn--bcher-kva.example", `${label}.org`],
      type: [
        "-a.org",
        "a-.org",
        "a..org",
        "a_b.org",
        "a.org.",
        "bücher.example",
        "1.2.3.4",
        `${label}a.org`,
        Array(4).fill(label).join("."),
      ],
    },
  );
  await judges(
    { type: "string", format: "ipv4" },
    { ok: ["0.0.0.0", "192.0.2.255"], type: ["256.0.0.1", "1.2.3", "01.2.3.4", "1.2.3.4/8"] },
  );
  await judges(
    { type: "string", format: "ipv6" },
    {
      ok: ["::", "::1", "2001:DB8::", "1:2:3:4:5:6:7:8", "1:2:3:4:5:6:7::", "::ffff:192.0.2.1"],
      type: [":::", "1::2::3", "1:2:3:4:5:6:7", "1:2:3:4::5:6:7:8", "12345::", "1.2.3.4", "::1%eth0", ":1::2"],
    },
  );
});

test.each([
  [{ type: "string", forbid: "(" }, "not a regular expression"],
  [{ type: "string", forbid: ["a", "x*"] }, "at v.forbid.1: this pattern occurs in every text"],
  [{ type: "string", forbid: 5 }, "forbid must be a pattern"],
  [{ type: "string", forbid: { message: "no" } }, 'needs "pattern"'],
  [{ type: "string", forbid: { pattern: "a", severity: "off" } }, '"error" or "warning"'],
  [{ type: "integer", ignoreCase: true }, "does not fit the type integer"],
  [{ type: "number", radix: 16 }, "does not fit the type number"],
  [{ type: "integer", radix: 7 }, "radix must be 2, 8 or 16"],
  [{ type: "integer", radix: 2, groupChar: "_" }, "not for a radix"],
  [{ type: "date", format: [] }, "one or more"],
  [{ type: "date", format: ["%Y", "%Q"] }, "at v.format.1"],
  [{ type: "string", format: ["email", "uri"] }, "string takes one"],
  [{ type: "duration", format: "%M:%S" }, "a duration's format is"],
])("%j is refused", (v, message) => expect(() => loadSchema({ v })).toThrow(message));
