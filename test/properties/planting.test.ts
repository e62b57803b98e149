import fc from "fast-check";
import { expect, test } from "vitest";
import { quote } from "../support/library.js";
import { blockSizes, checkWith, holds, pick, schemaOf, textOf } from "../support/properties.js";

const KINDS = [
  { column: "integer", good: fc.integer().map(String), bad: ["type", pick("1.5", "x", "1e3", "--1")] },
  {
    column: { type: "number", min: 0, max: 1 },
    good: pick("0", "1", "0.25", ".5"),
    bad: ["range", pick("-0.1", "1.0000000000000000001", "2")],
  },
  {
    column: "date",
    good: pick("2024-02-29", "1999-12-31"),
    bad: ["type", pick("2023-02-29", "2024-13-01", "01/02/2024")],
  },
  {
    column: "datetime",
    good: pick("2024-02-29T23:59:59Z", "2024-01-01 00:00"),
    bad: ["type", pick("2024-02-29T24:00:00Z", "2024-01-01")],
  },
  { column: "boolean", good: pick("true", "0", "FALSE"), bad: ["type", pick("2", "tru")] },
  { column: { type: "string", enum: ["é", "b,c"] }, good: pick("é", "b,c"), bad: ["enum", pick("e", "b")] },
  { column: { type: "string", pattern: "[A-Z]{2}" }, good: pick("AB", "ZZ"), bad: ["pattern", pick("A", "ABC", "ab")] },
  {
    column: { type: "string", maxLength: 12 },
    // With both a break and a delimiter, a cell may rightly be taken for swallowed rows.
    good: textOf(["漢", "🌲", "a", "\n", "\r\n", '"', ";"], 5)
      .filter((text) => !text.includes("\n") || !text.includes(";"))
      .map((text) => `x${text}x`),
    bad: ["length", pick("🌲".repeat(13))],
  },
  { column: "string", good: pick("text", "two\nlines"), bad: ["required", pick("")] },
];

const table = fc.array(pick(...KINDS), { minLength: 2, maxLength: 6 }).chain((kinds) =>
  fc.record({
    kinds: fc.constant(kinds),
    rows: fc.array(fc.tuple(...kinds.map(({ good }) => good)), { minLength: 1, maxLength: 40 }),
    spoilt: fc.nat(kinds.length - 1).chain((field) => fc.tuple(fc.constant(field), kinds[field].bad[1])),
  }),
);

test("one corrupted cell is reported, and nothing else, at its line and character", () =>
  holds(
    500,
    table,
    fc.nat(),
    pick(",", ";", "\t", "|"),
    pick("\n", "\r\n", "\r"),
    fc.boolean(),
    blockSizes,
    async ({ kinds, rows, spoilt: [field, value] }, where, delimiter, end, quoteAll, blockSize) => {
      const schema = schemaOf(Object.fromEntries(kinds.map(({ column }, index) => [`c${index}`, column])));
      const write = (cell) => (quoteAll || /[",;\r\n]/.test(cell) ? quote(cell) : cell);
      const lines = (cells) =>
        [kinds.map((_, index) => `c${index}`), ...cells].map((row) => row.map(write).join(delimiter) + end).join("");
      expect((await checkWith(Buffer.from(lines(rows)), schema, { blockSize })).findings).toEqual([]);

      const row = where % rows.length;
      const before = (
        lines(rows.slice(0, row)) +
        rows[row]
          .slice(0, field)
          .map((cell) => write(cell) + delimiter)
          .join("")
      ).split(/\r\n|\r|\n/);
      const { findings } = await checkWith(Buffer.from(lines(rows.with(row, rows[row].with(field, value)))), schema, {
        blockSize,
      });
      expect(findings).toMatchObject([
        {
          code: kinds[field].bad[0],
          line: before.length,
          char: [...before.at(-1)].length + 1,
          row: row + 1,
          field: field + 1,
          column: `c${field}`,
          value,
        },
      ]);
    },
  ));
