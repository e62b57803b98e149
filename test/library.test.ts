import { createReadStream } from "node:fs";
import { PassThrough } from "node:stream";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import * as library from "../dist/bundle/index.js";
import { brief, check, formatReport, found, loadSchema } from "./support/library.js";
import { scratch } from "./support/scratch.js";

test("it exports six functions, an error and nothing else", () => {
  expect(Object.keys(library).sort()).toEqual([
    "InvalidData",
    "check",
    "formatReport",
    "inferSchema",
    "isa",
    "loadSchema",
    "readRows",
  ]);
});

test("a path, a URL, bytes and a stream give the command's own report", async () => {
  const folder = scratch({ "d.csv": "v\n1\nx\n", "s.json": { v: "integer" } });
  const path = folder.path("d.csv");
  const schema = loadSchema(folder.path("s.json"));
  const [expected] = folder.json([path, "-s", folder.path("s.json")]).files;
  const sources = [
    path,
    pathToFileURL(path),
    new TextEncoder().encode("v\n1\nx\n"),
    createReadStream(path),
    new Blob(["v\n1\nx\n"]).stream(),
  ];
  const reports = await Promise.all(sources.map((source) => check(source, schema)));
  for (const report of reports) expect({ ...report, path }).toEqual(expected);
  expect(formatReport(reports[0], "compact")).toBe(`${path}:3:1: error[type] "x" is not an integer (column v)\n`);
});

test("a stream may reuse its buffer", async () => {
  async function* reusing() {
    const buffer = Buffer.alloc(2);
    for (const line of ["v\n", "x\n", "1\n"]) yield buffer.fill(line);
  }
  expect(brief(await check(reusing(), { v: "integer" }))).toEqual(["type 2 v"]);
});

test("a user's own types are found by name, with the usual options", async () => {
  const types = { Even: (text) => Number(text) % 2 === 0 };
  expect(await found('v\n2\n3\n""\n2\n', { v: { type: "even?", unique: true } }, { types })).toEqual([
    "type 3 v",
    "unique 5 v",
  ]);
  expect(await found("v\n3\n", { v: "even" }, { types: { even: async () => false } })).toEqual([
    expect.stringContaining("must not be async"),
  ]);
  expect(() => loadSchema({ v: "even" })).toThrow("unknown type");
});

test("an unreadable source is a report, and a bad option or schema an error", async () => {
  expect(await check(scratch().path("."), null)).toMatchObject({ valid: false, failure: "it is a folder" });
  await expect(check(Buffer.from("v\n"), null, { stirct: true })).rejects.toThrow('did you mean "strict"');
  await expect(check(Buffer.from("v\n"), { v: /x/ })).rejects.toThrow("only JSON values");
  await expect(check(Buffer.from("v\n"), undefined)).rejects.toThrow(/schema/);
});

test("progress rises to the whole, and a signal stops the check", async () => {
  const bytes = Buffer.from(`v\n${"1\n".repeat(100_000)}`);
  const seen = [];
  await check(bytes, null, { blockSize: 1024, onProgress: (progress) => seen.push(progress) });
  expect([seen.length > 5, seen.at(-1)]).toEqual([
    true,
    { bytes: bytes.length, totalBytes: bytes.length, rows: 100_000 },
  ]);

  const controller = new AbortController();
  await expect(check(bytes, null, { signal: controller.signal, onProgress: () => controller.abort() })).rejects.toThrow(
    /abort/,
  );
  await expect(check(new PassThrough(), null, { signal: AbortSignal.timeout(10) })).rejects.toThrow(/abort/);
});
