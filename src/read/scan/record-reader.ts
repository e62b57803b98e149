// Reading a copied record: its cells, and where in the file each stands.

import type { Syntax } from "../../kernel/syntax.js";
import { decodeKeepingBadBytes, decodeShowingBadBytes, sequenceLength } from "./bad-bytes.js";
import type { RawRecord } from "./raw-record.js";
import { type Unwrap, unwrapper } from "./unwrap.js";

/** A source line cut around a cell. */
export interface Excerpt {
  readonly before: string;
  readonly cell: string;
  readonly after: string;
}

const EXCERPT_BYTES = 400;
export class RecordReader {
  private readonly gap: number;
  readonly unwrap: Unwrap;
  /** Findings come in order, so positions in one record are found in one walk along it. */
  private cursor = { record: undefined as RawRecord | undefined, at: 0, lines: 0, char: 1 };

  /** In a file that was decoded first, a bad byte only marks the place of the file's own. */
  constructor(
    readonly syntax: Syntax,
    private readonly wasDecoded = false,
  ) {
    this.gap = Buffer.byteLength(syntax.delimiter);
    this.unwrap = unwrapper(syntax);
  }

  decode(bytes: string): string {
    return this.wasDecoded ? Buffer.from(bytes, "latin1").toString() : decodeShowingBadBytes(bytes);
  }

  /** A cell that a short row lacks is empty, and stands at the row's end. */
  private start({ bytes, ends }: RawRecord, field: number): number {
    if (field >= ends.length) return bytes.length;
    let at = field === 0 ? 0 : (ends[field - 1] ?? 0) + this.gap;
    while (this.syntax.isAligned && (bytes[at] === " " || bytes[at] === "\t")) at++;
    return at;
  }

  /** The cell as it is written, one character for each byte. */
  bytes(record: RawRecord, field: number): string {
    return record.bytes.slice(this.start(record, field), record.ends[field]);
  }

  value(record: RawRecord, field: number, keepSpaces = false): string {
    return this.unwrap(this.decode(this.bytes(record, field)), keepSpaces);
  }

  /** The value as it was judged, where `value` gives it as it is shown. They differ only in bad bytes. */
  judgedValue(record: RawRecord, field: number, keepSpaces: boolean): string {
    return this.unwrap(decodeKeepingBadBytes(this.bytes(record, field)), keepSpaces);
  }

  values(record: RawRecord): string[] {
    return record.ends.map((_, field) => this.value(record, field));
  }

  /** How many lines into the record a cell starts, and at which character of that line. */
  position(record: RawRecord, field: number): { lines: number; char: number } {
    const target = this.start(record, field);
    if (this.cursor.record !== record || this.cursor.at > target) this.cursor = { record, at: 0, lines: 0, char: 1 };
    const { cursor } = this;
    const { bytes } = record;
    while (cursor.at < target) {
      const isLineEnd = bytes[cursor.at] === "\n" || bytes[cursor.at] === "\r";
      cursor.lines += Number(isLineEnd);
      cursor.char = isLineEnd ? 1 : cursor.char + 1;
      cursor.at += bytes.startsWith("\r\n", cursor.at) ? 2 : sequenceLength(bytes, cursor.at) || 1;
    }
    return { lines: cursor.lines, char: cursor.char };
  }

  /** The line that a cell starts on, around it. Without a field, the record's first line is the cell. */
  excerpt(record: RawRecord, field: number | undefined): Excerpt {
    const { bytes } = record;
    const start = field === undefined ? 0 : this.start(record, field);
    const end = field === undefined ? bytes.length : (record.ends[field] ?? start);
    // A cut never falls inside a character, whose halves would be shown as bad bytes.
    const boundary = (at: number): number => {
      let cut = at;
      while (cut < at + 3 && (bytes.charCodeAt(cut) & 0xc0) === 0x80) cut++;
      return cut;
    };
    const lines = (from: number, to: number): string[] => this.decode(bytes.slice(from, to)).split(/[\r\n]/);
    const cellEnd = Math.min(end, boundary(start + EXCERPT_BYTES));
    const cell = lines(start, cellEnd);
    return {
      before: lines(start > EXCERPT_BYTES ? boundary(start - EXCERPT_BYTES) : 0, start).at(-1) ?? "",
      cell: cell[0] ?? "",
      after: cell.length > 1 || cellEnd < end ? "" : (lines(end, boundary(end + EXCERPT_BYTES))[0] ?? ""),
    };
  }
}
