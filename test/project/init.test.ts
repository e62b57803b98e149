import { execFileSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";

const GOOD = "id,total\n1,2\n";
const BAD = "id,total\nx,2\n";
const each = (paths, content) => Object.fromEntries(paths.map((path) => [path, content]));

/** Runs `init`, and holds it to its promise that the check passes. */
function setUp(files, prepare = () => {}) {
  const folder = scratch(files);
  prepare(folder);
  const { status, stdout } = folder.run("init");
  expect([status, folder.run("").status]).toEqual([0, 0]);
  const parsed = (path) => JSON.parse(folder.read(path));
  const errorsWith = (added) => {
    for (const [path, content] of Object.entries(added)) folder.write(path, content);
    return folder
      .json("")
      .files.flatMap(({ path, findings }) =>
        findings.filter(({ severity }) => severity === "error").map(({ code }) => `${path} ${code}`),
      )
      .sort();
  };
  return { ...folder, stdout, parsed, errorsWith, config: parsed("csvcheck.json") };
}

test("a folder of country files beside a key gets one glob, and a summary of a few lines", () => {
  const codes = Array.from({ length: 147 }, (_, at) => String.fromCharCode(97 + (at % 26), 97 + at / 26));
  const { config, stdout, errorsWith } = setUp({
    ...each(
      codes.map((code) => `lists/${code}.csv`),
      GOOD,
    ),
    "lists/00-key.csv": "code\nA\n",
  });
  expect(config).toEqual({
    files: {
      "lists/*.csv": { schema: "schemas/lists.json", exclude: ["lists/00-key.csv"] },
      "lists/00-key.csv": "schemas/00-key.json",
    },
    requireSchema: true,
  });
  expect(stdout).toMatch(/^wrote schemas\/lists.json for lists\/\*.csv \(147 files\)[\s\S]*id: csvcheck/);
  expect(errorsWith({ "lists/zz.csv": BAD, "new.csv": GOOD })).toEqual(["lists/zz.csv type", "new.csv no-schema"]);
});

test.each([
  [["d/orders-2025.csv", "d/orders-2026.csv"], "d/orders-*.csv", "orders", "d/orders-1999.csv"],
  [["d/orders-2025-01.csv"], "d/orders-*.csv", "orders", "d/orders-2026-01.csv"],
  [["d/de_sales.csv", "d/fr_sales.csv"], "d/*_sales.csv", "sales", "d/it_sales.csv"],
  [["2025/cases.csv", "2026/cases.csv"], "*/cases.csv", "cases", "2027/cases.csv"],
  [["logs/a/1.csv", "logs/b/c/2.csv"], "logs/**/*.csv", "logs", "logs/d/3.csv"],
  [["de.csv", "fr.csv"], "*.csv", "id-total", "it.csv"],
  [["[old] (1)/a{1} 1.csv", "[old] (1)/a{1} 2.csv"], "[old] (1)/a?1? *.csv", "old-1", "[old] (1)/a{1} 3.csv"],
  [["!d/a.csv", "!d/b.csv"], "./!d/*.csv", "d", "!d/c.csv"],
  [["csvcheck-1.csv", "csvcheck-2.csv"], "csvcheck-*.csv", "csvcheck-table", "csvcheck-3.csv"],
])("%j become %s", (paths, glob, name, next) => {
  const { config, errorsWith } = setUp(each(paths, GOOD));
  expect(config.files).toEqual({ [glob]: `schemas/${name}.json` });
  expect(errorsWith({ [next]: BAD })).toEqual([`${next} type`]);
});

test("where one glob lies within another, the next file gets one schema", () => {
  const euros = "id,euros\n1,2\n";
  const { errorsWith } = setUp({
    ...each(["s-1.csv", "s-2.csv", "s-3.csv", "s-eu-9.csv"], GOOD),
    ...each(["s-eu-1.csv", "s-eu-2.csv"], euros),
  });
  expect(errorsWith({ "s-eu-3.csv": euros, "s-eu-9.csv": BAD })).toEqual(["s-eu-9.csv type"]);
});

test("it pins what all of a layout's files have", () => {
  const { parsed, errorsWith } = setUp({
    "a/1.csv": "id;total\r\n1;2\r\n",
    "a/2.csv": "id;total\n1;2\n",
    "b/1.csv": '\ufeff"x","y"\n"1","2"',
    "b/2.csv": '"x"\t"y"\n"1"\t"2"\n',
  });
  const { dialect, style } = parsed("schemas/a.json");
  expect([dialect, style]).toEqual([
    { delimiter: ";" },
    { encoding: "utf-8", bom: false, lineEnd: "consistent", finalNewline: true, quotes: "minimal" },
  ]);
  expect(parsed("schemas/b.json")).toEqual({
    columns: { x: "integer", y: "integer" },
    style: { encoding: "utf-8", lineEnd: "consistent", quotes: "all" },
  });
  expect(errorsWith({ "a/3.csv": GOOD, "a/4.csv": "id;total\n1;2" })).toEqual(["a/3.csv delimiter", "a/4.csv style"]);
});

test("one header makes several schemas where the types or the encodings differ", () => {
  const { config, parsed } = setUp({
    "annual.csv": "when,price\n1833,1.5\n",
    "daily.csv": "when,price\n1833-01-01,1.5\n",
    "old.csv": Buffer.from("name,age\nJos\xe9,40\n", "latin1"),
    "recent.csv": "name,age\nZoë,3\n",
  });
  expect(Object.keys(config.files)).toHaveLength(4);
  expect([parsed("schemas/daily.json").columns.when, parsed("schemas/old.json").dialect.encoding]).toEqual([
    "date",
    "windows-1252",
  ]);
});

test("files whose first lines all differ have no header, but their key has", () => {
  const words = ["ant", "bee", "cat", "dog", "eel"];
  const { config, json } = setUp({
    ...Object.fromEntries(words.map((word) => [`words/${word}.csv`, `${word},${word}s\nfox,foxes\n`])),
    "words/key.csv": "code,name\nen,English\n",
  });
  expect(Object.keys(config.files)).toEqual(["words/*.csv", "words/key.csv"]);
  expect(json("").files.map(({ rows }) => rows)).toEqual([2, 2, 2, 2, 2, 1]);
});

test("today's faults go into a baseline, and only the inexcusable is excluded", () => {
  const { config, errorsWith } = setUp({
    "d/a.csv": `${GOOD}3\n`,
    "d/b.csv": GOOD,
    "d/empty.csv": "",
    "d/quote.csv": `${GOOD}"3"4,5\n`,
    "!page.csv": "<html></html>",
    "cut.csv.gz": gzipSync(GOOD + "1,2\n".repeat(100_000)).subarray(0, -20),
    "csvcheck-baseline.json": "someone else's",
    "schemas/d.json": "someone else's",
  });
  expect({ ...config, exclude: config.exclude.sort() }).toEqual({
    files: { "d/*.csv": "schemas/id-total.json" },
    exclude: ["./!page.csv", "cut.csv.gz", "d/quote.csv"],
    requireSchema: true,
    baseline: "csvcheck-baseline-2.json",
  });
  expect(errorsWith({ "d/a.csv": `${GOOD}3\n4\n`, "d/empty.csv": BAD })).toEqual([
    "d/a.csv row-length",
    "d/empty.csv type",
  ]);
});

test("it uses the packages and schemas that are there", () => {
  const fields = [{ name: "id", type: "integer" }];
  const { config, list, errorsWith } = setUp({
    "p/datapackage.json": { resources: [{ name: "d", path: "d.csv", schema: { fields, primaryKey: ["id"] } }] },
    "p/d.csv": "id\n1\n",
    "own.csv": "n\n1\n",
    "own.schema.json": { n: { type: "integer", max: 5 } },
    "spec/table-schema.yaml": "id: integer\ntotal: {type: integer, max: 5}\n",
    ...each(["d/a.csv", "d/b.csv"], GOOD),
  });
  expect(config.files).toEqual({ "d/*.csv": "spec/table-schema.yaml", "own.csv": "own.schema.json" });
  expect(list()).not.toContain("schemas");
  expect(errorsWith({ "p/d.csv": "id\n1\n1\n", "own.csv": "n\n9\n", "d/c.csv": "id,total\n1,9\n" })).toEqual([
    "d/c.csv range",
    "own.csv range",
    "p/d.csv unique",
  ]);
});

test("a schema that does not load, or was meant for another table, is not used", () => {
  const { config, stdout } = setUp({
    "a.csv": "n\n1\n",
    "a.schema.json": { n: "intt" },
    "b.csv": "day\n2026-01-01\n2026-01-02\n2026-01-03\n",
    "schema.json": { day: "integer" },
  });
  expect(config.files).toEqual({ "a.csv": "schemas/a.json", "b.csv": "schemas/b.json" });
  expect(stdout).toContain("a.schema.json cannot be used");
});

test("configs below keep their files and their baselines", () => {
  const baseline = '{"version": 1, "findings": []}';
  const { config, read, errorsWith } = setUp({
    "sub/csvcheck.json": { files: { "*.csv": "s.json" }, baseline: "b.json" },
    "sub/b.json": baseline,
    "sub/s.json": { id: "integer", total: "integer" },
    "sub/fine.csv": GOOD,
    "sub/wrong.csv": BAD,
    "broken/csvcheck.json": "{",
    "broken/f.csv": "f\n1\n",
  });
  expect([config.files, config.exclude, read("sub/b.json")]).toEqual([
    { "broken/f.csv": "schemas/f.json", "sub/wrong.csv": "sub/s.json" },
    ["broken/csvcheck.json"],
    baseline,
  ]);
  expect(errorsWith({ "sub/next.csv": BAD })).toEqual(["sub/next.csv type"]);
});

test("what git ignores is neither read nor checked, unless that is all the data", () => {
  const inRepository = (folder) => execFileSync("git", ["init", "-q"], { cwd: folder.path(".") });
  const data = { ...each(["d/x/a.csv", "d/y/b.csv"], GOOD), "d/tmp/c.csv": BAD };
  expect(setUp({ ...data, ".gitignore": "tmp/\n" }, inRepository).config.files).toEqual({
    "d/*/*.csv": { schema: "schemas/d.json", exclude: ["d/tmp"] },
  });
  expect(setUp({ ...data, ".gitignore": "d/\n" }, inRepository).stdout).toContain("git ignores all the data");
});

test("reading flags go into the schemas", () => {
  const folder = scratch({ "a.csv": "x~y\n1~2\n" });
  expect([folder.run("init --delimiter ~").status, folder.run("").status]).toEqual([0, 0]);
  expect(JSON.parse(folder.read("schemas/a.json")).columns).toEqual({ x: "integer", y: "integer" });
});

test("what it prints fits on a screen", () => {
  const numbers = Array.from({ length: 30 }, (_, at) => at);
  const { stdout } = setUp({
    ...Object.fromEntries(numbers.map((at) => [`t${at}.csv`, `day${at},n\n01/02/2026,1\n3\n`])),
    ...Object.fromEntries(numbers.map((at) => [`page${at}.csv`, "<html>"])),
  });
  expect(stdout.split("\n").length).toBeLessThanOrEqual(32);
});

test.each([
  ["a config exists", { "a.csv": GOOD, "csvcheck.json": "{}" }],
  ["no file can be checked", { "a.csv": `${GOOD}"3"4,5\n` }],
  ["there is no data", { "a.txt": GOOD }],
])("it leaves the folder as it was when %s", (_, files) => {
  const folder = scratch(files);
  expect([folder.run("init").status, folder.list()]).toEqual([2, Object.keys(files)]);
});

const ORDERS = {
  "d/a.csv": "id,v\n1,2\n",
  "d/b.csv": "id,v\n2,2\n",
  "schemas/base.yaml": "columns: {id: int, v: int}",
};

test.each(["columns: {}", "columns: {note: {type: string, optional: true}}"])(
  "a base loses to its heir with %s",
  (own) => {
    const { config, stdout } = setUp({
      ...ORDERS,
      "schemas/orders.yaml": `{extends: base.yaml, ${own}, primaryKey: [id]}`,
    });
    expect([config.files, stdout.includes("note:")]).toEqual([{ "d/*.csv": "schemas/orders.yaml" }, false]);
  },
);

test("any other tie gets one note", () => {
  const { stdout } = setUp({ ...ORDERS, "schemas/other.yaml": "columns: {id: int, v: number}" });
  expect(stdout.match(/^note: .*/gm)).toEqual([
    expect.stringContaining("schemas/base.yaml, but fits schemas/other.yaml"),
  ]);
});

const NAMES_ONLY = { fields: [{ name: "id" }, { name: "total" }] };
const NO_HEADER = { columns: { a: "int", b: "int" }, dialect: { header: false } };
const YEARS = { columns: { id: "int" }, patternColumns: { "y\\d+": "int" } };

test.each([
  ["ui/grid.json", false, NAMES_ONLY, GOOD],
  ["spec/sales.json", true, NAMES_ONLY, GOOD],
  ["d/table.json", true, NAMES_ONLY, GOOD],
  ["spec/points.json", false, NO_HEADER, "1,2\n3,4\n"],
  ["spec/sales.json", true, NO_HEADER, "1,2\n3,4\n"],
  ["spec/wide.json", true, YEARS, "id,y1,y2,y3\n1,2,3,4\n"],
  ["spec/wide.json", false, { ...YEARS, patternColumns: { ".*": "int" } }, "id,y1,y2,y3\n1,2,3,4\n"],
  ["spec/sales.json", true, { columns: {}, patternColumns: YEARS.patternColumns }, "y1,y2\n1,2\n"],
])("%s is used for d/sales.csv: %s, with %j", (path, isUsed, schema, csv) => {
  const { config } = setUp({ [path]: schema, "d/sales.csv": csv });
  expect(Object.values(config.files)).toEqual([isUsed ? path : "schemas/sales.json"]);
});

test("unrelated tables of text each get a schema", () => {
  const headers = ["author,country", "colour,shade", "english,french", "state,capital", "animal,sound"];
  const { config, parsed } = setUp(
    Object.fromEntries(
      headers.map((line, at) => [`${line.split(",")[0]}.csv`, `${line}\n${"abcde"[at]}x,${"abcde"[at]}y\n`]),
    ),
  );
  expect(Object.values(config.files).map((path) => Object.keys(parsed(path).columns).join())).toEqual(headers.sort());
});

test.each(["d/a.csv", "d/z.csv"])("a typo in %s goes into the baseline, and weakens no column", (path) => {
  const { parsed, errorsWith } = setUp({
    ...each(["d/m.csv", "d/n.csv"], "id,total\n1,2\n2,3\n3,4\nNA,5\n"),
    [path]: "id,total\nx3,2\n",
  });
  expect(parsed("schemas/d.json").columns.id).toEqual({ type: "integer?", missingValues: ["", "NA"] });
  expect(errorsWith({ "d/next.csv": BAD })).toEqual(["d/next.csv type"]);
});

test("keys across files that repeat today go into the baseline", () => {
  const { config, errorsWith } = setUp({
    ...each(["d/a.csv", "d/b.csv"], GOOD),
    "schemas/d.json": { columns: { id: "int", total: "int" }, uniqueKeys: [{ columns: ["id"], scope: "files" }] },
  });
  expect([config.files, config.baseline]).toEqual([{ "d/*.csv": "schemas/d.json" }, "csvcheck-baseline.json"]);
  expect(errorsWith({ "d/c.csv": GOOD })).toEqual(["d/c.csv unique"]);
});

const resource = (path, type = "integer") => ({
  name: "r",
  path,
  schema: { fields: [{ name: "id", type }, { name: "total" }] },
});

test.each([
  ["does not parse", "{", ["p/datapackage.json"]],
  ["has a broken schema", { resources: [resource("d.csv", "intt")] }, ["p/datapackage.json"]],
  ["has lost a schema", { resources: [{ name: "r", path: "d.csv", schema: "gone.json" }] }, ["p/datapackage.json"]],
  ["has lost a file", { resources: [resource("d.csv"), resource("gone.csv")] }, ["p/gone.csv"]],
  [
    "has lost a table's parts",
    { resources: [resource("d.csv"), resource(["x.csv", "y.csv"])] },
    ["p/x.csv", "p/y.csv"],
  ],
  [
    "has a bad file of another extension",
    { resources: [resource("d.csv"), { ...resource("e.txt"), format: "csv" }] },
    undefined,
  ],
])("with a package that %s, its sound data is still checked", (_, descriptor, excluded) => {
  const { config, errorsWith } = setUp({ "p/datapackage.json": descriptor, "p/d.csv": GOOD, "p/e.txt": BAD });
  expect([config.exclude, errorsWith({ "p/d.csv": BAD })]).toEqual([excluded, ["p/d.csv type"]]);
});
