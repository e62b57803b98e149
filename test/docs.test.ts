// The manual's examples are run here. `npx vitest run test/docs.test.ts --update` writes their output again.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { CODE_NAMES } from "../src/findings/codes.js";
import { dialectShape } from "../src/languages/native/dialect.js";
import { columnShape, fullFormShape } from "../src/languages/native/shapes.js";
import { TYPES } from "../src/types/types.js";
import { isa, loadSchema } from "./support/library.js";
import { scratch } from "./support/scratch.js";
import { replay } from "./support/transcripts.js";

const paths = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const pages = Object.fromEntries(paths.map((path) => [path, readFileSync(path, "utf8")]));
const manual = Object.values(pages).join("\n");
const blocks = (language) =>
  [...manual.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\`$`, "gm"))].map(([, code]) => code);
const codeSpans = (text) => [...text.matchAll(/`([^`]+)`/g)].map(([, code]) => code);

test.skipIf(process.platform === "win32").each(paths.filter((path) => pages[path].includes("```console")))(
  "%s shows what its commands print",
  async (path) => {
    await expect(replay(pages[path], scratch())).toMatchFileSnapshot(resolve(path));
  },
);

test("JSON examples load as schemas, and YAML examples parse", () => {
  for (const text of blocks("json")) expect(loadSchema(JSON.parse(text)).columns).not.toEqual([]);
  for (const text of blocks("yaml")) expect(parse(text)).toBeTypeOf("object");
});

test("the library's example runs", () => {
  const folder = scratch({ "example.mjs": blocks("js").join("\n") });
  mkdirSync(folder.path("node_modules"));
  symlinkSync(resolve("."), folder.path("node_modules/csvcheck"), "junction");
  symlinkSync(resolve("node_modules/zod"), folder.path("node_modules/zod"), "junction");
  expect(execFileSync(process.execPath, [folder.path("example.mjs")], { encoding: "utf8" })).toBe("");
});

test("the table of types is true, and whole", () => {
  const rows = pages["docs/types.md"]
    .split("\n## ")[0]
    .split("\n")
    .filter((line) => line.startsWith("| `"))
    .map((line) => line.split("|").slice(1, 4).map(codeSpans));
  expect(rows.flatMap(([names]) => names)).toEqual(expect.arrayContaining([...TYPES.keys()]));
  for (const [names, accepted, refused] of rows) {
    for (const name of names) {
      expect(
        [...accepted, ...refused].filter((cell) => isa(cell, name)),
        name,
      ).toEqual(accepted.filter((cell) => cell !== "range"));
    }
  }
});

test("every code has an example that gives it", () => {
  const sections = pages["docs/findings.md"].split("\n### ").slice(1);
  expect(sections.map((section) => /^[\w-]+/.exec(section)[0])).toEqual(CODE_NAMES);
  expect(sections.map((section) => /: \w+\[([\w-]+)\]/.exec(section)[1])).toEqual(CODE_NAMES);
});

test("every flag and schema key is in the manual", () => {
  const flags = ["--help", "infer --help"].flatMap((args) =>
    scratch()
      .run(args)
      .stdout.match(/--[a-z-]+/g),
  );
  const keys = [columnShape, dialectShape, fullFormShape].flatMap((shape) =>
    Object.keys(shape().shape).map((key) => `\`${key}`),
  );
  expect([...flags, ...keys].filter((name) => !manual.includes(name))).toEqual([]);
});

test("links lead to pages and headings that exist", () => {
  const anchors = (path) =>
    [...readFileSync(path, "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = paths.flatMap((path) =>
    [...pages[path].matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g)].filter(([, file, anchor]) => {
      const target = file ? join(dirname(path), file) : path;
      return !existsSync(target) || (anchor && !anchors(target).includes(anchor));
    }),
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
