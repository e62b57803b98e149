// Two quotes that were meant as text, lines apart, make one cell of all the rows between them. That is well formed,
// so only the look of the lines gives it away.

import { byHand, either } from "../findings/remedy.js";
import { escapeRegExp, grouped } from "../platform/text.js";
import type { PlacedRecord } from "../read/header-rows.js";
import { eachCellOfRows } from "../read/scan/suspect-cells.js";
import type { Schema } from "../schema/schema.js";
import { REQUIRED, UNREADABLE } from "../types/column.js";
import type { Check } from "./check.js";
import type { CheckedTable } from "./checked-table.js";
import { type FileFault, NONE } from "./faults.js";
import type { Plan } from "./plan.js";

/** Among many lines, a few may have been faulty rows themselves. */
const SHARE_OF_WHOLE_ROWS = 0.8;
/** With this many whole rows, half is enough. */
const MANY_ROWS = 10;
const ADDRESS_LINES = 6;
const LONGEST_VALUE = 60;

interface Row {
  readonly cells: readonly string[];
  /** The field of the first of them. */
  readonly start: number;
  readonly width: number;
}

/** Text seldom holds tabs or pipes. */
const isUnlikeProse = ({ syntax }: Plan): boolean => !/^[,; ]$/.test(syntax.delimiter);

const maySwallow = ({ syntax }: Plan): boolean => syntax.quote !== "";

/** With one column any line is a whole row, so only lines that are unlike prose, a list or an address count. */
function areValues(lines: readonly string[]): boolean {
  const share = (test: (line: string) => boolean): number => lines.filter(test).length / lines.length;
  const isValue = (line: string): boolean =>
    line.length <= LONGEST_VALUE && /^[\p{L}\p{N}+#$/]/u.test(line) && !/[.,:;!?{}。、！？]$|^\d+[.)] /u.test(line);
  if (lines.length > ADDRESS_LINES) return share(isValue) >= SHARE_OF_WHOLE_ROWS;
  return lines.length > 2 && share((line) => isValue(line) && /^[!-~]+$/.test(line)) === 1;
}

/** Counts the rows that a cell has swallowed: none, unless its lines look like rows once its quotes are taken for text. */
function rowCounter(plan: Plan, schema: Schema): (value: string, before: number, after: number) => number {
  const { shape, binding, syntax, headerCells } = plan;
  const mark = syntax.isAligned ? "[ \\t]+" : escapeRegExp(syntax.delimiter);
  // In prose a space follows a comma. Where the header has none, such a comma divides nothing.
  const isSpaced = isUnlikeProse(plan) || syntax.delimiter === " " || headerCells[1]?.startsWith(" ");
  const divider = new RegExp(isSpaced ? mark : `${mark}(?! )`);
  const fits = ({ cells, start }: Row): boolean =>
    schema.columns.every((column, index) => {
      const text = cells[(binding.fields[index] ?? NONE) - start]?.trim();
      return text === undefined || column.mayRunAway || !(column.judge(text) & (UNREADABLE | REQUIRED));
    });

  // Where a row has one comma, so has a line of a list, of JSON or of code: mostly at its end.
  const isProse = (rows: readonly Row[]): boolean =>
    (rows.length < MANY_ROWS && !rows.some(fits)) ||
    rows.filter(({ cells }) => cells.at(-1)?.trim() === "").length * 2 > rows.length;

  return (value, before, after) => {
    const column = schema.columns[binding.fields.indexOf(before)];
    const isStructured = column?.type.kind === "other" && !column.type.split && !column.mayRunAway;
    if (isStructured && !(column.judge(value) & UNREADABLE)) return 0;
    const lines = value.split(/\r\n?|\n/);
    if (binding.named === 1) return areValues(lines) ? lines.length - 1 : 0;
    const rows = lines.flatMap((line, at): Row[] => {
      const [isFirst, isLast] = [at === 0, at === lines.length - 1];
      if (line.trim() === "" && !isFirst && !isLast) return [];
      const cells = (syntax.isAligned ? line.trim() : line).split(divider);
      const start = isFirst ? before : 0;
      return [{ cells, start, width: start + cells.length + (isLast ? after : 0) }];
    });
    // A later line with no delimiter could be a short row, but is far more often prose.
    const whole = rows.filter(
      ({ cells, width }, at) =>
        width <= shape.maxCells && (width >= shape.minCells || (shape.shortRows && (at === 0 || cells.length > 1))),
    );
    // A quote alone in its cell is a ditto mark.
    const isDitto = rows[0]?.cells[0] === "";
    if (binding.named === 2 && !isDitto && !isUnlikeProse(plan) && isProse(whole.slice(1))) return 0;
    if (whole.length < rows.length * SHARE_OF_WHOLE_ROWS) {
      const isTyped = schema.columns.some(({ isText }) => !isText);
      const isEnough = whole.length >= MANY_ROWS || (whole.length > 2 && isTyped && whole.every(fits));
      return whole.length * 2 >= rows.length && isEnough ? rows.length - 1 : 0;
    }
    // Two lines of an address can have the right commas by chance, so there the cells must fit their columns too.
    const hasValues = rows.every(({ cells }) => cells.at(-1)?.trim() !== "");
    return rows.length > 2 || isDitto || (rows.every(fits) && hasValues) || isUnlikeProse(plan) ? rows.length - 1 : 0;
  };
}

/** For records that are no rows. Names, units and notes often take two lines, and seldom more. */
export function swallowedOutsideRows(
  { plan, schema, reader }: CheckedTable,
  records: readonly PlacedRecord[],
): FileFault[] {
  return records.flatMap(({ line, record }) => {
    if (!maySwallow(plan) || !/[\r\n]./.test(record.bytes)) return [];
    const count = rowCounter(plan, schema);
    const hiddenRows = Math.max(
      ...reader.values(record).map((value, field, { length }) => count(value, field, length - field - 1)),
    );
    if (hiddenRows < 2) return [];
    const message = `a quote on this line closes only ${grouped(hiddenRows)} rows further down, and those were not checked`;
    const hint = either(byHand("remove the two quotes, or quote their cells and double them"));
    return { code: "stray-quote", line, hiddenRows, problem: { kind: "stated", message, hint } };
  });
}

export const swallowedRows: Check = {
  start(file, faults) {
    const { header, skippedRows } = file.table;
    for (const fault of swallowedOutsideRows(file, header ? [header, ...skippedRows] : skippedRows)) faults.add(fault);
  },

  scanner({ plan, schema }) {
    if (!maySwallow(plan)) return undefined;
    const count = rowCounter(plan, schema);
    return {
      scan(block, faults) {
        eachCellOfRows(block, Math.ceil((plan.binding.named - 1) * SHARE_OF_WHOLE_ROWS), (record, field) => {
          const hidden = count(block.value(record, field), field, block.cellCount(record) - field - 1);
          if (hidden === 0) return;
          const cause = {
            code: "stray-quote",
            field,
            index: 0,
            hidesRows: true,
            problem: { kind: "swallowed-rows" },
          } as const;
          faults.add(faults.of(cause), block, record);
          faults.uncheckedRows += hidden;
        });
      },
    };
  },
};
