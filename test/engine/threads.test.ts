import { expect, onTestFinished, test } from "vitest";
import { check } from "../support/library.js";
import { scratch } from "../support/scratch.js";

const rows = (cell, count) => `v\n${`${cell}\n`.repeat(count)}`;

const checkWatching = (onWorker) => {
  process.on("worker", onWorker);
  onTestFinished(() => process.off("worker", onWorker));
  return check(
    scratch({ "d.csv": rows('"1\n2"', 50_000) }).path("d.csv"),
    { v: "integer" },
    { threads: 3, blockSize: 256 },
  );
};

test("they deliver results", async () => {
  const delivered = new Set();
  const report = await checkWatching((worker) =>
    worker.on("message", ({ result }) => result?.rows > 0 && delivered.add(worker)),
  );
  expect([report.errors, delivered.size]).toEqual([50_000, 2]);
});

test.each([
  ["at once", (worker) => worker.terminate()],
  ["halfway", (worker) => worker.once("message", () => worker.terminate())],
])("one that dies %s changes nothing", async (_, kill) => {
  expect(await checkWatching(kill)).toMatchObject({ errors: 50_000, rows: 50_000, complete: true });
});
