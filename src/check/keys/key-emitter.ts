// Turns checked cells into key entries. Equal values get equal bytes, so the kernel can hash and compare them.
import { type Kernel, Region } from "../../kernel/kernel.js";
import { CELL_SPANS, FAILED, MISSING, PARTITIONS, UNSURE } from "../../kernel/layout.js";
import type { Sweep } from "../../kernel/screens.js";
import type { Block } from "../../read/scan/block.js";
import type { FieldChecker } from "../cells/field-checker.js";
import type { KeyRun } from "../tally.js";

/** Points each cell of one field at the bytes of its key. Most cells are those bytes already. */
export class KeySpeller {
  private readonly sweeps: readonly Sweep[];
  private readonly scratch: Region;

  constructor(
    private readonly kernel: Kernel,
    private readonly checker: FieldChecker,
    plain: boolean,
  ) {
    this.sweeps = checker.sieve.install(plain ? undefined : checker.column.type.keyScreens?.());
    this.scratch = new Region(kernel);
  }

  spell(block: Block): void {
    const { kernel } = this;
    const { sieve, column } = this.checker;
    sieve.sweep(this.sweeps);
    const indexes: number[] = [];
    const keys: string[] = [];
    let size = 0;
    for (let position = 0, flagged = sieve.list(UNSURE); position < flagged; position++) {
      const index = sieve.listed(position);
      if (sieve.flags(index) & (MISSING | FAILED)) continue;
      const key = column.type.key(column.valueOf(sieve.text(block, index)));
      indexes.push(index);
      keys.push(key);
      size += key.length * 3;
    }
    if (keys.length === 0) return;
    let at = this.scratch.ensure(size);
    for (const [position, key] of keys.entries()) {
      const span = ((sieve.cells + CELL_SPANS) >> 2) + (indexes[position] as number) * 2;
      kernel.words[span] = at;
      at += kernel.bytes.write(key, at, key.length * 3);
      kernel.words[span + 1] = at;
    }
  }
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

  emit(block: Block): void {
    const { call } = this.kernel;
    const most = this.cellTables.reduce((sum, cells) => sum + call.measureKeys(cells, block.regular), 0);
    const address = this.staged.ensure(this.size + most, this.size);
    this.size =
      call.emitKeys(
        this.members,
        this.cellTables.length,
        block.regular,
        block.firstLine,
        this.seed,
        address + this.size,
      ) - address;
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
