// Decodes UTF-16 and code pages to UTF-8. What cannot be decoded becomes a byte that UTF-8 never has, so the one check
// for bad bytes finds it in its cell.

import { iconv } from "../platform/libraries.js";
import { remembered } from "../platform/remembered.js";
import { Kernel, Region } from "./kernel.js";
import { LEADS_PAIR, PAIRS, WRITTEN } from "./layout.js";

export const NEVER_UTF8 = Buffer.from([0xff]);
/** No character is longer in any code page, and none grows by more than this in UTF-8. */
const MAX_CHARACTER = 4;
const PAIRS_SIZE = 4 << 16;
const ASCII = Buffer.from(Array.from({ length: 128 }, (_, byte) => byte));

const asciiOf = remembered((encoding: string) => iconv().decode(ASCII, encoding, { stripBOM: false }));

/** Whether it can be decoded here. Each of its line ends then stands for itself, so it can be cut into ranges too. */
export function isTranscoded(encoding: string): boolean {
  if (encoding.startsWith("utf-")) return encoding.startsWith("utf-16");
  const ascii = asciiOf(encoding);
  return ascii.length === ASCII.length && ascii[10] === "\n" && ascii[13] === "\r";
}

/** The first character of some bytes, and how many of them it takes; or undefined if they end inside it. */
function firstCharacter(bytes: Buffer, encoding: string): { text: Buffer; size: number } | undefined {
  for (let size = 1; size <= bytes.length; size++) {
    const decoder = iconv().getDecoder(encoding as "utf8", { stripBOM: false });
    const text = decoder.write(bytes.subarray(0, size));
    if (text === "") continue;
    if (!text.startsWith("\ufffd")) return { text: Buffer.from(text), size };
    // After a bad first byte, the next ones are read afresh.
    return { text: NEVER_UTF8, size: text.length > 1 || decoder.end() ? 1 : size };
  }
  return undefined;
}

/** The kernel's table of a code page starts empty, and iconv-lite is asked for each character when it first comes up. */
export class Transcoder {
  private readonly kernel = Kernel.acquire();
  private readonly input = new Region(this.kernel);
  private readonly output = new Region(this.kernel);
  private readonly table: number;
  private hasPairs = false;
  /** The characters that the table has no place for, by their first four bytes. */
  private readonly others = new Map<number, { text: Buffer; size: number }>();
  private waiting = 0;

  constructor(private readonly encoding: string) {
    this.table = this.kernel.allocate(PAIRS + PAIRS_SIZE);
    this.kernel.bytes.fill(0, this.table, this.table + PAIRS);
  }

  /** How many bytes wait for the rest of their character. */
  get held(): number {
    return this.waiting;
  }

  /** Goes on from another place in the text. */
  forget(): void {
    this.waiting = 0;
  }

  private learn(at: number, end: number): { text: Buffer; size: number } | undefined {
    const { kernel, table } = this;
    const bytes = kernel.bytes.subarray(at, Math.min(end, at + MAX_CHARACTER));
    const known = bytes.length === MAX_CHARACTER && this.others.get(bytes.readInt32LE());
    const found = known || firstCharacter(bytes, this.encoding);
    if (known || !found) return found;
    const { text, size } = found;
    // A bad byte may only be so because of the next.
    if (text.length > 3 || size > 2 || (text === NEVER_UTF8 && !firstCharacter(bytes.subarray(0, 1), this.encoding))) {
      if (bytes.length === MAX_CHARACTER && this.others.size < PAIRS_SIZE) this.others.set(bytes.readInt32LE(), found);
      return found;
    }
    if (size === 2 && !this.hasPairs) kernel.bytes.fill(0, table + PAIRS, table + PAIRS + PAIRS_SIZE);
    this.hasPairs ||= size === 2;
    const entry = text.readUIntLE(0, text.length) | (text.length << 24);
    kernel.words[(table >> 2) + (bytes[0] as number)] = size === 1 ? entry : LEADS_PAIR;
    if (size === 2) kernel.words[((table + PAIRS) >> 2) + bytes.readUInt16LE()] = entry;
    return found;
  }

  /** Returns how far it has read, and the end of what it wrote. */
  private decodeFrom(start: number, end: number, out: number, isLast: boolean): [read: number, written: number] {
    const { kernel, encoding } = this;
    if (encoding.startsWith("utf-16")) {
      const read = kernel.call.decodeUtf16(start, end, out, Number(encoding === "utf-16be"));
      const written = kernel.word(WRITTEN);
      return isLast && read < end ? [end, written + NEVER_UTF8.copy(kernel.bytes, written)] : [read, written];
    }
    const keepsAscii = Number(asciiOf(encoding) === ASCII.toString());
    for (let [at, to] = [start, out]; ; ) {
      at = kernel.call.decodeCodePage(at, end, to, this.table, keepsAscii);
      to = kernel.word(WRITTEN);
      const found = at < end && (this.learn(at, end) ?? (isLast && { text: NEVER_UTF8, size: 1 }));
      if (!found) return [at, to];
      at += found.size;
      to += found.text.copy(kernel.bytes, to);
    }
  }

  /**
   * Decodes up to `size` more bytes, which `read` writes and counts. Given none, it takes the text to have ended. The
   * result lasts until the next call.
   */
  decode(size: number, read: (target: Buffer, at: number) => number): Buffer {
    const { kernel, waiting } = this;
    const start = this.input.ensure(waiting + size, waiting);
    const out = this.output.ensure((waiting + size) * MAX_CHARACTER);
    const end = start + waiting + read(kernel.bytes, start + waiting);
    const [stop, written] = this.decodeFrom(start, end, out, end === start + waiting);
    kernel.bytes.copyWithin(start, stop, end);
    this.waiting = end - stop;
    return kernel.bytes.subarray(out, written);
  }

  close(): void {
    this.kernel.release();
  }
}
