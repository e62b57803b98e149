// Loads the WebAssembly kernel and hands out its memory.

import { readAsset } from "../platform/assets.js";
import { CannotCheck } from "../platform/errors.js";
import { MIB } from "../platform/sizes.js";
import { COMMENT, DELIMITER, HEAP, SLACK } from "./layout.js";
import type { Syntax } from "./syntax.js";

/** See src/kernel/assembly for each function. Booleans cross as 0 and 1. */
interface Exports {
  configure(quote: number, escaper: number, delimiterBytes: number, commentBytes: number, aligned: number): void;
  scan(start: number, end: number, atEnd: number, wanted: number): number;
  classify(
    records: number,
    minCells: number,
    maxCells: number,
    emptyFrom: number,
    shortRows: number,
    maxBytes: number,
    blanksAreValuesUntil: number,
  ): number;
  isBlankRecord(record: number): number;
  hasData(regular: number, field: number): number;
  findControl(start: number, end: number): number;
  listRowsWithinCells(records: number, delimiters: number): number;
  countLineEnds(records: number): void;
  countLinesBeyondAscii(start: number, end: number): number;
  countMisquoted(records: number, all: number): number;
  resetNames(names: number): void;
  addName(names: number, start: number, end: number): void;
  listStrays(names: number, records: number): number;
  gather(cells: number, count: number, field: number, keepSpaces: number, emptyFlag: number): void;
  gatherBare(cells: number, count: number, field: number, emptyFlag: number): void;
  flagAll(cells: number, count: number): void;
  flagVouched(cells: number, other: number, count: number, flag: number): void;
  listFlagged(cells: number, count: number, mask: number): number;
  addToSet(slots: number, mask: number, member: number): void;
  markMissing(cells: number, count: number, slots: number, mask: number, longest: number): void;
  screenSet(cells: number, count: number, slots: number, mask: number): void;
  screenNumbers(cells: number, count: number, point: number, maxDecimals: number, low: number, high: number): void;
  passesNumbers(
    field: number,
    count: number,
    emptyPasses: number,
    point: number,
    maxDecimals: number,
    low: number,
    high: number,
  ): number;
  screenDates(
    cells: number,
    count: number,
    layout: number,
    width: number,
    tail: number,
    low: number,
    high: number,
  ): void;
  markVerbatim(cells: number, count: number): void;
  screenLengths(cells: number, count: number, least: number, most: number): void;
  screenPattern(cells: number, count: number, states: number): void;
  screenSpaces(cells: number, count: number): void;
  screenStableText(cells: number, count: number): void;
  screenCanonicalIntegers(cells: number, count: number): void;
  measureKeys(cells: number, count: number): number;
  emitKeys(members: number, memberCount: number, count: number, firstLine: number, seed: number, out: number): number;
  partitionKeys(start: number, end: number, out: number, ends: number): void;
  resetKeyTable(slots: number, slotCount: number, store: number, storeSize: number): void;
  absorb(start: number, end: number, firstLine: number, mode: number, hits: number): number;
}

const PAGE = 65_536;
/** 2 GiB, so that every address is a positive 32-bit integer. */
const MAX_PAGES = 32_768;
const INITIAL_BYTES = 8 * MIB;
const MAX_POOLED = 2;

let compiled: WebAssembly.Module | undefined;
const idle: Kernel[] = [];

export function kernelModule(): WebAssembly.Module {
  compiled ??= new WebAssembly.Module(readAsset("kernel.wasm"));
  return compiled;
}

/** One instance, used by one file at a time. Allocating may replace `bytes` and `words`, so never keep them across it. */
export class Kernel {
  readonly call: Exports;
  bytes: Buffer;
  words: Int32Array;
  syntax: Syntax = { delimiter: "", quote: "", escape: "", comment: "" };
  private readonly memory = new WebAssembly.Memory({ initial: INITIAL_BYTES / PAGE, maximum: MAX_PAGES });
  private top = HEAP;

  constructor(module: WebAssembly.Module) {
    this.call = new WebAssembly.Instance(module, { env: { memory: this.memory } }).exports as unknown as Exports;
    this.bytes = Buffer.from(this.memory.buffer);
    this.words = new Int32Array(this.memory.buffer);
  }

  static acquire(): Kernel {
    return idle.pop() ?? new Kernel(kernelModule());
  }

  /** Memory never shrinks, so an instance that has grown is left to the collector. */
  release(): void {
    this.top = HEAP;
    if (this.bytes.length === INITIAL_BYTES && idle.length < MAX_POOLED) idle.push(this);
  }

  /** Returns the address of uninitialised memory. A block that was allocated last grows in place. */
  allocate(size: number, previous = 0, previousSize = 0): number {
    const aligned = (bytes: number): number => Math.ceil(bytes / 16) * 16;
    const address = previous + aligned(previousSize) === this.top ? previous : this.top;
    this.top = address + aligned(size);
    const shortfall = this.top + SLACK - this.bytes.length;
    if (shortfall <= 0) return address;
    try {
      this.memory.grow(Math.ceil((shortfall + 4 * MIB) / PAGE));
    } catch {
      throw new CannotCheck("the records or keys need more memory than there is");
    }
    this.bytes = Buffer.from(this.memory.buffer);
    this.words = new Int32Array(this.memory.buffer);
    return address;
  }

  /** The 32-bit entry of a table. */
  word(table: number, index = 0): number {
    return this.words[(table >> 2) + index] as number;
  }

  setSyntax(syntax: Syntax): void {
    const { delimiter, quote, escape: escaper, comment, isAligned } = syntax;
    const old = this.syntax;
    const hasSameMarks = delimiter === old.delimiter && quote === old.quote && escaper === old.escape;
    if (hasSameMarks && comment === old.comment && isAligned === old.isAligned) return;
    this.syntax = syntax;
    const byteOf = (mark: string): number => (mark === "" ? -1 : mark.charCodeAt(0));
    this.call.configure(
      byteOf(quote),
      byteOf(escaper),
      this.bytes.write(delimiter, DELIMITER),
      this.bytes.write(comment, COMMENT),
      Number(isAligned === true),
    );
  }
}

/** Kernel memory that grows on demand, with slack at its end. */
export class Region {
  address = 0;
  private size = 0;

  constructor(private readonly kernel: Kernel) {}

  /** Makes room for `size` bytes, keeps the first `keep`, and returns the address. */
  ensure(size: number, keep = 0): number {
    if (size + SLACK <= this.size) return this.address;
    const grown = Math.max(size + SLACK, this.size * 2);
    const address = this.kernel.allocate(grown, this.address, this.size);
    if (address !== this.address) this.kernel.bytes.copyWithin(address, this.address, this.address + keep);
    this.address = address;
    this.size = grown;
    return address;
  }
}
