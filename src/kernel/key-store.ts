// Holds a file's key entries, in memory and then on disk, and finds the repeated and the absent among them.
// Equal keys share a partition, so each partition is settled by itself in a table small enough for the CPU's cache.

import { KIB, MIB } from "../platform/sizes.js";
import { type Piece, Spool } from "../platform/spool.js";
import { type Kernel, Region } from "./kernel.js";
import type { KeyRun } from "./key-emitter.js";
import {
  ENTRY_HEADER,
  FIND_ABSENT,
  FIND_PRESENT,
  FIND_REPEATS,
  HIT_COUNT,
  HIT_SIZE,
  PARTITIONS,
  REMEMBER,
} from "./layout.js";

/** Lines come in no particular order. `firstLine` is 0 for an absent key. */
export type OnHit = (line: number, firstLine: number) => void;

export interface StoredRun {
  readonly piece: Piece;
  readonly ends: Int32Array;
  readonly firstLine: number;
}

/** One run's entries for one partition, and what to do with them. */
interface Segment {
  readonly piece: Piece;
  readonly start: number;
  readonly end: number;
  readonly firstLine: number;
  readonly mode: number;
}

/** Slots are chosen by the 24 bits of the hash that partitioning leaves. */
const MAX_TABLE_BYTES = 64 * MIB;
const CACHED_BYTES = 320 * KIB;
export const BYTES_BETWEEN_PAUSES = 32 * MIB;

/** Where a partition ends in a run. The one before the first ends at 0. */
export const endOf = ({ ends }: Pick<StoredRun, "ends">, partition: number): number =>
  partition < 0 ? 0 : (ends[partition] as number);

/** How many partitions are settled at once: as many as still leave the table of these runs' keys in the CPU's cache. */
export function partitionsAtOnce(runs: readonly StoredRun[], tableBudget: number): number {
  const size = runs.reduce((sum, { piece }) => sum + piece.length, 1) / PARTITIONS;
  return Math.min(2 ** Math.max(Math.floor(Math.log2(Math.min(CACHED_BYTES, tableBudget / 4) / size)), 0), PARTITIONS);
}

export class KeyStore {
  readonly spool: Spool;
  readonly tableBudget: number;

  /** A third of the limit holds entries. The rest is for the table, and for entries on their way in. */
  constructor(memoryLimit: number) {
    this.spool = new Spool(memoryLimit / 3);
    this.tableBudget = Math.min(Math.floor(memoryLimit / 16), MAX_TABLE_BYTES);
  }

  store({ bytes, ends }: KeyRun, firstLine: number): StoredRun {
    return { piece: this.spool.add(bytes), ends, firstLine };
  }

  read(piece: Piece, start: number, end: number): Buffer {
    const bytes = Buffer.allocUnsafe(end - start);
    this.spool.copy(piece, start, end, bytes, 0);
    return bytes;
  }

  /** The keys in some runs, if they have one member. */
  *keysIn(runs: readonly StoredRun[]): Generator<string> {
    for (const { piece } of runs) {
      const bytes = this.read(piece, 0, piece.length);
      for (let at = 0, end = 0; at < bytes.length; at = end) {
        end = at + ENTRY_HEADER + bytes.readInt32LE(at + 8);
        yield bytes.toString("utf8", at + ENTRY_HEADER, end);
      }
    }
  }

  close(): void {
    this.spool.close();
  }
}

