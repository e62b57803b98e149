import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";

// .ci/install.sh compiles the same file against the packed package.
test("the type of a row follows from its schema", () => {
  const folder = scratch({ "package.json": { type: "module" }, "rows.ts": readFileSync("fixtures/types/rows.ts") });
  mkdirSync(folder.path("node_modules"));
  symlinkSync(resolve("."), folder.path("node_modules/csvcheck"), "junction");
  symlinkSync(resolve("node_modules/zod"), folder.path("node_modules/zod"), "junction");
  const flags = "--strict --noEmit --module nodenext --target es2023 rows.ts".split(" ");
  const { status, stdout } = spawnSync(process.execPath, [resolve("node_modules/typescript/bin/tsc"), ...flags], {
    cwd: folder.path("."),
    encoding: "utf8",
  });
  expect([status, stdout]).toEqual([0, ""]);
}, 60_000);
