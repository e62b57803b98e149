import { appendFileSync, rmSync, truncateSync } from "node:fs";
import { expect, test } from "vitest";
import { check } from "../support/library.js";
import { scratch } from "../support/scratch.js";

const rows = (cell, count) => `v\n${`${cell}\n`.repeat(count)}`;

test.each([
  ["grows", (path) => appendFileSync(path, "x\n"), /changed/],
  ["shrinks", (path) => truncateSync(path, 100_000), /changed/],
  ["vanishes", (path) => rmSync(path, { force: true }), /deleted/],
])("a file that %s during the check does not pass", async (_, change, failure) => {
  const path = scratch({ "d.csv": rows("1", 100_000) }).path("d.csv");
  const report = await check(path, { v: "integer" }, { blockSize: 1024, onProgress: () => change(path) });
  expect(report).toMatchObject({ valid: false, failure: expect.stringMatching(failure) });
});
