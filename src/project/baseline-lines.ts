// A short cut through a baseline that is laid out as csvcheck wrote it. Most lines differ from the one above only in
// their hash and count, and need no JSON parser.

import type { Tally } from "./tally.js";

const [LF, CR, COMMA, CLOSING_BRACE, ZERO] = [10, 13, 44, 125, 48];
const HASH_DIGITS = 16;
const LINE_END = /, "hash": "[0-9a-f]{16}", "count": [1-9]\d{0,8}\}$/;
const BEFORE_HASH = ', "hash": "';
const AFTER_HASH = '", "count": ';

/** Where the entries of one file, code and column are counted. */
interface Place {
  readonly tally: Tally;
  readonly kind: number;
}

/** Text to look for, of at least four bytes, which are compared four at a time. */
class Mark {
  readonly length: number;
  private readonly words: Int32Array;

  constructor(text: string) {
    const bytes = Buffer.from(text);
    this.length = bytes.length;
    this.words = new Int32Array(Math.ceil(bytes.length / 4)).map((_, at) =>
      bytes.readInt32LE(Math.min(at * 4, bytes.length - 4)),
    );
  }

  isAt(view: DataView, start: number): boolean {
    const { words, length } = this;
    if (start + length > view.byteLength) return false;
    for (let at = 0; at < words.length; at++) {
      if (view.getInt32(start + Math.min(at * 4, length - 4), true) !== words[at]) return false;
    }
    return true;
  }
}

/** Four lower-case hexadecimal digits, or a number below zero. `digits` has the value of each byte, or -1. */
function quarterAt(bytes: Uint8Array, start: number, digits: Int8Array): number {
  let value = 0;
  for (let at = start; at < start + 4; at++) value = (value << 4) | (digits[bytes[at] as number] as number);
  return value;
}

/**
 * Returns the text after the last entry; or nothing if the layout is any other, and then what it has counted is void.
 * `placeOf` reads a line in full.
 */
export function readAsWritten(
  bytes: Buffer,
  opening: string,
  placeOf: (line: string) => Place | undefined,
): string | undefined {
  // Git may have changed the line ends.
  const start = bytes[1] === CR ? opening.replaceAll("\n", "\r\n") : opening;
  if (bytes.toString("latin1", 0, start.length) !== start) return undefined;
  const afterHash = new Mark(AFTER_HASH);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const digits = new Int8Array(256).map((_, byte) => "0123456789abcdef".indexOf(String.fromCharCode(byte)));
  let at = start.length;
  let lead = afterHash;
  let place: Place | undefined;
  do {
    if (bytes[at] === CR) at++;
    if (bytes[at++] !== LF) return undefined;
    if (!place || !lead.isAt(view, at)) {
      const text = bytes.toString("utf8", at, bytes.indexOf(LF, at)).replace(/,?\r?$/, "");
      place = LINE_END.test(text) ? placeOf(text) : undefined;
      if (!place) return undefined;
      lead = new Mark(text.slice(0, text.lastIndexOf(BEFORE_HASH) + BEFORE_HASH.length));
      if (!lead.isAt(view, at)) return undefined;
    }
    at += lead.length;
    if (!afterHash.isAt(view, at + HASH_DIGITS)) return undefined;
    const first = quarterAt(bytes, at, digits);
    const second = quarterAt(bytes, at + 4, digits);
    const third = quarterAt(bytes, at + 8, digits);
    const fourth = quarterAt(bytes, at + 12, digits);
    if ((first | second | third | fourth) < 0) return undefined;
    let count = 0;
    for (at += HASH_DIGITS + afterHash.length; bytes[at] !== CLOSING_BRACE; at++) {
      const digit = (bytes[at] ?? 0) - ZERO;
      count = count * 10 + digit;
      if (digit < 0 || digit > 9 || count === 0 || count > Number.MAX_SAFE_INTEGER) return undefined;
    }
    if (count === 0) return undefined;
    place.tally.append({ kind: place.kind, high: (first << 16) | second, low: (third << 16) | fourth }, count);
  } while (bytes[++at] === COMMA && ++at);
  return bytes.toString("utf8", at);
}
