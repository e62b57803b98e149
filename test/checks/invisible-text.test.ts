import { expect, test } from "vitest";
import { byCell, checkText, found, verdicts } from "../support/library.js";

test.each([
  [
    "string",
    {
      ok: ["a b", "a\tb", "a\r\nb", "°C", "「あ」", " a "],
      "invisible-text": ["a\0", "\x1b[0m", "a\x7f", "a\u0092s", " ", "\u00a0", "\u3000\u200b", "\n"],
    },
  ],
  ["string?", { ok: [" "], "invisible-text": ["a\0"] }],
  [
    { type: "string", enum: [" ", "\x01"] },
    { ok: [" ", "\x01"], enum: ["\x02"] },
  ],
  [{ type: "string?", missingValues: ["\0"] }, { ok: ["\0"] }],
  ["integer", { type: ["1\0", " "] }],
  ["list", { "invisible-text": ["a,\0"] }],
])("under %j", async (column, groups) => {
  const expected = byCell(groups);
  expect(await verdicts(column, Object.keys(expected))).toEqual(expected);
});

test("the character is named, at any depth and with no schema", async () => {
  const { findings } = await checkText(`a,b\n${"é,y\n".repeat(100_000)}x,y\x07\0\n`, null);
  expect(findings).toMatchObject([{ line: 100_002, column: "b", message: expect.stringContaining("character BEL") }]);
});

test.each(["\x01", "\x01\x02", "|\x1f|"])("the delimiter %j is not one", async (delimiter) => {
  expect(await found(["a", "b\nx", "y\nx\0", "y\n"].join(delimiter), null, { delimiter })).toEqual([
    "?invisible-text 3 a",
  ]);
});
