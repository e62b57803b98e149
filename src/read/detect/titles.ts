// With no schema there are no names to look for, so the header is told from the titles above it by shape alone.

import { YEAR } from "./cell-kinds.js";
import { looksNumeric } from "./delimiters.js";
import type { FileHead, Line } from "./head.js";
import { commonest } from "./sample.js";

interface Row {
  readonly line: Line;
  readonly cells: readonly string[];
  readonly filled: number;
  /** A blank line stands right above it. */
  readonly followsGap: boolean;
  readonly isComment: boolean;
}

/** More lines than this with three cells or more are a table of their own, and no titles. */
const MAX_WIDE_TITLES = 3;

function rowsOf(top: FileHead, cellsOf: (line: Line) => string[]): Row[] {
  const rows: Row[] = [];
  for (const line of top.lines()) {
    const cells = top.isBlank(line) ? [] : cellsOf(line);
    const filled = cells.filter(Boolean).length;
    const followsGap = (rows.at(-1)?.line.number ?? Infinity) < line.number - 1;
    if (filled > 0) rows.push({ line, cells, filled, followsGap, isComment: top.looksLikeComment(line) });
  }
  return rows;
}

const isLabel = ([first = ""]: readonly string[]): boolean => first.trimEnd().endsWith(":");

/** Names that differ, with at most one left out beside a last empty cell, over rows that are as wide. */
function headsTable({ cells, filled }: Row, below: readonly Row[]): boolean {
  const names = cells.filter(Boolean);
  const isNumber = (cell: string, field: number): boolean => looksNumeric(cell) && !(field > 0 && YEAR.test(cell));
  const width = commonest(below.map((row) => row.cells.length));
  const trails =
    width === cells.length + 1 && below.every((row) => row.cells.length !== width || row.cells.at(-1) === "");
  const hasNames =
    !cells.some(isNumber) && new Set(names).size === filled && filled >= cells.length - 1 - Number(cells.at(-1) === "");
  return filled > 1 && hasNames && !isLabel(cells) && (width === cells.length || trails);
}

/** Lines of one cell, perhaps padded with empty ones, straight above the names. */
function isUnderPlainTitles(candidate: Row, above: readonly Row[], below: readonly Row[]): boolean {
  const isTitle = ({ cells, filled }: Row): boolean =>
    filled === 1 && (cells.length === 1 || (cells.length > 2 && cells[0] !== ""));
  // A column of "Surname, Name" has the same outline, but neither a blank line above it nor a number in it.
  const standsApart =
    candidate.followsGap || candidate.cells.length > 2 || below.some(({ cells }) => cells.some(looksNumeric));
  return above.every(isTitle) && standsApart && (candidate.followsGap || !candidate.cells.some(looksNumeric));
}

/** Comments, or a bank's lines of "name; value" and then a gap. */
function isUnderOtherTitles(candidate: Row, above: readonly Row[]): boolean {
  if (above.every(({ isComment, cells }) => isComment && cells.length !== candidate.cells.length))
    return !candidate.isComment;
  const titles = above.filter(({ isComment }) => !isComment);
  return (
    candidate.followsGap &&
    candidate.filled > 2 &&
    above.every(
      ({ filled, cells, isComment }) =>
        (isComment && cells.length !== candidate.cells.length) || filled < candidate.filled,
    ) &&
    titles.filter(({ filled }) => filled > 2).length <= MAX_WIDE_TITLES
  );
}

/** Lines as wide as the table above a gap: labels with their values, or text over what is a column of numbers. */
function isUnderWideTitles(candidate: Row, above: readonly Row[], below: readonly Row[]): boolean {
  if (!candidate.followsGap) return false;
  if (above.every(({ cells, filled }) => isLabel(cells) || filled === 1))
    return above.some(({ cells }) => isLabel(cells));
  const holdsNumbers = (field: number): boolean =>
    below.every(({ cells }) => looksNumeric(cells[field] ?? "")) &&
    !above.some(({ cells }) => looksNumeric(cells[field] ?? ""));
  return above.length > 1 && below.length > 1 && candidate.cells.every((_, field) => holdsNumbers(field));
}

export function headerBelowTitles(top: FileHead, first: Line, cellsOf: (line: Line) => string[]): Line {
  const rows = rowsOf(top, cellsOf);
  // Comments may be many, and only the line after them can be the header.
  const start = Math.max(
    rows.findIndex(({ isComment }) => !isComment),
    1,
  );
  for (let at = start; at < rows.length - 1; at++) {
    const [candidate, above, below] = [rows[at] as Row, rows.slice(0, at), rows.slice(at + 1)];
    if (candidate.isComment) continue;
    const isUnderTitles =
      isUnderPlainTitles(candidate, above, below) ||
      isUnderOtherTitles(candidate, above) ||
      isUnderWideTitles(candidate, above, below);
    if (isUnderTitles && headsTable(candidate, below)) return candidate.line;
  }
  // A header may itself start with a hash.
  const [candidate, above] = [rows[start - 1], rows.slice(0, start - 1)];
  const isHeader = candidate && above.length > 0 && isUnderPlainTitles(candidate, above, rows.slice(start));
  return isHeader && headsTable(candidate, rows.slice(start)) ? candidate.line : first;
}
