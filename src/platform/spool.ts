import { closeSync, openSync, readSync, unlinkSync, writeSync } from "node:fs";
import { join } from "node:path";
import { attempt, CannotCheck } from "./errors.js";
import { crypto, os } from "./libraries.js";

/** Bytes held in memory, or their place in the temporary file. */
export type Piece = Uint8Array | { readonly position: number; readonly length: number };

export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length; ) done += writeSync(descriptor, bytes, done);
}

/** Keeps pieces in memory up to a budget, and the rest in a temporary file. */
export class Spool {
  private descriptor: number | undefined;
  private written = 0;

  constructor(private budget: number) {}

  /** The spool may keep `bytes` itself, so the caller must leave them alone. */
  add(bytes: Uint8Array): Piece {
    if (bytes.length <= this.budget) {
      this.budget -= bytes.length;
      return bytes;
    }
    attempt(`write a temporary file in ${os().tmpdir()}`, () => {
      this.descriptor ??= openNameless();
      writeAll(this.descriptor, bytes);
    });
    this.written += bytes.length;
    return { position: this.written - bytes.length, length: bytes.length };
  }

  copy(piece: Piece, start: number, end: number, target: Uint8Array, at: number): void {
    if (piece instanceof Uint8Array) {
      target.set(piece.subarray(start, end), at);
    } else if (readSync(this.descriptor ?? -1, target, at, end - start, piece.position + start) !== end - start) {
      throw new CannotCheck("a temporary file was cut short");
    }
  }

  bytesOf(piece: Piece): Buffer {
    const bytes = Buffer.allocUnsafe(piece.length);
    this.copy(piece, 0, piece.length, bytes, 0);
    return bytes;
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}

/**
 * The file loses its name at once, so the system reclaims it however the process ends. It has no folder of its own,
 * which Windows would not remove while the file is open.
 */
function openNameless(): number {
  const path = join(os().tmpdir(), `csvcheck-${crypto().randomUUID()}`);
  const descriptor = openSync(path, "wx+", 0o600);
  unlinkSync(path);
  return descriptor;
}
