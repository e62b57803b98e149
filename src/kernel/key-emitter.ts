// Turns cells into key entries, which the kernel can hash and compare.
import { type Kernel, Region } from "./kernel.js";
import { ENTRY_HEADER, PARTITIONS } from "./layout.js";

/** In UTF-8, for one unit of a JavaScript string. */
export const MAX_BYTES_PER_UNIT = 3;

/** Key entries grouped by partition, and where each partition ends. */
export interface KeyRun {
  readonly bytes: Uint8Array;
  readonly ends: Int32Array;
}

/** Gathers the entries of one set of columns, block after block. */
export class KeyEmitter {
  private readonly members: number;
  private readonly staged: Region;
  private size = 0;

  /** `sorted` is scratch memory, which emitters may share. */
  constructor(
    private readonly kernel: Kernel,
    private readonly cellTables: readonly number[],
    private readonly seed: number,
    private readonly sorted: Region,
  ) {
    this.members = kernel.allocate(cellTables.length * 4);
    kernel.words.set(cellTables, this.members >> 2);
    this.staged = new Region(kernel);
  }

  /** Takes the rows from one index up to another. */
  emit(from: number, to: number, firstLine: number): void {
    const { call } = this.kernel;
    const most = this.cellTables.reduce((sum, cells) => sum + call.measureKeys(cells, from, to), 0);
    const address = this.staged.ensure(this.size + most, this.size);
    this.size =
      call.emitKeys(this.members, this.cellTables.length, from, to, firstLine, this.seed, address + this.size) -
      address;
  }

  /** Writes one entry as `emit` would. */
  add(members: readonly string[], line: number): void {
    const most = members.reduce((size, member) => size + 4 + member.length * MAX_BYTES_PER_UNIT, ENTRY_HEADER);
    const start = this.staged.ensure(this.size + most, this.size) + this.size;
    const { bytes, call } = this.kernel;
    let at = start + ENTRY_HEADER;
    for (const [position, member] of members.entries()) {
      const prefix = position < members.length - 1 ? 4 : 0;
      const length = bytes.write(member, at + prefix, member.length * MAX_BYTES_PER_UNIT);
      if (prefix > 0) bytes.writeInt32LE(length, at);
      at += prefix + length;
    }
    bytes.writeInt32LE(line, start + 4);
    bytes.writeInt32LE(at - start - ENTRY_HEADER, start + 8);
    call.hashKeys(start, at, this.seed);
    this.size += at - start;
  }

  drain(): KeyRun {
    const run = partitioned(this.kernel, this.staged.address, this.size, this.sorted);
    this.size = 0;
    return run;
  }
}

/** Sorts entries by partition in the scratch memory, and copies them out. */
export function partitioned(kernel: Kernel, start: number, size: number, scratch: Region): KeyRun {
  const ends = scratch.ensure(PARTITIONS * 4 + size);
  const out = ends + PARTITIONS * 4;
  kernel.call.partitionKeys(start, start + size, out, ends);
  const bytes = Buffer.allocUnsafeSlow(size);
  kernel.bytes.copy(bytes, 0, out, out + size);
  return { bytes, ends: kernel.words.slice(ends >> 2, out >> 2) };
}
