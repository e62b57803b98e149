import fc from "fast-check";
import { expect, test } from "vitest";
import { blockSizes, checkWith, holds, pick, schemaOf } from "../support/properties.js";

const CELLS = {
  id: ["1", "2", "3", "x"],
  size: ["1.5", "-2", "", "big"],
  count: ["4", "5", ""],
  day: ["2024-01-05", "2024-02-30", ""],
  kind: ["a", '"b"', " a", "c", ""],
  note: ["p", '"q\nr"', "é", ""],
};
const row = fc.tuple(fc.tuple(...Object.values(CELLS).map((cells) => pick(...cells))), fc.integer({ min: 1, max: 6 }));
const settings = fc.record({ blockSize: blockSizes, plain: fc.boolean() });

test("a short row gets the findings of the same row filled up with missing values", () =>
  holds(
    200,
    fc.array(row, { minLength: 1, maxLength: 30, size: "max" }),
    fc.record({ nullable: fc.boolean(), header: fc.boolean(), delimiter: pick(",", "||"), missing: pick("", "NA") }),
    pick("\n", "\r\n"),
    fc.boolean(),
    settings,
    async (rows, { nullable, header, delimiter, missing }, end, hasKeys, tuning) => {
      const schema = (shortRows) =>
        schemaOf({
          columns: {
            id: "integer",
            size: { type: "number", nullable },
            count: { type: "integer", nullable },
            day: { type: "date", nullable },
            kind: { type: "string", enum: ["a", "b"], nullable },
            note: { type: "string", pattern: "(?!z)[a-z]*", nullable },
          },
          ...(hasKeys && {
            uniqueKeys: [["id", "note"], ["count"]],
            foreignKeys: [{ columns: "count", references: { columns: "id" } }],
            rules: [{ check: "size < id" }, { check: "present(note)" }],
          }),
          missingValues: [missing],
          dialect: { header, delimiter, shortRows },
        });
      const check = async (shortRows) => {
        const cut = rows.map(([cells, length]) => [
          ...cells.slice(0, length),
          ...(shortRows ? [] : cells.slice(length).fill(missing)),
        ]);
        const lines = [...(header ? [Object.keys(CELLS)] : []), ...cut].map((cells) => cells.join(delimiter) + end);
        const report = await checkWith(Buffer.from(lines.join("")), schema(shortRows), tuning);
        const places = report.findings.map(({ code, line, field }) => [code, line, field]);
        return [report.failure, report.rows, report.uncheckedRows, places];
      };
      expect(await check(true)).toEqual(await check(false));
    },
  ));
