// The rows that the dialect skips at the end may hide others, or be data.

import { BLANK, COMMENTED } from "../kernel/record-kinds.js";
import type { PlacedRecord } from "../read/header-rows.js";
import { eachBlockOf } from "../read/margins.js";
import type { Check } from "./check.js";
import type { CheckedTable } from "./checked-table.js";
import { dataInFooter } from "./header/skipped-data.js";
import { swallowedOutsideRows } from "./swallowed-rows.js";

interface Extent {
  bytes: number;
  lines: number;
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
    let extent = { bytes: 0, lines: 0 };
    return {
      scan(block) {
        extent.bytes += block.length;
        extent.lines += block.line(block.records) - block.firstLine;
      },
      end() {
        const part = extent;
        extent = { bytes: 0, lines: 0 };
        return part;
      },
    };
  },

  merger(plan, _schema, faults) {
    if (plan.shape.footerRows === 0) return undefined;
    const rows = { bytes: 0, lines: 0 };
    return {
      merge({ bytes, lines }) {
        rows.bytes += bytes;
        rows.lines += lines;
      },
      async finish({ file, sawEveryRow }) {
        if (!sawEveryRow) return;
        const records = await readFooter(file, rows);
        const swallowed = swallowedOutsideRows(file, records);
        for (const fault of swallowed.length > 0 ? swallowed : dataInFooter(file, records)) faults.add(fault);
      },
    };
  },
};
