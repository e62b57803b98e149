// Order, groups, `consistent` and keys across files, each against a plain version that holds the whole table.
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkFile, peersOf } from "../../src/check-file.js";
import { DEFAULT_SETTINGS } from "../../src/engine/settings.js";
import { check } from "../support/library.js";
import { holds, pick, schemaOf } from "../support/properties.js";
import { scratch } from "../support/scratch.js";

const columns = { g: "string?", n: "integer?", t: "string?" };
const row = fc.record({
  g: pick("", "a", "b", "B", "é", "\uff5e", "😀"),
  n: fc.oneof(
    { weight: 12, arbitrary: fc.integer({ min: -3, max: 9 }).map(String) },
    { weight: 2, arbitrary: pick("", "07") },
    pick("x"),
  ),
  t: pick("", "p", "q", "line\nbreak"),
  after: pick("", "", "", "", "", "\n"),
});
const table = fc.array(row, { maxLength: 60, size: "max" }).map((rows) => {
  let [csv, line] = ["g,n,t,end\n", 2];
  const placed = rows.map(({ g, n, t, after }) => {
    const text = `${g},${n},"${t}",.\n${after}`;
    const own = { g, t, n: n === "" ? undefined : Number(n), line };
    csv += text;
    line += text.split("\n").length - 1;
    return own;
  });
  return { csv, rows: placed };
});
const tuning = fc.record({ blockSize: pick(16, 17, 40, 4096), memoryLimit: pick(1, 3000, 1 << 30) });
const isRead = ({ n }) => !Number.isNaN(n);
const byCodePoint = (one, other) => Buffer.compare(Buffer.from(one), Buffer.from(other));
const lastIfMissing = (one, other, compare) =>
  one === undefined || other === undefined ? (one === undefined) - (other === undefined) : compare(one, other);

function firstOf(seen, key, value) {
  if (!seen.has(key)) seen.set(key, value);
  return seen.get(key);
}

const CHECKS = {
  order: {
    schema: { sortedBy: ["g", { column: "n", descending: true }] },
    expected: (rows) =>
      rows.flatMap((own, at, all) => {
        const above = all[at - 1];
        if (!above) return [];
        const first = lastIfMissing(above.g || undefined, own.g || undefined, byCodePoint);
        const order =
          first || (isRead(above) && isRead(own) && lastIfMissing(above.n, own.n, (one, other) => other - one));
        return order > 0 ? [`row-order ${own.line} ${first ? "g" : "n"} ${above.line}`] : [];
      }),
  },
  groups: {
    schema: { rules: [{ by: ["g"], when: "present(t)", check: "sum(n) + count(n > 2) <= max(n) * 3 - min(n)" }] },
    expected: (rows) =>
      [...new Set(rows.filter(({ t }) => t).map(({ g }) => g))].flatMap((g) => {
        const own = rows.filter((each) => each.t && each.g === g);
        const values = own.flatMap(({ n }) => n ?? []);
        const sum = values.reduce((all, n) => all + n + (n > 2), 0);
        return values.length > 0 && sum > Math.max(...values) * 3 - Math.min(...values)
          ? [`rule ${own[0].line} n`]
          : [];
      }),
  },
  "the rows above": {
    schema: { rules: [{ check: "n != previous(n) and n + 5 >= last(n)" }] },
    expected: (rows) =>
      rows.flatMap(({ n, line }, at) => {
        const [previous, last] = [rows[at - 1]?.n, rows.slice(0, at).findLast((each) => each.n !== undefined)?.n];
        const isJudged = n !== undefined && ![n, previous, last].some(Number.isNaN);
        return isJudged && (n === previous || n + 5 < last) ? [`rule ${line} n`] : [];
      }),
  },
  consistent: {
    schema: { consistent: [{ by: ["g"], columns: ["n"] }] },
    expected(rows) {
      const seen = new Map();
      return rows
        .filter((each) => each.g && each.n !== undefined && isRead(each))
        .map((own) => [own, firstOf(seen, own.g, own)])
        .flatMap(([own, first]) => (own.n === first.n ? [] : [`inconsistent ${own.line} n ${first.line}`]));
    },
  },
  "a key with a condition": {
    schema: { uniqueKeys: [{ columns: ["g", "n"], when: "t != 'q'", missing: "equal" }] },
    expected(rows) {
      const seen = new Map();
      return rows
        .filter((each) => isRead(each) && each.t && each.t !== "q")
        .map((own) => [own, firstOf(seen, `${own.g} ${own.n}`, own)])
        .flatMap(([own, first]) => (own === first ? [] : [`unique ${own.line} g ${first.line}`]));
    },
  },
};

