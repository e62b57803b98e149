import fc from "fast-check";
import { expect, test } from "vitest";
import { DEFAULT_SETTINGS } from "../../src/engine/settings.js";
import { infer } from "../../src/infer/infer.js";
import { schemaWriter } from "../../src/languages/languages.js";
import { brief, check, inferSchema, quote } from "../support/library.js";
import { holds, pick, textOf } from "../support/properties.js";
import { scratch } from "../support/scratch.js";

const FAMILIES = [
  fc.integer().map(String),
  pick("007", "1", "12345678901234567890", "-0"),
  pick("1.5", "-2", "1e3", "NaN", "inf", "0.1234567890123456789"),
  pick("1,5", "1.234,50", "1,234", "12"),
  pick("2024-01-31", "2024-02-29"),
  pick("01/02/2024", "13/02/2024", "2/13/2024"),
  pick("06:00", "06:00:01", "2024-01-01T06:00Z", "2024-01-01 06:00:00"),
  pick("yes", "no", "Yes", "true", "FALSE", "tRUE"),
  pick('{"a": 1}', "[1]", "[]"),
  textOf(["a", "é", "e\u0301", " ", ",", ";", "\t", '"', "\n", "|"], 4),
];
const name = pick("id", "ID", "a b", "columns", "fields", "$schema", "__proto__", "2020", "éa", "type", "x;y", "rules");
const table = fc
  .uniqueArray(fc.tuple(name, pick(...FAMILIES)), { minLength: 1, maxLength: 4, selector: ([each]) => each })
  .chain((columns) => {
    const cells = columns.map(([, family]) =>
      fc.oneof({ arbitrary: family, weight: 12 }, { arbitrary: pick("", "NA", "-"), weight: 1 }),
    );
    return fc.array(fc.tuple(...cells), { maxLength: 12 }).map((rows) => [columns.map(([each]) => each), ...rows]);
  });
const file = fc
  .tuple(table, pick(",", ";", "\t", "|"), pick("\n", "\r\n"))
  .map(([rows, delimiter, end]) =>
    Buffer.from(
      rows
        .map((row) => row.map((cell) => (/[",;\t|\n]/.test(cell) ? quote(cell) : cell)).join(delimiter) + end)
        .join(""),
    ),
  );

test("well-formed files pass their own inferred schema", () =>
  holds(
    300,
    fc.array(file, { minLength: 1, maxLength: 2 }),
    fc.boolean(),
    pick("csvcheck", "table-schema"),
    pick(16, 1 << 17),
    async (files, constraints, to, blockSize) => {
      const schema = await inferSchema(files, { constraints, to, blockSize });
      for (const bytes of files) {
        expect(brief(await check(bytes, schema)).filter((finding) => !finding.startsWith("?"))).toEqual([]);
      }
    },
  ));

test("a large file gets the same schema and notes from its start as from all its rows", () => {
  const folder = scratch();
  const values = pick(...FAMILIES.slice(0, -1), pick("a", "b")).chain((family) =>
    fc.array(family, { minLength: 1, maxLength: 3 }),
  );
  const late = fc.oneof(...FAMILIES, pick("", "NA", "-", " 1", "a,b"));
  return holds(
    25,
    values,
    values,
    fc.option(late, { freq: 3 }),
    pick("csvcheck", "table-schema", "json-schema"),
    async (one, other, odd, to) => {
      const cell = (text) => (/["\t;\n]/.test(text) ? quote(text) : text);
      const rows = Array.from(
        { length: 24_000 },
        (_, at) => `${cell(one[at % one.length])};${cell(other[at % other.length])}\n`,
      );
      if (odd !== null) rows[23_000] = `${cell(one[0])};${cell(odd)}\n`;
      folder.write("data.csv", `left;right\n${rows.join("")}`);
      const blockSize = Math.ceil(rows.join("").length / 160);
      const inferred = async (plain) => {
        const settings = { ...DEFAULT_SETTINGS, blockSize, plain };
        const source = { source: folder.path("data.csv"), label: "data.csv" };
        const { schema, notes, files, reports } = await infer([source], settings, {
          constraints: false,
          writer: schemaWriter(to),
        });
        return { schema, notes, rows: files[0].rows, totals: reports[0].totals };
      };
      expect(await inferred(false)).toEqual(await inferred(true));
    },
  );
});
