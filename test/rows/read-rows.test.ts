import { execFileSync } from "node:child_process";
import { appendFileSync, existsSync, readdirSync } from "node:fs";
import { resolve } from "node:path";
import { Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { brief, formatReport, InvalidData, quote, readRows } from "../support/library.js";
import { scratch } from "../support/scratch.js";

async function all(rows) {
  const found = [];
  for await (const row of rows) found.push(row);
  return found;
}
const rowsOf = (csv, schema, options = {}) => all(readRows(Buffer.from(csv), schema, options));
const numbers = (count) => `n\n${Array.from({ length: count }, (_, at) => at).join("\n")}\n`;

test.each([
  ["integer", "+007", 7],
  ["integer", "-9007199254740991", -9007199254740991],
  [{ type: "integer", radix: 16 }, "10", 16],
  [{ type: "integer", groupChar: "," }, "1,234", 1234],
  ["int64", "-9223372036854775808", -(2n ** 63n)],
  ["uint64", "1000", 1000n],
  ["uint64", "0", 0n],
  ["uint8", "255", 255],
  ["number", "-.5e1", -5],
  [{ type: "number", decimalChar: ",", groupChar: ".", bareNumber: false }, "€ 1.234,5", 1234.5],
  [{ type: "number", nonFinite: true }, "-inf", -Infinity],
  [{ type: "float", nonFinite: true }, "NaN", NaN],
  ["year", "2024", 2024],
  ["boolean", "FALSE", false],
  [{ type: "boolean", trueValues: ["ja"] }, "ja", true],
  ["string", 'e\u0301 "x"\n y', 'e\u0301 "x"\n y'],
  ["string?", "", null],
  [{ type: "integer?", missingValues: ["–"] }, "–", null],
  ["date", "2024-02-29", "2024-02-29"],
  [{ type: "date", format: "%d.%m.%Y" }, "5.1.0800", "0800-01-05"],
  ["yearmonth", "2024-02", "2024-02"],
  ["time", "06:00", "06:00:00"],
  [{ type: "time", format: "%I:%M %p" }, "6:05 PM", "18:05:00"],
  [{ type: "time", format: "%H:%M%z" }, "01:00+0200", "23:00:00Z"],
  ["datetime", "2024-01-05T10:00:00Z", "2024-01-05T10:00:00Z"],
  ["datetime", "2024-01-05 10:00:00.250+0200", "2024-01-05T10:00:00.250+02:00"],
  ["datetime", "2024-01-05 10:00", "2024-01-05T10:00:00"],
  [{ type: "datetime", format: ["%d/%m/%Y %H:%M", "%Y%m%d %H:%M%z"] }, "05/01/2024 10:00", "2024-01-05T10:00:00"],
  [{ type: "datetime", format: "any" }, "2024-01-05 16:29:53.123 -0700", "2024-01-05T23:29:53.123Z"],
  [{ type: "duration", format: "%H:%M" }, "26:05", "PT26H5M"],
  ["list", "a, b", ["a", "b"]],
  [{ type: "list", delimiter: ";", items: "int64?" }, "1;;3", [1n, null, 3n]],
  ["object", '{"a": [1]}', { a: [1] }],
  ["array", "[1, null]", [1, null]],
  ["geopoint", "10.5, -3", [10.5, -3]],
])("%j reads %j", async (column, cell, value) => {
  expect(await rowsOf(`v,n\n${quote(cell)},1\n`, { v: column })).toEqual([{ v: value }]);
});

test("a row has the schema's columns, under the schema's names", async () => {
  const schema = {
    columns: { id: { type: "integer", aliases: ["No"] }, note: { type: "string", optional: true } },
    patternColumns: { "\\d{4}": "number?" },
  };
  expect(await rowsOf("Title\n\nother;no;2020\nx; 1 ;2.5\n\ny;2;\n", schema)).toEqual([
    { id: 1, note: null, 2020: 2.5 },
    { id: 2, note: null, 2020: null },
  ]);
  const [row] = await rowsOf("__proto__\n{}\n", new Map([["__proto__", "object"]]));
  expect(Object.entries(row)).toEqual([["__proto__", {}]]);
});

test("under other languages", async () => {
  const properties = { a: { type: "integer" }, b: { type: ["number", "string"] }, c: { format: "date-time" }, d: {} };
  expect(await rowsOf("a,b,c\n1.0,2,2024-01-05t10:00:00z\n,x,\n", { properties })).toEqual([
    { a: 1, b: 2, c: "2024-01-05T10:00:00Z", d: null },
    { a: null, b: "x", c: null, d: null },
  ]);
  expect(await rowsOf('a\n" 1 "\n', { fields: [{ name: "a", type: "integer" }] })).toEqual([{ a: 1 }]);
  expect(await rowsOf("a\n1\n", { a: "integer" }, { types: { integer: () => true } })).toEqual([{ a: "1" }]);
});

test.each([
  ["integer", "9007199254740992"],
  [{ type: "integer", radix: 16 }, "20000000000000"],
  [{ type: "list", items: "integer" }, "-9007199254740993"],
  ["number", "1e999"],
])("%j cannot hold %s", async (column, cell) => {
  const error = await rowsOf(`v\n1\n${cell}\n`, { v: column }).catch((thrown) => thrown);
  expect([brief(error.report), error.message]).toEqual([["limit 3 v"], expect.stringContaining("too large")]);
});

test("nor can an integer among a JSON Schema's other types", async () => {
  const schema = { properties: { v: { type: ["integer", "string"] } } };
  const error = await rowsOf("v\nx\n-9007199254740993\n", schema).catch((thrown) => thrown);
  expect(brief(error.report)).toEqual(["limit 3 v"]);
});

test("an invalid source gives no row", async () => {
  const rows = readRows(Buffer.from(`${numbers(50_000)}x\n`), { n: "integer" });
  const error = await rows.next().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InvalidData);
  expect(error.message).toBe('the data has 1 error; the first, on line 50002: "x" is not an integer');
  expect(formatReport(error.report)).toContain("50002 | x");
  expect(await rows.next()).toEqual({ done: true, value: undefined });
});

