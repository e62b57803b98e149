import { crypto } from "./libraries.js";

/** A 64-bit digest in hexadecimal. Baselines and CI fingerprints store it, so it must never change. */
export function digest(text: string): string {
  const { hash, createHash } = crypto();
  // The first is twice as quick, and came with Node 20.12.
  return (hash ? hash("sha256", text) : createHash("sha256").update(text).digest("hex")).slice(0, 16);
}
