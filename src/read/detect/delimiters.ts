// Chooses a delimiter by the table that it gives, for when no header can decide.

import type { Syntax } from "../../kernel/syntax.js";
import { WHITESPACE } from "../../kernel/syntax.js";
import { quoted } from "../../platform/text.js";
import { commonest, sampleRows } from "./sample.js";

/** In order of preference. */
export const DELIMITERS: readonly string[] = [",", ";", "\t", "|"];
/** Never chosen unasked, but named when only they make the header match. */
export const UNUSUAL_DELIMITERS: readonly string[] = ["||", "::", ":", "~", "^", "\x01", "\x1f", "¦", "§", "，", "；"];

const NAMES = new Map([
  [",", "comma"],
  [";", "semicolon"],
  ["\t", "tab"],
  ["|", "pipe"],
  [" ", "space"],
  [WHITESPACE, WHITESPACE],
]);
const SAMPLE_ROWS = 100;
const SAMPLE_BYTES = 32_768;
const NUMBER = /^[+-]?[$€£]?(?:\d+(?:[.,]\d*)?|\.\d+|\d{1,3}(?:[.,]\d{3})+(?:[.,]\d+)?)(?:e[+-]?\d+)?%?$/i;

export function delimiterName(delimiter: string): string {
  return NAMES.get(delimiter) ?? quoted(delimiter);
}

export function looksNumeric(cell: string): boolean {
  return NUMBER.test(cell);
}

/** How much a cell looks like one value, and not like several that a wrong delimiter left joined or cut apart. */
function plausibility(cell: string): number {
  if (cell === "" || looksNumeric(cell)) return 1;
  if (cell.includes("\t") || /^"|[,;|]"|"[,;|]|^[^"]*"$/.test(cell)) return 0;
  // In prose a space follows a comma or a semicolon.
  return /[;|]\S|[;|]$/.test(cell) ? 0.2 : /,\S|,$/.test(cell) ? 0.4 : /[,;|]/.test(cell) ? 0.8 : 1;
}

function regularity(rows: readonly string[][], wantedWidth: number | undefined): number {
  const width = commonest(rows.map((row) => row.length).filter((length) => length > 1));
  const fitting = rows.filter((row) => row.length === width);
  if (fitting.length === 0) return 0;
  // Rows of another width still speak for a delimiter that they hold, as ragged files are common.
  const split = rows.filter((row) => row.length > 1);
  const share = (fitting.length + (split.length - fitting.length) * 0.5) / rows.length;
  const cells = split.flat();
  const tidiness = cells.reduce((sum, cell) => sum + plausibility(cell), 0) / cells.length;
  const headerFits = rows.slice(0, 1).includes(fitting[0] as string[]) ? 1 : 0.8;
  if (headerFits < 1 && share < 0.5 && rows[0]?.length === 1) return 0;
  return share * (0.1 + tidiness ** 2) * headerFits * (1 - 0.3 / width) * (width === wantedWidth ? 2 : 1);
}

/** Names in one column also split evenly on spaces, so a column of numbers is asked for as well. */
export function isSpaceTable([first = [], ...rest]: readonly string[][]): boolean {
  const even = first.length > 1 && rest.length > 0 && rest.every((row) => row.length === first.length);
  return even && first.some((_, field) => rest.every((row) => looksNumeric(row[field] ?? "")));
}

/** The delimiter that gives the most regular table, or undefined when the text looks like one column. */
export function mostRegularDelimiter(
  text: Buffer,
  whole: boolean,
  syntax: Syntax,
  wantedWidth?: number,
): string | undefined {
  const firstLineEnd = text.indexOf(10);
  const sample = text.subarray(0, Math.max(SAMPLE_BYTES, Math.min(firstLineEnd * 4, text.length)));
  const rowsWith = (delimiter: string): string[][] =>
    sampleRows(sample, !whole || sample.length < text.length, { ...syntax, delimiter }, SAMPLE_ROWS);
  const present = DELIMITERS.filter(
    (delimiter) => sample.includes(delimiter) && delimiter !== syntax.quote && delimiter !== syntax.escape,
  );
  // One candidate, and the first line has it outside any quotes: there is nothing to weigh.
  const [only] = present;
  if (
    only &&
    present.length === 1 &&
    sample
      .toString("latin1", 0, Math.max(firstLineEnd, 0))
      .replace(/"[^"]*"?/g, "")
      .includes(only)
  ) {
    return only;
  }
  const [best] = present
    .map((delimiter) => ({ delimiter, score: regularity(rowsWith(delimiter), wantedWidth) }))
    .sort((one, other) => other.score - one.score);
  if (best && best.score > 0) return best.delimiter;
  return sample.includes(" ") && isSpaceTable(rowsWith(" ")) ? " " : undefined;
}
