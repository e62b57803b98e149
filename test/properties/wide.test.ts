// Like columns of a wide table are screened together, which must not change a verdict.
import fc from "fast-check";
import { test } from "vitest";
import { holds, pick } from "../support/properties.js";
import { expectSameOutcome } from "../support/screens.js";

const KINDS = [
  ["integer", "12"],
  ["integer?", ""],
  ["number", "-1.5"],
  [{ type: "number", min: 0, max: 10 }, "9.99"],
  [{ type: "integer", missingValues: ["", "-1"] }, "7"],
  ["string", "ab"],
  ["string?", '"a;b"'],
  [{ type: "string", maxLength: 3 }, "abc"],
  ["date", "2024-02-29"],
  ["boolean?", "true"],
  [{ type: "date", format: "%d/%m/%Y" }, "29/02/2024"],
  [{ type: "integer", pattern: "1\\d" }, "12"],
];
const WIDTH = 300;
const odd = pick("", " ", " 1", "1 ", '"1"', '""', "x", "abcd", "10.01", "-1", "1.5", "1e2", "\u00a0", "é", "1;2");
const planted = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(WIDTH - 1), pick(0, 1, WIDTH - 1)), odd), { maxLength: 3 });
const extras = pick(
  {},
  {},
  { uniqueKeys: [["c20"]] },
  { rules: [{ check: "c40 == c40" }] },
  { dialect: { shortRows: true } },
);

test("a wide table of a few kinds of column", () =>
  holds(
    150,
    fc.array(pick(...KINDS), { minLength: 1, maxLength: 3 }),
    fc.integer({ min: 1, max: 10 }),
    planted,
    extras,
    fc.boolean(),
    pick(2000, 1 << 17),
    (kinds, count, faults, extra, isLastShort, blockSize) => {
      const fields = Array.from({ length: WIDTH }, (_, field) => kinds[field % kinds.length]);
      const columns = Object.fromEntries(fields.map(([type], field) => [`c${field}`, type]));
      const rows = Array.from({ length: count }, () => fields.map(([, cell]) => cell));
      for (const [row, field, text] of faults) rows[row % count][field] = text;
      if (isLastShort) rows.at(-1).length -= 5;
      const text = [Object.keys(columns), ...rows].map((cells) => `${cells.join(";")}\n`).join("");
      return expectSameOutcome({ columns, ...extra }, text, blockSize, Infinity);
    },
  ));
