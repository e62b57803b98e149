// Types that ask something of a column as a whole: a float column needs one value that is no whole number.

import { FAILED, MISSING, UNSURE } from "../kernel/cell-flags.js";
import type { Block } from "../read/scan/block.js";
import type { ColumnCells } from "../read/scan/column-cells.js";
import type { Column } from "../types/column.js";
import type { ColumnTest } from "../types/contract.js";
import type { Check } from "./check.js";
import { NONE } from "./faults.js";
import { cellsFor } from "./plan.js";

interface Seen {
  hasValue: boolean;
  /** One value has the quality. A cell of the wrong type counts too, since it has a finding of its own. */
  passes: boolean;
}

/** By the index of the schema's column. */
type SeenByColumn = Map<number, Seen>;

/** In most columns, so many settle it. */
const FIRST_ROWS = 32;

function seenIn(all: SeenByColumn, column: number): Seen {
  const seen = all.get(column) ?? { hasValue: false, passes: false };
  all.set(column, seen);
  return seen;
}

function searchFor(
  test: ColumnTest,
  column: Column,
  cells: ColumnCells,
  isScreened: boolean,
): (block: Block, rows: number, seen: Seen) => void {
  const screens = cells.install(isScreened ? [test.others] : undefined);
  return (block, rows, seen) => {
    cells.load(block, block.undecodable.byField.get(cells.field), FAILED, rows);
    cells.screen(screens);
    let values = rows - cells.list(MISSING);
    const flagged = cells.list(UNSURE | FAILED);
    for (let position = 0; position < flagged && !seen.passes; position++) {
      const text = cells.text(block, cells.listed(position));
      if (column.isMissing(text)) values--;
      else seen.passes = test.test(text);
    }
    seen.hasValue ||= values > 0;
  };
}

export const columnType: Check<SeenByColumn> = {
  scanner({ plan, schema, reader }) {
    const searches = schema.columns.flatMap((column, index) => {
      const field = plan.binding.fields[index] ?? NONE;
      const { columnTest } = column.type;
      if (!columnTest || field === NONE) return [];
      const cells = cellsFor(reader, plan, column, field);
      return [{ index, search: searchFor(columnTest, column, cells, plan.screens[index] !== undefined) }];
    });
    if (searches.length === 0) return undefined;
    let all: SeenByColumn = new Map();
    return {
      scan(block) {
        for (const { index, search } of searches) {
          const seen = seenIn(all, index);
          if (!seen.passes && block.regular > FIRST_ROWS) search(block, FIRST_ROWS, seen);
          if (!seen.passes) search(block, block.regular, seen);
        }
      },
      end() {
        const part = all;
        all = new Map();
        return part;
      },
    };
  },

  merger({ binding, headerLine, bodyLine }, schema, faults) {
    if (!schema.columns.some(({ type }) => type.columnTest)) return undefined;
    const all: SeenByColumn = new Map();
    return {
      merge(part) {
        for (const [column, { hasValue, passes }] of part) {
          const seen = seenIn(all, column);
          seen.hasValue ||= hasValue;
          seen.passes ||= passes;
        }
      },
      conclude() {
        for (const [column, { hasValue, passes }] of all) {
          const field = binding.fields[column] ?? NONE;
          if (!hasValue || passes || faults.has("type", field) || faults.has("encoding", field)) continue;
          const place = headerLine === undefined ? { line: bodyLine } : { line: headerLine, field };
          faults.add({ code: "column-type", column, ...place, problem: { kind: "column-type" } });
        }
      },
    };
  },
};
