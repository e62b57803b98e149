import { mkdirSync, mkdtempSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { listJobs } from "../../src/project/jobs.js";
import { governingSchemas, Project } from "../../src/project/project.js";
import { Schemas } from "../../src/project/schemas.js";
import { Schema } from "../../src/schema/schema.js";
import { holds, pick } from "../support/properties.js";
import { scratch } from "../support/scratch.js";

const FOLDERS = ["", "a/", "a/b/", "a (1)/", "[ab]/", "{a,b}/", ".dot/", "A/", "node_modules/", "pkg/", "pkg/a/"];
const NAMES = ["a.csv", "b.csv", "B.CSV", "[a].csv", "c (1).tsv", "-d.csv", "!e.csv", "f.txt"];
const LINKS = { latest: "a", "a/up": "..", "pkg/shared": "../.dot", "a/b/side": "../../A", "A/link.csv": "../a/a.csv" };
const STARTS = [
  ...FOLDERS,
  "./",
  "a/../",
  "*/",
  "**/",
  "latest/",
  "[!a]*/",
  "{a/b,A}/",
  "shared/",
  "*/side/",
  "@root/",
];
const ENDS = [...NAMES, "", "*", "**", "*.csv", "[!a].csv", "*.{csv,tsv}", "?.*", "* (1).*", "**.csv"];

const glob = fc.tuple(pick(...STARTS), pick(...ENDS)).map((parts) => parts.join("") || ".");
const exclude = fc.array(
  fc.tuple(pick("", "", "!"), glob).map((parts) => parts.join("")),
  { maxLength: 2 },
);
const schema = pick("@root/1.json", "@root/2.json", ["@root/1.json", "@root/3.json"], null);
const config = fc.record({
  files: fc.dictionary(glob, fc.oneof(schema, fc.record({ schema, exclude })), { minKeys: 1, maxKeys: 4 }),
  exclude,
  requireSchema: fc.boolean(),
});
const tree = fc.record({
  paths: fc.subarray(
    FOLDERS.flatMap((folder) => NAMES.map((name) => folder + name)),
    { minLength: 15, maxLength: 30 },
  ),
  links: fc.subarray(Object.keys(LINKS)),
  outer: config,
  inner: fc.option(config, { freq: 2 }),
});

function plant(root, { paths, links, outer, inner }) {
  for (const folder of FOLDERS) mkdirSync(join(root, folder), { recursive: true });
  const write = (path, value) => writeFileSync(join(root, path), JSON.stringify(value).replaceAll("@root", root));
  for (const path of [...paths, "a/a.csv"]) write(path, 1);
  for (const name of ["1", "2", "3"]) write(`${name}.json`, { id: "integer" });
  for (const link of links) symlinkSync(LINKS[link], join(root, link));
  write("csvcheck.json", outer);
  // A full run serves a config in a subfolder only under requireSchema.
  if (inner && outer.requireSchema) write("pkg/csvcheck.json", inner);
}

/** What a run does with each file, by its real path. Structure alone is what a named file gets by default. */
function plan(args) {
  const project = new Project();
  const byFile = new Map();
  for (const { label, schema, requiredBy } of listJobs({ args, project, schemas: new Schemas(project) }).jobs) {
    const what = requiredBy ? "no-schema" : schema instanceof Schema && schema.label && realpathSync(schema.label);
    if (what) byFile.set(realpathSync(label), new Set(byFile.get(realpathSync(label))).add(what));
  }
  return (path) => [...(byFile.get(realpathSync(path)) ?? [])].sort();
}

// The trees have links, and names that differ only in case.
test.runIf(process.platform === "linux")("naming a file gives it the schemas that a full run does", async () => {
  const home = process.cwd();
  const folder = scratch();
  await holds(40, tree, pick(".", "a/b", ".dot"), (planted, cwd) => {
    const root = mkdtempSync(folder.path("tree-"));
    plant(root, planted);
    try {
      process.chdir(root);
      const full = plan([]);
      process.chdir(cwd);
      // To git, and so to requireSchema, a link to a file is a second file.
      const isTwoFiles = (path) =>
        path === "a/a.csv" && planted.links.includes("A/link.csv") && planted.outer.requireSchema;
      for (const path of planted.paths.filter((each) => !isTwoFiles(each))) {
        const absolute = join(root, path);
        const linked =
          planted.links.includes("latest") && path.startsWith("a/") ? join(root, "latest", path.slice(2)) : absolute;
        const expected = full(absolute);
        // Through a link, only the config that the link is under can know the file.
        if (planted.links.includes("pkg/shared") && planted.inner && dirname(path) === ".dot") continue;
        for (const name of new Set([absolute, linked, `./${relative(".", absolute)}`])) {
          expect([name, plan([name])(name)]).toEqual([name, expected]);
        }
        const governing = governingSchemas(absolute, new Project()).map((each) => realpathSync(each));
        expect(governing.sort()).toEqual(expected.filter((each) => each !== "no-schema"));
      }
    } finally {
      process.chdir(home);
    }
  });
});
