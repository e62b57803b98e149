// A file's changes in git's patch format.

import { compressionOf } from "../../compressions/compressions.js";
import { crypto, stream, zlib } from "../../platform/libraries.js";
import { pause } from "../../platform/pause.js";
import type { Sink } from "../target.js";
import { writeHunks } from "./hunks.js";

export interface Version {
  readonly size: number;
  chunks(): Iterable<Buffer>;
}

const BASE_85 = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~";
const LINE_BYTES = 52;
const LETTERS = 26;

/** As git quotes a path that has anything unusual in it. */
function quotedPath(path: string): string {
  const bytes = Buffer.from(path).toString("latin1");
  const escaped = bytes.replace(/[^ -~]|["\\]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`);
  return escaped === bytes && !path.includes(" ") ? path : `"${escaped}"`;
}

function isBinary(version: Version): boolean {
  let isFirst = true;
  for (const chunk of version.chunks()) {
    if ((isFirst && compressionOf(chunk)) || chunk.includes(0)) return true;
    isFirst = false;
  }
  return false;
}

function blobId(version: Version): string {
  const hash = crypto().createHash("sha1").update(`blob ${version.size}\0`);
  for (const chunk of version.chunks()) hash.update(chunk);
  return hash.digest("hex");
}

/** A letter for the number of bytes, and five digits for every four of them. */
function binaryLine(bytes: Buffer): string {
  const padded = Buffer.concat([bytes], Math.ceil(bytes.length / 4) * 4);
  let line = String.fromCharCode(bytes.length <= LETTERS ? 64 + bytes.length : 96 + bytes.length - LETTERS);
  for (let at = 0; at < padded.length; at += 4) {
    const word = padded.readUInt32BE(at);
    for (let power = 4; power >= 0; power--) line += BASE_85[Math.floor(word / 85 ** power) % 85];
  }
  return `${line}\n`;
}

async function writeLiteral(version: Version, sink: Sink): Promise<void> {
  sink(Buffer.from(`literal ${version.size}\n`));
  const deflater = zlib().createDeflate();
  stream().pipeline(version.chunks(), deflater, () => {});
  let rest = Buffer.alloc(0);
  for await (const chunk of deflater) {
    rest = Buffer.concat([rest, chunk]);
    let lines = "";
    for (; rest.length >= LINE_BYTES; rest = rest.subarray(LINE_BYTES))
      lines += binaryLine(rest.subarray(0, LINE_BYTES));
    sink(Buffer.from(lines));
  }
  sink(Buffer.from(`${rest.length > 0 ? binaryLine(rest) : ""}\n`));
}

/** A gzipped file or one in UTF-16 has no lines for git, and gets a binary patch. */
export async function writePatch(path: string, old: Version, fixed: Version, sink: Sink): Promise<void> {
  const [from, to] = [quotedPath(`a/${path}`), quotedPath(`b/${path}`)];
  sink(Buffer.from(`diff --git ${from} ${to}\n`));
  if (isBinary(old) || isBinary(fixed)) {
    sink(Buffer.from(`index ${blobId(old)}..${blobId(fixed)}\nGIT binary patch\n`));
    await writeLiteral(fixed, sink);
    return writeLiteral(old, sink);
  }
  sink(Buffer.from(`--- ${from}\n+++ ${to}\n`));
  for (const _ of writeHunks(old.chunks(), fixed.chunks(), sink)) await pause(undefined);
}
