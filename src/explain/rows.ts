// Findings about a row as a whole.

import type { CheckedTable } from "../checks/checked-table.js";
import type { Cause, RowFault } from "../checks/faults.js";
import type { CauseTotal } from "../engine/outcome.js";
import {
  because,
  byHand,
  changeByHand,
  either,
  type Hint,
  onlyIf,
  type Remedy,
  setDialect,
} from "../findings/remedy.js";
import type { Wording } from "../findings/wording.js";
import { counted, quoted, shorten, visible } from "../platform/text.js";
import { DELIMITERS, delimiterName } from "../read/detect/delimiters.js";
import { sampleRows } from "../read/detect/sample.js";
import { EVIDENCE_FAULTS, shownName } from "./cells.js";
import { isReadable } from "./row-kinds.js";

/** Rows wider than this are not searched for the cell that a delimiter split. */
const MAX_SEARCHED_CELLS = 200;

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

/** Only where the row would then pass for its absent cells. */
function allowShortRows({ model, plan }: CheckedTable, have: number): Remedy[] {
  const mayBeAbsent = model.columns.every(
    ({ nullable }, index) => nullable || (plan.binding.fields[index] ?? 0) < have,
  );
  return have < plan.binding.named && mayBeAbsent
    ? [onlyIf("if rows may leave out their last cells", setDialect({ shortRows: true }))]
    : [];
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
  const inner = have === 1 ? file.reader.value(record, 0) : "";
  if (
    wanted > 1 &&
    have === 1 &&
    record.bytes.includes(table.syntax.delimiter) &&
    sampleRows(Buffer.from(inner), false, table.syntax, 1)[0]?.length === wanted
  ) {
    return because(
      "the whole row is one quoted cell, as when a spreadsheet saves a row that it did not split",
      byHand(`write it as ${visible(shorten(inner, 120))}`),
    );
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
      return because(
        "no row is as wide as the header, so it is probably the header that is wrong",
        ...allowShortRows(file, have),
      );
    }
  }
  if (have > wanted) {
    if (record.bytes.includes(`\\${table.syntax.delimiter}`) && !table.syntax.escape) {
      return because("the file escapes with a backslash", {
        ...setDialect({ escape: "\\" }),
        otherwise: byHand("put the cell in quotes instead"),
      });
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
  return row === rows
    ? because("the file may have been cut short", ...(count > 1 ? allowShortRows(file, have) : []))
    : either(
        byHand("add the absent cells, even empty ones; a line break inside a cell needs quotes around the cell"),
        ...allowShortRows(file, have),
      );
}

/** A CR by itself ends a line, which in a file with other line ends is seldom meant. */
function loneCrHint({ table }: CheckedTable, { kept }: CauseTotal, { record, line }: RowFault): Hint | undefined {
  const follows = (): boolean =>
    kept.slice(0, EVIDENCE_FAULTS).some((each) => each.line === line - 1 && each.record.endsInLoneCr);
  if (table.namingHeader?.record.endsInLoneCr !== false || !(record.endsInLoneCr || follows())) return undefined;
  return because(
    "a carriage return (CR) in the middle of the row has split it in two",
    byHand("remove it, or quote the cell that holds it"),
  );
}

export function rowLengthWording(
  file: CheckedTable,
  total: CauseTotal,
  fault: RowFault,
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
    headline: `each row must have ${shape.shortRows ? "at most " : ""}${counted(wanted, "cell")}`,
    message: `this row has ${counted(have, "cell")}, but ${standard} ${wanted}`,
    label: counted(have, "cell"),
    hint: loneCrHint(file, total, fault) ?? lengthHint(file, fault, wanted, total.count + total.baselined, rows),
  };
}

/** Rewords the finding on a required cell, for a short row that lacks it. */
export function absentCellWording(file: CheckedTable, cause: Cause, { record }: RowFault, words: Wording): Wording {
  return {
    ...words,
    message: `${shownName(file, cause)} needs a value, but this row ends after ${counted(record.ends.length, "cell")}`,
    label: "absent",
    hint: words.hint ?? either(byHand("fill it in")),
  };
}

export function blankRowWording({ count, kept: [first, second] }: CauseTotal, rows: number): Wording {
  const isEveryOther = count > 1 && count >= rows && (!first || !second || second.line - first.line > 1);
  return {
    headline: "blank rows were skipped",
    message: "this row is blank, and was skipped",
    label: "blank",
    hint: isEveryOther
      ? because('every other line is blank, as when Python writes CSV on Windows without newline=""')
      : undefined,
  };
}

export const REFUSED_ROW: Wording = {
  headline: "a row needs values",
  message: "every cell of this row is empty, which the schema does not allow",
  label: "every cell is empty",
  hint: either(byHand("fill it in, or remove it")),
};

export const STRAY_ROWS = {
  "undeclared-header": {
    headline: "the first row looks like a header",
    message: "this row has the names of the columns, but the file is read without a header, so it counts as data",
    label: "the names of the columns",
    hint: either(byHand("remove it"), changeByHand('leave out --no-header and "header": false')),
  },
  "repeated-header": {
    headline: "the header stands among the rows",
    message: "this row is the header again",
    label: "the header again",
  },
  "conflict-marker": {
    headline: "a merge was left unfinished",
    message: "this row is a merge-conflict marker",
    label: "a conflict marker",
  },
  dashes: { message: "this row is a rule of dashes, not data", label: "not data" },
} satisfies Record<string, Wording>;
