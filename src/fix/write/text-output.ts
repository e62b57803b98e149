// Text on its way into a draft: encoded and packed as the file was.

import type { Compression } from "../../compressions/compression.js";
import { type SavedAs, UNDECODABLE } from "../../explain/fixes/obstacles.js";
import { isUtf8 } from "../../platform/bytes.js";
import { crypto, iconv } from "../../platform/libraries.js";
import { MIB } from "../../platform/sizes.js";
import type { Block } from "../../read/scan/block.js";
import { HEAD_BYTES, type Input } from "../../read/sources/input.js";
import { Refused, type Sink } from "../target.js";

const LF = 10;
const CR = 13;
/** Each piece is packed by itself, so small ones would pack badly. */
const PACKED_PIECE = 8 * MIB;

const encode = (text: string, encoding: string): Buffer =>
  encoding === "utf-8" ? Buffer.from(text) : iconv().encode(text, encoding, { addBOM: false });

/** Some code pages have two spellings for one character, and writing it again could pick the other. */
export async function survivesDecoding(input: Input): Promise<boolean> {
  if (input.encoding.startsWith("utf-")) return true;
  const [original, again] = [crypto().createHash("sha256"), crypto().createHash("sha256")];
  for await (const chunk of input.original()) original.update(chunk);
  const [fill, chunk] = [input.from(0, false), Buffer.allocUnsafe(HEAD_BYTES)];
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  for (let count = await fill(chunk, 0, chunk.length); count > 0; count = await fill(chunk, 0, chunk.length)) {
    again.update(encode(decoder.decode(chunk.subarray(0, count), { stream: true }), input.encoding));
  }
  return original.digest().equals(again.digest());
}

/** Takes whole lines of UTF-8. The line ends at its end are held back, since the file may end there. */
export class TextOutput {
  /** That of the last record that had one. */
  latestLineEnd = "\n";
  /** The last line had no line end, and the one that it was written with is to go. */
  private isUnended = false;
  private buffer = Buffer.allocUnsafe(HEAD_BYTES);
  private length = 0;
  private readonly pieceSize: number;
  private mark: Buffer | undefined;

  constructor(
    private readonly sink: Sink,
    private readonly savedAs: SavedAs,
    private readonly compression: Compression | undefined,
  ) {
    this.pieceSize = compression ? PACKED_PIECE : MIB;
    this.mark = savedAs.hasMark ? encode("\ufeff", savedAs.encoding) : undefined;
  }

  private makeRoom(size: number): void {
    if (this.length >= this.pieceSize) this.flush();
    if (this.length + size <= this.buffer.length) return;
    const larger = Buffer.allocUnsafe((this.length + size) * 2);
    this.buffer.copy(larger, 0, 0, this.length);
    this.buffer = larger;
  }

  add(bytes: Buffer): void {
    this.makeRoom(bytes.length);
    this.length += bytes.copy(this.buffer, this.length);
  }

  /** One character for each byte. */
  addText(text: string): void {
    this.makeRoom(text.length);
    this.length += this.buffer.write(text, this.length, "latin1");
  }

  /** Takes note of how a block of the original ends. */
  pass(block: Block, isLastWritten: boolean): void {
    const ended = block.records - Number(block.isUnended);
    if (ended > 0)
      this.latestLineEnd = block.bytes.toString(
        "latin1",
        block.end(ended - 1) - block.start(0),
        block.start(ended) - block.start(0),
      );
    this.isUnended = block.isUnended && isLastWritten;
  }

  private emit(text: Buffer): void {
    const { encoding } = this.savedAs;
    if (!isUtf8(text)) throw new Refused(UNDECODABLE);
    let bytes = text;
    if (encoding !== "utf-8") {
      bytes = encode(text.toString(), encoding);
      if (iconv().decode(bytes, encoding, { stripBOM: false }) !== text.toString()) {
        throw new Refused(`${encoding} lacks some of the characters`);
      }
    }
    if (this.mark) bytes = Buffer.concat([this.mark, bytes]);
    this.mark = undefined;
    this.sink(this.compression?.pack(bytes) ?? bytes);
  }

  /** Where the line ends at the end start. */
  private textEnd(): number {
    const { buffer } = this;
    let end = this.length;
    while (end > 0 && (buffer[end - 1] === LF || buffer[end - 1] === CR)) end--;
    return end;
  }

  private flush(): void {
    const end = this.textEnd();
    if (end === 0) return;
    this.emit(this.buffer.subarray(0, end));
    this.buffer.copyWithin(0, end, this.length);
    this.length -= end;
  }

  /** A newline that is lacking is `lineEnd`, or else the one before it. */
  end(finalNewline: boolean | undefined, lineEnd: string | undefined): void {
    const end = this.textEnd();
    const held = this.isUnended ? "" : this.buffer.toString("latin1", end, this.length);
    const one = /^(?:\r\n?|\n)/.exec(held)?.[0] ?? lineEnd ?? this.latestLineEnd;
    const ending = finalNewline === undefined ? held : finalNewline ? one : "";
    this.emit(Buffer.concat([this.buffer.subarray(0, end), Buffer.from(ending)]));
  }
}
