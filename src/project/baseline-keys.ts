// Between a baseline's entries as they are written, and the numbers that they are counted by.

import { ShortDigests } from "../kernel/short-digests.js";
import { digest } from "../platform/hash.js";
import { once } from "../platform/once.js";
import { remembered } from "../platform/remembered.js";
import type { EntryKey } from "./tally.js";

interface Kind {
  readonly code: string;
  readonly column: string | undefined;
  /** A hash that csvcheck cannot have written. It excuses nothing, but is kept. */
  readonly oddHash?: string;
}

const MAX_REMEMBERED_HASHES = 10_000;

type Halves = Pick<EntryKey, "high" | "low">;

const halvesOf = (hash: string): Halves => ({
  high: Number.parseInt(hash.slice(0, 8), 16) | 0,
  low: Number.parseInt(hash.slice(8), 16) | 0,
});

const shortDigests = once(() => new ShortDigests());

const hex = (word: number): string => (word >>> 0).toString(16).padStart(8, "0");

export class BaselineKeys {
  private readonly kinds: Kind[] = [];
  private readonly hashes = new Map<string, Halves>();
  private latest: (Kind & { readonly kind: number }) | undefined;
  private readonly kindsOf = remembered((code: string) =>
    remembered((column: string | undefined) => this.kinds.push({ code, column }) - 1),
  );
  private readonly sortText = remembered((kind: number): string => {
    const { code, column, oddHash } = this.kinds[kind] as Kind;
    return JSON.stringify([code, column, oddHash ?? ""]);
  });

  readonly byKind = (one: number, other: number): number =>
    this.sortText(one) === this.sortText(other) ? one - other : this.sortText(one) < this.sortText(other) ? -1 : 1;

  private hash(value: string): Halves {
    // Once so many values have differed, looking for one would only add to the cost of hashing it.
    if (this.hashes.size >= MAX_REMEMBERED_HASHES) return shortDigests().of(value) ?? halvesOf(digest(value));
    const halves = this.hashes.get(value) ?? halvesOf(digest(value));
    if (value.length < 100) this.hashes.set(value, halves);
    return halves;
  }

  of(code: string, column: string | undefined, identity: string): EntryKey {
    const { high, low } = this.hash(identity);
    if (code !== this.latest?.code || column !== this.latest.column) {
      this.latest = { code, column, kind: this.kindsOf(code)(column) };
    }
    return { kind: this.latest.kind, high, low };
  }

  ofStored(code: string, column: string | undefined, hash: string): EntryKey {
    if (/^[0-9a-f]{16}$/.test(hash)) return { kind: this.kindsOf(code)(column), ...halvesOf(hash) };
    return { kind: this.kinds.push({ code, column, oddHash: hash }) - 1, high: 0, low: 0 };
  }

  written({ kind, high, low }: EntryKey): { code: string; column?: string; hash: string } {
    const { code, column, oddHash } = this.kinds[kind] as Kind;
    return { code, ...(column !== undefined && { column }), hash: oddHash ?? hex(high) + hex(low) };
  }
}
