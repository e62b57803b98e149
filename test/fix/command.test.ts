import { execFileSync, spawnSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, chmodSync, linkSync, lstatSync, mkdirSync, statSync, symlinkSync, watch } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { BIN, scratch } from "../support/scratch.js";

const STOCK = { sku: "string", qty: "integer" };
const [PADDED, TIDY] = ["sku,qty\nA ,4\n", "sku,qty\nA,4\n"];
const stock = (csv = PADDED, more = {}) => scratch({ "d.csv": csv, "s.json": STOCK, ...more });
const FIX = "d.csv -s s.json --fix";
const isWindows = process.platform === "win32";

test("it reports what is left, where it now is", () => {
  const folder = stock("sku,qty\n\nA ,many\nB,4.0\n");
  expect(folder.run("d.csv -s s.json").stdout).toMatch(
    /\n2 findings look fixable with --fix, and 1 more with --unsafe-fixes\n$/,
  );
  expect(folder.json(FIX)).toMatchObject({
    status: 1,
    files: [{ fixed: 2, findings: [{ line: 2 }, { line: 3, fix: { safe: false, value: "4" } }] }],
  });
  expect(folder.run(`${FIX} --unsafe-fixes`).stdout).toMatch(/1 error in 2 rows; 1 fixed\n$/);
  expect(folder.run("d.csv --unsafe-fixes")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("needs --fix"),
  });
});

test("the summary counts findings that were not kept", () => {
  const { stdout } = stock(`sku,qty\n${"A ,4.0\n".repeat(30)}`).run("d.csv -s s.json");
  expect(stdout).toContain("30 findings look fixable with --fix, and at least 10 more with --unsafe-fixes");
});

test("a file with nothing to fix is not touched", () => {
  const folder = stock("sku,qty\nA,many\n");
  const stamps = () =>
    ["d.csv", "."].map((name) => statSync(folder.path(name))).map(({ ino, mtimeMs }) => [ino, mtimeMs]);
  const before = stamps();
  expect([folder.run(`${FIX} --unsafe-fixes`).status, stamps()]).toEqual([1, before]);
});

test.skipIf(isWindows)("a file keeps its mode, its gzip and its links", () => {
  const folder = stock(gzipSync(PADDED));
  chmodSync(folder.path("d.csv"), 0o640);
  symlinkSync("d.csv", folder.path("link.csv"));
  expect(folder.json("link.csv d.csv -s s.json --fix").files).toMatchObject([{ warnings: 0 }, { warnings: 0 }]);
  expect([
    gunzipSync(folder.read("d.csv", null)).toString(),
    statSync(folder.path("d.csv")).mode & 0o777,
    lstatSync(folder.path("link.csv")).isSymbolicLink(),
    folder.list(),
  ]).toEqual([TIDY, 0o640, true, ["d.csv", "link.csv", "s.json"]]);
});

test("stdin goes to stdout, fixed or not", () => {
  const folder = stock();
  const through = (input) => folder.run("- -s s.json --fix", { input });
  expect(through(PADDED)).toMatchObject({ status: 0, stdout: TIDY, stderr: "-: valid, 1 row; 1 fixed\n" });
  for (const input of [TIDY, `${PADDED}B\n`, ""]) expect(through(input).stdout).toBe(input);
  expect(folder.run("- d.csv --fix", { input: PADDED }).status).toBe(2);
});

test("--diff writes nothing, and git applies it to the same effect as --fix", () => {
  const many = Array.from({ length: 9000 }, (_, at) => `A${at}${at % 4000 < 2500 ? " " : ""},4\r\n`).join("");
  const files = {
    "data/many.csv": `sku,qty\r\n${many}`,
    "data/a b.csv": "sku,qty\n\nA, 4",
    "data/packed.csv.gz": gzipSync(PADDED),
    "data/wide.csv": Buffer.from(`\ufeff${PADDED}`, "utf16le"),
    "data/tidy.csv": TIDY,
  };
  const [patched, fixed] = [stock(TIDY, files), stock(TIDY, files)];
  const contents = (folder) => Object.keys(files).map((name) => folder.read(name, "latin1"));
  execFileSync("git", ["init", "-q"], { cwd: patched.path(".") });
  const { status, stdout, stderr } = patched.run(". -s ../s.json --diff", { cwd: "data" });
  expect([status, contents(patched), stderr]).toEqual([1, contents(fixed), expect.stringContaining("look fixable")]);
  execFileSync("git", ["apply"], { cwd: patched.path("data"), input: stdout, stdio: "pipe" });
  expect([fixed.run("data -s s.json --fix").status, contents(patched)]).toEqual([0, contents(fixed)]);
  expect(patched.run("data -s s.json --diff")).toMatchObject({ status: 0, stdout: "" });
});

