// Findings about a row as a whole, and hints that come from what kind of row it is.

import type { CheckedTable } from "../checks/checked-table.js";
import type { RowFault } from "../checks/faults.js";
import { because, byHand, either, type Hint, onlyIf, type Remedy, setDialect } from "../findings/remedy.js";
import type { Wording } from "../findings/wording.js";
import { counted, quoted, visible } from "../platform/text.js";
import { DELIMITERS, delimiterName } from "../read/detect/delimiters.js";
import { foldName } from "../read/detect/header-names.js";
import { UNREADABLE } from "../types/column.js";
import { isMissingMarker } from "../types/missing.js";

const TOTAL =
  /^(?:grand |sub-?)?(?:totals?|totaa?le?|sum|summe|somme|suma|gesamt|insgesamt|average|mean|合計|合计|总计|итого)(?![\p{L}\d])/iu;
const UNIT =
  /^(?:[([].*[)\]]|.*[°%/µ²³].*|[kmcn]?(?:g|m|l|s|t|w|wh|pa|hz)|min|h|days?|years?|pcs|units?|ppm|usd|eur|gbp|[$€£])$/i;
/** A footer is looked for among this many last rows. */
const FOOTER_ROWS = 5;
/** Rows wider than this are not searched for the cell that a delimiter split. */
const MAX_SEARCHED_CELLS = 200;

