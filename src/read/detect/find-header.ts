// Decides which line is the header and which delimiter divides it.

import type { Syntax } from "../../kernel/syntax.js";
import { WHITESPACE, withDelimiter } from "../../kernel/syntax.js";
import { once } from "../../platform/once.js";
import type { Dialect } from "../../schema/dialect.js";
import { DELIMITERS, isSpaceTable, mostRegularDelimiter, UNUSUAL_DELIMITERS } from "./delimiters.js";
import type { FileHead, Line } from "./head.js";
import type { HeaderNames } from "./header-names.js";
import { headerBelowTitles } from "./titles.js";

export interface Choice {
  readonly line: Line;
  readonly delimiter: string;
  /** The delimiter that the file really uses, when the declared or default one cannot be right. */
  readonly rightDelimiter?: string | undefined;
}

interface Scored extends Choice {
  readonly score: number;
}

const NO_FIT = -1;

export class HeaderSearch {
  private readonly declared: string | undefined;

  constructor(
    private readonly top: FileHead,
    private readonly first: Line,
    private readonly syntax: Syntax,
    private readonly dialect: Dialect,
    private readonly names: HeaderNames,
  ) {
    const [only, second] = names.columns;
    // A lone column of numbers written with commas was saved by a program that divides on semicolons.
    const holdsCommas = !second && (only?.decimalChar === "," || only?.groupChar === ",");
    const implied =
      holdsCommas && (dialect.header === false || !/[,\t|]/.test(top.text(first, 10_000))) ? ";" : undefined;
    this.declared = dialect.delimiter ?? top.stated ?? implied;
  }

  private cells(line: Line, delimiter: string): string[] {
    return this.top.cells(line, withDelimiter(this.syntax, delimiter));
  }

  /** The earliest line that matches the most columns, under the first delimiter that gets that far. */
  private bestMatch(delimiters: readonly string[]): Scored | undefined {
    const { columns, required } = this.names;
    const lastPlaces = delimiters.map((delimiter) => once(() => this.top.head.bytes.lastIndexOf(delimiter)));
    let best: Scored | undefined;
    for (const line of this.top.lines()) {
      const isFirst = line.number === this.first.number;
      if (!isFirst && this.top.isBlank(line)) continue;
      for (const [rank, delimiter] of delimiters.entries()) {
        if (
          rank > 0 &&
          (delimiter === this.syntax.quote ||
            delimiter === this.syntax.escape ||
            (lastPlaces[rank]?.() ?? -1) < line.start)
        ) {
          continue;
        }
        const { count: score, fields } = this.names.match(this.cells(line, delimiter));
        const hasAllRequired = (): boolean =>
          required > 0 && columns.every((column, index) => column.optional || fields[index] !== -1);
        if (score > (best?.score ?? 0) && (isFirst || score * 2 > columns.length || hasAllRequired())) {
          best = { line, delimiter, score };
        }
        if (score === columns.length) return best;
      }
    }
    return best;
  }

  private byRegularity(wantedWidth?: number): string | undefined {
    const { bytes, whole } = this.top.head;
    return mostRegularDelimiter(bytes.subarray(this.first.start), whole, this.syntax, wantedWidth);
  }

  /** Whether runs of spaces give more of the lines below as many cells as this one than single spaces do. */
  private isAligned(header: Line): boolean {
    const below = [...this.top.lines()].filter((line) => line.number > header.number && !this.top.isBlank(line));
    const fitting = (delimiter: string): number => {
      const width = this.cells(header, delimiter).length;
      return width > 1 ? below.filter((line) => this.cells(line, delimiter).length === width).length : NO_FIT;
    };
    const hasRuns = this.declared === undefined && /^[ \t]|\S[ \t]{2,}\S/.test(this.top.text(header, 10_000));
    return fitting(WHITESPACE) + Number(hasRuns) > fitting(" ");
  }

  /** With no names to go by, it takes runs of spaces, rows of one width and a column of numbers. */
  private looksAligned(header: Line): boolean {
    const lines = [...this.top.lines()].filter((line) => line.number >= header.number && !this.top.isBlank(line));
    const hasRuns = (line: Line): boolean => /\S {2,}\S/.test(this.top.text(line, 10_000));
    return (
      lines.filter(hasRuns).length * 2 >= lines.length &&
      isSpaceTable(lines.map((line) => this.cells(line, WHITESPACE)))
    );
  }

  private withoutNames(): Choice {
    const { first, declared } = this;
    const width = this.dialect.header === false ? this.names.columns.length : 0;
    if (width === 1) return { line: first, delimiter: declared ?? "," };
    const delimiter = declared ?? this.byRegularity(width || undefined) ?? ",";
    const line =
      this.names.columns.length === 0 && this.dialect.header !== false && !this.dialect.headerRows
        ? headerBelowTitles(this.top, first, (each) => this.cells(each, delimiter))
        : first;
    const mayBeAligned =
      declared === undefined && this.names.columns.length !== 1 && this.cells(line, delimiter).length === 1;
    if (mayBeAligned && this.looksAligned(line)) return { line, delimiter, rightDelimiter: WHITESPACE };
    if (declared === undefined || this.cells(line, delimiter).length > 1 || this.names.columns.length === 1) {
      return { line, delimiter };
    }
    const other = this.byRegularity();
    return {
      line,
      delimiter,
      rightDelimiter: other && other !== " " && this.cells(line, other).length > 1 ? other : undefined,
    };
  }

  choose(): Choice {
    const choice = this.chooseMark();
    if (choice.delimiter === "\t" && this.declared === undefined) {
      const [byTabs = 0, byRuns = 0] = ["\t", WHITESPACE].map(
        (mark) => this.names.match(this.cells(choice.line, mark)).count,
      );
      if (byRuns > byTabs && byRuns === this.names.columns.length) return { ...choice, rightDelimiter: WHITESPACE };
    }
    if ((choice.rightDelimiter ?? choice.delimiter) !== " " || this.declared === WHITESPACE) return choice;
    // A schema that names the gaps as a column was written for single spaces.
    if (this.names.columns.some(({ name }) => name === "") && !choice.rightDelimiter) return choice;
    return this.isAligned(choice.line) ? { ...choice, rightDelimiter: WHITESPACE } : choice;
  }

  private chooseMark(): Choice {
    const { declared, names } = this;
    if (names.columns.length === 0 || this.dialect.header === false || this.dialect.headerRows) {
      return this.withoutNames();
    }
    const best = this.bestMatch(declared === undefined ? DELIMITERS : [declared]);
    if (
      best &&
      (declared === undefined || this.cells(best.line, declared).length > 1 || best.score === names.columns.length)
    ) {
      return best;
    }
    const other = this.bestMatch([...DELIMITERS, " ", ...UNUSUAL_DELIMITERS]);
    // Any name of several words matches something when it is split on spaces.
    const convincing =
      other && other.score > (best?.score ?? 0) && (other.score > 1 || DELIMITERS.includes(other.delimiter));
    if (!convincing) return best ?? this.withoutNames();
    return declared === undefined && other.delimiter === " "
      ? other
      : { line: other.line, delimiter: declared ?? ",", rightDelimiter: other.delimiter };
  }
}
