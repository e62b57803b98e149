import fc from "fast-check";
import { expect, test } from "vitest";
import { quote } from "../support/library.js";
import { blockSizes, checkWith, holds, pick, schemaOf, textOf } from "../support/properties.js";

const integer = fc.oneof(
  fc.tuple(pick("", "", "0", "+", "-"), fc.nat(40)).map((parts) => parts.join("")),
  pick("", "x", "12345678901234567890"),
);
const text = textOf(["a", "é", "e\u0301", '"', ",", "0123456789abcdefg"], 3);
const rows = fc.array(fc.tuple(integer, text, integer), { maxLength: 120, size: "max" });
const integerKey = (cell) => (/\d/.test(cell) ? String(BigInt(cell)) : undefined);

const schema = schemaOf({
  columns: { id: { type: "integer?", unique: true }, name: "string?", parent: "integer?" },
  uniqueKeys: [["name", "parent"]],
  foreignKeys: [{ columns: ["parent"], references: { columns: ["id"] } }],
});

test("keys agree with a plain Map, however little memory they get", () =>
  holds(200, rows, pick(1, 500, 1 << 30), blockSizes, async (table, memoryLimit, blockSize) => {
    const expected = [];
    const firstLines = new Map();
    const ids = new Set(table.map(([id]) => integerKey(id)));
    for (const [index, [id, name, parent]] of table.entries()) {
      const line = index + 2;
      const keys = { id: [integerKey(id)], name: [name.normalize() || undefined, integerKey(parent)] };
      for (const [column, parts] of Object.entries(keys).filter(([, each]) => !each.includes(undefined))) {
        const key = JSON.stringify([column, parts]);
        if (firstLines.has(key)) expected.push(`unique ${line} ${column} ${firstLines.get(key)}`);
        else firstLines.set(key, line);
      }
      if (integerKey(parent) && !ids.has(integerKey(parent))) expected.push(`foreign-key ${line} parent `);
    }
    const csv = `id,name,parent\n${table.map(([id, name, parent]) => `${id},${quote(name)},${parent}\n`).join("")}`;
    const { findings } = await checkWith(Buffer.from(csv), schema, { memoryLimit, blockSize });
    const actual = findings
      .filter(({ code }) => code !== "type")
      .map(
        ({ code, line, column, message }) => `${code} ${line} ${column} ${/on line (\d+)/.exec(message)?.[1] ?? ""}`,
      );
    expect(actual).toEqual(expected);
  }));

test("keys whose hashes collide are told apart, and a full table settles the rest in later rounds", async () => {
  // Among 300,000 keys, about ten pairs share a 32-bit hash.
  const lines = Array.from({ length: 300_000 }, (_, index) => `${index},,${(index * 7) % 300_000}\n`);
  const csv = Buffer.from(`id,name,parent\n${lines.join("")}17,,300000\n`);
  for (const memoryLimit of [1 << 30, 100_000]) {
    const { findings } = await checkWith(csv, schema, { memoryLimit });
    expect(findings.map(({ code, line, message }) => [code, line, message])).toEqual([
      ["unique", 300_002, '"17" is repeated; first seen on line 19'],
      ["foreign-key", 300_002, '"300000" is not in id of this file'],
    ]);
  }
});
