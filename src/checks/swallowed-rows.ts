// Two quotes that were meant as text, lines apart, make one cell of all the rows between them. That is well formed,
// so only the look of the lines gives it away.

import { escapeRegExp } from "../platform/text.js";
import type { Block } from "../read/scan/block.js";
import { REQUIRED, UNREADABLE } from "../types/column.js";
import type { Check, Thread } from "./check.js";
import { NONE } from "./faults.js";
import type { Plan } from "./plan.js";

/** Among many lines, a few may have been faulty rows themselves. */
const SHARE_OF_WHOLE_ROWS = 0.8;

/** How many rows a cell has swallowed: none, unless its lines look like rows once its quotes are taken for text. */
function rowsWithin({ plan, schema }: Thread, block: Block, record: number, field: number, divider: RegExp): number {
  const { shape, binding } = plan;
  const lines = block.value(record, field).split(/\r\n?|\n/);
  const [before, after] = [field, block.cellCount(record) - field - 1];
  const rows = lines.flatMap((line, at) => {
    const [isFirst, isLast] = [at === 0, at === lines.length - 1];
    if (line.trim() === "" && !isFirst && !isLast) return [];
    const cells = (plan.syntax.isAligned ? line.trim() : line).split(divider);
    return [
      { cells, start: isFirst ? before : 0, width: cells.length + (isFirst ? before : 0) + (isLast ? after : 0) },
    ];
  });
  // A later line with no delimiter could be a short row, but is far more often prose.
  const whole = rows.filter(
    ({ cells, width }, at) =>
      width <= shape.maxCells && (width >= shape.minCells || (shape.shortRows && (at === 0 || cells.length > 1))),
  );
  if (whole.length < rows.length * SHARE_OF_WHOLE_ROWS) return 0;
  // Two lines of an address can have the right commas by chance, so there the cells must fit their columns too.
  const fits = ({ cells, start }: (typeof rows)[number]): boolean =>
    schema.columns.every((column, index) => {
      const text = cells[(binding.fields[index] ?? NONE) - start]?.trim();
      return text === undefined || column.mayRunAway || !(column.judge(text) & (UNREADABLE | REQUIRED));
    });
  const hasValues = rows.every(({ cells }) => cells.at(-1)?.trim() !== "");
  return rows.length > 2 || (rows.every(fits) && hasValues) || isUnlikeProse(plan) ? rows.length - 1 : 0;
}

/** Text seldom holds tabs or pipes. */
const isUnlikeProse = ({ syntax }: Plan): boolean => !/^[,; ]$/.test(syntax.delimiter);

export const swallowedRows: Check = {
  scanner(thread) {
    const { syntax, binding, headerCells } = thread.plan;
    if (binding.named < 2 || syntax.quote === "") return undefined;
    const mark = syntax.isAligned ? "[ \\t]+" : escapeRegExp(syntax.delimiter);
    // In prose a space follows a comma. Where the header has none, such a comma divides nothing.
    const isSpaced = isUnlikeProse(thread.plan) || syntax.delimiter === " " || headerCells[1]?.startsWith(" ");
    const divider = new RegExp(isSpaced ? mark : `${mark}(?! )`);
    return {
      scan(block, faults) {
        block.eachCellOfRows(Math.ceil((binding.named - 1) * SHARE_OF_WHOLE_ROWS), (record, field) => {
          const hidden = rowsWithin(thread, block, record, field, divider);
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
