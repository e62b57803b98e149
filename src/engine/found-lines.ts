// Faults that are found by their lines alone, once the rows have been read, and the trip back for those rows.

import type { CheckedTable } from "../checks/checked-table.js";
import { type Cause, type CauseFaults, RangeFaults } from "../checks/faults.js";
import { CannotCheck } from "../platform/errors.js";
import { pause } from "../platform/pause.js";

interface Hit {
  readonly line: number;
  readonly otherLine: number;
  readonly otherPath: string | undefined;
}

const BLOCKS_BETWEEN_PAUSES = 64;
const byLine = (one: Hit, other: Hit): number => one.line - other.line;

/** Counts a cause's faults in any order, and keeps the earliest. */
export class FoundLines {
  readonly faults: CauseFaults;
  private hits: Hit[] = [];
  private latest = Infinity;

  /** Lines from `before` on are left out. */
  constructor(
    cause: Cause,
    private readonly keep: number,
    private readonly before: number,
    private readonly onLine: ((line: number) => void) | undefined,
  ) {
    this.faults = { cause, count: 0, kept: [], lines: [], clues: 0 };
  }

  readonly add = (line: number, otherLine: number, otherPath?: string): void => {
    if (line >= this.before) return;
    this.faults.count++;
    this.onLine?.(line);
    if (line > this.latest || this.hits.push({ line, otherLine, otherPath }) < this.keep * 2) return;
    this.hits = this.earliest();
    this.latest = this.hits.at(-1)?.line ?? this.latest;
  };

  earliest(): Hit[] {
    return this.hits.sort(byLine).slice(0, this.keep);
  }
}

/** Reads the table again as far as the last line that is kept, and hands over the faults of each block. */
export async function fetchRows(
  { table, plan }: CheckedTable,
  found: readonly FoundLines[],
  signal: AbortSignal | undefined,
  merge: (batch: CauseFaults[]) => void,
): Promise<void> {
  const hits = found.flatMap((lines) => lines.earliest().map((hit) => ({ ...hit, of: lines.faults }))).sort(byLine);
  const reader = hits.length > 0 && table.rows(plan.shape, false);
  for (let next = 0, blocks = 1; reader && next < hits.length; blocks++) {
    const block = await reader.next();
    if (!block) throw new CannotCheck("it changed while it was being checked");
    const batch = new RangeFaults(plan.wanted);
    for (let hit = hits[next]; hit && hit.line < reader.line; hit = hits[++next]) {
      const { line, otherLine, otherPath, of } = hit;
      const record = block.firstRecordFrom(line, (each) => block.line(each));
      batch.addCopied(of.cause, { line, row: block.row(record), record: block.copy(record), otherLine, otherPath });
      of.count--;
    }
    merge([...batch.byCause.values()]);
    if (blocks % BLOCKS_BETWEEN_PAUSES === 0) await pause(signal);
  }
  // What is left was only counted.
  merge(found.map(({ faults }) => faults));
}
