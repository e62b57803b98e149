// Turns cells into key entries, which the kernel can hash and compare.
import { type Kernel, Region } from "./kernel.js";
import { PARTITIONS } from "./layout.js";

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

  emit(rows: number, firstLine: number): void {
    const { call } = this.kernel;
    const most = this.cellTables.reduce((sum, cells) => sum + call.measureKeys(cells, rows), 0);
    const address = this.staged.ensure(this.size + most, this.size);
    this.size =
      call.emitKeys(this.members, this.cellTables.length, rows, firstLine, this.seed, address + this.size) - address;
  }

  drain(): KeyRun {
    const { kernel, size } = this;
    const ends = this.sorted.ensure(PARTITIONS * 4 + size);
    const out = ends + PARTITIONS * 4;
    kernel.call.partitionKeys(this.staged.address, this.staged.address + size, out, ends);
    this.size = 0;
    const bytes = Buffer.allocUnsafeSlow(size);
    kernel.bytes.copy(bytes, 0, out, out + size);
    return { bytes, ends: kernel.words.slice(ends >> 2, out >> 2) };
  }
}
