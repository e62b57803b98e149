// Totals, notes, units and comments that no dialect declares. A sort would bury them in the data.

import type { CheckedTable } from "../../checks/checked-table.js";
import type { Outcome } from "../../engine/outcome.js";
import { grouped } from "../../platform/text.js";
import { foldName } from "../../read/detect/header-names.js";
import { TOTAL } from "../../read/detect/stray-rows.js";
import { RowKinds, WORD } from "../row-kinds.js";
import type { Headers } from "./joined.js";
import { headerInRows } from "./other-headers.js";
import type { Rows } from "./rows.js";
import { addsUp } from "./sums.js";

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

/** A row that is the sum of only two others may well be data, unless its label is missing or says otherwise. */
const FEWEST_TERMS = { named: 3, unnamed: 2 };
/** Totals are looked for under the data, and above the notes that fill the rest of these. */
const TAIL_ROWS = 5;
const SOURCE_OR_FOOTNOTE = /^(?:[(*©†]|[\p{L} ]+: )/u;
const SUBTOTAL = /sub-?total|grand total/i;
const COMMENT = /^#+ +[a-z]{2}/im;

async function edgesOf(rows: Rows): Promise<{ first: Row | undefined; tail: Row[] }> {
  let first: Row | undefined;
  let tail: Row[] = [];
  await rows(() => (block) => {
    const rowAt = (index: number): Row => {
      const record = block.regularRecord(index);
      return { line: block.line(record), cells: block.values(record) };
    };
    if (block.regular > 0) first ??= rowAt(0);
    const length = Math.min(block.regular, TAIL_ROWS);
    tail = [...tail, ...Array.from({ length }, (_, at) => rowAt(block.regular - length + at))].slice(-TAIL_ROWS);
  });
  return { first, tail };
}

const hasTotalsLabel = (cells: readonly string[]): boolean => TOTAL.test(cells.find(Boolean) ?? "");

const looksLike = (line: number, what: string, remedy: string): string =>
  `line ${grouped(line)} looks like ${what}; ${remedy}`;

async function atAnEdge(file: CheckedTable, kinds: RowKinds, rows: Rows): Promise<string | undefined> {
  const { first, tail } = await edgesOf(rows);
  const last = tail.at(-1);
  if (!first || !last) return undefined;
  const isTotals = async ({ line, cells }: Row): Promise<boolean> => {
    const fewest = cells[0] === "" || hasTotalsLabel(cells) ? FEWEST_TERMS.unnamed : FEWEST_TERMS.named;
    return kinds.isTotals(cells) || addsUp(file, rows, cells, fewest, (other) => other !== line);
  };
  const told = ({ line }: Row, what: string, option: string): string =>
    looksLike(line, what, `delete it or set "${option}", or move it if it is data`);
  const [text = "", ...rest] = last.cells;
  const isNote = kinds.isNote(last.cells) || (rest.length > 0 && !rest.some(Boolean) && SOURCE_OR_FOOTNOTE.test(text));
  if (isNote) return told(last, "a note", "skipFooterRows");
  if (await isTotals(last)) return told(last, "a totals row", "skipFooterRows");
  const aboveNotes = tail.findLast(({ cells }) => cells.slice(1).some(Boolean));
  if (aboveNotes && aboveNotes !== last && WORD.test(text) && (await isTotals(aboveNotes))) {
    return told(aboveNotes, "a totals row", "skipFooterRows");
  }
  if (kinds.rowsUnderHeader() > 0) return told(first, "a row of units", "skipRowsAfterHeader");
  const isNames = first.cells.every((cell, field) => foldName(cell) === foldName(file.headerNames[field] ?? ""));
  if (isNames && !file.table.header) return looksLike(first.line, "a header", "delete it, or read the file with one");
  return (await isTotals(first)) ? told(first, "a totals row", "skipRowsAfterHeader") : undefined;
}

async function amongRows(file: CheckedTable, kinds: RowKinds, rows: Rows): Promise<string | undefined> {
  let found: string | undefined;
  let labelled: Row | undefined;
  await rows(() => (block) => {
    const all = block.bytes.toString("latin1");
    const suspects = /total/i.test(all) || COMMENT.test(all) ? block.regular : 0;
    for (let index = 0; index < suspects && found === undefined; index++) {
      const record = block.regularRecord(index);
      const [line, text] = [block.line(record), block.ascii(block.start(record), block.end(record))];
      const cells = /total/i.test(text) ? block.values(record) : [];
      if (text.search(COMMENT) === 0) {
        found = looksLike(line, "a comment", 'set "comment", or quote its first cell if it is data');
      } else if (SUBTOTAL.test(text) && kinds.isTotals(cells)) found = looksLike(line, "a totals row", "delete it");
      else if (hasTotalsLabel(cells)) labelled ??= { line, cells };
    }
    return found === undefined;
  });
  if (found !== undefined || !labelled) return found;
  // Rows may have been added below the totals. But "Total" may also be a name.
  const { line, cells } = labelled;
  const isTotals = await addsUp(file, rows, cells, FEWEST_TERMS.unnamed, (other) => other < line);
  return isTotals ? looksLike(line, "a totals row", "delete it") : undefined;
}

/** Says which row it is, and how to set it apart. */
export async function rowThatIsNoData(
  file: CheckedTable,
  outcome: Outcome,
  rows: Rows,
  { lines }: Headers,
): Promise<string | undefined> {
  const kinds = new RowKinds(file, outcome);
  const found = (await atAnEdge(file, kinds, rows)) ?? (await amongRows(file, kinds, rows));
  if (found !== undefined) return found;
  const header = await headerInRows(file, rows, lines);
  if (header === undefined) return undefined;
  const remedy = file.table.header ? "delete it, or mend it if it is data" : "delete it, or read the file with one";
  return looksLike(header, "a header", remedy);
}