test("SARIF's replacements make the same changes", () => {
  const csv = 'sku,qty\n"é\n😀" , 4.0\n\n5",1\nsku,qty\n';
  const folder = stock(csv);
  const { results } = JSON.parse(folder.run("d.csv -s s.json -f sarif").stdout).runs[0];
  const lines = csv.split(/(?<=\n)/).map((line) => [...line]);
  const offset = (line, column) => lines.slice(0, line - 1).flat().length + column - 1;
  const applied = results.map(({ fixes: [{ artifactChanges }] }) => {
    const [{ deletedRegion: region, insertedContent }] = artifactChanges[0].replacements;
    const start = offset(region.startLine, region.startColumn);
    return [[...csv].slice(start, offset(region.endLine, region.endColumn)).join(""), insertedContent.text];
  });
  expect(applied).toEqual([
    ['"é\n😀" ', '"é\n😀"'],
    [" 4.0", " 4"],
    [" 4.0", "4.0"],
    ["\n", ""],
    ['5"', '"5"""'],
    ["sku,qty\n", ""],
  ]);
});

describe("with other features", () => {
  test("baselined findings are fixed, and an update records what is left", () => {
    const folder = stock("sku,qty\nA ,many\n");
    folder.run("d.csv -s s.json --baseline b.json --update-baseline");
    expect(folder.json(`${FIX} --baseline b.json`)).toMatchObject({ status: 0, files: [{ fixed: 1, baselined: 1 }] });
    folder.write("d.csv", "sku,qty\nA ,many\n");
    folder.run(`${FIX} --baseline b.json --update-baseline`);
    expect(JSON.parse(folder.read("b.json")).findings).toMatchObject([{ code: "type" }]);
  });

  test("a fix does not cost a finding its place in the baseline", () => {
    const csv = "qty,sku\n4,A\n4,A\n";
    const schema = { columns: STOCK, uniqueKeys: [{ columns: "all" }], severity: { "column-order": "warning" } };
    const folder = stock(csv, { "s.json": schema });
    folder.run("d.csv -s s.json --baseline b.json --update-baseline");
    expect([folder.run(`${FIX} --baseline b.json`).status, folder.read("d.csv")]).toEqual([0, csv]);
  });

  test("rows are split, and --fail-fast stops, after the fixes", () => {
    const folder = stock("sku,qty\nB,x\nA ,4\nC,y\n");
    expect(folder.json(`${FIX} --fail-fast`).files).toMatchObject([{ fixed: 1, errors: 1 }]);
    folder.write("d.csv", PADDED);
    folder.run(`${FIX} --valid-rows ok.csv`);
    expect(folder.read("ok.csv")).toBe(TIDY);
  });

  test("a schema that reads the file's name reads the real one", () => {
    const folder = stock("sku,qty\nd.csv ,4\n", {
      "s.json": { columns: STOCK, rules: [{ check: "sku == filename()" }] },
    });
    expect(folder.json(FIX)).toMatchObject({ status: 0, files: [{ fixed: 1 }] });
  });

  const shop = (states, orders) =>
    scratch({
      "csvcheck.json": { files: { "orders.csv": "o.json", "states.csv": "s.json" } },
      "s.json": { id: { type: "string", enum: ["new", "paid"] } },
      "o.json": {
        columns: { state: "string" },
        foreignKeys: [{ columns: ["state"], references: { file: "states.csv", columns: ["id"] } }],
      },
      "states.csv": states,
      "orders.csv": orders,
    });

  test("a key follows the file that it refers to, in one run", () => {
    const folder = shop("id\nNew\n", "state\nnew\nnEW\n");
    const { stdout } = folder.run("--diff --unsafe-fixes");
    const twin = shop("id\nNew\n", "state\nnew\nnEW\n");
    execFileSync("git", ["apply"], { cwd: twin.path("."), input: stdout });
    folder.run("--fix --unsafe-fixes");
    const both = (each) => [each.read("states.csv"), each.read("orders.csv")];
    expect([both(folder), folder.run("").status]).toEqual([["id\nnew\n", "state\nnew\nnew\n"], 0]);
    expect(both(twin)).toEqual(both(folder));
  });

  test("no key is taken from under a file that refers to it", () => {
    const folder = shop("id\nNew\n", "state\nNew\n");
    expect(folder.json("states.csv --fix --unsafe-fixes").files[0].notFixed).toContain(
      "foreign-key findings to orders.csv",
    );
    expect(folder.read("states.csv")).toBe("id\nNew\n");
  });

  test("a data file stands only for itself, and a schema for its files", () => {
    const folder = shop("id\nnew \n", "state\nnew \n");
    expect(folder.run("states.csv --fix").stdout).toContain("not fixed: it was not named");
    expect([folder.read("states.csv"), folder.read("orders.csv")]).toEqual(["id\nnew\n", "state\nnew \n"]);
    folder.run("o.json --fix");
    expect(folder.read("orders.csv")).toBe("state\nnew\n");
  });

  test("a schema that the baseline remembers is not harmed", () => {
    const csv = "k,v\n b,x\n\n";
    const folder = scratch({
      "a.csv": csv,
      "s.json": { k: "string", v: "integer" },
      "t.json": { columns: { k: { type: "string", minLength: 2 }, v: "integer" }, dialect: { trim: false } },
    });
    for (const schema of ["s", "t"]) folder.run(`a.csv -s ${schema}.json --baseline b.json --update-baseline`);
    expect(folder.run("a.csv -s s.json --baseline b.json --fix").stdout).toContain("cannot remove the spaces");
    expect(folder.read("a.csv")).toBe("k,v\n b,x\n");
    expect(folder.run("a.csv -s t.json --baseline b.json").status).toBe(0);
  });

  test("a schema that the run leaves out is not harmed either", () => {
    const folder = scratch({
      "csvcheck.json": { files: { "*.csv": "a.json", "d.*": "b.json" } },
      "a.json": { columns: STOCK, sortedBy: ["sku"] },
      "b.json": { columns: STOCK, sortedBy: ["qty"] },
      "d.csv": "sku,qty\nB,1\nA ,2\n",
    });
    expect([folder.run("a.json --fix").status, folder.read("d.csv")]).toEqual([1, "sku,qty\nB,1\nA,2\n"]);
  });

  test("keys across files are reported on their new lines, and not made to clash", () => {
    const folder = scratch({
      "s.json": { columns: STOCK, uniqueKeys: [{ columns: ["qty"], scope: "files" }] },
      "a.csv": "sku,qty\n\nA,1\nB,2.0\n",
      "b.csv": "sku,qty\n\n\nA,1\nC,2\n",
    });
    const { files } = folder.json("b.csv a.csv -s s.json --fix --unsafe-fixes");
    expect(files[0].findings).toMatchObject([{ line: 2, message: expect.stringContaining("line 2 of a.csv") }]);
    expect([folder.read("a.csv"), folder.read("b.csv")]).toEqual(["sku,qty\nA,1\nB,2.0\n", "sku,qty\nA,1\nC,2\n"]);
  });

  test("each part is fixed, but a header that another goes by stays in its order", () => {
    const fields = [{ name: "a" }, { name: "b" }];
    const folder = scratch({
      "datapackage.json": {
        resources: [{ name: "t", path: ["1.csv", "2.csv"], schema: { fields, primaryKey: ["a"] } }],
      },
      "1.csv": "b,a\n\nx,p\n",
      "2.csv": "\ny,p\nz,q\n",
    });
    const { files } = folder.json("datapackage.json --fix");
    expect([folder.read("1.csv"), folder.read("2.csv")]).toEqual(["b,a\nx,p\n", "y,p\nz,q\n"]);
    expect(files).toMatchObject([
      { notFixed: expect.stringContaining("a later part") },
      { findings: [{ line: 1, message: expect.stringContaining("line 2 of 1.csv") }] },
    ]);
  });

  test.each([1, 3])("a run of many says which files changed, on %i threads", (threads) => {
    const folder = stock(PADDED, Object.fromEntries(Array.from({ length: 12 }, (_, at) => [`${at}.csv`, TIDY])));
    expect(folder.run(`. -s s.json --fix --threads ${threads}`).stdout).toContain("1 finding fixed, in d.csv (1)");
  });
});

