import { isUtf8 } from "node:buffer";
import { closeSync, fstatSync, readSync } from "node:fs";
import { byteOrderMark } from "./encodings.js";
import { errorCode, reasonFor } from "./errors.js";
import { iconv } from "./libraries.js";
import { expectWriter, openToRead, POLL_MS, sleep } from "./pipes.js";
import { formatSize, KIB, MIB } from "./sizes.js";

const MAX_BYTES = 16 * MIB;

/** Reads in pieces, since a pipe or a device has no size to ask for. */
function readBytes(descriptor: number): Buffer {
  const pieces: Buffer[] = [];
  for (let total = 0, waited = 0; total <= MAX_BYTES; ) {
    const piece = Buffer.allocUnsafe(64 * KIB);
    try {
      const count = readSync(descriptor, piece);
      if (count === 0 && (total > 0 || !fstatSync(descriptor).isFIFO())) return Buffer.concat(pieces);
      pieces.push(piece.subarray(0, count));
      total += count;
      if (count > 0) continue;
      expectWriter(waited);
      waited += POLL_MS;
    } catch (error) {
      // A pipe's writer is there, and has nothing to say yet.
      if (errorCode(error) !== "EAGAIN") throw new Error(reasonFor(error));
    }
    sleep(POLL_MS);
  }
  throw new Error(`it is larger than ${formatSize(MAX_BYTES)}`);
}

/** The text of a schema, package or config, in UTF-8 or whatever its byte-order mark says. */
export function readText(path: string): string {
  const descriptor = openToRead(path);
  try {
    const bytes = readBytes(descriptor);
    const mark = byteOrderMark(bytes);
    if (mark && mark.encoding !== "utf-8") return iconv().decode(bytes, mark.encoding);
    if (!isUtf8(bytes)) throw new Error("it is not UTF-8 text");
    return bytes.toString("utf8", mark?.bytes.length);
  } finally {
    closeSync(descriptor);
  }
}
