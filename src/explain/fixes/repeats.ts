import type { CheckedTable } from "../../checks/checked-table.js";
import type { RowFault } from "../../checks/faults.js";
import type { Outcome } from "../../engine/outcome.js";
import { pause } from "../../platform/pause.js";
import type { RawRecord } from "../../read/scan/raw-record.js";

const BLOCKS_BETWEEN_PAUSES = 64;

/** A table with keys can always be read again. */
async function recordsOn({ table, plan }: CheckedTable, lines: readonly number[]): Promise<Map<number, RawRecord>> {
  const records = new Map<number, RawRecord>();
  const reader = lines.length > 0 && table.rows(plan.shape, false);
  for (let next = 0, blocks = 1; reader && next < lines.length; blocks++) {
    const block = await reader.next();
    if (!block) break;
    for (let line = lines[next]; line !== undefined && line < reader.line; line = lines[++next]) {
      records.set(line, block.copy(block.firstRecordFrom(line, (each) => block.line(each))));
    }
    if (blocks % BLOCKS_BETWEEN_PAUSES === 0) await pause(undefined);
  }
  return records;
}

/** Of the kept rows that repeat a key, those that repeat every cell of an earlier row too, with that row's line. */
export async function wholeRepeats(file: CheckedTable, { kept }: Outcome): Promise<Map<number, number>> {
  const faults = kept.flatMap(({ group, place }): RowFault[] =>
    group.code === "unique" && "rowFault" in place ? [place.rowFault] : [],
  );
  const byLine = (one: number, other: number): number => one - other;
  const firsts = faults.flatMap(({ otherLine, otherPath }) => (otherPath === undefined ? (otherLine ?? []) : []));
  const records = await recordsOn(file, [...new Set(firsts)].sort(byLine));
  for (const { line, record } of faults) records.set(line, record);
  const firstLines = new Map<string, number>();
  const repeats = new Map<number, number>();
  for (const [line, record] of [...records].sort(([one], [other]) => byLine(one, other))) {
    const cells = JSON.stringify(file.headerNames.map((_, field) => file.valueAt(record, field)));
    const first = firstLines.get(cells);
    if (first === undefined) firstLines.set(cells, line);
    else repeats.set(line, first);
  }
  return repeats;
}
