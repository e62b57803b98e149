// Reads text into the kernel and cuts it into blocks of whole records.

import { type Kernel, Region } from "../../kernel/kernel.js";
import { ODD_COUNT, ODD_RECORDS, OVERFLOWED, RECORD_CAPACITY } from "../../kernel/layout.js";
import { MAX_COLUMNS, OVERSIZED } from "../../kernel/record-kinds.js";
import type { Syntax } from "../../kernel/syntax.js";
import { KIB, MIB } from "../../platform/sizes.js";
import type { Fill } from "../sources/input.js";
import { Block } from "./block.js";
import { longBlockSize } from "./block-sizes.js";
import { type Oversize, oversizeOf } from "./oversize.js";
import { beforeFooter, findDataEnd } from "./table-end.js";
import { type Unwrap, unwrapper } from "./unwrap.js";

/** Which records are rows of the table. */
export interface RowShape {
  readonly minCells: number;
  readonly maxCells: number;
  /** Cells from this one on must be empty. */
  readonly emptyFrom: number;
  readonly footerRows: number;
  /** A row may also end before `emptyFrom`, and its absent cells are missing. */
  readonly shortRows?: boolean;
}

export interface ReadLimits {
  readonly blockSize: number;
  readonly maxRecordSize: number;
}

export type Stop = number | (() => number);

export const ANY_SHAPE: RowShape = { minCells: 1, maxCells: MAX_COLUMNS, emptyFrom: MAX_COLUMNS, footerRows: 0 };

const LF = 10;
const CR = 13;
/** Room before the text for the line end that the scanner expects there. */
const LEAD = 64;
/** How far past a range's end the first read goes, to finish the last record. */
const OVERSHOOT = 4 * KIB;
const MAX_WAITING_BYTES = 64 * MIB;

