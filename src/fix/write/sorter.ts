// A stable sort of more rows than fit in memory: sorted runs are packed, go to a temporary file past a budget,
// and are merged.

import { pause } from "../../platform/pause.js";
import { KIB, MIB } from "../../platform/sizes.js";
import { type Piece, Spool } from "../../platform/spool.js";

/** A row's text, and the cells that it is sorted by. Null is a missing value. */
export type Entry = readonly [text: string, ...cells: (string | null)[]];

interface Keyed<Key> {
  readonly entry: Entry;
  readonly key: Key;
}

interface Cursor<Key> {
  readonly run: number;
  readonly rest: Iterator<Entry>;
  head: Keyed<Key>;
}

/** What the runtime adds to each row, and to each of its keys. */
const ENTRY_BYTES = 160;
/** Longer runs sort more slowly, as they fall out of the processor's cache and burden the collector. */
const MAX_RUN_BYTES = 16 * MIB;
const PIECE_BYTES = 64 * KIB;
const ROWS_BETWEEN_PAUSES = 50_000;

const sizeOf = (entry: Entry): number => entry[0].length + entry.length * ENTRY_BYTES;

export class Sorter<Key> {
  private readonly spool: Spool;
  private readonly runBytes: number;
  private readonly runs: Piece[][] = [];
  private held: Keyed<Key>[] = [];
  private size = 0;

  constructor(
    private readonly keyOf: (entry: Entry) => Key,
    private readonly compare: (one: Key, other: Key) => number,
    budget: number,
  ) {
    this.runBytes = Math.min(budget / 2, MAX_RUN_BYTES);
    this.spool = new Spool(budget - this.runBytes);
  }

  private keyed(entry: Entry): Keyed<Key> {
    return { entry, key: this.keyOf(entry) };
  }

  add(entry: Entry): void {
    this.held.push(this.keyed(entry));
    this.size += sizeOf(entry);
    if (this.size > this.runBytes) this.endRun();
  }

  private takeSorted(): Keyed<Key>[] {
    const sorted = this.held.sort((one, other) => this.compare(one.key, other.key));
    this.held = [];
    this.size = 0;
    return sorted;
  }

  private endRun(): void {
    const pieces: Piece[] = [];
    let batch: Entry[] = [];
    let size = 0;
    const store = (): void => {
      if (batch.length > 0) pieces.push(this.spool.add(Buffer.from(JSON.stringify(batch))));
      [batch, size] = [[], 0];
    };
    for (const { entry } of this.takeSorted()) {
      batch.push(entry);
      size += sizeOf(entry);
      if (size >= PIECE_BYTES) store();
    }
    store();
    this.runs.push(pieces);
  }

  private *entriesOf(pieces: readonly Piece[]): Iterator<Entry> {
    for (const piece of pieces) {
      const bytes = Buffer.allocUnsafe(piece.length);
      this.spool.copy(piece, 0, piece.length, bytes, 0);
      yield* JSON.parse(bytes.toString()) as Entry[];
    }
  }

  /** The cursors are kept in order, last first. Of equal rows, that of the earlier run goes first. */
  private *merged(): Iterable<Keyed<Key>> {
    const cursors: Cursor<Key>[] = [];
    const advance = (run: number, rest: Iterator<Entry>): void => {
      const next = rest.next();
      if (next.done) return;
      const head = this.keyed(next.value);
      let [low, high] = [0, cursors.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        const other = cursors[middle] as Cursor<Key>;
        if ((this.compare(head.key, other.head.key) || run - other.run) < 0) low = middle + 1;
        else high = middle;
      }
      cursors.splice(low, 0, { run, rest, head });
    };
    for (const [run, pieces] of this.runs.entries()) advance(run, this.entriesOf(pieces));
    for (let least = cursors.pop(); least; least = cursors.pop()) {
      yield least.head;
      advance(least.run, least.rest);
    }
  }

  async each(visit: (text: string) => void, signal: AbortSignal | undefined): Promise<void> {
    if (this.runs.length > 0) this.endRun();
    let count = 0;
    for (const { entry } of this.runs.length > 0 ? this.merged() : this.takeSorted()) {
      visit(entry[0]);
      if (++count % ROWS_BETWEEN_PAUSES === 0) await pause(signal);
    }
  }

  close(): void {
    this.spool.close();
  }
}
