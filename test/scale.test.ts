import { createHash } from "node:crypto";
import { describe, expect, test } from "vitest";
import { brief, checkText } from "./support/library.js";
import { scratch } from "./support/scratch.js";

const list = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const names = (width) => list(width, (field) => `c${field}`);
const grid = (width, rows, cell) =>
  `${names(width)}\n${list(rows, (row) => `${list(width, (field) => cell(row, field))}\n`).join("")}`;
const allOf = (width, column) => Object.fromEntries(names(width).map((name) => [name, column]));
/** A small heap, and an end to a run that would not stop. */
const CAPPED = { env: { NODE_OPTIONS: "--max-old-space-size=128" }, timeout: 50_000 };

describe("a footer", () => {
  test.each([
    [300, 1000],
    [1100, 1000],
    [5000, 600],
  ])("under %i columns may have %i full rows", async (width, skipFooterRows) => {
    const csv = grid(width, 5 + skipFooterRows, (row, field) => (row >= 5 || (row === 4 && field === 1) ? "x" : 1));
    const report = await checkText(csv, { columns: allOf(width, "integer"), dialect: { skipFooterRows } });
    expect([report.rows, brief(report)]).toEqual([5, ["type 6 c1"]]);
  });

  test("that is longer than the file leaves no rows", async () => {
    const schema = { columns: allOf(2000, "integer"), dialect: { skipFooterRows: 1000 } };
    expect(
      await checkText(
        grid(2000, 900, () => "x"),
        schema,
      ),
    ).toMatchObject({ rows: 0, errors: 0 });
  });
});

describe("thousands of columns", () => {
  test.each([
    [{ sortedBy: names(3000) }, "row-order 4 c2999"],
    [{ rules: [{ by: names(600), check: "count() == 1" }] }, "rule 2 c0"],
    [{ uniqueKeys: [{ columns: names(3000), when: "c0 > 0" }] }, "unique 4 c0"],
  ])("may all be in one order, group or key (%#)", async (check, found) => {
    const csv = grid(3000, 3, (row, field) => (row === 1 && field === 2999 ? 2.5 : 1.5));
    expect(brief(await checkText(csv, { columns: allOf(3000, "number"), ...check }))).toEqual([found]);
  });

  test.each([1, 2])("keep their own findings, on %i threads", (threads) => {
    const isBad = (row, field) => (row === 0 && field === 4999) || (row === 899 && field === 7);
    const folder = scratch({
      "d.csv": grid(5000, 900, (row, field) => (isBad(row, field) ? "x" : field)),
      "s.json": { ...allOf(5000, "integer"), c9: { type: "integer", max: 8 } },
    });
    const [report] = folder.json(`d.csv -s s.json --threads ${threads} --max-findings 1`).files;
    expect([report.rows, report.errors, brief(report)]).toEqual([
      900,
      902,
      ["range 2 c9", "type 2 c4999", "type 901 c7"],
    ]);
  });

  test("may each be unique, in short rows too", async () => {
    const csv = grid(8000, 140, (row, field) => (row === 139 && field % 4000 === 3 ? 0 : row));
    const columns = allOf(8000, { type: "integer", unique: true, nullable: true });
    const short = list(3000, (row) => `${1000 + (row % 2999)}\n`).join("");
    const report = await checkText(csv + short, { columns, dialect: { shortRows: true } });
    expect(brief(report)).toEqual(["unique 141 c3", "unique 141 c4003", "unique 3141 c0"]);
  });

  test("get constraints from infer", () => {
    const folder = scratch({ "d.csv": grid(8000, 4, (row, field) => (field === 1 ? 7 : field + row + 2)) });
    const { status, stdout } = folder.run("infer d.csv --constraints");
    const { c1, c7999 } = JSON.parse(stdout);
    expect([status, c1, c7999]).toEqual([
      0,
      { type: "integer", min: 7, max: 7 },
      { type: "integer", min: 8001, max: 8004, unique: true },
    ]);
  });

  test("each have their fault told, where their type is misspelt", () => {
    const { stderr } = scratch({ "d.csv": "c0\n", "s.json": allOf(3, "intger") }).run("d.csv -s s.json");
    expect(stderr.match(/intger/g)).toHaveLength(3);
  });
});

