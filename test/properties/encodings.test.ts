// The kernel's decoders against iconv-lite, and ranges of a file whose places are not those of its text.
import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { toUtf8 } from "../../src/read/sources/decode.js";
import { blockSizes, checkWith, holds, pick, schemaOf, textOf } from "../support/properties.js";
import { scratch } from "../support/scratch.js";

const CODE_PAGES = [
  "windows-1252",
  "windows-1251",
  "cp864",
  "viscii",
  "shift_jis",
  "euc-jp",
  "gb18030",
  "big5",
  "euc-kr",
];
const ENCODINGS = [...CODE_PAGES, "utf-16le", "utf-16be"];
const LETTERS = [
  "a",
  "a",
  "0123456789abcdefg",
  "é",
  "€",
  "я",
  "漢",
  "表",
  "ｱ",
  "丂",
  "한",
  "🌲",
  "Ê̄",
  "\u0a0d",
  "\ufffd",
];
const BAD_BYTE = Buffer.from([0xff]);

/** UTF-16 is decoded by Node, which keeps lone surrogates and so tells them from a real U+FFFD. */
function expectedText(bytes, encoding) {
  const whole = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  const parts = encoding.startsWith("utf")
    ? (encoding === "utf-16be" ? whole.swap16() : whole).toString("utf16le").split(/[\ud800-\udfff]/u)
    : iconv.decode(bytes, encoding, { stripBOM: false }).split("\ufffd");
  const text = Buffer.concat(parts.flatMap((part) => [BAD_BYTE, Buffer.from(part)])).subarray(1);
  // Half a unit after half a pair is one bad character.
  const endsInHalfPair = (whole.at(-1) & 0xfc) === 0xd8;
  return encoding.startsWith("utf") && bytes.length % 2 && !endsInHalfPair ? Buffer.concat([text, BAD_BYTE]) : text;
}

async function* inPieces(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

const noise = fc.uint8Array({ maxLength: 3 }).map((bytes) => Buffer.from(bytes));
const surrogate = pick([0xd8, 0xd8], [0xdc, 0xdc]).map((bytes) => Buffer.from(bytes));
const bytesIn = (encoding, letters, most) =>
  fc
    .array(
      fc.oneof(
        { arbitrary: letters.map((text) => iconv.encode(text, encoding)), weight: 8 },
        { arbitrary: noise, weight: 1 },
        { arbitrary: surrogate, weight: 1 },
      ),
      { maxLength: most, size: "max" },
    )
    .map((parts) => Buffer.concat(parts));

test("text is decoded as iconv-lite does it, wherever it is cut", () =>
  holds(
    1500,
    pick(...ENCODINGS).chain((encoding) => fc.tuple(pick(encoding), bytesIn(encoding, textOf(LETTERS, 6), 10))),
    pick(1, 2, 3, 7, 1000),
    async ([encoding, bytes], size) => {
      const pieces = [];
      for await (const piece of toUtf8(inPieces(bytes, size), encoding)) pieces.push(piece);
      expect(Buffer.concat(pieces).toString("latin1")).toBe(expectedText(bytes, encoding).toString("latin1"));
    },
  ));

test("a file in any encoding gets the same report in ranges and on threads", () => {
  const folder = scratch();
  const row = fc
    .tuple(
      pick("1", "2", "3", "x", "é"),
      textOf(LETTERS, 3),
      pick("", "", "", '"', '"\n9,'),
      pick("\n", "\n", "\r\n", "\r", "\n\n"),
    )
    .map(([id, text, quote, end]) => `${id},${quote}${text}${quote.slice(0, 1)}${end}`);
  const file = pick(...ENCODINGS).chain((encoding) =>
    fc.tuple(pick(encoding), fc.array(row, { maxLength: 80, size: "max" }), bytesIn(encoding, row, 8)),
  );
  return holds(
    200,
    file,
    blockSizes,
    pick(0, 0, 1),
    pick(...Array(19).fill(1), 2),
    async ([encoding, rows, tail], blockSize, skipFooterRows, threads) => {
      const columns = { id: { type: "integer", unique: true }, é: { type: "string", maxLength: 2 } };
      const schema = schemaOf({ columns, dialect: { encoding, skipFooterRows }, style: { lineEnd: "lf" } });
      const bytes = Buffer.concat([
        iconv.encode(`id,é\n${rows.join("")}`, encoding, { addBOM: rows.length % 2 > 0 }),
        tail,
      ]);
      folder.write("data.csv", bytes);
      expect(await checkWith(folder.path("data.csv"), schema, { blockSize, guessRanges: true, threads })).toEqual(
        await checkWith(bytes, schema),
      );
    },
  );
});
