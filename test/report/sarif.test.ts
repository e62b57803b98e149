import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";

const runOf = (csv, flags = "") => {
  const folder = scratch({ "d.csv": csv, "s.json": { a: "integer", b: "integer" } });
  return JSON.parse(folder.run(`d.csv -s s.json -f sarif ${flags}`).stdout).runs[0];
};

test("past 25,000 results, every cause is still there, and the rest are counted", () => {
  const { results, invocations } = runOf(
    `a,b\n${" 1,1\n".repeat(50)}${"x,1\n".repeat(25_100)}1,y\n`,
    "--max-findings all",
  );
  const lines = results.map(({ locations }) => locations[0].physicalLocation.region.startLine);
  expect([lines.length, lines[0], lines[1], lines.at(-1)]).toEqual([25_000, 2, 52, 25_152]);
  expect(invocations[0].toolExecutionNotifications).toEqual([
    { level: "warning", message: { text: expect.stringMatching(/^151 findings were left out/) } },
  ]);
});

test("GitHub's fingerprint differs for each cell, and stays when rows move", () => {
  const prints = (csv) =>
    runOf(csv).results.map(({ partialFingerprints }) => partialFingerprints.primaryLocationLineHash);
  const before = prints("a,b\nx,x\nx,1\n");
  expect(new Set(before).size).toBe(3);
  expect(prints("a,b\n1,1\nx,x\n2,2\nx,1\n")).toEqual(before);
});

test("every brace in a message is doubled", () => {
  expect(runOf("a,b\n{0} {x} }{{,1\n").results[0].message.text).toContain('"{{0}} {{x}} }}{{{{"');
});
