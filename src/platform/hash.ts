import { crypto } from "./libraries.js";

/** A 64-bit digest in hexadecimal. Baselines and CI fingerprints store it, so it must never change. */
export function digest(text: string): string {
  return crypto().createHash("sha256").update(text).digest("hex").slice(0, 16);
}
