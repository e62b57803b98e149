// A stable sort of more rows than fit in memory: sorted runs are packed, go to a temporary file past a budget,
// and are merged.

import { pause } from "../../platform/pause.js";
import { KIB, MIB } from "../../platform/sizes.js";
import { Spool } from "../../platform/spool.js";
import { type PackedRows, pack, type RowToSort, unpack } from "./packed-rows.js";

interface Row<Key> extends RowToSort {
  readonly key: Key;
}

interface Cursor<Key> {
  readonly run: number;
  readonly rest: Iterator<RowToSort>;
  readonly head: Row<Key>;
}

/** What the runtime adds to each row, and to each of its keys. */
const ENTRY_BYTES = 160;
/** Longer runs sort more slowly, as they fall out of the processor's cache and burden the collector. */
const MAX_RUN_BYTES = 4 * MIB;
const PIECE_BYTES = 32 * KIB;
const ROWS_BETWEEN_PAUSES = 50_000;

const sizeOf = ({ text, cells }: RowToSort): number => text.length + (cells.length + 1) * ENTRY_BYTES;

export class Sorter<Key> {
  private readonly spool: Spool;
  private readonly runBytes: number;
  private readonly runs: PackedRows[][] = [];
  private held: Row<Key>[] = [];
  private size = 0;

  constructor(
    private readonly keyOf: (cells: RowToSort["cells"]) => Key,
    private readonly compare: (one: Key, other: Key) => number,
    budget: number,
  ) {
    this.runBytes = Math.min(budget / 2, MAX_RUN_BYTES);
    this.spool = new Spool(budget - this.runBytes);
  }

  private keyed({ text, cells }: RowToSort): Row<Key> {
    return { text, cells, key: this.keyOf(cells) };
  }

  add(row: RowToSort): void {
    this.held.push(this.keyed(row));
    this.size += sizeOf(row);
    if (this.size > this.runBytes) this.endRun();
  }

  private takeSorted(): Row<Key>[] {
    const sorted = this.held.sort((one, other) => this.compare(one.key, other.key));
    this.held = [];
    this.size = 0;
    return sorted;
  }

  private endRun(): void {
    const rows = this.takeSorted();
    const run: PackedRows[] = [];
    for (let start = 0, end = 0, size = 0; end < rows.length; ) {
      size += sizeOf(rows[end++] as Row<Key>);
      if (size < PIECE_BYTES && end < rows.length) continue;
      run.push(pack(rows.slice(start, end), this.spool));
      [start, size] = [end, 0];
    }
    this.runs.push(run);
  }

  /** The cursors are kept in order, last first. Of equal rows, that of the earlier run goes first. */
  private *merged(): Iterable<Row<Key>> {
    const cursors: Cursor<Key>[] = [];
    const advance = (run: number, rest: Iterator<RowToSort>): void => {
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
    for (const [run, pieces] of this.runs.entries()) advance(run, unpack(pieces, this.spool));
    for (let least = cursors.pop(); least; least = cursors.pop()) {
      yield least.head;
      advance(least.run, least.rest);
    }
  }

  async each(visit: (text: string) => void, signal: AbortSignal | undefined): Promise<void> {
    if (this.runs.length > 0) this.endRun();
    let count = 0;
    for (const { text } of this.runs.length > 0 ? this.merged() : this.takeSorted()) {
      visit(text);
      if (++count % ROWS_BETWEEN_PAUSES === 0) await pause(signal);
    }
  }

  close(): void {
    this.spool.close();
  }
}
