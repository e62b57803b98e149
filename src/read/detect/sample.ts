import type { Syntax } from "../../kernel/syntax.js";
import { csvParse } from "../../platform/libraries.js";

/**
 * The first rows of some text, read forgivingly. They serve as evidence for detection and hints, and never for a
 * verdict. `cut` says that the text stops short of the file's end, so its last line may be partial.
 */
export function sampleRows(text: Buffer, cut: boolean, syntax: Syntax, most: number): string[][] {
  const lastLineEnd = Math.max(text.lastIndexOf(10), text.lastIndexOf(13));
  const rows: string[][] = [];
  try {
    csvParse().parse(cut && lastLineEnd > 0 ? text.subarray(0, lastLineEnd) : text, {
      delimiter: syntax.isAligned ? [" ", "\t"] : syntax.delimiter,
      quote: syntax.quote || false,
      escape: syntax.escape || syntax.quote || null,
      ...(syntax.comment && { comment: syntax.comment, comment_no_infix: true }),
      // Left to itself, csv-parse keeps to the first kind of line end that it meets.
      record_delimiter: ["\r\n", "\n", "\r"],
      ltrim: !/^[ \t]$/.test(syntax.delimiter),
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      to: most,
      on_record: (row: string[]) =>
        void rows.push((syntax.isAligned ? row.filter(Boolean) : row).map((cell) => cell.trim())),
    });
  } catch {
    // A quote that never closes ends the sample.
  }
  return rows;
}

/** The most common of some counts; the largest on a tie. */
export function commonest(counts: readonly number[]): number {
  const seen = new Map<number, number>();
  for (const count of counts) seen.set(count, (seen.get(count) ?? 0) + 1);
  return [...seen].sort(([one, times], [other, otherTimes]) => otherTimes - times || other - one)[0]?.[0] ?? 0;
}
