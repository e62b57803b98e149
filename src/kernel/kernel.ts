// Loads the WebAssembly kernel and hands out its memory.

import { readAsset } from "../platform/assets.js";
import { CannotCheck } from "../platform/errors.js";
import { MIB } from "../platform/sizes.js";
import type { Exports } from "./exports.js";
import { COMMENT, DELIMITER, FLAGGED, HEAP, SLACK } from "./layout.js";
import type { Syntax } from "./syntax.js";

const PAGE = 65_536;
/** 2 GiB, so that every address is a positive 32-bit integer. */
const MAX_PAGES = 32_768;
const INITIAL_BYTES = 14 * MIB;
const MAX_POOLED = 3;
const MAX_POOLED_BYTES = 38 * MIB;

let compiled: WebAssembly.Module | undefined;
const idle: Kernel[] = [];

export function kernelModule(): WebAssembly.Module {
  compiled ??= new WebAssembly.Module(readAsset("kernel.wasm"));
  return compiled;
}

/** A worker is handed the module, with the code that has been compiled for it so far. */
export function useKernelModule(module: WebAssembly.Module): void {
  compiled = module;
}

function newMemory(): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: INITIAL_BYTES / PAGE, maximum: MAX_PAGES });
  } catch {
    throw new CannotCheck(
      'cannot reserve memory; under "ulimit -v", raise the limit or run Node 20.15 or later with --disable-wasm-trap-handler',
    );
  }
}

/** One instance, used by one file at a time. Allocating may replace `bytes` and `words`, so never keep them across it. */
export class Kernel {
  readonly call: Exports;
  bytes: Buffer;
  words: Int32Array;
  syntax: Syntax = { delimiter: "", quote: "", escape: "", comment: "" };
  private readonly memory = newMemory();
  private top = HEAP;
  private readonly installed = new Map<string, unknown>();

  constructor(module: WebAssembly.Module) {
    this.call = new WebAssembly.Instance(module, { env: { memory: this.memory } }).exports as unknown as Exports;
    this.bytes = Buffer.from(this.memory.buffer);
    this.words = new Int32Array(this.memory.buffer);
  }

  static acquire(): Kernel {
    return idle.pop() ?? new Kernel(kernelModule());
  }

  /** Memory never shrinks, so an instance that has grown large is left to the collector. */
  release(): void {
    this.top = HEAP;
    this.installed.clear();
    if (this.bytes.length <= MAX_POOLED_BYTES && idle.length < MAX_POOLED) idle.push(this);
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

  /** As `allocate`, but filled with zeros. */
  allocateZeros(size: number): number {
    const address = this.allocate(size);
    this.bytes.fill(0, address, address + size);
    return address;
  }

  /** Copies a text in, and returns where it starts and ends. */
  store(text: string): [start: number, end: number] {
    const start = this.allocate(Buffer.byteLength(text));
    return [start, start + this.bytes.write(text, start)];
  }

  /** Something in its memory that is made once for each name and kind of quote, until the kernel is released. */
  shared<Value>(name: string, install: () => Value): Value {
    const key = `${this.syntax.quote} ${name}`;
    if (!this.installed.has(key)) this.installed.set(key, install());
    return this.installed.get(key) as Value;
  }

  /** The first entries of the list that a call has left, in an array of their own. */
  listed(count: number): Int32Array {
    return this.words.slice(FLAGGED >> 2, (FLAGGED >> 2) + count);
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
