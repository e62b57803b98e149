import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { SameHeaderShortcut } from "../../src/engine/same-header.js";
import { blockSizes, checkWith, holds, pick, schemaOf, textOf } from "../support/properties.js";
import { scratch } from "../support/scratch.js";

const COLUMNS = { id: { type: "integer", unique: true }, x: { type: "float?", max: 50, tolerate: 3 }, note: "string?" };
const RULES = [{ check: "id > x" }];
const SCHEMAS = [
  ["id,x,note", { columns: COLUMNS, rules: RULES }],
  ["id,x,note", { columns: COLUMNS, dialect: { skipFooterRows: 2, comment: "#" } }],
  ["id,x,note,", { columns: COLUMNS, dialect: { escape: "\\" } }],
  ["id,x", { columns: { id: "integer", x: "date?" } }],
  ["id", { columns: { id: COLUMNS.id } }],
  ["id", { columns: { id: "integer?" }, dialect: { skipFooterRows: 1 } }],
  ["id,x,note", null],
  ["id,x,note", { columns: { id: "string", x: "string?", note: "string?" }, severity: { "row-length": "warning" } }],
].map(([header, schema]) => ({ header, schema: schemaOf(schema) }));

const ROW_LIKE = ['"a\n7,1.5,b\n8,2,c"', '"\r\n9,9,""x""\r\n"', '"1,2,3\n"'];
const soundRow = fc
  .tuple(
    fc.nat(300),
    pick("1.5", "2", "", "99", "x", " 3", "13/01/2024"),
    pick("", "", "a", "é", '5" nail', ...ROW_LIKE),
    pick("\n", "\n", "\r\n", "\r"),
  )
  .map(([id, x, note, end]) => `${id},${x},${note}${end}`);
const noise = textOf(
  ["1", "\n", "\n", "\r", ",", '"', " ", "#", "\\", "7\n", "Total", "\nid,x,note\n", "\0", "\n=======\n"],
  6,
);
const body = fc
  .array(fc.oneof({ arbitrary: soundRow, weight: 8 }, { arbitrary: noise, weight: 2 }), { maxLength: 80, size: "max" })
  .map((parts) => parts.join(""));
const settings = fc.record({
  maxFindings: pick(1, 3, Infinity),
  failFast: pick(false, false, true),
  strict: fc.boolean(),
  maxRecordSize: pick(1 << 26, 1 << 26, 1 << 26, 40),
});

async function* inPieces(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

test("the report does not depend on block size, guessed ranges, streaming, gzip or UTF-16", () => {
  const folder = scratch();
  return holds(
    300,
    pick(...SCHEMAS),
    body,
    settings,
    blockSizes,
    fc.integer({ min: 1, max: 99 }),
    async ({ header, schema }, rows, options, blockSize, piece) => {
      const bytes = Buffer.from(`${header}\n${rows}`);
      folder.write("data.csv", bytes);
      const expected = await checkWith(bytes, schema, { ...options, plain: true });
      expect(expected.failure).toBeUndefined();
      expect(await checkWith(folder.path("data.csv"), schema, { ...options, blockSize, guessRanges: true })).toEqual(
        expected,
      );
      expect(
        await checkWith(inPieces(piece % 5 ? bytes : gzipSync(bytes), piece), schema, { ...options, blockSize }),
      ).toEqual(expected);
      const wide = await checkWith(inPieces(Buffer.from(`\ufeff${bytes}`, "utf16le"), piece), schema, options);
      expect({ ...wide, dialect: { ...wide.dialect, encoding: "utf-8" } }).toEqual(expected);
    },
  );
});

test("the report does not depend on the number of threads", () => {
  const folder = scratch();
  return holds(
    15,
    pick(...SCHEMAS),
    body,
    fc.array(soundRow, { minLength: 100, maxLength: 300 }),
    settings,
    pick(2, 3, 5),
    pick(16, 64),
    async ({ header, schema }, tail, rows, options, threads, blockSize) => {
      folder.write("data.csv", `${header}\n${rows.join("")}${tail}`);
      const expected = await checkWith(folder.path("data.csv"), schema, { ...options, threads: 1 });
      expect(await checkWith(folder.path("data.csv"), schema, { ...options, threads, blockSize })).toEqual(expected);
    },
  );
});

test("a file gets the same report alone and after others like it", () => {
  const folder = scratch();
  const schema = schemaOf({
    columns: { id: "integer", x: "float?", note: "string?" },
    rows: { min: 1, max: 3 },
    rules: [{ check: "id >= 0" }],
  });
  const row = pick(
    "1,1.5,a\n",
    "1,1.5,a\n",
    "2,0.5,\n",
    "2,3,\n",
    "-1,1.5,\n",
    "x,1.5,\n",
    "\n",
    '1,1.5,"\n',
    "1,1.5,a,\n",
    "1,1.5,\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\n",
  );
  const file = fc
    .tuple(
      pick("id,x,note\n", "id,x,note\n", "id,x,note\n", "id,note,x\n", "id,x,note\r", "id,x,note,"),
      fc.array(row, { maxLength: 4 }),
    )
    .map(([header, rows]) => header + rows.join(""));
  return holds(100, fc.array(file, { minLength: 6, maxLength: 6 }), async (files) => {
    const shortcut = new SameHeaderShortcut();
    for (const text of ["id,x,note\n1,1.5,a\n", ...files]) {
      folder.write("data.csv", text);
      expect(await checkWith(folder.path("data.csv"), schema, {}, { shortcut })).toEqual(
        await checkWith(folder.path("data.csv"), schema),
      );
    }
  });
});
