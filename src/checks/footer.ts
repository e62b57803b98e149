// The rows that the dialect skips at the end may hide others, or be data.

import { BLANK, COMMENTED } from "../kernel/record-kinds.js";
import { isTotalsLabel } from "../read/detect/stray-rows.js";
import type { PlacedRecord } from "../read/header-rows.js";
import { eachBlockOf } from "../read/margins.js";
import type { Block } from "../read/scan/block.js";
import type { Check } from "./check.js";
import type { CheckedTable } from "./checked-table.js";
import { faultsInFooter } from "./header/skipped-data.js";
import { swallowedOutsideRows } from "./swallowed-rows.js";

/** Totals are looked for among this many of the last rows. */
const LAST_ROWS = 32;

interface Extent {
  bytes: number;
  lines: number;
  rows: number;
  rowsBelowTotals: number;
}

const noRows = (): Extent => ({ bytes: 0, lines: 0, rows: 0, rowsBelowTotals: Infinity });

function extentOf(block: Block): Extent {
  const { length: bytes, regular: rows } = block;
  const last = Array.from({ length: Math.min(rows, LAST_ROWS) }, (_, below) => block.regularRecord(rows - 1 - below));
  const below = last.findIndex((record) => isTotalsLabel(block.value(record, 0)));
  const lines = block.line(block.records) - block.firstLine;
  return { bytes, lines, rows, rowsBelowTotals: below < 0 ? Infinity : below };
}

function extend(extent: Extent, next: Extent): void {
  extent.bytes += next.bytes;
  extent.lines += next.lines;
  extent.rows += next.rows;
  extent.rowsBelowTotals = Math.min(extent.rowsBelowTotals + next.rows, next.rowsBelowTotals);
}

async function readFooter({ table, plan }: CheckedTable, rows: Extent): Promise<PlacedRecord[]> {
  const records: PlacedRecord[] = [];
  eachBlockOf(table.kernel, await table.footer(plan.bodyOffset + rows.bytes), plan.syntax, (block) => {
    for (let at = 0; at < block.records; at++) {
      if (block.kind(at) === BLANK || block.kind(at) === COMMENTED) continue;
      records.push({ line: plan.bodyLine + rows.lines + block.line(at), record: block.copy(at) });
    }
  });
  return records;
}

export const footer: Check<Extent> = {
  scanner({ plan }) {
    if (plan.shape.footerRows === 0) return undefined;
    let extent = noRows();
    return {
      scan: (block) => extend(extent, extentOf(block)),
      end() {
        const part = extent;
        extent = noRows();
        return part;
      },
    };
  },

  merger(plan, _schema, faults) {
    if (plan.shape.footerRows === 0) return undefined;
    const rows = noRows();
    return {
      merge: (part) => extend(rows, part),
      async finish({ file, sawEveryRow }) {
        if (!sawEveryRow) return;
        const records = await readFooter(file, rows);
        const swallowed = swallowedOutsideRows(file, records);
        const found =
          swallowed.length > 0 ? swallowed : faultsInFooter(file, records, rows.rowsBelowTotals < LAST_ROWS);
        for (const fault of found) faults.add(fault);
      },
    };
  },
};
