// An open file whose syntax and header are known, ready to have its rows read.

import { Kernel } from "../kernel/kernel.js";
import { BAD_QUOTE, BLANK, COMMENTED, UNCLOSED_QUOTE } from "../kernel/record-kinds.js";
import type { Syntax } from "../kernel/syntax.js";
import { withDelimiter } from "../kernel/syntax.js";
import { MIB } from "../platform/sizes.js";
import type { Dialect } from "../schema/dialect.js";
import type { Model } from "../schema/model.js";
import { HeaderSearch } from "./detect/find-header.js";
import { FileHead, type Line } from "./detect/head.js";
import { headerNamesOf } from "./detect/header-names.js";
import type { Block } from "./scan/block.js";
import { ANY_SHAPE, BlockReader, type ReadLimits, type RowShape } from "./scan/block-reader.js";
import { blockSizeFor } from "./scan/block-sizes.js";
import { firstValues } from "./scan/first-values.js";
import type { RawRecord } from "./scan/raw-record.js";
import { HEAD_BYTES, Input } from "./sources/input.js";
import { textFormat } from "./sources/not-csv.js";
import type { ByteSource } from "./sources/origin.js";
import { BROKEN_HEADER, noTable, otherFormat, type Unreadable, wrongDelimiter } from "./unreadable.js";

export interface Header {
  readonly names: readonly string[];
  readonly line: number;
  readonly record: RawRecord;
}

export interface Title {
  readonly line: number;
  readonly text: string;
  readonly cells: readonly string[];
}

/** How many of the first rows are looked at for their widths and, when a hint needs them, their values. */
const MEASURED_ROWS = 100;
const SAMPLED_ROWS = 1000;
const OPENING_BYTES = 8 * MIB;
const NO_TEXT = Buffer.alloc(0);

export class Table {
  readonly kernel = Kernel.acquire();
  syntax: Syntax;
  unreadable: Unreadable | undefined;
  header: Header | undefined;
  /** The lines above the header that nothing declared, and the first blank one. */
  titles: readonly Title[] = [];
  blankLineAbove: number | undefined;
  /** The last blank line between those and the header, or 0. */
  lastBlankAbove = 0;
  /** The rows under the header that the dialect skips. */
  readonly skippedRows: Pick<Header, "line" | "record">[] = [];
  /** It continues a table that starts in another file, under this header. */
  isLaterPart = false;
  firstHeader: Header | undefined;
  bodyOffset = 0;
  bodyLine = 1;
  /** For each of the first rows, its number of cells and how many of those at its end are empty. */
  firstRows: readonly { readonly cells: number; readonly emptyAtEnd: number }[] = [];
  /** The text above the first row, in two: all that is above the header, and the rest. */
  top: { readonly titles: Buffer; readonly header: Buffer } = { titles: NO_TEXT, header: NO_TEXT };
  private start: FileHead | undefined;
  private latestReader: BlockReader | undefined;

  private constructor(
    readonly input: Input,
    readonly dialect: Dialect,
    public limits: ReadLimits,
    /** Undefined for bytes or a stream. */
    readonly path: string | undefined,
  ) {
    const { delimiter = ",", quote = '"', escape: escaper = "", comment = "" } = dialect;
    this.syntax = withDelimiter({ delimiter, quote, escape: escaper, comment, encoding: input.encoding }, delimiter);
  }

  /** The caller must close the table. */
  static async open(
    source: ByteSource,
    model: Model,
    dialect: Dialect,
    limits: ReadLimits,
    signal?: AbortSignal,
  ): Promise<Table> {
    const path = typeof source === "string" ? source : undefined;
    const table = new Table(await Input.open(source, dialect.encoding, signal), dialect, limits, path);
    try {
      table.unreadable = await table.readTop(model);
      return table;
    } catch (error) {
      table.close();
      throw error;
    }
  }

  private async readTop(model: Model): Promise<Unreadable | undefined> {
    const { input, dialect } = this;
    const foreign = input.binary ?? textFormat((await input.head(HEAD_BYTES)).bytes);
    if (foreign) return otherFormat(foreign);
    const top = await FileHead.read(input, dialect, this.kernel, this.limits.maxRecordSize);
    this.start = top;
    const [first] = top.lines();
    if (!first) {
      this.top = { titles: top.head.bytes, header: NO_TEXT };
      return noTable(top.head);
    }

    const { line, delimiter, rightDelimiter } = new HeaderSearch(
      top,
      first,
      this.syntax,
      dialect,
      headerNamesOf(model.columns),
    ).choose();
    this.syntax = withDelimiter(this.syntax, delimiter);
    if (rightDelimiter) return wrongDelimiter(line.number, dialect.delimiter ?? top.stated, rightDelimiter);
    const above = line.number === first.number ? [] : [...top.lines()].filter((each) => each.number < line.number);
    this.lastBlankAbove = above.findLast((each) => top.isBlank(each))?.number ?? 0;
    this.titles = above
      .filter((each) => !top.isBlank(each))
      .map((each) => ({
        line: each.number,
        text: top.text(each, 1000),
        cells: top.cells(each, this.syntax),
      }));
    // With no header, blank lines at the top are rows like any other.
    const start = dialect.header === false ? (top.firstBlank ?? line) : line;
    this.blankLineAbove = dialect.header === false ? undefined : top.firstBlank?.number;
    return this.readHeader(start);
  }

