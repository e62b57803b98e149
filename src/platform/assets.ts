import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

declare const CSVCHECK_VERSION: string;

export const VERSION: string = CSVCHECK_VERSION;

/** The path of a built file. This module and the bundles that hold it both lie two folders below the package. */
export function assetPath(name: string): string {
  return join(import.meta.filename ?? fileURLToPath(import.meta.url), "../../../dist", name);
}

export function readAsset(name: string): Uint8Array<ArrayBuffer> {
  return readFileSync(assetPath(name));
}