export class KeyFinder {
  private readonly table: Region;
  private readonly scratch: Region;
  private hitPiece: Piece = new Uint8Array();
  private hitStart = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly store: KeyStore,
    private readonly pause: () => Promise<void>,
  ) {
    this.table = new Region(kernel);
    this.scratch = new Region(kernel);
  }

  findRepeats(runs: readonly StoredRun[], onHit: OnHit): Promise<void> {
    return this.settle([[runs, FIND_REPEATS]], onHit);
  }

  findAbsent(runs: readonly StoredRun[], among: readonly StoredRun[], onHit: OnHit): Promise<void> {
    return this.settle(
      [
        [among, REMEMBER],
        [runs, FIND_ABSENT],
      ],
      onHit,
    );
  }

  findPresent(runs: readonly StoredRun[], among: readonly StoredRun[], onHit: OnHit): Promise<void> {
    return this.settle(
      [
        [among, REMEMBER],
        [runs, FIND_PRESENT],
      ],
      onHit,
    );
  }

  /** The members of the key that `onHit` is being told of. */
  keyOfHit(members: number): string[] {
    const { store, hitPiece } = this;
    const start = this.hitStart + ENTRY_HEADER;
    const bytes = store.read(hitPiece, start, start + store.read(hitPiece, start - 4, start).readInt32LE());
    let at = 0;
    return Array.from({ length: members }, (_, member) => {
      if (member === members - 1) return bytes.toString("utf8", at);
      const from = at + 4;
      at = from + bytes.readInt32LE(at);
      return bytes.toString("utf8", from, at);
    });
  }

  private async settle(phases: readonly (readonly [readonly StoredRun[], number])[], onHit: OnHit): Promise<void> {
    let sincePause = 0;
    const step = partitionsAtOnce(phases[0]?.[0] ?? [], this.store.tableBudget);
    for (let partition = 0; partition < PARTITIONS; partition += step) {
      let segments: Segment[] = [];
      for (const [runs, mode] of phases) {
        for (const run of runs) {
          const { piece, firstLine } = run;
          const start = endOf(run, partition - 1);
          const end = endOf(run, partition + step - 1);
          if (end > start) segments.push({ piece, start, end, firstLine, mode });
          sincePause += end - start;
        }
      }
      while (segments.some(({ mode }) => mode !== REMEMBER)) segments = this.round(segments, onHit);
      if (sincePause < BYTES_BETWEEN_PAUSES) continue;
      sincePause = 0;
      await this.pause();
    }
  }

  /** Returns the entries that did not fit the table. Every round settles at least one key, and in order of lines. */
  private round(segments: readonly Segment[], onHit: OnHit): Segment[] {
    const { kernel } = this;
    const { spool, tableBudget } = this.store;
    let [stored, largest] = [0, 0];
    for (const { start, end, mode } of segments) {
      if (mode < FIND_ABSENT) stored += end - start;
      largest = Math.max(largest, end - start);
    }
    const storeSize = Math.max(Math.min(stored, tableBudget), largest);
    const slotCount = 2 ** Math.ceil(Math.log2(Math.min(storeSize, MAX_TABLE_BYTES) / 8 + 4));
    const slots = this.table.ensure(slotCount * 8 + storeSize);
    const hitsSize = Math.ceil(largest / ENTRY_HEADER) * HIT_SIZE;
    const hits = this.scratch.ensure(hitsSize + largest);
    const entries = hits + hitsSize;
    const found = new Float64Array(kernel.bytes.buffer, hits, hitsSize / 8);
    kernel.call.resetKeyTable(slots, slotCount, slots + slotCount * 8, storeSize);

    const unsettled: Segment[] = [];
    for (const { piece, start, end, firstLine, mode } of segments) {
      spool.copy(piece, start, end, kernel.bytes, entries);
      const left = kernel.call.absorb(entries, entries + end - start, firstLine, mode, hits);
      this.hitPiece = piece;
      for (let hit = 0; hit < kernel.word(HIT_COUNT); hit++) {
        this.hitStart = start + (found[hit * 3 + 2] as number);
        onHit(found[hit * 3] as number, found[hit * 3 + 1] as number);
      }
      if (left > 0) {
        unsettled.push({
          piece: spool.add(Buffer.from(kernel.bytes.subarray(entries, entries + left))),
          start: 0,
          end: left,
          firstLine,
          mode,
        });
      }
    }
    return unsettled;
  }
}
