// A source as UTF-8 text: unzipped, decoded and without its byte-order mark. Offsets count bytes of that text.

import { readSync } from "node:fs";
import type { Compression } from "../../compressions/compression.js";
import { compressionOf } from "../../compressions/compressions.js";
import { isTranscoded } from "../../kernel/transcoder.js";
import { isAscii, isUtf8 } from "../../platform/bytes.js";
import { KIB } from "../../platform/sizes.js";
import { chooseEncoding, toUtf8 } from "./decode.js";
import { binaryFormat, type OtherFormat } from "./not-csv.js";
import { type ByteSource, type OpenFile, type Origin, openBytes, openPath } from "./origin.js";

/** Writes up to `length` bytes and returns how many. 0 means the end. */
export type Fill = (target: Uint8Array, at: number, length: number) => number | Promise<number>;

export interface Head {
  readonly bytes: Buffer;
  /** There is nothing after it. */
  readonly whole: boolean;
}

/** A file that is not compressed, any part of which can be read directly. */
export interface DirectFile extends OpenFile {
  readonly markLength: number;
  readonly encoding: string;
}

export const HEAD_BYTES = 64 * KIB;
const SINGLE_BYTE_ENCODING = /^(?:windows|win|cp)?-?125\d$|^iso.?8859|^latin/;

async function* skipping(chunks: AsyncIterable<Uint8Array>, count: number): AsyncIterable<Uint8Array> {
  let left = count;
  for await (const chunk of chunks) {
    if (chunk.length > left) yield chunk.subarray(left);
    left = Math.max(0, left - chunk.length);
  }
}

async function headOf(chunks: AsyncIterable<Uint8Array>, size: number): Promise<Head> {
  const taken: Uint8Array[] = [];
  let total = 0;
  for await (const chunk of chunks) {
    taken.push(chunk);
    total += chunk.length;
    if (total > size) break;
  }
  return { bytes: Buffer.concat(taken, Math.min(total, size)), whole: total <= size };
}

function headOfFile({ descriptor, size: fileSize }: OpenFile, start: number, size: number): Head {
  const bytes = Buffer.allocUnsafe(Math.min(size, fileSize - start));
  return {
    bytes: bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, start)),
    whole: fileSize - start <= size,
  };
}

export function fillFromBytes(bytes: Buffer, offset: number): Fill {
  let position = offset;
  return (target, at, length) => {
    const count = bytes.copy(target, at, position, Math.min(bytes.length, position + length));
    position += count;
    return count;
  };
}

/** The offset counts the file's own bytes, from after its mark. */
export function fillFromFile({ descriptor, size, markLength }: DirectFile, offset: number): Fill {
  let position = offset + markLength;
  return (target, at, length) => {
    const count = position < size ? readSync(descriptor, target, at, Math.min(length, size - position), position) : 0;
    position += count;
    return count;
  };
}

export class Input {
  readonly encoding: string;
  readonly markLength: number;
  /** Set for a plain file in UTF-8. */
  readonly direct: DirectFile | undefined;
  /** What the file is, if its first bytes show that it is no text. */
  readonly binary: OtherFormat | undefined;
  private cached: Head | undefined;
  private hasUnpackedAll = false;
  private readonly open: AsyncIterator<Uint8Array>[] = [];

  private constructor(
    readonly origin: Origin,
    readonly compression: Compression | undefined,
    private readonly raw: Head,
    declared: string | undefined,
  ) {
    ({ encoding: this.encoding, markLength: this.markLength } = chooseEncoding(raw.bytes, declared));
    this.binary = binaryFormat(raw.bytes, this.encoding);
    this.direct = this.encoding === "utf-8" ? this.divisible : undefined;
    if (this.encoding === "utf-8" && this.markLength === 0) this.cached = raw;
  }

