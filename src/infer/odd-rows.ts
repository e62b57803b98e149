// The rows of one file that are no plain data, counted by what may explain them.

import { BAD_QUOTE, BLANK, REGULAR, UNCLOSED_QUOTE, WRONG_LENGTH } from "../kernel/record-kinds.js";
import { kindOf } from "../read/detect/cell-kinds.js";
import { CONFLICT_MARKER, repeatsHeader } from "../read/detect/stray-rows.js";
import type { Block } from "../read/scan/block.js";
import type { ColumnReader } from "../read/scan/column-reader.js";
import type { Table } from "../read/table.js";

export interface RowCounts {
  regular: number;
  /** Notes under the table are not among them. */
  short: number;
  long: number;
  /** Rows of the wrong length that start with a hash. */
  comments: number;
  brokenQuotes: number;
  /** Those of the broken quotes that have a backslash before a quote. */
  backslashes: number;
  /** The header again, and merge-conflict markers. */
  strays: number;
  /** The first few of those. */
  readonly strayLines: number[];
}

const KEPT_STRAY_LINES = 5;
/** As in `Source: us`, `* estimated` or `(1) See above`. */
const NOTE = /^(?:\p{L}[\p{L} ]*:(?:\s|$)|[*†©]|[([]\w[)\]] )/u;

export class OddRows {
  readonly counts: RowCounts = {
    regular: 0,
    short: 0,
    long: 0,
    comments: 0,
    brokenQuotes: 0,
    backslashes: 0,
    strays: 0,
    strayLines: [],
  };
  /** Short rows since the last full one that are notes, unless another full one follows. */
  private trailing = 0;
  private isBelowBlank = false;
  private readonly findStrays: (block: Block) => number[];

  constructor(
    private readonly table: Table,
    reader: ColumnReader,
    private readonly width: number,
  ) {
    this.findStrays = reader.strayFinder(table.headerCells);
  }

  private isStray(block: Block, record: number): boolean {
    if (block.kind(record) !== REGULAR && block.kind(record) !== WRONG_LENGTH) return false;
    // A second file's byte-order mark stands before the quote of its first name.
    const cells = block.values(record).map((cell) => cell.replace(/^\ufeff"(.*)"$/, "$1"));
    return CONFLICT_MARKER.test(block.copy(record).bytes) || repeatsHeader(cells, this.table.header?.names ?? []);
  }

  private countShort(block: Block, record: number, isAtEnd: boolean): void {
    const first = block.value(record, 0);
    const isLoneText = block.cellCount(record) === 1 && kindOf(first) === "text";
    if (isLoneText && NOTE.test(first)) return;
    if (isAtEnd && this.counts.regular > 0 && (isLoneText || this.isBelowBlank || NOTE.test(first))) this.trailing++;
    else this.counts.short++;
  }

  private count(block: Block, record: number): void {
    const { counts } = this;
    const kind = block.kind(record);
    const isAtEnd = block.regular === 0 || record > block.regularRecord(block.regular - 1);
    this.isBelowBlank ||= isAtEnd && kind === BLANK;
    if (kind === BAD_QUOTE || kind === UNCLOSED_QUOTE) {
      counts.brokenQuotes++;
      if (block.copy(record).bytes.includes('\\"')) counts.backslashes++;
    } else if (kind === WRONG_LENGTH) {
      if (block.written(record, 0).startsWith("#")) counts.comments++;
      else if (block.cellCount(record) < this.width) this.countShort(block, record, isAtEnd);
      else counts.long++;
    }
  }

  /** Returns the regular rows that are no data, as indexes into a column. */
  observe(block: Block): Set<number> {
    const { counts } = this;
    const strays = new Set(this.findStrays(block).filter((record) => this.isStray(block, record)));
    counts.regular += block.regular;
    if (block.regular > 0) {
      counts.short += this.trailing;
      this.trailing = 0;
      this.isBelowBlank = false;
    }
    counts.strays += strays.size;
    for (const record of strays) {
      if (counts.strayLines.length < KEPT_STRAY_LINES) counts.strayLines.push(block.line(record));
    }
    block.eachOddRecord((record) => {
      if (!strays.has(record)) this.count(block, record);
    });
    const indexes = new Set<number>();
    for (let index = 0; strays.size > 0 && index < block.regular; index++) {
      if (strays.has(block.regularRecord(index))) indexes.add(index);
    }
    return indexes;
  }
}
