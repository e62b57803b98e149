import type { Kernel } from "../../kernel/kernel.js";
import {
  FEWEST_CELLS,
  ODD_COUNT,
  ODD_RECORDS,
  RECORD_FIRST,
  RECORD_KIND,
  RECORD_LAST,
  RECORD_LINE,
  RECORD_ROW,
  REGULAR_RECORD,
  SEPARATORS,
} from "../../kernel/layout.js";
import { COMMENTED, REGULAR, UNCLOSED_QUOTE } from "../../kernel/record-kinds.js";
import { isUtf8 } from "../../platform/bytes.js";
import { decodeKeepingBadBytes } from "./bad-bytes.js";
import type { RawRecord } from "./raw-record.js";
import type { Unwrap } from "./unwrap.js";

/** The cells of a block that are not UTF-8. */
interface Undecodable {
  readonly cells: readonly { readonly record: number; readonly field: number }[];
  /** Those in regular records, as indexes into their columns. */
  readonly byField: ReadonlyMap<number, readonly number[]>;
}

const LF = 10;
const CR = 13;
const MANY_COPIES = 256;
const MANY_CELLS = 64;
/** Text is decoded in pages, since V8 makes strings of 128 KiB and more on a slower heap. */
const PAGE_BITS = 16;
const PAGE = 1 << PAGE_BITS;
const ALL_TEXT: Undecodable = { cells: [], byField: new Map() };

function findUndecodable(block: Block): Undecodable {
  const { bytes } = block.kernel;
  const cells: { record: number; field: number }[] = [];
  const byField = new Map<number, number[]>();
  for (let record = 0, index = -1; record < block.records; record++) {
    const kind = block.kind(record);
    if (kind === REGULAR) index++;
    if (kind === COMMENTED || kind === UNCLOSED_QUOTE) continue;
    for (let field = 0; field < block.cellCount(record); field++) {
      const end = block.cellEnd(record, field);
      let at = block.cellStart(record, field);
      while (at < end && (bytes[at] as number) < 0x80) at++;
      if (at === end || isUtf8(bytes.subarray(at, end))) continue;
      cells.push({ record, field });
      if (kind === REGULAR && !byField.get(field)?.push(index)) byField.set(field, [index]);
    }
  }
  return { cells, byField };
}

/** A view of the records in the kernel's tables. It is valid until the next scan. */
export class Block {
  /** How many records are regular, once they have been classified. */
  regular = 0;
  /** It ends the text, which has no last line end: the one that it closes with was added. */
  isUnended = false;
  private readonly gap: number;
  private isText: boolean | undefined;
  private pages: (string | undefined)[] | undefined;
  private pagesStart = 0;
  private undecodableCells: Undecodable | undefined;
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

  /** Whether a short row ends before this field. */
  hasAbsentCells(field: number): boolean {
    return field >= this.kernel.word(FEWEST_CELLS);
  }

  /** A cell that its row lacks is empty, and stands at the row's end. */
  cellStart(record: number, field: number): number {
    return Math.min(this.cellEnd(record, field - 1) + (field === 0 ? 1 : this.gap), this.end(record));
  }

  cellEnd(record: number, field: number): number {
    const { kernel } = this;
    return kernel.word(
      SEPARATORS,
      Math.min(kernel.word(RECORD_FIRST, record) + field + 1, kernel.word(RECORD_LAST, record)),
    );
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

  /** The text of all its records, valid as long as the block is. */
  get bytes(): Buffer {
    return this.kernel.bytes.subarray(this.start(0), this.start(this.records));
  }

  /** How many bytes of the text it takes up. */
  get length(): number {
    return this.start(this.records) - this.start(0) - Number(this.isUnended);
  }

  /** One record without its line end, valid as long as the block is. */
  bytesOf(record: number): Buffer {
    return this.kernel.bytes.subarray(this.start(record), this.end(record));
  }

  get isUtf8(): boolean {
    this.isText ??= isUtf8(this.bytes);
    return this.isText;
  }

  get undecodable(): Undecodable {
    this.undecodableCells ??= this.isUtf8 ? ALL_TEXT : findUndecodable(this);
    return this.undecodableCells;
  }

  /** Visits the records that are not regular. */
  eachOddRecord(visit: (record: number) => void): void {
    const { kernel } = this;
    for (let index = 0, odd = kernel.word(ODD_COUNT); index < odd; index++) visit(kernel.word(ODD_RECORDS, index));
  }

  /** A cell as it is written, one character for each byte. */
  written(record: number, field: number): string {
    return this.kernel.bytes.toString("latin1", this.cellStart(record, field), this.cellEnd(record, field));
  }

  /** As `value`, for a cell that is judged although it may have bad bytes. */
  judgedValue(record: number, field: number, keepSpaces: boolean): string {
    return this.unwrap(decodeKeepingBadBytes(this.written(record, field)), keepSpaces);
  }

  /** Whether any regular record has something in a field. */
  hasData(field: number): boolean {
    return this.kernel.call.hasData(this.regular, field) !== 0;
  }

  /** A cell's value, in a string that holds on to nothing else. */
  value(record: number, field: number, keepSpaces = false): string {
    return this.unwrap(
      this.kernel.bytes.toString("utf8", this.cellStart(record, field), this.cellEnd(record, field)),
      keepSpaces,
    );
  }

  /** The ASCII text between two addresses. It is a slice of a whole page's text, so it should not be kept. */
  ascii(start: number, end: number): string {
    const { bytes } = this.kernel;
    if (!this.pages) [this.pages, this.pagesStart] = [[], this.start(0)];
    const page = (start - this.pagesStart) >> PAGE_BITS;
    const base = this.pagesStart + (page << PAGE_BITS);
    if (end - base > PAGE) return bytes.toString("latin1", start, end);
    this.pages[page] ??= bytes.toString("latin1", base, Math.min(base + PAGE, this.start(this.records)));
    return this.pages[page].slice(start - base, end - base);
  }

  values(record: number): string[] {
    const [start, end, count] = [this.start(record), this.end(record), this.cellCount(record)];
    // Where each byte is a character, a wide record is decoded at once.
    const text = count < MANY_CELLS ? "" : this.kernel.bytes.toString("utf8", start, end);
    const values: string[] = [];
    for (let field = 0; field < count; field++) {
      values.push(
        text.length === end - start
          ? this.unwrap(text.slice(this.cellStart(record, field) - start, this.cellEnd(record, field) - start), false)
          : this.value(record, field),
      );
    }
    return values;
  }

  copy(record: number): RawRecord {
    this.copies ??= new Map();
    let copy = this.copies.get(record);
    if (!copy) {
      const start = this.start(record);
      const ends = new Array<number>(this.cellCount(record));
      for (let field = 0; field < ends.length; field++) ends[field] = this.cellEnd(record, field) - start;
      // A slice holds on to a whole page of text, which is fair only if most of that is being copied.
      const isDense = this.copies.size > Math.max(MANY_COPIES, record / 2, this.records / 16);
      const { bytes } = this.kernel;
      const end = this.end(record);
      copy = {
        bytes: isDense ? this.ascii(start, end) : bytes.toString("latin1", start, end),
        ends,
        endsInLoneCr: bytes[end] === CR && bytes[end + 1] !== LF,
      };
      this.copies.set(record, copy);
    }
    return copy;
  }
}
