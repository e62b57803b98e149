import { CannotCheck, errorCode } from "../platform/errors.js";
import { stream, zlib } from "../platform/libraries.js";
import { MIB } from "../platform/sizes.js";
import type { Compression } from "./compression.js";

const ZLIB_ERRORS: Readonly<Record<string, string>> = {
  Z_BUF_ERROR: "the gzip archive is cut short",
  Z_DATA_ERROR: "the gzip archive is damaged",
};

/** A truncated or damaged archive throws. So does one with more bytes after it, which zlib would drop in silence. */
async function* gunzip(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  let fed = 0;
  let dataEnd = 0;
  async function* feed(): AsyncIterable<Uint8Array> {
    for await (const chunk of chunks) {
      const last = chunk.findLastIndex((byte) => byte !== 0);
      if (last >= 0) dataEnd = fed + last + 1;
      fed += chunk.length;
      yield chunk;
    }
  }
  // zlib works on a thread of its own, which waits for this one after each chunk, and whenever the buffers are full.
  const options = { chunkSize: MIB, highWaterMark: 2 * MIB };
  const inflater = zlib().createGunzip(options);
  // A failure on either side destroys the inflater with that error, and so reaches the loop.
  stream().pipeline(feed(), inflater, () => {});
  try {
    yield* inflater;
  } catch (error) {
    const reason = ZLIB_ERRORS[errorCode(error) ?? ""];
    throw reason ? new CannotCheck(reason) : error;
  }
  if (dataEnd > inflater.bytesWritten) throw new CannotCheck("other bytes follow the end of the gzip archive");
}

export const gzip: Compression = {
  name: "gzip",
  extension: "gz",
  recognises: (head) => head[0] === 0x1f && head[1] === 0x8b,
  unpack: gunzip,
  pack: (bytes) => zlib().gzipSync(bytes),
};
