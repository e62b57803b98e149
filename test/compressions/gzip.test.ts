import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { check } from "../support/library.js";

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
});
