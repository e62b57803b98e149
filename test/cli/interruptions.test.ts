import { execFileSync, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, openSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { describe, expect, test, vi } from "vitest";
import { BIN, scratch } from "../support/scratch.js";

const rows = (cell, count) => `v\n${`${cell}\n`.repeat(count)}`;

describe.skipIf(process.platform === "win32")("the command", () => {
  test("a closed pipe ends it quietly, with its verdict", async () => {
    const child = scratch({ "d.csv": rows("x", 20_000) }).start("d.csv --columns v:int --max-findings all -f compact");
    child.stdout.once("data", () => child.stdout.destroy());
    const stderr = child.stderr.toArray();
    expect([await once(child, "exit"), await stderr]).toEqual([[1, null], []]);
  });

  test.each(["SIGINT", "SIGTERM"])("%s leaves no file behind", async (signal) => {
    const folder = scratch({ "old.csv": "kept" });
    const child = folder.start("- --columns v:int --valid-rows old.csv --report html=r.html");
    child.stdin.write(rows("1", 10));
    await vi.waitFor(() => expect(folder.list()).toHaveLength(3), 10_000);
    child.kill(signal);
    expect([await once(child, "exit"), folder.list(), folder.read("old.csv")]).toEqual([
      [null, signal],
      ["old.csv"],
      "kept",
    ]);
  });

  test.skipIf(!existsSync("/dev/full"))("a full disk under the report exits 2", () => {
    const result = scratch({ "d.csv": rows("1", 1) }).run("d.csv", {
      stdio: ["ignore", openSync("/dev/full", "w"), "pipe"],
    });
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("the disk is full") });
  });

  test("an output that cannot be written whole is not written at all", () => {
    const folder = scratch({ "d.csv": rows("1", 100_000), "ok.csv": "kept" });
    const script = 'ulimit -f 8; exec "$0" "$1" d.csv --valid-rows ok.csv --invalid-rows no.csv';
    const { status } = spawnSync("sh", ["-c", script, process.execPath, BIN], { cwd: folder.path(".") });
    expect([status, folder.list(), folder.read("ok.csv")]).toEqual([2, ["d.csv", "ok.csv"], "kept"]);
  });

  test("a named pipe is read if something writes to it, and refused if nothing does", async () => {
    const folder = scratch();
    execFileSync("mkfifo", [folder.path("p.csv")]);
    const child = folder.start("p.csv --columns v:int");
    const stdout = child.stdout.toArray();
    await writeFile(folder.path("p.csv"), `${rows("1", 100_000)}x\n`);
    expect((await stdout).join("")).toContain("1 error in 100,001 rows");
    expect(folder.run("p.csv")).toMatchObject({ status: 2, stderr: expect.stringContaining("nothing is writing") });
    expect(folder.run("p.csv -s p.csv")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/schema p.csv: it is a pipe/),
    });
  });

  test.skipIf(process.platform !== "linux")("on a terminal, slow work shows its progress and then clears it", () => {
    const folder = scratch({ "d.csv": rows("1", 3e6) });
    const command = `(head -c 1000000 d.csv; sleep 1.2; tail -c +1000001 d.csv) | "${process.execPath}" "${BIN}" -`;
    const { stdout } = spawnSync("script", ["-qec", command, "/dev/null"], {
      cwd: folder.path("."),
      env: { PATH: process.env.PATH, TERM: "xterm" },
      encoding: "utf8",
    });
    expect(stdout).toMatch(/iB\/s +[\d,]+ rows[\s\S]*\[2K.*valid, 3,000,000 rows/);
  });

  test("a folder in place of a schema or an output exits 2", () => {
    const folder = scratch({ "d.csv": rows("1", 1), "f/x": "" });
    for (const args of ["d.csv -s f", "d.csv --report json=f"]) {
      expect(folder.run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining("it is a folder") });
    }
  });
});
