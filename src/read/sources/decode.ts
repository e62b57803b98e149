// Any encoding to UTF-8.
import { isTranscoded, NEVER_UTF8, Transcoder } from "../../kernel/transcoder.js";
import { byteOrderMark } from "../../platform/encodings.js";
import { iconv } from "../../platform/libraries.js";
import { KIB } from "../../platform/sizes.js";

const PIECE_BYTES = 256 * KIB;
const SNIFFED_BYTES = 1024;
const SEPARATORS = [...Buffer.from("\n\r,;\t")];

/** Text in UTF-16 has zeros as the high bytes of its delimiters, digits and line ends. */
function sniffUtf16(head: Uint8Array): string | undefined {
  const sample = head.subarray(0, SNIFFED_BYTES);
  const asciiUnits = (low: number): number => {
    let count = 0;
    for (let at = 0; at + 1 < sample.length; at += 2) {
      const byte = sample[at + low] ?? 0;
      if (sample[at + 1 - low] === 0 && byte >= 9 && byte < 127) count++;
    }
    return count;
  };
  if (!sample.includes(0)) return undefined;
  const [little, big] = [asciiUnits(0), asciiUnits(1)];
  if (Math.max(little, big) < Math.max(2, sample.length / 16, Math.min(little, big) * 4)) return undefined;
  // In UTF-16 every line end and delimiter has its zero. Other text with zeros in it has them beside only some.
  const zeroAt = little > big ? 1 : -1;
  const marks = [...sample.keys()].filter((at) => SEPARATORS.includes(sample[at] as number));
  const paired = marks.filter((at) => at % 2 === (little > big ? 0 : 1) && sample[at + zeroAt] === 0);
  const lineEnd = marks.find((at) => sample[at] === 10 || sample[at] === 13) ?? 0;
  const startsWithPlainLine = lineEnd > 1 && sample.subarray(0, lineEnd).every((byte) => byte > 8 && byte < 127);
  if (paired.length * 2 < marks.length || (startsWithPlainLine && !paired.includes(lineEnd))) return undefined;
  return little > big ? "utf-16le" : "utf-16be";
}

/** A mark in the file outranks a declaration, since it cannot be there by chance. */
export function chooseEncoding(
  head: Uint8Array,
  declared: string | undefined,
): { encoding: string; markLength: number } {
  const mark = byteOrderMark(head);
  if (mark) return { encoding: mark.encoding, markLength: mark.bytes.length };
  if (declared === "utf-16") return { encoding: sniffUtf16(head) ?? "utf-16le", markLength: 0 };
  return { encoding: declared && declared !== "utf-8" ? declared : (sniffUtf16(head) ?? "utf-8"), markLength: 0 };
}

function encodeMarking(text: string): Buffer {
  if (!text.includes("\ufffd")) return Buffer.from(text);
  return Buffer.concat(text.split("\ufffd").flatMap((part) => [NEVER_UTF8, Buffer.from(part)])).subarray(1);
}

async function* transcoded(chunks: AsyncIterable<Uint8Array>, encoding: string): AsyncIterable<Uint8Array> {
  const transcoder = new Transcoder(encoding);
  const decode = (piece: Uint8Array): Buffer =>
    Buffer.from(
      transcoder.decode(piece.length, (target, at) =>
        Buffer.from(piece.buffer, piece.byteOffset, piece.length).copy(target, at),
      ),
    );
  try {
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length; at += PIECE_BYTES) yield decode(chunk.subarray(at, at + PIECE_BYTES));
    }
    yield decode(new Uint8Array(0));
  } finally {
    transcoder.close();
  }
}

/** What cannot be decoded becomes a byte that UTF-8 never has. */
export async function* toUtf8(chunks: AsyncIterable<Uint8Array>, encoding: string): AsyncIterable<Uint8Array> {
  if (encoding === "utf-8") return yield* chunks;
  if (isTranscoded(encoding)) return yield* transcoded(chunks, encoding);
  const decoder = iconv().getDecoder(encoding as "utf8", { stripBOM: false });
  for await (const chunk of chunks)
    yield encodeMarking(decoder.write(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length)));
  yield encodeMarking(decoder.end() ?? "");
}
