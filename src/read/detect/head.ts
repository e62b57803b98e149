// The top of a file, in which the header and the delimiter are looked for.

import { type Kernel, Region } from "../../kernel/kernel.js";
import type { Syntax } from "../../kernel/syntax.js";
import { WHITESPACE } from "../../kernel/syntax.js";
import { MIB } from "../../platform/sizes.js";
import type { Dialect } from "../../schema/dialect.js";
import { Block } from "../scan/block.js";
import { unwrapper } from "../scan/unwrap.js";
import { HEAD_BYTES, type Head, type Input } from "../sources/input.js";

export interface Line {
  readonly number: number;
  readonly start: number;
  readonly end: number;
}

/** The header is looked for among this many lines, not counting those that start with a hash. */
const SEARCHED_LINES = 50;
const MAX_COMMENT_LINES = 5000;
const HASH = 35;
const QUOTE = 34;
/** Past the skipped lines, the head is long enough at this size even if it has fewer lines. */
const AMPLE_BYTES = MIB;
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*$/iu;
const LEAD = 64;

function* linesOf(bytes: Buffer): Generator<Line> {
  for (let start = 0, number = 1; start < bytes.length; number++) {
    let end = start;
    while (end < bytes.length && bytes[end] !== 10 && bytes[end] !== 13) end++;
    yield { number, start, end };
    start = end + (bytes[end] === 13 && bytes[end + 1] === 10 ? 2 : 1);
  }
}

export class FileHead {
  /** The delimiter that Excel's `sep=` line states. */
  readonly stated: string | undefined;
  /** The first of the blank lines above all others, once `lines` has passed it. */
  firstBlank: Line | undefined;
  private address = 0;
  /** `lines` has run to its limit, and not to the end of the head. */
  private hasAllLines = false;

  private constructor(
    readonly head: Head,
    private readonly dialect: Dialect,
    private readonly kernel: Kernel,
  ) {
    const [first = ""] = head.bytes.toString("utf8", 0, 256).split(/[\r\n]/, 1);
    const stated = SEPARATOR_LINE.exec(first)?.[1];
    this.stated = stated === (dialect.quote ?? '"') ? undefined : stated;
  }

  /** Reads on until the lines to search are there, or `most` bytes are. */
  static async read(input: Input, dialect: Dialect, kernel: Kernel, most: number): Promise<FileHead> {
    for (let size = HEAD_BYTES; ; size *= 4) {
      const top = new FileHead(await input.head(size), dialect, kernel);
      if (top.head.whole || size >= most) return top;
      const lines = [...top.lines()];
      const [first] = lines;
      if (first && ((top.hasAllLines && (lines.at(-1)?.end ?? size) < size) || size - first.start >= AMPLE_BYTES / 2)) {
        return top;
      }
    }
  }

  /** The lines that may be the header or a title, from the first that is not blank. */
  *lines(): Generator<Line> {
    const { skipLines = 0, comment } = this.dialect;
    const skipped = Math.max(skipLines, this.stated === undefined ? 0 : 1);
    const mark = comment === undefined ? undefined : Buffer.from(comment);
    let [count, comments] = [0, 0];
    for (const line of linesOf(this.head.bytes)) {
      if (line.number <= skipped || mark?.equals(this.head.bytes.subarray(line.start, line.start + mark.length))) {
        continue;
      }
      if (count + comments === 0 && this.isBlank(line)) {
        this.firstBlank ??= line;
        continue;
      }
      yield line;
      const isBetweenComments = count === 0 && this.isBlank(line);
      if ((this.looksLikeComment(line) || isBetweenComments) && comments < MAX_COMMENT_LINES) comments++;
      else this.hasAllLines = ++count === SEARCHED_LINES;
      if (count === SEARCHED_LINES) return;
    }
  }

  /** The last of the lines that `skipLines` skips. */
  skippedLines(): Line[] {
    const { skipLines = 0 } = this.dialect;
    const lines: Line[] = [];
    for (const line of skipLines > 0 ? linesOf(this.head.bytes) : []) {
      if (line.number > skipLines) break;
      if (line.number > skipLines - SEARCHED_LINES) lines.push(line);
    }
    return lines;
  }

  text({ start, end }: Line, most = Infinity): string {
    return this.head.bytes.toString("utf8", start, Math.min(end, start + most));
  }

  looksLikeComment({ start }: Line): boolean {
    const { bytes } = this.head;
    // A spreadsheet quotes a comment that has a comma in it.
    return bytes[start] === HASH || (bytes[start] === QUOTE && bytes[start + 1] === HASH && bytes[start + 2] !== QUOTE);
  }

  isBlank({ start, end }: Line): boolean {
    const delimiter = this.dialect.delimiter === WHITESPACE ? "" : (this.dialect.delimiter ?? ",;|");
    for (let at = start; at < end; at++) {
      const byte = this.head.bytes[at] as number;
      if (byte !== 32 && byte !== 9 && !delimiter.includes(String.fromCharCode(byte))) return false;
    }
    return true;
  }

  /** The cells of the record that starts on a line, as far as the head goes. */
  cells(line: Line, syntax: Syntax): string[] {
    const { kernel } = this;
    const { bytes } = this.head;
    if (this.address === 0) {
      this.address = new Region(kernel).ensure(LEAD + bytes.length + 1) + LEAD;
      kernel.bytes.set(bytes, this.address);
      kernel.bytes[this.address - 1] = kernel.bytes[this.address + bytes.length] = 10;
    }
    kernel.setSyntax(syntax);
    const records = kernel.call.scan(this.address + line.start, this.address + bytes.length + 1, 1, 1);
    return records === 0 ? [] : new Block(kernel, unwrapper(syntax), 1, line.number, 0).values(0);
  }
}