export function markupHint(line: string): Hint | undefined {
  if (/^(?:<{7}|={7}|>{7}|\|{7})(?: |$)/.test(line))
    return because("this is a merge-conflict marker", byHand("finish the merge"));
  return /^(?:```|~~~)\w*\s*$/.test(line)
    ? because("this is a Markdown code fence, copied with the table", {
        edit: { kind: "delete-row", words: "delete the line" },
      })
    : undefined;
}

function isReadable({ schema }: CheckedTable, column: number, text: string): boolean {
  const judge = schema.columns[column];
  return !judge || judge.mayRunAway || !(judge.judge(text) & UNREADABLE);
}

function skipFooter({ table }: CheckedTable, rowsLeft: number): Remedy {
  return setDialect({ skipFooterRows: (table.dialect.skipFooterRows ?? 0) + rowsLeft });
}

/** What a row is, when it is not a row of data at all. `rows` is the file's count, if it is known. */
export function rowKindHint(file: CheckedTable, { record, row }: RowFault, rows: number | undefined): Hint | undefined {
  const { table, schema } = file;
  if (record.ends.length > MAX_SEARCHED_CELLS || record.bytes.length > 10_000) return undefined;
  const markup = markupHint(record.bytes);
  if (markup) return markup;
  const cells = file.reader.values(record);
  const names = table.header?.names;
  if (names?.length === cells.length && cells.every((cell, field) => foldName(cell) === foldName(names[field] ?? ""))) {
    return because("this row repeats the header, as happens when files are joined", { edit: { kind: "delete-row" } });
  }
  if (record.bytes.startsWith("#") && !/^#(?:[A-Z#]{3}|N\/A|\d)/.test(record.bytes) && !table.dialect.comment) {
    return because("this looks like a comment", setDialect({ comment: "#" }));
  }
  const rowsLeft = rows === undefined ? Infinity : rows - row + 1;
  if (rowsLeft <= FOOTER_ROWS && row > 1 && TOTAL.test(cells.find(Boolean) ?? "")) {
    return because("this looks like a totals row", skipFooter(file, rowsLeft));
  }
  const typed = cells.flatMap((text, field) =>
    schema.columns[file.columnAt(field)]?.isText === false && text !== "" ? [{ text, field }] : [],
  );
  const isUnit = ({ text, field }: { text: string; field: number }): boolean =>
    !/^[+-]?[\d.]/.test(text) && !isReadable(file, file.columnAt(field), text);
  const words = typed.filter(({ text }) => !isMissingMarker(text));
  const looksLikeUnits = typed.every(isUnit) && (words.length > 1 || words.some(({ text }) => UNIT.test(text)));
  if (row !== 1 || !names || rowsLeft < 2 || !looksLikeUnits) return undefined;
  const next = table.sample()[1] ?? [];
  if (!typed.every(({ field }) => isReadable(file, file.columnAt(field), next[field] ?? ""))) return undefined;
  return because(
    "this looks like a row of units",
    setDialect({ skipRowsAfterHeader: (table.dialect.skipRowsAfterHeader ?? 0) + 1 }),
  );
}

/** Finds the cell that an unquoted delimiter split: joined up again, it lets the rest fall into their columns. */
function splitCellHint(file: CheckedTable, cells: readonly string[], surplus: number): Hint | undefined {
  const { delimiter } = file.table.syntax;
  if (cells.length > MAX_SEARCHED_CELLS || file.model.structureOnly) return undefined;
  const candidates = cells.slice(surplus).flatMap((_, field) => {
    const joined = cells.slice(field, field + surplus + 1).join(delimiter);
    const others = [...cells.slice(0, field), undefined, ...cells.slice(field + surplus + 1)];
    const fits = others.every((text, at) => text === undefined || isReadable(file, file.columnAt(at), text));
    const isNumber = /^[+-]?\d+(?:,\d+)+(?:\.\d+)?$/.test(joined);
    const isText = file.schema.columns[file.columnAt(field)]?.isText !== false;
    return fits && cells[field + surplus] !== "" && (isText || isNumber)
      ? [
          {
            joined,
            field,
            likely: /^[+-]?\d{1,3}(?:,\d{3})+(?:\.\d+)?$/.test(joined) || joined.includes(`${delimiter} `),
          },
        ]
      : [];
  });
  const likely = candidates.filter((candidate) => candidate.likely);
  const [only, another] = likely.length > 0 ? likely : candidates;
  if (only && !another) {
    return because(`${quoted(only.joined.trim())} looks like one cell of ${visible(file.nameAt(only.field) ?? "")}`, {
      edit: { kind: "join-cells", field: only.field, count: surplus + 1 },
    });
  }
  return cells.at(-1) === ""
    ? either(
        byHand(`remove the ${delimiterName(delimiter)} at the end of the row, unless an unquoted one has split a cell`),
      )
    : undefined;
}

function lengthHint(
  file: CheckedTable,
  fault: RowFault,
  wanted: number,
  count: number,
  rows: number | undefined,
): Hint {
  const { table } = file;
  const { record, row } = fault;
  const have = record.ends.length;
  if (record.bytes === "\x1a") {
    return because("this is DOS's end-of-file mark", {
      ...skipFooter(file, 1),
      edit: { kind: "delete-row", words: "remove it" },
    });
  }
  if (wanted === 1 && table.syntax.delimiter === ",") {
    return either({
      when: "if the commas belong to the values of this one column",
      ...byHand("quote the cells"),
      ...setDialect({ delimiter: ";" }),
    });
  }
  if (count === rows && count > 1 && table.header) {
    if (have === wanted + 1 && new RegExp(`^"?${row}"?\\D`).test(record.bytes)) {
      return because(
        "every row has one cell more than the header, as when R writes row names",
        byHand(`start the header with a ${delimiterName(table.syntax.delimiter)}`),
      );
    }
    if (have > wanted + 1 || have < wanted) {
      return because("no row is as wide as the header, so it is probably the header that is wrong");
    }
  }
  if (have > wanted) {
    if (record.bytes.includes(`\\${table.syntax.delimiter}`) && !table.syntax.escape) {
      return because("the file escapes with a backslash", setDialect({ escape: "\\" }));
    }
    const cells =
      have > MAX_SEARCHED_CELLS ? [] : record.ends.map((_, field) => file.reader.value(record, field, true));
    const unquoted = byHand(`a cell that holds a ${delimiterName(table.syntax.delimiter)} must be in quotes`);
    const general =
      count === rows && count > 1
        ? because("every row is too long, so the header may lack a name", onlyIf("if not", unquoted))
        : either(unquoted);
    return splitCellHint(file, cells, have - wanted) ?? general;
  }
  const other = DELIMITERS.find(
    (mark) => have === 1 && mark !== table.syntax.delimiter && record.bytes.split(mark, wanted + 1).length === wanted,
  );
  if (other) {
    return because(
      `this row is divided by ${delimiterName(other)}s, and the header by ${delimiterName(table.syntax.delimiter)}s`,
    );
  }
  if (
    rows !== undefined &&
    row > 1 &&
    rows - row < FOOTER_ROWS &&
    have === 1 &&
    /[ :]|^\D{8}/.test(record.bytes) &&
    rows - row < count
  ) {
    return either(onlyIf("if this is a note below the table", skipFooter(file, rows - row + 1)));
  }
  return row === rows
    ? because("the file may have been cut short")
    : either(byHand("add the absent cells, even empty ones; a line break inside a cell needs quotes around the cell"));
}

export function rowLengthWording(
  file: CheckedTable,
  fault: RowFault,
  count: number,
  rows: number | undefined,
): Wording {
  const { shape, binding } = file.plan;
  const have = fault.record.ends.length;
  const wanted = have === shape.maxCells ? binding.width : shape.maxCells;
  const standard =
    wanted > binding.width || (!file.table.header && file.model.structureOnly)
      ? "the other rows have"
      : file.table.header
        ? "the header has"
        : "the schema has";
  return {
    headline: `each row must have ${counted(wanted, "cell")}`,
    message: `this row has ${counted(have, "cell")}, but ${standard} ${wanted}`,
    label: counted(have, "cell"),
    hint: rowKindHint(file, fault, rows) ?? lengthHint(file, fault, wanted, count, rows),
  };
}

export function blankRowWording(count: number, rows: number): Wording {
  const isEveryOther = count > 1 && count >= rows;
  return {
    headline: "blank rows were skipped",
    message: "this row is blank, and was skipped",
    label: "blank",
    hint: isEveryOther
      ? because('every other line is blank, as when Python writes CSV on Windows without newline=""')
      : undefined,
  };
}