  private async readHeader({ start, number }: Line): Promise<Unreadable | undefined> {
    const {
      header = true,
      headerRows = 1,
      headerJoin = " ",
      skipRowsAfterHeader = 0,
      skipFooterRows = 0,
    } = this.dialect;
    // Its own block size, so that what is seen of the first rows never depends on the tuning.
    const reader = new BlockReader(this.kernel, this.syntax, ANY_SHAPE, { ...this.limits, blockSize: HEAD_BYTES });
    reader.seek(this.input.from(start, false), start, number, 1);
    const named = header ? headerRows : 0;
    for (let taken = 0; taken < named + skipRowsAfterHeader; ) {
      const block = await reader.next(Infinity, 1);
      if (!block) break;
      const kind = block.kind(0);
      if (kind === BAD_QUOTE || kind === UNCLOSED_QUOTE) {
        return {
          kind: "broken-quote",
          line: block.firstLine,
          reason: BROKEN_HEADER,
          record: block.copy(0),
          isClosed: kind === BAD_QUOTE,
        };
      }
      if (kind === COMMENTED || (kind === BLANK && taken >= named)) continue;
      if (taken++ >= named) {
        this.skippedRows.push({ line: block.firstLine, record: block.copy(0) });
        continue;
      }
      const names = this.header ? joinNames(this.header.names, block.values(0), headerJoin) : block.values(0);
      this.header = { names, line: block.firstLine, record: block.copy(0) };
    }
    const { oversize } = reader;
    if (oversize) return { kind: "oversize", line: oversize.line, reason: BROKEN_HEADER, oversize };
    this.bodyOffset = reader.offset;
    this.bodyLine = reader.line;
    const { bytes } = await this.input.head(this.bodyOffset);
    this.top = { titles: bytes.subarray(0, start), header: bytes.subarray(start, this.bodyOffset) };
    const block = await reader.next(Infinity, MEASURED_ROWS + skipFooterRows, HEAD_BYTES * 16);
    if (block) this.firstRows = measure(block, this.header?.names.length, skipFooterRows);
    const blockSize = blockSizeFor(this.header?.names.length ?? this.firstRows[0]?.cells ?? 0, this.limits.blockSize);
    if (blockSize !== this.limits.blockSize) this.limits = { ...this.limits, blockSize };
    return undefined;
  }

  /** Takes a file in which no table was found as so many rows, however blank. */
  takeAsRows(): void {
    this.unreadable = undefined;
    this.top = { titles: NO_TEXT, header: NO_TEXT };
  }

  /** The header that names its fields: its own, or that of the table that it continues. */
  get namingHeader(): Header | undefined {
    return this.header ?? this.firstHeader;
  }

  /** The header's cells as they are written, one character for each byte. */
  get headerCells(): string[] {
    const header = this.namingHeader;
    const gap = Buffer.byteLength(this.syntax.delimiter);
    return (
      header?.record.ends.map((end, field, ends) =>
        header.record.bytes.slice(field && (ends[field - 1] as number) + gap, end),
      ) ?? []
    );
  }

  /** The whole lines at the start of the text, as many as hints are tried on. A stream is not waited for. */
  async opening(mayReadOn: boolean): Promise<Buffer> {
    const short = this.start?.head ?? { bytes: Buffer.alloc(0), whole: true };
    // What a stream of UTF-32 has kept may not reach so far.
    const { bytes, whole } = mayReadOn
      ? await this.input.head(Math.max(OPENING_BYTES, short.bytes.length)).catch(() => short)
      : short;
    return whole ? bytes : bytes.subarray(0, Math.max(bytes.lastIndexOf(10), bytes.lastIndexOf(13)) + 1);
  }

  /** The values of the first rows, as evidence for hints. */
  sample(): string[][] {
    const { bytes = NO_TEXT, whole } = this.start?.head ?? {};
    const end = whole ? bytes.length : Math.max(bytes.lastIndexOf(10), bytes.lastIndexOf(13)) + 1;
    return firstValues(bytes.subarray(this.bodyOffset, end), this.syntax, this.limits, SAMPLED_ROWS);
  }

  /** A reader at the first data row. `last` promises that the input will not be read again. */
  rows(shape: RowShape, last: boolean): BlockReader {
    this.latestReader = new BlockReader(this.kernel, this.syntax, shape, this.limits);
    return this.latestReader.seek(this.input.from(this.bodyOffset, last), this.bodyOffset, this.bodyLine, 1);
  }

  /** The text from the offset at which the rows end. A compressed file is not unpacked again for it. */
  async footer(offset: number): Promise<Buffer> {
    if (this.latestReader?.finished) return this.latestReader.footer;
    const fill = this.input.from(offset, false);
    const chunks: Buffer[] = [];
    for (;;) {
      const chunk = Buffer.allocUnsafe(HEAD_BYTES);
      const count = await fill(chunk, 0, chunk.length);
      if (count === 0) return Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, count));
    }
  }

  close(): void {
    this.kernel.release();
    this.input.close();
  }
}

/** As in Table Dialect, a name in an upper row carries over the empty cells to its right. */
function joinNames(upper: readonly string[], lower: readonly string[], joiner: string): string[] {
  let carried = "";
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, field) => {
    carried = upper[field] || carried;
    return [carried, lower[field]].filter(Boolean).join(joiner);
  });
}

function measure(block: Block, headerWidth: number | undefined, footerRows: number): Table["firstRows"] {
  const rows: { cells: number; emptyAtEnd: number }[] = [];
  // In a short file the footer is in sight, and says nothing of how rows are written.
  const count = block.regular > footerRows ? block.regular - footerRows : block.regular;
  for (let index = 0; index < count; index++) {
    const record = block.regularRecord(index);
    const cells = block.cellCount(record);
    let filled = cells;
    while (cells !== headerWidth && filled > 0 && block.value(record, filled - 1) === "") filled--;
    rows.push({ cells, emptyAtEnd: cells - filled });
    // One row as wide as the header settles all that the widths are wanted for.
    if (cells === headerWidth) break;
  }
  return rows;
}