describe.skipIf(isWindows)("the original stays whole", () => {
  const LARGE = `sku,qty\n${"A ,4\n".repeat(3e6)}`;
  const isWhole = (folder, csv) => folder.read("d.csv") === csv;

  test("with a second hard link", () => {
    const folder = stock();
    linkSync(folder.path("d.csv"), folder.path("twin"));
    expect(folder.run(FIX)).toMatchObject({ status: 0, stdout: expect.stringMatching(/not fixed: .*hard link.*\n$/) });
    expect([isWhole(folder, PADDED), folder.run("d.csv -s s.json --diff").stdout]).toEqual([true, ""]);
  });

  test("if it is read-only", () => {
    const folder = stock();
    chmodSync(folder.path("d.csv"), 0o444);
    expect(folder.run(FIX)).toMatchObject({ status: 2, stderr: "csvcheck: d.csv: not fixed: it is read-only\n" });
    expect(isWhole(folder, PADDED)).toBe(true);
  });

  // The superuser can write in any folder.
  test.skipIf(process.getuid?.() === 0)("in a read-only folder", () => {
    const folder = stock();
    chmodSync(folder.path("."), 0o555);
    const result = folder.run(FIX);
    chmodSync(folder.path("."), 0o755);
    expect([result.status, result.stderr, isWhole(folder, PADDED)]).toEqual([
      2,
      expect.stringContaining("permission denied"),
      true,
    ]);
  });

  test("when there is no room for the draft", () => {
    const folder = stock(LARGE);
    const script = `ulimit -f 64; exec "$0" "$1" ${FIX}`;
    const { status } = spawnSync("sh", ["-c", script, process.execPath, BIN], { cwd: folder.path(".") });
    expect([status, folder.list(), isWhole(folder, LARGE)]).toEqual([2, ["d.csv", "s.json"], true]);
  });

  /** Stops the command as soon as its draft appears, lets `act` do something, and lets it go on. */
  async function meanwhile(folder, act) {
    const watcher = watch(folder.path("."));
    const child = folder.start(FIX);
    const exit = once(child, "exit");
    await once(watcher, "change");
    child.kill("SIGSTOP");
    watcher.close();
    act(child);
    child.kill("SIGCONT");
    return exit;
  }

  test.each(["SIGINT", "SIGTERM"])("after %s, with no draft left", async (signal) => {
    const folder = stock(LARGE);
    expect(await meanwhile(folder, (child) => child.kill(signal))).toEqual([null, signal]);
    expect([folder.list(), isWhole(folder, LARGE)]).toEqual([["d.csv", "s.json"], true]);
  });

  test("after SIGKILL, whose draft is not taken for data", async () => {
    const folder = stock(LARGE);
    await meanwhile(folder, (child) => child.kill("SIGKILL"));
    expect([isWhole(folder, LARGE), folder.json(". -s s.json").files.length]).toEqual([true, 1]);
  });

  test("with an edit that was made meanwhile", async () => {
    const folder = stock(LARGE);
    expect(await meanwhile(folder, () => appendFileSync(folder.path("d.csv"), "B,5\n"))).toEqual([2, null]);
    expect([folder.list(), isWhole(folder, `${LARGE}B,5\n`)]).toEqual([["d.csv", "s.json"], true]);
  });

  test("when a sort past the memory limit has nowhere to spill", () => {
    const csv = `sku,qty\n${Array.from({ length: 5000 }, (_, at) => `A,${5000 - at}\n`).join("")}`;
    const folder = stock(csv, { "s.json": { columns: STOCK, sortedBy: ["qty"] } });
    const sort = () => folder.run(`${FIX} --memory-limit 64KiB`, { env: { TMPDIR: folder.path("spill") } });
    expect([sort().stderr, isWhole(folder, csv)]).toEqual([expect.stringContaining("temporary file"), true]);
    mkdirSync(folder.path("spill"));
    expect([sort().status, folder.list("spill")]).toEqual([0, []]);
  });
});
