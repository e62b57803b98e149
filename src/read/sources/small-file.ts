import { closeSync, readSync, statSync } from "node:fs";
import { openToRead } from "../../platform/pipes.js";

/** The whole of a regular file that is smaller than the buffer. One read takes it all, so it cannot change halfway. */
export function readSmallFile(path: string, buffer: Buffer): Buffer | undefined {
  let descriptor: number | undefined;
  try {
    const stats = statSync(path);
    if (!stats.isFile() || stats.size >= buffer.length) return undefined;
    descriptor = openToRead(path);
    const count = readSync(descriptor, buffer, 0, buffer.length, 0);
    return count === stats.size ? buffer.subarray(0, count) : undefined;
  } catch {
    // Opening it in the usual way meets the same error, and reports it.
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