test("skipping gives the valid rows, after the report", async () => {
  const reports = [];
  const options = { invalid: "skip", maxFindings: 1, onReport: (report) => reports.push(report) };
  const schema = { n: { type: "integer", unique: true } };
  expect(await rowsOf("n\n1\nx\ny\n1\n2,2\n3\n", schema, options)).toEqual([{ n: 1 }, { n: 3 }]);
  expect(await rowsOf("m\n1\n", schema, options)).toEqual([]);
  expect(reports.map(({ errors }) => errors)).toEqual([4, 1]);
  await expect(all(readRows("absent.csv", schema, options))).rejects.toThrow("absent.csv: no such file");
});

test("a cell that fails without being an error is null", async () => {
  const csv = "n\n1\nx\n";
  for (const schema of [
    { n: { type: "integer", tolerate: 1 } },
    { n: { type: "integer", severity: "warning" } },
    { columns: { n: "integer" }, severity: { type: "off" } },
  ]) {
    expect(await rowsOf(csv, schema)).toEqual([{ n: 1 }, { n: null }]);
  }
  const bytes = Buffer.from("n\n1\xff\n", "latin1");
  const lowered = { columns: { n: "integer" }, severity: { encoding: "warning" } };
  expect(await all(readRows(bytes, lowered, { invalid: "skip" }))).toEqual([]);
});

test("bad options throw at once", () => {
  const call = (options) => () => readRows("d.csv", { n: "integer" }, options);
  expect(call({ invalid: "ignore" })).toThrow('"throw" or "skip"');
  expect(call({ invalid: "skip", failFast: true })).toThrow("leaves rows unchecked");
  expect(call({ onreport() {} })).toThrow('did you mean "onReport"');
  expect(() => readRows("d.csv", null)).toThrow("needs a schema");
});

test("files, streams, gzip, threads and block sizes give the same rows", async () => {
  const csv = numbers(30_000);
  const expected = Array.from({ length: 30_000 }, (_, n) => n).join();
  const path = scratch({ "d.csv": csv }).path("d.csv");
  for (const [source, options] of [
    [path, { threads: 2, blockSize: 1000 }],
    [Readable.from([gzipSync(csv)]), {}],
    [Buffer.from(`\ufeff${csv}`, "utf16le"), {}],
  ]) {
    expect((await all(readRows(source, { n: "integer" }, options))).map(({ n }) => n).join()).toBe(expected);
  }
});

test("calls that do not wait for each other get their rows in order", async () => {
  const rows = readRows(Buffer.from(numbers(40)), { n: "integer" }, { blockSize: 16 });
  const results = await Promise.all(Array.from({ length: 41 }, () => rows.next()));
  expect(results.map(({ value }) => value?.n)).toEqual([...Array(40).keys(), undefined]);
});

test("a file that changes after its check gives no more rows, and an abort stops them", async () => {
  const path = scratch({ "d.csv": numbers(100_000) }).path("d.csv");
  const controller = new AbortController();
  const aborted = readRows(path, { n: "integer" }, { signal: controller.signal });
  await aborted.next();
  controller.abort();
  await expect(all(aborted)).rejects.toThrow("aborted");
  const rows = readRows(path, { n: "integer" });
  await rows.next();
  appendFileSync(path, "x\n");
  await expect(all(rows)).rejects.toThrow("changed");
});

test.skipIf(!existsSync("/proc/self/fd"))("leaving the loop closes the file", async () => {
  const path = scratch({ "d.csv": numbers(100_000) }).path("d.csv");
  const before = readdirSync("/proc/self/fd").length;
  for await (const _ of readRows(path, { n: "integer" })) break;
  expect(readdirSync("/proc/self/fd")).toHaveLength(before);
});

test("memory is flat, even when some rows are kept", () => {
  const script = `import { readRows } from ${JSON.stringify(pathToFileURL(resolve("dist/bundle/index.js")))};
    const chunk = Buffer.from(\`\${"x".repeat(199)}\\n\`.repeat(1000));
    async function* source() { yield Buffer.from("s\\n"); for (let at = 0; at < 400; at++) yield chunk; }
    let [count, kept] = [0, []];
    for await (const row of readRows(source(), { s: "string" })) if (count++ % 200 === 0) kept.push(row);
    console.log(count, kept.length);`;
  const args = ["--max-old-space-size=32", "--input-type=module", "--eval", script];
  expect(execFileSync(process.execPath, args, { encoding: "utf8" })).toBe("400000 2000\n");
});
