// Faults in how rows are written, which need no schema to find.

import { BAD_QUOTE, BLANK, UNCLOSED_QUOTE, WRONG_LENGTH } from "../kernel/record-kinds.js";
import type { Block } from "../read/scan/block.js";
import { eachStrayQuote } from "../read/scan/suspect-cells.js";
import type { Check } from "./check.js";
import { type Cause, type CauseFaults, NONE, type RangeFaults } from "./faults.js";

const WHOLE_ROW: Readonly<Record<number, Cause>> = {
  [WRONG_LENGTH]: { code: "row-length", field: NONE, problem: { kind: "row-length" } },
  [BLANK]: { code: "blank-row", field: NONE, problem: { kind: "blank-row" } },
};

const REFUSED_ROW: Cause = {
  code: "blank-row",
  field: NONE,
  index: 0,
  severity: "error",
  problem: { kind: "blank-row", isRefused: true },
};

/** A record ends with the cell whose quote went wrong. */
export function brokenQuote(isClosed: boolean, cells: number): Cause {
  return { code: isClosed ? "bad-quote" : "unclosed-quote", field: cells - 1, problem: { kind: "broken-quote" } };
}

/** Each line that a broken quote runs over may have been a row. */
function filledLines(cell: string): number {
  let count = 0;
  for (const line = /[^\r\n]+/g; line.test(cell); ) count++;
  return count;
}

function findOddRecords(block: Block, faults: RangeFaults, refusesEmptyRows: boolean): void {
  const byKind: CauseFaults[] = [];
  block.eachOddRecord((record) => {
    const kind = block.kind(record);
    const cause = WHOLE_ROW[kind];
    if (refusesEmptyRows && kind === BLANK && block.cellCount(record) > 1) {
      faults.add(faults.of(REFUSED_ROW), block, record);
    } else if (cause) {
      byKind[kind] ??= faults.of(cause);
      faults.add(byKind[kind], block, record);
      if (kind === WRONG_LENGTH) faults.uncheckedRows++;
    } else if (kind === BAD_QUOTE || kind === UNCLOSED_QUOTE) {
      const cells = block.cellCount(record);
      faults.add(faults.of(brokenQuote(kind === BAD_QUOTE, cells)), block, record);
      faults.uncheckedRows += filledLines(block.written(record, cells - 1));
    }
  });
}

function findOddCells(block: Block, faults: RangeFaults): void {
  const strays: CauseFaults[] = [];
  eachStrayQuote(block, (record, field) => {
    strays[field] ??= faults.of({ code: "stray-quote", field, problem: { kind: "stray-quote" } });
    faults.add(strays[field], block, record);
  });
  for (const { record, field } of block.undecodable.cells) {
    faults.add(faults.of({ code: "encoding", field, problem: { kind: "undecodable" } }), block, record);
  }
}

export const structure: Check = {
  scanner: ({ plan }) => ({
    scan(block, faults) {
      findOddRecords(block, faults, plan.model.refusesEmptyRows === true);
      findOddCells(block, faults);
    },
  }),
};