const brief = ({ findings, failure }) =>
  failure ??
  findings
    .filter(({ code }) => !["type", "blank-row", "extra-column"].includes(code))
    .map(({ code, line, column, message }) =>
      [code, line, column, ...(/on line (\d+)/.exec(message)?.slice(1) ?? [])].join(" "),
    );

test.each(Object.entries(CHECKS))(
  "%s, wherever ranges are cut and however little memory there is",
  (_, { schema, expected }) => {
    const { write, path } = scratch();
    const loaded = schemaOf({ columns, ...schema });
    return holds(120, table, tuning, fc.boolean(), async ({ csv, rows }, settings, guessRanges) => {
      write("d.csv", csv);
      const all = { ...DEFAULT_SETTINGS, ...settings, guessRanges, maxFindings: Infinity };
      expect(brief(await checkFile(path("d.csv"), "d.csv", loaded, all))).toEqual(expected(rows));
    });
  },
);

test("all of them together, on several threads", () => {
  const { write, path } = scratch();
  const { "the rows above": _, ...threaded } = CHECKS;
  const schema = Object.assign({ columns }, ...Object.values(threaded).map((each) => each.schema));
  return holds(12, table, pick(2, 3), async ({ csv, rows }, threads) => {
    write("d.csv", csv);
    const report = await check(path("d.csv"), schema, { threads, blockSize: 16, maxFindings: "all" });
    expect(brief(report).sort()).toEqual(
      Object.values(threaded)
        .flatMap(({ expected }) => expected(rows))
        .sort(),
    );
  });
});

test.each([
  ["consistent", "consistent"],
  ["a key with a condition", "uniqueKeys"],
])("%s across files finds what it would in their rows together", (name, key) => {
  const { write, path } = scratch();
  const { schema, expected } = CHECKS[name];
  const loaded = schemaOf({ columns, [key]: [{ ...schema[key][0], scope: "files" }] });
  const FILE = 1000;
  return holds(
    40,
    fc.array(table, { minLength: 1, maxLength: 4 }),
    tuning,
    fc.boolean(),
    async (tables, tuned, guessRanges) => {
      const settings = { ...DEFAULT_SETTINGS, ...tuned, guessRanges, maxFindings: Infinity };
      for (const [at, { csv }] of tables.entries()) write(`${at}`, csv);
      const parts = peersOf(
        tables.map((_, at) => ({ path: `${at}`, open: () => path(`${at}`) })),
        loaded,
        settings,
      );
      const found = [];
      for (const index of tables.keys()) {
        const { findings } = await checkFile(path(`${index}`), `${index}`, loaded, settings, {
          peers: { parts, index },
        });
        for (const { code, line, column, message } of findings) {
          const [, other, file = index] = /on line (\d+)(?: of (\d))?/.exec(message) ?? [];
          if (other) found.push(`${code} ${index * FILE + line} ${column} ${file * FILE + Number(other)}`);
        }
      }
      expect(found).toEqual(
        expected(tables.flatMap(({ rows }, at) => rows.map((own) => ({ ...own, line: at * FILE + own.line })))),
      );
    },
  );
});
