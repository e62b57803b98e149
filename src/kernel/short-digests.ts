// The hash of a short text. A call into OpenSSL costs several times the hash itself, and a baseline asks for one with
// every finding.

import { Kernel } from "./kernel.js";

const BLOCK = 64;
const MAX_BYTES = 55;
const ROUNDS = 64;

/** The standard's constants are the fractions of the roots of the first primes. */
function installRoots(kernel: Kernel, root: (prime: number) => number): number {
  const primes: number[] = [];
  for (let each = 2; primes.length < ROUNDS; each++) if (primes.every((prime) => each % prime)) primes.push(each);
  const address = kernel.allocate(ROUNDS * 4);
  kernel.words.set(
    primes.map((prime) => (root(prime) % 1) * 2 ** 32),
    address >> 2,
  );
  return address;
}

export class ShortDigests {
  private readonly kernel = Kernel.acquire();
  private readonly first = installRoots(this.kernel, Math.sqrt);
  private readonly constants = installRoots(this.kernel, Math.cbrt);
  private readonly block = this.kernel.allocate(ROUNDS * 4);

  /** The two halves of what `digest` gives. Undefined for text that is long, or not ASCII. */
  of(text: string): { high: number; low: number } | undefined {
    const { kernel, block } = this;
    const { bytes, words } = kernel;
    const { length } = text;
    if (length > MAX_BYTES) return undefined;
    for (let at = 0; at < BLOCK; at += 4) words[(block + at) >> 2] = 0;
    for (let at = 0; at < length; at++) {
      const code = text.charCodeAt(at);
      if (code > 127) return undefined;
      bytes[block + at] = code;
    }
    // A one bit ends the text, and its length in bits ends the block.
    bytes[block + length] = 128;
    bytes[block + BLOCK - 2] = length >> 5;
    bytes[block + BLOCK - 1] = length << 3;
    kernel.call.hashBlock(block, this.first, this.constants);
    return { high: kernel.word(block), low: kernel.word(block, 1) };
  }
}
