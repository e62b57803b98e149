// Holds docs/architecture.md to its word: each sample goes into a copy of the source as one file and one list entry.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { basename, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { brief } from "./support/library.js";
import { scratch } from "./support/scratch.js";

const ROW = /\| \[[^\]]+\]\(\.\.\/fixtures\/extensions\/([^)]+)\) \| `([^`]+)` \|$/gm;
const SAMPLES = [...readFileSync("docs/architecture.md", "utf8").matchAll(ROW)];

function buildWithSamples() {
  const copy = scratch();
  for (const name of ["src", "scripts", "bin", "schemas", "fixtures", "package.json", "tsconfig.json"]) {
    cpSync(name, copy.path(name), { recursive: true });
  }
  symlinkSync(resolve("node_modules"), copy.path("node_modules"), "junction");
  cpSync("fixtures/extensions", copy.path("src"), { recursive: true });
  for (const [, sample, list] of SAMPLES) {
    const name = basename(sample, ".ts");
    const listed = copy.read(`src/${list}`).replace(/const [A-Z]+\b[^=]*=[^[{]*[[{]/, `$& ${name},`);
    copy.write(`src/${list}`, `import { ${name} } from "./${name}.js";\n${listed}`);
  }
  for (const args of [
    ["node_modules/typescript/bin/tsc", "--noEmit"],
    ["scripts/check-imports.js"],
    ["scripts/build.js"],
  ]) {
    execFileSync(process.execPath, args, { cwd: copy.path("."), encoding: "utf8" });
  }
  return copy;
}

test("a type, a constraint, a function, a check, a language, a compression and a format take one file and one line", async () => {
  expect(SAMPLES).toHaveLength(7);
  const copy = buildWithSamples();
  const run = (...args) =>
    spawnSync(process.execPath, ["bin/csvcheck.cjs", ...args], { cwd: copy.path("."), encoding: "utf8" }).stdout;

  copy.write("data/d.csv.zz", deflateSync("id,name\n0a,0a x\n0c,0cé\n0b,y\nzz,zz\n"));
  copy.write("s.json", {
    columns: { id: "hex", name: { type: "string", ascii: true } },
    rules: [{ check: "starts(name, id)" }],
  });
  expect(brief(JSON.parse(run("data", "-s", "s.json", "-f", "json")).files[0])).toEqual([
    "pattern 3 name",
    "range 4 id",
    "rule 4 name",
    "type 5 id",
  ]);
  expect(run("data", "-s", "s.json", "-f", "count")).toBe("data/d.csv.zz 4\n");
  expect(run("data", "-s", "s.json")).toMatch(/id must be in order[\s\S]*zlib/);

  const { check } = await import(pathToFileURL(copy.path("dist/bundle/index.js")).href);
  const values = Array.from({ length: 900 }, (_, index) => 999 - index);
  copy.write("falling.csv", `n,more\n${values.join(",\n")},\n`);
  for (const options of [{ threads: 1 }, { threads: 3, blockSize: 16 }]) {
    const { findings } = await check(copy.path("falling.csv"), { integers: ["n"] }, { ...options, maxFindings: "all" });
    expect(findings[0].hint).toBe("list more among the integers");
    expect(findings.slice(1).map(({ line }) => line)).toEqual(values.slice(1).map((_, index) => index + 3));
  }
}, 240_000);

test.each([
  [{ "types/a.ts": 'import "../cli/b.js";' }, "comes after it"],
  [{ "read/a.ts": 'import type { B } from "./b.js";', "read/b.ts": 'import "./a.js";' }, "read/a > read/b > read/a"],
  [{ "read/x/a.ts": 'import "../y/b.js";', "read/y/c.ts": 'import "../x/d.js";' }, "read/x > read/y > read/x"],
  [{ "infer/a.ts": 'import { HEAP } from "../kernel/layout.js";' }, "the kernel's memory"],
  [{ "engine/a.ts": 'import { rules } from "../checks/rules.js";' }, "one check"],
  [{ "types/a.ts": 'import { join } from "node:path";' }, "a node: module"],
])("the import check refuses %j", (files, message) => {
  const { status, stdout } = spawnSync(process.execPath, ["scripts/check-imports.js", scratch(files).path(".")], {
    encoding: "utf8",
  });
  expect([status, stdout]).toEqual([1, expect.stringContaining(message)]);
});
