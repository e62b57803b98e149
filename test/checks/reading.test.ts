import { expect, test } from "vitest";
import { checkText } from "../support/library.js";

const STOCK = { sku: "string", qty: "integer" };

test.each([
  ["PK\x03\x04\x14\0[Content_Types].xml", /Excel workbook/],
  ["PK\x03\x04\x14\0a.txt", /zip archive/],
  ["\xd0\xcf\x11\xe0\xa1\xb1", /\.xls/],
  ["PAR1\x15\x04", /Parquet/],
  ["\n<!DOCTYPE html>\n<html>", /HTML page/],
  ['[\n{"sku": "A"}]', /JSON/],
  ["version https://git-lfs.github.com/spec/v1\n", /Git LFS/],
  ["\x7fELF\x02\x01\x01".padEnd(100, "\0"), /binary data/],
])("%j is named for what it is", async (start, message) => {
  const report = await checkText(Buffer.from(start, "latin1"), STOCK);
  expect(report).toMatchObject({
    complete: false,
    findings: [{ code: "not-csv", message: expect.stringMatching(message) }],
  });
});
