import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { check, readRows } from "../support/library.js";

const STOCK = { sku: "string", qty: "integer" };

const archive = gzipSync(`sku,qty\n${Array.from({ length: 100_000 }, (_, index) => `A,${index}\n`).join("")}`);
test.each([
  ["cut in the middle", archive.subarray(0, archive.length >> 1), /cut short/],
  ["cut in its trailer", archive.subarray(0, -2), /cut short/],
  ["with a wrong checksum", Buffer.concat([archive.subarray(0, -8), Buffer.alloc(8, 1)]), /damaged/],
  ["with rows appended", Buffer.concat([archive, Buffer.from("B,x\n")]), /follow the end|damaged/],
  ["with rows after padding", Buffer.concat([archive, Buffer.from("\0\0B,x\n")]), /follow the end/],
])("an archive %s never passes", async (_, bytes, failure) => {
  expect(await check(bytes, STOCK)).toMatchObject({ valid: false, failure: expect.stringMatching(failure) });
  await expect(readRows(bytes, STOCK, { invalid: "skip" }).next()).rejects.toThrow(failure);
});

describe.each([
  ["a bad cell", "sku,qty\nA,x\n", { failFast: true }],
  ["a missing column", "sku,n\n", { failFast: true }],
  ["a record that is too large", `sku,qty\nA,${"1".repeat(300_000)}\n`, { maxRecordSize: 200_000 }],
])("when %s ends the check early", (_, start, options) => {
  const sound = gzipSync(start + "A,1\n".repeat(3_000_000));
  const damaged = Buffer.concat([sound.subarray(0, -8), Buffer.alloc(8, 1)]);
  test.each([
    ["bytes", (bytes) => bytes],
    ["a stream", (bytes) => Readable.from([bytes])],
  ])("damage further on in %s is still told", async (_, source) => {
    expect((await check(source(damaged), STOCK, options)).failure).toMatch(/damaged/);
    const { failure, errors } = await check(source(sound), STOCK, options);
    expect([failure, errors]).toEqual([undefined, 1]);
  });
});
