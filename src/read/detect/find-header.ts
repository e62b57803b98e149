// Decides which line is the header and which delimiter divides it.
import type { Syntax } from "../../kernel/syntax.js";
import type { Dialect } from "../../schema/model.js";
import { DELIMITERS, looksNumeric, mostRegularDelimiter, UNUSUAL_DELIMITERS } from "./delimiters.js";
import type { FileHead, Line } from "./head.js";
import type { HeaderNames } from "./header-names.js";
import { commonest } from "./sample.js";

export interface Choice {
  readonly line: Line;
  readonly delimiter: string;
  /** The delimiter that the file really uses, when the declared or default one cannot be right. */
  readonly rightDelimiter?: string | undefined;
}

interface Scored extends Choice {
  readonly score: number;
}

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
    return this.top.cells(line, { ...this.syntax, delimiter });
  }

  /** The earliest line that matches the most columns, under the first delimiter that gets that far. */
  private bestMatch(delimiters: readonly string[]): Scored | undefined {
    const { columns, required } = this.names;
    let best: Scored | undefined;
    for (const line of this.top.lines()) {
      const isFirst = line.number === this.first.number;
      if (!isFirst && this.top.isBlank(line)) continue;
      for (const [rank, delimiter] of delimiters.entries()) {
        if (
          rank > 0 &&
          (delimiter === this.syntax.quote ||
            delimiter === this.syntax.escape ||
            !this.top.head.bytes.includes(delimiter, line.start))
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

  /** With no schema, titles are lines of one cell, or "name, value" above a gap, over names as wide as the table. */
  private belowTitles(delimiter: string): Line {
    const filled = (cells: readonly string[]): number => cells.filter(Boolean).length;
    if (filled(this.cells(this.first, delimiter)) > 2) return this.first;
    const rows = [...this.top.lines()]
      .filter((line) => !this.top.isBlank(line))
      .map((line) => ({ line, cells: this.cells(line, delimiter) }));
    const firstWide = rows.findIndex(({ cells }) => filled(cells) > 2);
    const followsGap = (at: number): boolean =>
      at > 0 && rows[at - 1]?.line.number !== (rows[at]?.line.number ?? 0) - 1;
    const at = followsGap(firstWide) ? firstWide : rows.findIndex(({ cells }) => filled(cells) > 1);
    const candidate = rows[at];
    const below = rows.slice(at + 1);
    const isTitle = ({ cells }: { cells: string[] }): boolean =>
      cells.length === 1 || ((cells.length > 2 || at === firstWide) && cells[0] !== "");
    if (!candidate || below.length === 0 || !rows.slice(0, at).every(isTitle)) return this.first;
    const { cells } = candidate;
    const looksLikeNames =
      !cells.some(looksNumeric) && new Set(cells).size === cells.length && filled(cells) >= cells.length - 1;
    const isWhole = cells.length === commonest(below.map((row) => row.cells.length));
    // A column of "Surname, Name" has the same outline, but neither a blank line above it nor a number in it.
    const standsApart = followsGap(at) || below.some((row) => row.cells.some(looksNumeric)) || cells.length > 2;
    return looksLikeNames && isWhole && standsApart ? candidate.line : this.first;
  }

  private withoutNames(): Choice {
    const { first, declared } = this;
    const width = this.dialect.header === false ? this.names.columns.length : 0;
    if (width === 1) return { line: first, delimiter: declared ?? "," };
    const delimiter = declared ?? this.byRegularity(width || undefined) ?? ",";
    const line =
      this.names.columns.length === 0 && this.dialect.header !== false && !this.dialect.headerRows
        ? this.belowTitles(delimiter)
        : first;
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