describe("what can grow", () => {
  const chain = (depth, basesOf) =>
    scratch({
      "d.csv": "id\n1\n",
      ...Object.fromEntries(list(depth, (at) => [`${at}.json`, { extends: basesOf(`${at + 1}.json`), columns: {} }])),
      [`${depth}.json`]: { id: "integer" },
    }).run("d.csv -s 0.json", CAPPED);

  test("extends goes 100 deep, however many ways lead to a base", () => {
    expect(chain(100, (base) => [base, base]).status).toBe(0);
    expect(chain(101, (base) => base)).toMatchObject({ status: 2, stderr: expect.stringContaining("100 deep") });
  });

  const grown = (steps, step, cell = "ab") => {
    const computed = Object.fromEntries(list(steps, (at) => [`v${at + 1}`, step(`v${at}`)]));
    const schema = { columns: { v0: "string" }, computed, rules: [{ check: `length(v${steps}) > 0` }] };
    return brief(scratch({ "d.csv": `v0\n${cell}\n`, "s.json": schema }).json("d.csv -s s.json", CAPPED).files[0]);
  };

  test("concat adds 1,048,576 characters to its longest value", () => {
    const doubled = (name) => `concat(${name}, ${name})`;
    expect([20, 21, 30].map((steps) => grown(steps, doubled))).toEqual([[], ["limit 2 v0"], ["limit 2 v0"]]);
    expect(grown(1, (name) => `concat(${name}, 'x')`, "a".repeat(3e6))).toEqual([]);
  });

  test.each([".", "(?=.)."])("replace adds 65,536, with the pattern %s", (pattern) => {
    const squared = (name) => `replace(${name}, '${pattern}', ${name})`;
    expect([4, 5, 30].map((steps) => grown(steps, squared))).toEqual([[], ["limit 2 v0"], ["limit 2 v0"]]);
  });

  test("groups have no limit, since they go to disk", () => {
    const folder = scratch({
      "d.csv": `g,n\n${list(600_000, (at) => `group-${at},1\n`).join("")}group-5,1\n`,
      "s.json": { columns: { g: "string", n: "integer" }, rules: [{ check: "sum(n) == 1", by: ["g"] }] },
    });
    const env = { NODE_OPTIONS: "--max-old-space-size=48" };
    expect(folder.json("d.csv -s s.json --memory-limit 8MiB", { ...CAPPED, env }).files[0]).toMatchObject({
      rows: 600_001,
      errors: 1,
    });
  });
});

describe("a large baseline", () => {
  const ARGS = "d.csv -s s.json --baseline b.json";
  const recorded = (rows) => {
    const folder = scratch({
      "d.csv": `a,"é ""b"""\n${list(rows, (at) => `x${at},y${at % 7}\n`).join("")}`,
      "s.json": { a: "integer", 'é "b"': "integer" },
    });
    expect(folder.run(`${ARGS} --update-baseline`).status).toBe(0);
    return folder;
  };

  test("takes little of the heap", () => {
    const { files } = recorded(200_000).json(ARGS, { env: { NODE_OPTIONS: "--max-old-space-size=64" } });
    expect(files[0]).toMatchObject({ baselined: 400_000, errors: 0 });
  });

  test("has the SHA-256 of values of every length", () => {
    const ofLength = (length) => ["x", "~", "é"].map((last) => `${"aZ9_".repeat(20).slice(0, length)}${last}`);
    // The first ten thousand are hashed in another way than the rest.
    const values = [...list(10_000, (at) => `v${at}`), ...list(70, ofLength).flat()];
    const folder = scratch({ "d.csv": `a\n${values.join("\n")}\n`, "s.json": { a: "integer" } });
    folder.run(`${ARGS} --update-baseline`);
    expect(JSON.parse(folder.read("b.json")).findings.map(({ hash }) => hash)).toEqual(
      values.map((value) => createHash("sha256").update(value).digest("hex").slice(0, 16)).sort(),
    );
  });

  test("means the same in any layout", () => {
    const folder = recorded(50);
    const text = folder.read("b.json");
    const compact = JSON.stringify(JSON.parse(text));
    for (const layout of [text.replaceAll("\n", "\r\n"), compact, text.replace(/"count": 7\}\n/, '"count": 7.0 }\n')]) {
      folder.write("b.json", layout);
      expect(folder.json(ARGS).files[0]).toMatchObject({ baselined: 100, errors: 0 });
    }
  });

  test("is refused wherever it is damaged", () => {
    const folder = recorded(50);
    const text = folder.read("b.json");
    const damaged = [
      text.slice(0, -4),
      text.slice(0, -40),
      `${text}x`,
      text.replace("}\n  ]", "},\n  ]"),
      text.replace(/(.*)"count": 1\},/s, '$1"count": 0},'),
      text.replace(/(.*)\},\n/s, "$1}\n"),
    ];
    for (const each of damaged) {
      folder.write("b.json", each);
      expect(folder.run(ARGS)).toMatchObject({ status: 2, stderr: expect.stringContaining("not a csvcheck baseline") });
    }
  });

  test("keeps an entry of another file whose hash is none of csvcheck's", () => {
    const folder = recorded(2);
    const entry = { file: "s.json", code: "type", hash: "By hand", count: 3 };
    folder.write("b.json", { version: 1, findings: [entry] });
    folder.run(`${ARGS} --update-baseline`);
    expect(JSON.parse(folder.read("b.json")).findings.at(-1)).toEqual(entry);
  });
});
