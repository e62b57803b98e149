// Where raw bytes come from. Every origin can be read from its start more than once.
import { closeSync, createReadStream, fstatSync, readSync, type Stats } from "node:fs";
import { CannotCheck, errorCode } from "../../platform/errors.js";
import { net } from "../../platform/libraries.js";
import { expectWriter, openToRead, POLL_MS } from "../../platform/pipes.js";
import { KIB, MIB } from "../../platform/sizes.js";
import { type Piece, Spool } from "../../platform/spool.js";
import { pathToRead } from "../../platform/stand-ins.js";

/** A path, bytes, or a stream of bytes. */
export type ByteSource = string | Uint8Array | AsyncIterable<Uint8Array>;

export interface Origin {
  /** `last` promises that the bytes will not be asked for again, so a stream need keep only its start. */
  chunks(last: boolean): AsyncIterable<Uint8Array>;
  /** Set when any part can be read directly. */
  readonly file?: OpenFile;
  readonly size?: number;
  /** How many bytes the latest reading has taken. */
  readonly taken: number;
  verifyUnchanged(): void;
  close(): void;
}

export interface OpenFile {
  readonly descriptor: number;
  readonly size: number;
}

const CHUNK_BYTES = 256 * KIB;
/** A file's chunks grow from one to the other, since most readings want only its start. */
const [FIRST_CHUNK, LARGEST_CHUNK] = [128 * KIB, MIB];
const STREAM_MEMORY = 16 * MIB;
/** The start of a stream is always kept, for hints to be tried on. */
const KEPT_BYTES = 17 * MIB;

class FileOrigin implements Origin {
  readonly file: OpenFile;
  readonly size: number;
  taken = 0;

  constructor(
    descriptor: number,
    private readonly stats: Stats,
  ) {
    this.size = stats.size;
    this.file = { descriptor, size: stats.size };
  }

  async *chunks(): AsyncIterable<Uint8Array> {
    for (let position = 0; position < this.size; this.taken = position) {
      const chunk = Buffer.allocUnsafe(Math.min(Math.max(position, FIRST_CHUNK), LARGEST_CHUNK, this.size - position));
      const count = readSync(this.file.descriptor, chunk, 0, chunk.length, position);
      if (count === 0) return;
      position += count;
      yield chunk.subarray(0, count);
    }
  }

  verifyUnchanged(): void {
    const { size, mtimeMs, nlink } = fstatSync(this.file.descriptor);
    if (nlink < this.stats.nlink) throw new CannotCheck("it was deleted or replaced while it was being checked");
    if (size !== this.size || mtimeMs !== this.stats.mtimeMs) {
      throw new CannotCheck("it changed while it was being checked");
    }
  }

  close(): void {
    closeSync(this.file.descriptor);
  }
}

class MemoryOrigin implements Origin {
  readonly size: number;
  taken = 0;

  constructor(private readonly bytes: Uint8Array) {
    this.size = bytes.length;
  }

  async *chunks(): AsyncIterable<Uint8Array> {
    for (let at = 0; at < this.size; at += CHUNK_BYTES) {
      this.taken = at;
      yield this.bytes.subarray(at, at + CHUNK_BYTES);
    }
  }

  verifyUnchanged(): void {}
  close(): void {}
}

/** Records a stream as it is read, until a reader says that it is the last. */
class StreamOrigin implements Origin {
  taken = 0;
  private readonly iterator: AsyncIterator<unknown>;
  private readonly spool = new Spool(STREAM_MEMORY);
  private readonly pieces = new Map<number, Piece>();
  private count = 0;
  private recording = true;
  private ended = false;
  private pulling: Promise<void> | undefined;

  constructor(
    stream: AsyncIterable<unknown>,
    private readonly signal?: AbortSignal,
  ) {
    this.iterator = stream[Symbol.asyncIterator]();
  }

  /** A stream that has gone quiet must not keep an aborted check waiting. */
  private nextChunk(): Promise<IteratorResult<unknown>> {
    const { signal } = this;
    signal?.throwIfAborted();
    return new Promise((resolve, reject) => {
      const abort = (): void => reject(signal?.reason);
      signal?.addEventListener("abort", abort);
      Promise.resolve(this.iterator.next())
        .then(resolve, reject)
        .finally(() => signal?.removeEventListener("abort", abort));
    });
  }

  private async pull(): Promise<void> {
    const { done, value } = await this.nextChunk();
    this.pulling = undefined;
    if (done) this.ended = true;
    else if (!(value instanceof Uint8Array)) throw new TypeError("a stream must yield bytes, not text or objects");
    // The producer may reuse its buffer, so the chunk is copied.
    else if (!this.ended) {
      this.pieces.set(this.count++, this.recording ? this.spool.add(Buffer.from(value)) : Buffer.from(value));
    }
  }

  async *chunks(last: boolean): AsyncIterable<Uint8Array> {
    this.recording &&= !last;
    this.taken = 0;
    for (let index = 0; ; index++) {
      while (index >= this.count && !this.ended) {
        // An abandoned reader may still have a pull under way.
        this.pulling ??= this.pull();
        await this.pulling;
      }
      const piece = this.pieces.get(index);
      if (!piece && index < this.count) throw new Error("a stream was read again after its last reading");
      if (!piece) return;
      if (last && this.taken > KEPT_BYTES) this.pieces.delete(index);
      const chunk = piece instanceof Uint8Array ? piece : Buffer.allocUnsafe(piece.length);
      if (chunk !== piece) this.spool.copy(piece, 0, piece.length, chunk, 0);
      this.taken += chunk.length;
      yield chunk;
    }
  }

  verifyUnchanged(): void {}

  close(): void {
    this.ended = true;
    this.spool.close();
    Promise.resolve(this.iterator.return?.()).catch(() => {});
  }
}

/** Reads a named pipe. With no writer a read gives 0 at once, and with a silent one it gives EAGAIN. */
async function* pipeChunks(descriptor: number): AsyncIterable<Uint8Array> {
  const first = Buffer.allocUnsafe(1);
  let count = 0;
  try {
    for (let waited = 0; ; waited += POLL_MS) {
      count = readSync(descriptor, first);
      if (count > 0) break;
      expectWriter(waited);
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
  } catch (error) {
    if (errorCode(error) !== "EAGAIN") {
      closeSync(descriptor);
      throw error;
    }
  }
  const socket = new (net().Socket)({ fd: descriptor, readable: true, writable: false });
  try {
    yield first.subarray(0, count);
    yield* socket;
  } finally {
    socket.destroy();
  }
}

export function openPath(name: string, signal?: AbortSignal): Origin {
  const path = pathToRead(name);
  const descriptor = openToRead(path);
  const stats = fstatSync(descriptor);
  if (stats.isFile() && stats.size > 0) return new FileOrigin(descriptor, stats);
  if (stats.isFIFO()) return new StreamOrigin(pipeChunks(descriptor), signal);
  closeSync(descriptor);
  if (stats.isDirectory()) throw new CannotCheck("it is a folder");
  // A device, or a file such as those in /proc, which has content but no size.
  return new StreamOrigin(createReadStream(path), signal);
}

export function openBytes(source: Uint8Array | AsyncIterable<Uint8Array>, signal?: AbortSignal): Origin {
  return source instanceof Uint8Array ? new MemoryOrigin(source) : new StreamOrigin(source, signal);
}
