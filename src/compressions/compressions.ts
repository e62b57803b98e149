import type { Compression } from "./compression.js";
import { gzip } from "./gzip.js";

export const COMPRESSIONS: readonly Compression[] = [gzip];

/** For regular expressions: a compression's extension, or nothing. */
export const PACKED_SUFFIX = `(\\.${COMPRESSIONS.map(({ extension }) => extension).join("|\\.")})?`;

export function compressionOf(head: Uint8Array): Compression | undefined {
  return COMPRESSIONS.find((compression) => compression.recognises(head));
}

export function compressionNamedBy(path: string): Compression | undefined {
  return COMPRESSIONS.find(({ extension }) => path.toLowerCase().endsWith(`.${extension}`));
}
