// Counts of a baseline's entries. A million of them as strings in a Map would take ten times the room.

/** `kind` numbers a code and column; `high` and `low` are the halves of the value's hash, as signed words. */
export interface EntryKey {
  readonly kind: number;
  readonly high: number;
  readonly low: number;
}

const WORDS = 3;
const HIGH = 1;
const LOW = 2;
const MAX_COUNT = 2 ** 32 - 1;

export class Tally {
  private size = 0;
  private keys = new Int32Array(4 * WORDS);
  private counts = new Uint32Array(4);
  /** Each is 0, or an entry's number plus one. They are laid out when an entry is first looked for. */
  private slots: Int32Array | undefined;

  private slotOf(slots: Int32Array, kind: number, high: number, low: number): number {
    const { keys } = this;
    const mask = slots.length - 1;
    for (let slot = (low ^ high ^ Math.imul(kind, 0x9e3779b1)) & mask; ; slot = (slot + 1) & mask) {
      const at = ((slots[slot] as number) - 1) * WORDS;
      if (at < 0 || (keys[at + LOW] === low && keys[at + HIGH] === high && keys[at] === kind)) return slot;
    }
  }

  private layOut(): Int32Array {
    const { keys, counts } = this;
    const slots = new Int32Array(counts.length * 2);
    for (let entry = 0, at = 0; entry < this.size; entry++, at += WORDS) {
      const slot = this.slotOf(slots, keys[at] as number, keys[at + HIGH] as number, keys[at + LOW] as number);
      if (slots[slot]) counts[(slots[slot] as number) - 1] = 0;
      slots[slot] = entry + 1;
    }
    this.slots = slots;
    return slots;
  }

  /** The entry's number, or -1. */
  private find({ kind, high, low }: EntryKey): number {
    const slots = this.slots ?? this.layOut();
    return (slots[this.slotOf(slots, kind, high, low)] as number) - 1;
  }

  /** Adds an entry without looking for it, while a file is read. It takes the place of any with the same key. */
  append({ kind, high, low }: EntryKey, count: number): void {
    if (this.size === this.counts.length) {
      const { keys, counts } = this;
      this.keys = new Int32Array(keys.length * 2);
      this.keys.set(keys);
      this.counts = new Uint32Array(counts.length * 2);
      this.counts.set(counts);
      this.slots = undefined;
    }
    const { keys, slots } = this;
    const at = this.size * WORDS;
    keys[at] = kind;
    keys[at + HIGH] = high;
    keys[at + LOW] = low;
    this.counts[this.size++] = Math.min(count, MAX_COUNT);
    if (slots) slots[this.slotOf(slots, kind, high, low)] = this.size;
  }

  get isEmpty(): boolean {
    return !this.counts.some(Boolean);
  }

  get(key: EntryKey): number {
    const entry = this.find(key);
    return entry < 0 ? 0 : (this.counts[entry] as number);
  }

  set(key: EntryKey, count: number): void {
    const entry = this.find(key);
    if (entry >= 0) this.counts[entry] = Math.min(count, MAX_COUNT);
    else if (count > 0) this.append(key, count);
  }

  /** A tally of zeros that shares this one's keys, so neither may be given new ones. */
  blank(): Tally {
    const slots = this.slots ?? this.layOut();
    const { size, keys } = this;
    return Object.assign(new Tally(), { size, keys, slots, counts: new Uint32Array(this.counts.length) });
  }

  /** Raises each count to the other's. */
  include(other: Tally): this {
    for (const entry of other.each()) this.set(entry, Math.max(entry.count, this.get(entry)));
    return this;
  }

  /** The entries that have a count. With an order of kinds, they come in that order and then by hash. */
  *each(byKind?: (one: number, other: number) => number): Iterable<EntryKey & { readonly count: number }> {
    if (!this.slots) this.layOut();
    const { keys, counts } = this;
    const word = (entry: number, offset: number): number => keys[entry * WORDS + offset] as number;
    const by = (offset: number, one: number, other: number): number =>
      (word(one, offset) >>> 0) - (word(other, offset) >>> 0);
    const entries = new Int32Array(this.size).map((_, entry) => entry).filter((entry) => counts[entry]);
    if (byKind) {
      entries.sort((one, other) =>
        by(0, one, other) ? byKind(word(one, 0), word(other, 0)) : by(HIGH, one, other) || by(LOW, one, other),
      );
    }
    for (const entry of entries) {
      yield { kind: word(entry, 0), high: word(entry, HIGH), low: word(entry, LOW), count: counts[entry] as number };
    }
  }
}
