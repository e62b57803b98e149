import type { Kernel } from "../../kernel/kernel.js";
import {
  RECORD_FIRST,
  RECORD_KIND,
  RECORD_LAST,
  RECORD_LINE,
  RECORD_ROW,
  REGULAR_RECORD,
  SEPARATORS,
} from "../../kernel/layout.js";
import { isUtf8 } from "../../platform/bytes.js";
import type { Unwrap } from "./cell.js";
import type { RawRecord } from "./raw-record.js";

/** A view of the records in the kernel's tables. It is valid until the next scan. */
export class Block {
  /** How many records are regular, once they have been classified. */
  regular = 0;
  private readonly gap: number;
  private latin1: string | undefined;
  private latin1Start = 0;
  private copies: Map<number, RawRecord> | undefined;

  constructor(
    readonly kernel: Kernel,
    private readonly unwrap: Unwrap,
    public records: number,
    /** The numbers of the first record's line and data row. */
    readonly firstLine: number,
    readonly firstRow: number,
  ) {
    this.gap = Buffer.byteLength(kernel.syntax.delimiter);
  }

  /** The address where a record starts. That of the record after the last is where the block ends. */
  start(record: number): number {
    return this.kernel.word(SEPARATORS, this.kernel.word(RECORD_FIRST, record)) + 1;
  }

  end(record: number): number {
    return this.kernel.word(SEPARATORS, this.kernel.word(RECORD_LAST, record));
  }

  line(record: number): number {
    return this.firstLine + this.kernel.word(RECORD_LINE, record);
  }

  row(record: number): number {
    return this.firstRow + this.kernel.word(RECORD_ROW, record);
  }

  kind(record: number): number {
    return this.kernel.bytes[RECORD_KIND + record] as number;
  }

  /** The record behind an index into a cell table. */
  regularRecord(index: number): number {
    return this.kernel.word(REGULAR_RECORD, index);
  }

  cellCount(record: number): number {
    return this.kernel.word(RECORD_LAST, record) - this.kernel.word(RECORD_FIRST, record);
  }

  cellStart(record: number, field: number): number {
    return this.cellEnd(record, field - 1) + (field === 0 ? 1 : this.gap);
  }

  cellEnd(record: number, field: number): number {
    return this.kernel.word(SEPARATORS, this.kernel.word(RECORD_FIRST, record) + field + 1);
  }

  /** The first record for which `measure`, which must never fall, is at least `least`. */
  firstRecordFrom(least: number, measure: (record: number) => number): number {
    let [low, high] = [0, this.records];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (measure(middle) < least) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private get bytes(): Buffer {
    return this.kernel.bytes.subarray(this.start(0), this.start(this.records));
  }

  get isUtf8(): boolean {
    return isUtf8(this.bytes);
  }

  /** A cell's value, in a string that holds on to nothing else. */
  value(record: number, field: number, keepSpaces = false): string {
    return this.unwrap(
      this.kernel.bytes.toString("utf8", this.cellStart(record, field), this.cellEnd(record, field)),
      keepSpaces,
    );
  }

  /** The ASCII text between two addresses. It is a slice of the whole block's text, so it should not be kept. */
  ascii(start: number, end: number): string {
    if (this.latin1 === undefined) {
      this.latin1 = this.bytes.toString("latin1");
      this.latin1Start = this.start(0);
    }
    return this.latin1.slice(start - this.latin1Start, end - this.latin1Start);
  }

  values(record: number): string[] {
    const values: string[] = [];
    for (let field = 0; field < this.cellCount(record); field++) values.push(this.value(record, field));
    return values;
  }

  copy(record: number): RawRecord {
    this.copies ??= new Map();
    let copy = this.copies.get(record);
    if (!copy) {
      const start = this.start(record);
      const ends: number[] = [];
      for (let field = 0; field < this.cellCount(record); field++) ends.push(this.cellEnd(record, field) - start);
      copy = { bytes: this.kernel.bytes.toString("latin1", start, this.end(record)), ends };
      this.copies.set(record, copy);
    }
    return copy;
  }
}
