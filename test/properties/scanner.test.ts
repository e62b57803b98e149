import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Kernel } from "../../src/kernel/kernel.js";
import { STRAY_COUNT, STRAYS } from "../../src/kernel/layout.js";
import { BLANK, COMMENTED } from "../../src/kernel/record-kinds.js";
import { ANY_SHAPE, BlockReader } from "../../src/read/scan/block-reader.js";
import { blockSizes, holds, pick, textOf } from "../support/properties.js";

const PLAIN = { delimiter: ",", quote: '"', escape: "", comment: "" };

async function scan(text, syntax, blockSize) {
  const bytes = Buffer.from(text);
  const kernel = Kernel.acquire();
  let position = 0;
  const fill = (target, at, length) => {
    const count = bytes.copy(target, at, position, Math.min(bytes.length, position + length));
    position += count;
    return count;
  };
  const reader = new BlockReader(kernel, syntax, ANY_SHAPE, { blockSize, maxRecordSize: 1 << 20 }).seek(fill, 0, 1, 1);
  const records = [];
  let strays = 0;
  for (let block = await reader.next(); block; block = await reader.next()) {
    for (let record = 0; record < block.records; record++) {
      const cells = Array.from({ length: block.cellCount(record) }, (_, field) => block.value(record, field, true));
      records.push({ kind: block.kind(record), line: block.line(record), cells });
    }
    strays += new Set(Array.from({ length: kernel.word(STRAY_COUNT) }, (_, index) => kernel.word(STRAYS, index))).size;
  }
  const { offset } = reader;
  kernel.release();
  return { records, strays, offset };
}

const cell = fc.tuple(
  textOf(
    ["a", "bcdefghijklmnopqrstuvwxyz", "é", "🌲", ",", ";", "|", "\t", '"', "'", "\n", "\r\n", "\r", " ", "\\"],
    5,
  ),
  fc.boolean(),
);
const row = fc.tuple(fc.array(cell, { minLength: 1, maxLength: 6 }), pick("\n", "\r\n", "\r"));
const dialect = fc.record({
  delimiter: pick(",", ",", ";", "\t", "||", "¦"),
  quote: pick('"', "'"),
  escape: pick("", "", "\\"),
  comment: pick("", "", "#"),
});

test("the scanner reads well-formed text as csv-parse does, and counts physical lines", () =>
  holds(
    1000,
    fc.array(row, { maxLength: 12 }),
    dialect,
    blockSizes,
    fc.boolean(),
    async (rows, syntax, blockSize, endsLine) => {
      const { delimiter, quote, escape: escaper } = syntax;
      const write = ([text, forced]) => {
        if (!forced && /^[a-zé🌲]+$/u.test(text)) return text;
        const inner = escaper
          ? text.replaceAll(escaper, escaper + escaper).replaceAll(quote, escaper + quote)
          : text.replaceAll(quote, quote + quote);
        return quote + inner + quote;
      };
      const lines = rows.map(
        ([cells, end], index) => cells.map(write).join(delimiter) + (endsLine || index < rows.length - 1 ? end : ""),
      );
      const text = lines.join("");
      const { records, offset } = await scan(text, syntax, blockSize);
      const options = {
        delimiter,
        quote,
        escape: escaper || quote,
        record_delimiter: ["\r\n", "\n", "\r"],
        relax_column_count: true,
      };
      expect(records.map(({ cells }) => cells)).toEqual(parse(text, options));
      expect(records.map(({ line }) => line)).toEqual(
        lines.map(
          (_, index) =>
            lines
              .slice(0, index)
              .join("")
              .split(/\r\n|\r|\n/).length,
        ),
      );
      expect(offset).toBe(Buffer.byteLength(text));
    },
  ));

test("a stray quote is text, as it is to a relaxed csv-parse", () =>
  holds(
    300,
    fc.array(
      fc.array(
        textOf(["a", '"', "0123456789"], 4).map((text) => `x${text}`),
        { minLength: 1, maxLength: 5 },
      ),
      { maxLength: 10 },
    ),
    blockSizes,
    async (rows, blockSize) => {
      const text = rows.map((cells) => `${cells.join(",")}\n`).join("");
      const { records, strays } = await scan(text, PLAIN, blockSize);
      expect(records.map(({ cells }) => cells)).toEqual(parse(text, { relax_quotes: true, relax_column_count: true }));
      expect(strays).toBe(rows.flat().filter((each) => each.includes('"')).length);
    },
  ));

test("on any bytes, the vector scanner at any block size agrees with the scalar one", () =>
  holds(
    2000,
    textOf(["a", "a", "abcdefghijklm", ",", ",", '"', '"', '""', '","', "\n", "\n", "\r", "\r\n", " ", "\t"], 120),
    blockSizes,
    pick(",", "\t"),
    async (text, blockSize, delimiter) => {
      // A comment mark, even one that never occurs, sends every record to the scalar scanner.
      const scalar = await scan(text, { ...PLAIN, delimiter, comment: "#" }, 1 << 17);
      expect(scalar.records.some(({ kind }) => kind === COMMENTED)).toBe(false);
      expect(await scan(text, { ...PLAIN, delimiter }, blockSize)).toEqual(scalar);
      for (const { kind, cells } of scalar.records) if (kind === BLANK) expect(cells.join("").trim()).toBe("");
    },
  ));