  static async open(source: ByteSource, encoding: string | undefined, signal?: AbortSignal): Promise<Input> {
    const origin = typeof source === "string" ? openPath(source, signal) : openBytes(source, signal);
    try {
      const first = origin.file
        ? headOfFile(origin.file, 0, HEAD_BYTES)
        : await headOf(origin.chunks(false), HEAD_BYTES);
      const compression = compressionOf(first.bytes);
      const raw = compression ? await headOf(compression.unpack(origin.chunks(false)), HEAD_BYTES) : first;
      return new Input(origin, compression, raw, encoding);
    } catch (error) {
      origin.close();
      throw error;
    }
  }

  /** Set for a plain file in any encoding that can be cut into ranges. */
  get divisible(): DirectFile | undefined {
    const { origin, compression, markLength, encoding } = this;
    const canBeCut = !compression && (encoding === "utf-8" || isTranscoded(encoding));
    return origin.file && canBeCut ? { ...origin.file, markLength, encoding } : undefined;
  }

  /** A one-byte code page was declared, but the text is UTF-8, so its letters would be misread. */
  get looksLikeUtf8(): boolean {
    if (!SINGLE_BYTE_ENCODING.test(this.encoding)) return false;
    const lines = this.raw.whole ? this.raw.bytes : this.raw.bytes.subarray(0, this.raw.bytes.lastIndexOf(10) + 1);
    return !isAscii(lines) && isUtf8(lines);
  }

  /** The bytes as they were written: unzipped, but not decoded. */
  original(last = false): AsyncIterable<Uint8Array> {
    const chunks = this.origin.chunks(last);
    return this.compression ? this.unpacked(this.compression, chunks) : chunks;
  }

  private async *unpacked(compression: Compression, chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
    yield* compression.unpack(chunks);
    this.hasUnpackedAll = true;
  }

  /** Throws if an archive is damaged. Only its end shows that, and the faults found before it may be that damage. */
  async verifyArchive(signal: AbortSignal | undefined): Promise<void> {
    if (this.raw.whole) return;
    // A stream may not be there to be read again, so a reading that is under way goes on.
    for (const rest of [...this.open.slice(-1), this.original()[Symbol.asyncIterator]()]) {
      while (!this.hasUnpackedAll && !(await rest.next()).done) signal?.throwIfAborted();
    }
  }

  private text(last: boolean): AsyncIterable<Uint8Array> {
    return toUtf8(skipping(this.original(last), this.markLength), this.encoding);
  }

  /** The first bytes of the text. Sizes must not shrink from one call to the next. */
  async head(size: number): Promise<Head> {
    if (!this.cached || (!this.cached.whole && this.cached.bytes.length < size)) {
      this.cached = this.direct ? headOfFile(this.direct, this.markLength, size) : await headOf(this.text(false), size);
    }
    return this.cached;
  }

  /** Reads on from an offset. `last` promises that nothing will be read again. */
  from(offset: number, last: boolean): Fill {
    const { cached, direct } = this;
    if (direct && !cached?.whole) return fillFromFile(direct, offset);
    let chunk: Uint8Array = cached?.bytes.subarray(offset) ?? new Uint8Array(0);
    let rest: AsyncIterator<Uint8Array> | undefined;
    const copy = (target: Uint8Array, at: number, length: number): number => {
      const part = chunk.subarray(0, length);
      target.set(part, at);
      chunk = chunk.subarray(part.length);
      return part.length;
    };
    const refill: Fill = async (target, at, length) => {
      if (!rest) {
        rest = skipping(this.text(last), Math.max(offset, cached?.bytes.length ?? 0))[Symbol.asyncIterator]();
        this.open.push(rest);
      }
      const next = await rest.next();
      if (next.done) return 0;
      chunk = next.value;
      return copy(target, at, length);
    };
    return (target, at, length) => (chunk.length > 0 || cached?.whole ? copy : refill)(target, at, length);
  }

  close(): void {
    for (const iterator of this.open) iterator.return?.().catch(() => {});
    this.origin.close();
  }
}
