// Cells written so that they read back as the same value. Their text has one character for each byte.

import type { Syntax } from "../../kernel/syntax.js";
import { escapeRegExp } from "../../platform/text.js";
import { CONFLICT_MARKER } from "../../read/detect/stray-rows.js";
import { type Unwrap, unwrapper } from "../../read/scan/unwrap.js";

const BYTE_ORDER_MARK = "\xef\xbb\xbf";
const BEYOND_ASCII = /[\x80-\uffff]/;

const toBytes = (text: string): string => (BEYOND_ASCII.test(text) ? Buffer.from(text).toString("latin1") : text);
export const fromBytes = (bytes: string): string => Buffer.from(bytes, "latin1").toString();

/** Where the dialect has no quotes and a cell needs them, it comes back as it was. */
export class CellWriter {
  readonly delimiter: string;
  private readonly comment: string;
  private readonly unwrap: Unwrap;
  private readonly escapes: RegExp | undefined;
  private readonly toEscape: RegExp | undefined;

  constructor(
    private readonly syntax: Syntax,
    private readonly quotesAll: boolean,
  ) {
    this.delimiter = toBytes(syntax.delimiter);
    this.comment = toBytes(syntax.comment);
    this.unwrap = unwrapper({ ...syntax, delimiter: this.delimiter });
    if (!syntax.escape) return;
    const escaper = escapeRegExp(syntax.escape);
    const marks = [syntax.quote, syntax.escape, this.delimiter].filter(Boolean).map(escapeRegExp).join("|");
    this.escapes = new RegExp(`${escaper}(?:\\r\\n|[^])`, "g");
    this.toEscape = new RegExp(`${escaper}(?=${marks}|[\\r\\n]|$)`, "g");
  }

  private isPadding(character: string | undefined): boolean {
    return (
      (character === " " || character === "\t") && (character !== this.delimiter || this.syntax.isAligned === true)
    );
  }

  /** The padding before a cell, the cell, and the padding after it. */
  split(cell: string): [string, string, string] {
    let [start, end] = [0, cell.length];
    while (start < end && this.isPadding(cell[start])) start++;
    while (start < end && this.isPadding(cell[end - 1])) end--;
    return [cell.slice(0, start), cell.slice(start, end), cell.slice(end)];
  }

  private isQuoted(core: string): boolean {
    return core !== "" && core[0] === this.syntax.quote;
  }

  /** Whether text with no quotes around it ends where it should. `a|` does not, before the delimiter `||`. */
  private endsRight(text: string): boolean {
    const { delimiter, syntax } = this;
    const plain = this.escapes ? text.replace(this.escapes, "\0") : text;
    if (/[\r\n]/.test(plain) || (syntax.escape !== "" && plain.endsWith(syntax.escape))) return false;
    return syntax.isAligned ? /^[^ \t]+$/.test(plain) : (plain + delimiter).indexOf(delimiter) === plain.length;
  }

  private inQuotes(value: string): string | undefined {
    const { quote, escape: escaper } = this.syntax;
    if (quote === "") return undefined;
    const escaped = this.toEscape ? value.replace(this.toEscape, "$&$&") : value;
    return quote + escaped.replaceAll(quote, () => (escaper || quote) + quote) + quote;
  }

  /** `keepSpaces` says that spaces around the cell are part of its value, unless it is quoted. */
  trimmed(cell: string, keepSpaces: boolean): string {
    const [, core] = this.split(cell);
    if (core.length === cell.length || this.isQuoted(core)) return core;
    if (keepSpaces) return cell;
    return this.endsRight(core) ? core : (this.inQuotes(this.unwrap(core)) ?? cell);
  }

  /** Padding goes, as most readers refuse it outside quotes. */
  quoted(cell: string, keepSpaces: boolean): string {
    const [before, core, after] = this.split(cell);
    const written = this.isQuoted(core) ? undefined : this.inQuotes(this.unwrap(cell, keepSpaces));
    return written === undefined ? cell : this.syntax.isAligned ? before + written + after : written;
  }

  /** Without its quotes, if it does not need them. */
  unquoted(cell: string, keepSpaces: boolean): string {
    const [before, core, after] = this.split(cell);
    if (!this.isQuoted(core)) return cell;
    const inner = core.slice(1, -1);
    const holdsMark = inner.includes(this.syntax.quote) || inner.includes(this.delimiter) || /[\r\n]/.test(inner);
    if (holdsMark || this.isPadding(inner[0]) || this.isPadding(inner.at(-1)) || !this.endsRight(inner)) return cell;
    return keepSpaces ? inner : before + inner + after;
  }

  hasStrayQuote(cell: string): boolean {
    const { quote } = this.syntax;
    if (quote === "" || !cell.includes(quote) || this.isQuoted(this.split(cell)[1])) return false;
    return (this.escapes ? cell.replace(this.escapes, "") : cell).includes(quote);
  }

  /** Another value in the cell's place. It keeps the cell's quotes, unless it is empty and needs none. */
  withValue(cell: string, value: string, keepSpaces: boolean): string {
    const [before, core, after] = this.split(cell);
    const text = toBytes(value);
    const isPlain = this.endsRight(text) && this.unwrap(text) === text && !this.hasStrayQuote(text);
    const wantsQuotes = this.quotesAll || (this.isQuoted(core) && text !== "");
    const written = (wantsQuotes || !isPlain ? this.inQuotes(text) : undefined) ?? (isPlain ? text : undefined);
    const losesPadding = keepSpaces || (written !== text && !this.isQuoted(core) && !this.syntax.isAligned);
    return written === undefined ? cell : losesPadding ? written : before + written + after;
  }

  /** Whether a line would be taken for something other than a row. */
  isNoRow(line: string): boolean {
    if (line.startsWith(BYTE_ORDER_MARK) || (this.comment !== "" && line.startsWith(this.comment))) return true;
    const [head] = line;
    const mayBeBlank = head === undefined || head === " " || head === "\t" || head === this.delimiter[0];
    return (mayBeBlank && /^[ \t]*$/.test(line.replaceAll(this.delimiter, ""))) || CONFLICT_MARKER.test(line);
  }
}
