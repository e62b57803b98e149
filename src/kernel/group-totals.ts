// Totals groups of rows in the kernel: within each range, and then a partition at a time.

import { UNSURE } from "./cell-flags.js";
import { type Kernel, Region } from "./kernel.js";
import { type KeyRun, partitioned } from "./key-emitter.js";
import { BYTES_BETWEEN_PAUSES, endOf, type KeyStore, partitionsAtOnce, type StoredRun } from "./key-store.js";
import { ENTRY_HEADER, PARTITIONS, RECORD_CAPACITY, SUSPECT_BITS, TOTAL_SIZE, VECTOR, WRITTEN } from "./layout.js";
import { GREATEST, LEAST, SUM } from "./operations.js";
import { inPlace, type Step } from "./vectors/operations.js";
import type { Vector, VectorProgram } from "./vectors/program.js";

const JOINS = { sum: SUM, least: LEAST, greatest: GREATEST };
export type Join = keyof typeof JOINS;

/** A bit for the hash of each group that the kernel cannot vouch for; or all of them. */
export type Suspects = Uint8Array | "all";

export interface GroupRun extends KeyRun {
  /** Some row is in no group, as a cell of its key has no value; or some key could not be worked out. */
  readonly unkeyed: "none" | "unread" | "unsure";
}

export interface GroupVectors {
  readonly when: Vector;
  readonly by: readonly Vector[];
  readonly totals: readonly Vector[];
  /** What a group's rows must agree on. */
  readonly value?: Vector | undefined;
}

const SUSPECTS_SIZE = 4 + (1 << SUSPECT_BITS) / 8;

const scratchOf = (kernel: Kernel, name: string): Region => kernel.shared(`groups ${name}`, () => new Region(kernel));

/** Returns the call that makes the kernel's functions for groups go by these vectors. */
function installGrouping(
  kernel: Kernel,
  by: readonly number[],
  totals: readonly number[],
  joins: readonly Join[],
): () => void {
  const lists = kernel.allocate((by.length + totals.length) * 4 + joins.length);
  const [totalsAt, joinsAt] = [lists + by.length * 4, lists + (by.length + totals.length) * 4];
  kernel.words.set([...by, ...totals], lists >> 2);
  kernel.bytes.set(
    joins.map((join) => JOINS[join]),
    joinsAt,
  );
  return () => kernel.call.setGrouping(lists, by.length, totalsAt, totals.length, joinsAt);
}

/** Returns where the folded entries start and end. */
function fold(kernel: Kernel, start: number, size: number, totals: number): [number, number] {
  const slotCount = 2 ** Math.ceil(Math.log2((size / (ENTRY_HEADER + totals * TOTAL_SIZE)) * 1.25 + 2));
  const slots = scratchOf(kernel, "folded").ensure(slotCount * 4 + size);
  const out = slots + slotCount * 4;
  return [out, kernel.call.foldGroups(start, start + size, out, slots, slotCount)];
}

const addressesOf = (vectors: readonly Vector[]): number[] => vectors.map(({ address }) => address);

/** The most bytes that the entries of so many rows take. */
function measure({ call }: Kernel, { by, totals, value }: Omit<GroupVectors, "when">, count: number): number {
  const texts = [...by, ...(value ? [value] : [])].reduce(
    (sum, { address }) => sum + call.measureText(address, count) + count * 4,
    0,
  );
  return texts + count * (ENTRY_HEADER + totals.length * TOTAL_SIZE);
}

export class GroupEmitter {
  private readonly select: () => void;
  private readonly staged: Region;
  private size = 0;
  private unkeyed = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly vectors: GroupVectors,
    joins: readonly Join[],
    private readonly seed: number,
  ) {
    this.select = installGrouping(kernel, addressesOf(vectors.by), addressesOf(vectors.totals), joins);
    this.staged = new Region(kernel);
  }

  emit(count: number): void {
    const { kernel, vectors } = this;
    const start = this.staged.ensure(this.size + measure(kernel, vectors, count), this.size);
    this.select();
    this.size =
      kernel.call.emitGroups(vectors.when.address, vectors.value?.address ?? 0, count, this.seed, start + this.size) -
      start;
    this.unkeyed |= kernel.word(WRITTEN);
  }

  drain(): GroupRun {
    const { kernel, unkeyed } = this;
    this.select();
    const [start, end] = fold(kernel, this.staged.address, this.size, this.vectors.totals.length);
    this.size = this.unkeyed = 0;
    const run = partitioned(kernel, start, end - start, scratchOf(kernel, "sorted"));
    return { ...run, unkeyed: unkeyed & UNSURE ? "unsure" : unkeyed ? "unread" : "none" };
  }
}