export class BlockReader {
  /** Where the next record starts, its line, and its number as a data row. */
  offset = 0;
  line = 0;
  row = 0;
  /** Every record has been read. What lies past `offset` then is the footer. */
  finished = false;
  oversize: Oversize | undefined;
  /** How much is read at once. */
  private blockSize: number;
  private readonly region: Region;
  private readonly unwrap: Unwrap;
  private fill: Fill = () => 0;
  /** The text that is in memory and not yet consumed, as offsets into the region. */
  private start = LEAD;
  private end = LEAD;
  private drained = false;
  /** 1 when a line end was added after the last byte. */
  private added = 0;
  /** False once so much is held back that it must be released. */
  private patient = true;
  private dataEnd = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly syntax: Syntax,
    private readonly shape: RowShape,
    private readonly limits: ReadLimits,
  ) {
    this.blockSize = limits.blockSize;
    this.region = new Region(kernel);
    this.unwrap = unwrapper(syntax);
  }

  seek(fill: Fill, offset: number, line: number, row: number): this {
    this.fill = fill;
    this.offset = offset;
    this.line = line;
    this.row = row;
    this.start = this.end = LEAD;
    this.finished = this.drained = false;
    this.oversize = undefined;
    this.added = 0;
    return this;
  }

  /** Long blocks save JavaScript's work for each one, and suit a caller that keeps nothing of their rows. */
  useLongBlocks(areLong: boolean): void {
    const { blockSize } = this.limits;
    this.blockSize = areLong ? longBlockSize(blockSize) : blockSize;
  }

  private async readUpTo(size: number): Promise<void> {
    const { kernel } = this;
    const base = this.region.ensure(LEAD + size + 1, this.end > this.start ? this.end : 0);
    kernel.bytes.copyWithin(base + LEAD, base + this.start, base + this.end);
    this.end -= this.start - LEAD;
    this.start = LEAD;
    kernel.bytes[base + LEAD - 1] = LF;
    while (this.end < LEAD + size && !this.drained) {
      const pending = this.fill(kernel.bytes, base + this.end, LEAD + size - this.end);
      const count = typeof pending === "number" ? pending : await pending;
      this.end += count;
      this.drained = count === 0;
    }
    if (this.drained) this.closeLastLine(base);
    this.patient = this.end - LEAD <= Math.max(this.limits.maxRecordSize, MAX_WAITING_BYTES) + this.blockSize * 2;
    if (!this.looksAhead) return;
    const end = base + this.end;
    this.dataEnd = this.patient ? findDataEnd(kernel.bytes, this.syntax.delimiter, base + LEAD, end) : end;
  }

  /** What blank lines in one column and last rows are depends on what follows them, so they are held back. */
  private get looksAhead(): boolean {
    return this.shape.maxCells === 1 || this.shape.footerRows > 0;
  }

  private closeLastLine(base: number): void {
    const { kernel } = this;
    const last = kernel.bytes[base + this.end - 1];
    if (last !== LF && last !== CR) {
      kernel.bytes[base + this.end++] = LF;
      this.added = 1;
    }
    // A last CR must not pair up with whatever lies behind it in memory.
    kernel.bytes[base + this.end] = 0;
  }

  /** The address after the last whole line. A CR at the very end may yet turn out to be half of a CRLF. */
  private wholeLinesEnd(start: number, end: number): number {
    const { bytes } = this.kernel;
    let at = !this.drained && bytes[end - 1] === CR ? end - 1 : end;
    while (at > start && bytes[at - 1] !== LF && bytes[at - 1] !== CR) at--;
    return at;
  }

  private blockAt(start: number, end: number, wanted: number): Block {
    const records = this.kernel.call.scan(start, end, Number(this.drained), wanted);
    return new Block(this.kernel, this.unwrap, records, this.line, this.row);
  }

  /** How many of the footer's rows are not in this text, which may take several scans. */
  private footerRowsAbove(start: number, end: number): number {
    let left = this.shape.footerRows;
    for (let at = start; at < end && left > 0; ) {
      const block = this.blockAt(at, end, RECORD_CAPACITY);
      // A record that no scan can hold ends the reading, so the rows above it are no footer.
      if (block.records === 0) return this.kernel.word(OVERFLOWED) ? 0 : left;
      left = beforeFooter(block, left).left;
      at = block.start(block.records);
    }
    return left;
  }

  /** Scans what is in memory. Returns the block of records that can be released, which may be empty. */
  private scan(wanted: number): { block: Block; valuesUntil: number; tooLarge: boolean } {
    const { kernel, shape, drained } = this;
    const start = this.region.address + this.start;
    const end = this.region.address + this.end;
    const { patient } = this;
    const dataEnd = this.looksAhead ? Math.max(this.dataEnd, start) : 0;
    const waits = dataEnd > 0 && (!drained || shape.footerRows > 0);
    const scanEnd = Math.min(this.wholeLinesEnd(start, end), waits ? dataEnd : end);
    kernel.setSyntax(this.syntax);
    let block = this.blockAt(start, scanEnd, wanted);
    const { records } = block;
    const overflowed = kernel.word(OVERFLOWED) !== 0;
    const unfinished = (waits ? dataEnd : end) - start;
    const tooLarge = records === 0 && (overflowed || unfinished > this.limits.maxRecordSize + 1);
    if (shape.footerRows > 0 && patient) {
      const rest = block.start(records);
      block.records = beforeFooter(block, shape.footerRows).records;
      if (block.records === 0 && records > 0 && rest < scanEnd) {
        const left = this.footerRowsAbove(rest, scanEnd);
        block = this.blockAt(start, scanEnd, wanted);
        block.records = beforeFooter(block, left).records;
      }
    }
    return { block, valuesUntil: shape.maxCells === 1 ? dataEnd : 0, tooLarge };
  }

  /** Looks at exactly as much of the record as the limit allows, so the reason does not depend on the block size. */
  private refuse(): undefined {
    const { kernel } = this;
    const start = this.region.address + this.start;
    const end = start + Math.min(this.limits.maxRecordSize, this.end - this.start);
    kernel.bytes.set([LF, 0], end);
    const block = new Block(kernel, this.unwrap, kernel.call.scan(start, end + 1, 1, 1), this.line, this.row);
    this.oversize = oversizeOf(block);
    return undefined;
  }

  private release(block: Block, stopAt: number, valuesUntil: number): Block | undefined {
    const { kernel, shape } = this;
    const start = block.start(0);
    if (stopAt < this.offset + this.end - this.start) {
      block.records = block.firstRecordFrom(start + stopAt - this.offset, (record) => block.start(record));
    }
    const classify = (): number =>
      kernel.call.classify(
        block.records,
        shape.minCells,
        shape.maxCells,
        shape.emptyFrom,
        Number(shape.shortRows === true),
        this.limits.maxRecordSize,
        valuesUntil,
      );
    block.regular = classify();
    const odd = kernel.word(ODD_COUNT);
    if (odd > 0 && block.kind(kernel.word(ODD_RECORDS, odd - 1)) === OVERSIZED) {
      block.records = kernel.word(ODD_RECORDS, odd - 1);
      if (block.records === 0) return this.refuse();
      block.regular = classify();
    }
    this.start += block.start(block.records) - start;
    block.isUnended = this.start === this.end && this.added === 1;
    this.offset += block.length;
    this.line = block.line(block.records);
    this.row = block.row(block.records);
    return block;
  }

  /** What lies past `offset`, once it has finished. */
  get footer(): Buffer {
    const { address } = this.region;
    return Buffer.from(
      this.kernel.bytes.subarray(address + this.start, address + Math.max(this.start, this.end - this.added)),
    );
  }

  /** Reads a text that is all in memory, up to any record that is too large. */
  *blocksOf(text: Buffer): Iterable<Block> {
    this.seek(() => 0, 0, 0, 0);
    const base = this.region.ensure(LEAD + text.length + 1);
    this.kernel.bytes[base + LEAD - 1] = LF;
    this.end += text.copy(this.kernel.bytes, base + LEAD);
    this.drained = true;
    this.closeLastLine(base);
    while (this.start < this.end) {
      const { block, valuesUntil } = this.scan(RECORD_CAPACITY);
      if (block.records === 0 || !this.release(block, Infinity, valuesUntil)) return;
      yield block;
    }
  }

  /**
   * The next records that start before the offset `stopAt`. There are none at the end, after a record that is too
   * large, or when finding one would mean holding more than `patience` bytes. A stop that only reading can find is
   * given as a function.
   */
  async next(stopAt: Stop = Infinity, wanted = RECORD_CAPACITY, patience = Infinity): Promise<Block | undefined> {
    const stop = typeof stopAt === "number" ? (): number => stopAt : stopAt;
    if (this.offset >= stop() || this.finished || this.oversize) return undefined;
    const { blockSize } = this;
    const { maxRecordSize } = this.limits;
    const size = Math.min(blockSize, stop() - this.offset + OVERSHOOT);
    if (!this.drained && this.end - this.start < size / 2) await this.readUpTo(size);
    while (this.start < this.end) {
      const { block, valuesUntil, tooLarge } = this.scan(wanted);
      if (block.records > 0) return this.release(block, stop(), valuesUntil);
      if (tooLarge) return this.refuse();
      if (this.drained) break;
      const held = this.end - this.start;
      if (held > patience) return undefined;
      await this.readUpTo(
        Math.max(blockSize, held > maxRecordSize + 1 ? held * 2 : Math.min(held * 2, maxRecordSize + 2)),
      );
    }
    this.finished = true;
    return undefined;
  }
}
