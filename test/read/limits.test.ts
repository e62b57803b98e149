import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { brief, check, checkText, found } from "../support/library.js";

async function* endless(start, repeated) {
  yield Buffer.from(start);
  const chunk = Buffer.from(repeated.repeat(20_000));
  while (true) yield chunk;
}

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
  expect(await checkText(line(65_536) + line(65_536).replaceAll("c", "d").repeat(2), null)).toMatchObject({
    valid: true,
    rows: 2,
  });
  expect(await found(line(65_537), null)).toEqual(["limit 1"]);
});

test("a large cell is checked, and shortened in the report", async () => {
  const [finding] = (await checkText(`v\n"${"x\n".repeat(5e6)}"\n`, { v: { type: "string", maxLength: 5 } })).findings;
  expect([finding.message, finding.value.length]).toEqual([expect.stringContaining("10,000,000 characters"), 1001]);
});