/** Returns the function that lists the rows which may be in a suspect group, once `by` has been worked out for them. */
export function suspectFinder(
  kernel: Kernel,
  by: readonly Vector[],
  suspects: Uint8Array,
  seed: number,
): (count: number) => Int32Array {
  const select = installGrouping(kernel, addressesOf(by), [], []);
  const set = kernel.allocate(suspects.length);
  kernel.bytes.set(suspects, set);
  return (count) => {
    select();
    const scratch = scratchOf(kernel, "sorted").ensure(measure(kernel, { by, totals: [] }, count));
    return kernel.listed(kernel.call.listSuspects(count, seed, set, scratch));
  };
}

/** Adds up the ranges' totals of one rule, and marks the groups for which it may not hold. */
export class GroupSettler {
  private readonly suspects: number;
  private readonly hashes: number;
  private readonly totals: number[];

  constructor(
    private readonly kernel: Kernel,
    private readonly store: KeyStore,
  ) {
    this.suspects = kernel.shared("groups suspects", () => kernel.allocate(SUSPECTS_SIZE));
    this.hashes = kernel.shared("groups hashes", () => kernel.allocate(RECORD_CAPACITY * 4));
    this.totals = kernel.shared("groups totals", () => []);
    kernel.bytes.fill(0, this.suspects, this.suspects + SUSPECTS_SIZE);
  }

  private totalAt(index: number): number {
    while (this.totals.length <= index) this.totals.push(this.kernel.allocate(VECTOR));
    return this.totals[index] as number;
  }

  /** The step by which a check reads one of the totals. */
  readTotal(index: number): Step {
    const [copy, total] = [inPlace(this.kernel, () => {}), this.totalAt(index)];
    return (out, count) => copy(out, count, total);
  }

  /** Returns false if a partition is too large to hold. `check` has one output, a condition on the totals. */
  async settle(
    runs: readonly StoredRun[],
    joins: readonly Join[],
    check: VectorProgram,
    pause: () => Promise<void>,
  ): Promise<boolean> {
    const { kernel, store, hashes, suspects } = this;
    const select = installGrouping(
      kernel,
      [],
      joins.map((_, index) => this.totalAt(index)),
      joins,
    );
    const step = partitionsAtOnce(runs, store.tableBudget);
    for (let partition = 0, sincePause = 0; partition < PARTITIONS; partition += step) {
      const size = runs.reduce((sum, run) => sum + endOf(run, partition + step - 1) - endOf(run, partition - 1), 0);
      if (size === 0) continue;
      if (size > store.tableBudget) return false;
      const start = scratchOf(kernel, "sorted").ensure(size);
      let at = start;
      for (const run of runs) {
        const [from, to] = [endOf(run, partition - 1), endOf(run, partition + step - 1)];
        if (to > from) store.spool.copy(run.piece, from, to, kernel.bytes, at);
        at += to - from;
      }
      select();
      for (let [entry, end] = fold(kernel, start, size, joins.length); entry < end; ) {
        entry = kernel.call.loadGroups(entry, end, hashes, suspects);
        const count = kernel.word(WRITTEN);
        check.run(count, ([holds]) => {
          kernel.call.markListed(hashes, kernel.call.listNotHolding((holds as Vector).address, count), suspects);
        });
      }
      sincePause += size;
      if (sincePause < BYTES_BETWEEN_PAUSES) continue;
      sincePause = 0;
      await pause();
    }
    return true;
  }

  /** Undefined if it has marked none, unless they are wanted all the same. */
  marked(evenIfNone: boolean): Uint8Array | undefined {
    const { kernel, suspects } = this;
    return evenIfNone || kernel.word(suspects)
      ? new Uint8Array(kernel.bytes.subarray(suspects, suspects + SUSPECTS_SIZE))
      : undefined;
  }
}
