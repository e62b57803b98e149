// Entries that belong together by a key, kept in memory and then on disk, and handed back a few groups at a time.

import { pause } from "../../platform/pause.js";
import { type Piece, Spool } from "../../platform/spool.js";

/** Its line counts from 0 at the start of its range. Its value must survive JSON. */
type Entry<Value> = readonly [key: string, line: number, value: Value];

/** One range's entries, by partition. */
export type PackedEntries = ReadonlyMap<number, Uint8Array>;

const PARTITIONS = 256;
/** Unpacked, entries take many times their size. */
const SHARE_OF_MEMORY_AT_ONCE = 1 / 64;

function hashOf(key: string, seed: number): number {
  let hash = seed;
  for (let at = 0; at < key.length; at++) {
    hash = Math.imul(hash ^ key.charCodeAt(at), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash >>> 0;
}

/** Turns entries into text at once: as objects they would outlive V8's nursery, and take many times the room. */
export class Packer<Value> {
  private readonly lists = new Map<number, string[]>();

  constructor(private readonly seed: number) {}

  add(entry: Entry<Value>): void {
    const partition = hashOf(entry[0], this.seed) % PARTITIONS;
    const text = JSON.stringify(entry);
    if (!this.lists.get(partition)?.push(text)) this.lists.set(partition, [text]);
  }

  /** Hands the entries over, and forgets them. */
  drain(): PackedEntries {
    const encoder = new TextEncoder();
    const packed = new Map([...this.lists].map(([partition, list]) => [partition, encoder.encode(`[${list}]`)]));
    this.lists.clear();
    return packed;
  }
}

/** The memory that the groups of one check share. */
export const spoolForGroups = (memoryLimit: number): Spool => new Spool(memoryLimit / 4);

export class GroupStore<Value> {
  private readonly pieces = new Map<number, { readonly piece: Piece; readonly firstLine: number }[]>();

  constructor(
    private readonly spool: Spool,
    private readonly limits: { readonly memoryLimit: number; readonly seed: number },
  ) {}

  /** Ranges must come in the table's order. */
  add(packed: PackedEntries, firstLine: number): void {
    for (const [partition, bytes] of packed) {
      const stored = { piece: this.spool.add(bytes), firstLine };
      if (!this.pieces.get(partition)?.push(stored)) this.pieces.set(partition, [stored]);
    }
  }

  /**
   * Folds each group's entries in the order of their lines, and yields the groups in batches of no particular order.
   * A partition that is too large for memory is read several times, for a share of its keys each time.
   */
  async *fold<State>(
    step: (state: State | undefined, value: Value, line: number) => State,
    signal: AbortSignal | undefined,
  ): AsyncGenerator<Map<string, State>> {
    const { memoryLimit, seed } = this.limits;
    for (const pieces of this.pieces.values()) {
      const size = pieces.reduce((sum, { piece }) => sum + piece.length, 0);
      const passes = Math.min(Math.ceil(size / (memoryLimit * SHARE_OF_MEMORY_AT_ONCE)), pieces.length);
      for (let pass = 0; pass < passes; pass++) {
        const groups = new Map<string, State>();
        for (const { piece, firstLine } of pieces) {
          const bytes = Buffer.allocUnsafe(piece.length);
          this.spool.copy(piece, 0, piece.length, bytes, 0);
          for (const [key, line, value] of JSON.parse(bytes.toString()) as Entry<Value>[]) {
            if (passes > 1 && Math.floor(hashOf(key, seed) / PARTITIONS) % passes !== pass) continue;
            groups.set(key, step(groups.get(key), value, firstLine + line));
          }
        }
        yield groups;
        await pause(signal);
      }
    }
  }
}
