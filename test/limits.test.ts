import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { brief, check, checkText, found } from "./support/library.js";
import { scratch } from "./support/scratch.js";

async function* endless(start, repeated) {
  yield Buffer.from(start);
  const chunk = Buffer.from(repeated.repeat(20_000));
  while (true) yield chunk;
}

describe("records", () => {
  const maxRecordSize = "1MiB";

  test.each([
    ["an endless line", "v\n1\n", "x", "limit 3", /line ends/],
    ["an endless header", "", "x", "limit 1", /line ends/],
    ["an open quote", 'v\n1\n"a\nb","c\n', "1\n", "limit 3", /quote opened on line 4/],
    ["endless cells", "v\n1\n", "1,", "limit 3", /line ends/],
    ["endless blank lines", "", "\n", "limit 1", /remove the lines/],
  ])("%s ends at the limit", async (_, start, repeated, expected, hint) => {
    const report = await check(endless(start, repeated), { v: "any" }, { maxRecordSize });
    expect([brief(report), report.complete, report.findings[0].hint]).toEqual([
      [expected],
      false,
      expect.stringMatching(hint),
    ]);
  });

  test.each([16, 1 << 17])("the limit is exact with blocks of %i bytes", async (blockSize) => {
    const csv = (length) => `v\r\n${"x".repeat(length)}\r\nok\r\n`;
    expect(await found(csv(100), { v: "any" }, { maxRecordSize: 100, blockSize })).toEqual([]);
    expect(await found(csv(101), { v: "any" }, { maxRecordSize: 100, blockSize })).toEqual(["limit 2"]);
  });

  test("a gzip that expands a thousandfold is held to it too", async () => {
    expect(await found(gzipSync(`v\n${"x".repeat(3e7)}`), { v: "any" }, { maxRecordSize })).toEqual(["limit 2"]);
  });

  test("65,536 columns are read, and one more is not", async () => {
    const line = (count) => `${Array.from({ length: count }, (_, index) => `c${index}`)}\n`;
    expect(await checkText(line(65_536).repeat(3), null)).toMatchObject({ valid: true, rows: 2 });
    expect(await found(line(65_537), null)).toEqual(["limit 1"]);
  });

  test("a large cell is checked, and shortened in the report", async () => {
    const [finding] = (await checkText(`v\n"${"x\n".repeat(5e6)}"\n`, { v: { type: "string", maxLength: 5 } }))
      .findings;
    expect([finding.message, finding.value.length]).toEqual([expect.stringContaining("10,000,000 characters"), 1001]);
  });
});

describe("cells", () => {
  test("a pattern takes linear time where it can, and has a time limit where it cannot", async () => {
    const csv = `v\n${"a".repeat(5000)}b\naa\nb\n`;
    expect(await found(csv, { v: { type: "string", pattern: "(a+)+" } })).toEqual(["pattern 2 v", "pattern 4 v"]);
    expect(await found(csv, { v: { type: "string", pattern: "(?=a)(a+)+", severity: "warning" } })).toEqual([
      "limit 2 v",
      "?pattern 4 v",
    ]);
  });

  test("so has a pattern inside a JSON Schema", async () => {
    const schema = { v: { type: "array", jsonSchema: { items: { pattern: "^(a+)+$" } } } };
    expect(await found(`v\n"[""${"a".repeat(100)}b""]"\n`, schema)).toEqual(["limit 2 v"]);
  });

  test.each(["array", "geojson", { type: "geopoint", format: "array" }])("deep JSON in %j", async (column) => {
    expect(await found(`v\n${"[".repeat(1e5)}${"]".repeat(1e5)}\n`, { v: column })).toEqual(["limit 2 v"]);
  });
});

test.each(
  [
    ["s.json", `{"v": ${"[".repeat(1e6)}`, /nested more than 64/],
    ["s.yaml", `v: ${"[".repeat(1e6)}`, /nested more than 64/],
    ["s.yaml", "v: &a [*a]", /nested more than 64/],
    [
      "s.yaml",
      Array.from(
        { length: 30 },
        (_, level) => `k${level}: &a${level} [${level ? Array(9).fill(`*a${level - 1}`) : "x"}]`,
      ).join("\n"),
      /aliases expand/,
    ],
    ["s.json", `{"v": "any"}${" ".repeat(17 << 20)}`, /larger than 16 MiB/],
  ].map(([name, text, message]) => [name, message, text]),
)("%s is refused with %s", (name, message, text) => {
  expect(scratch({ "d.csv": "v\n", [name]: text }).run(["d.csv", "-s", name])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

test("keys spill to a temporary folder and leave nothing in it", () => {
  const folder = scratch({
    "tmp/keep": "",
    "s.json": { v: { type: "string", unique: true } },
    "d.csv": `v\n${Array.from({ length: 300_000 }, (_, index) => `k${index}\n`).join("")}k7\n`,
  });
  const args = "d.csv -s s.json --memory-limit 1MiB";
  expect(brief(folder.json(args, { env: { TMPDIR: folder.path("tmp") } }).files[0])).toEqual(["unique 300002 v"]);
  expect(folder.list("tmp")).toEqual(["keep"]);
  expect(folder.run(args, { env: { TMPDIR: folder.path("gone") } })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("temporary file"),
  });
});
