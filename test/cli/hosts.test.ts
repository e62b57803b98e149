import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { describe, expect, test, vi } from "vitest";
import { BIN, scratch } from "../support/scratch.js";

const FILES = {
  "d.csv": `id\n${Array.from({ length: 900_000 }, (_, id) => `${id}\n`).join("")}7\n`,
  "s.json": { id: { type: "integer", unique: true } },
};

describe.runIf(process.platform === "linux")("under ulimit -v", () => {
  const shell = (gibibytes, args) => [
    "-c",
    `ulimit -v ${gibibytes * 2 ** 20}; exec "$0" "$1" ${args}`,
    process.execPath,
    BIN,
  ];
  const limited = (gibibytes, args) =>
    spawnSync("bash", shell(gibibytes, args), { cwd: scratch(FILES).path("."), encoding: "utf8" });

  // At 16 GiB there is room for one usual reservation, and not for a second.
  test.each([1.5, 4, 16])("of %d GiB, the verdict is the same on any number of threads", (gibibytes) => {
    expect(limited(gibibytes, "d.csv -s s.json --threads 8 -f compact")).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^d\.csv:900002:1: error\[unique\][^\n]*\n$/),
      stderr: "",
    });
  });

  test.each(["- -s s.json <d.csv", "<(cat d.csv) -s /dev/fd/5 5<s.json"])("%s is read", (args) => {
    expect(limited(4, args)).toMatchObject({ status: 1, stdout: expect.stringContaining(":900002:1") });
  });

  test("a signal still removes unfinished outputs, and ends the command", async () => {
    const folder = scratch({ "s.json": { id: "integer" } });
    const child = spawn("bash", shell(4, "- -s s.json --report json=out.json"), { cwd: folder.path(".") });
    await vi.waitUntil(() => folder.list().length > 1, { timeout: 30_000 });
    child.kill("SIGTERM");
    expect([await once(child, "exit"), folder.list()]).toEqual([[null, "SIGTERM"], ["s.json"]]);
  });
});

test.skipIf(process.platform === "win32")("as on Windows, a signal gives a status that is no verdict", async () => {
  const folder = scratch({
    "s.json": { id: "integer" },
    // The command loads first, so that only its handler of signals is deceived.
    "as-windows.cjs": 'process.once("SIGINT", () => Object.defineProperty(process, "platform", { value: "win32" }));',
  });
  const child = folder.start("- -s s.json --report json=out.json", { NODE_OPTIONS: "--require ./as-windows.cjs" });
  await vi.waitUntil(() => folder.list().length > 2, { timeout: 30_000 });
  child.kill("SIGINT");
  expect([await once(child, "exit"), folder.list()]).toEqual([
    [130, null],
    ["as-windows.cjs", "s.json"],
  ]);
});

test("inodes that a float cannot tell apart are different files", () => {
  const folder = scratch({
    "d.csv": "id\n1\n",
    "out.json": "old",
    // As on NTFS, where the top 16 of 64 bits count how often the entry has been used.
    "large-inodes.cjs": `const fs = require("fs"), { statSync } = fs;
      fs.statSync = (path, options) => {
        const stats = statSync(path, options), ino = 2n ** 62n + BigInt(require("path").basename(path).length);
        if (stats) stats.ino = options?.bigint ? ino : Number(ino);
        return stats;
      };`,
  });
  const env = { NODE_OPTIONS: "--require ./large-inodes.cjs" };
  expect(folder.run("d.csv --report json=out.json", { env })).toMatchObject({ status: 0, stderr: "" });
  expect(folder.run("d.csv --report json=./d.csv", { env }).stderr).toContain("will not write");
});
