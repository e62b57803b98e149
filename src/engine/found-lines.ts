// Faults that are found by their lines alone, once the rows have been read, and the trip back for those rows.
import type { LineFaults } from "../checks/check.js";
import type { CheckedTable } from "../checks/checked-table.js";
import { type Cause, type CauseFaults, RangeFaults, type RowFacts } from "../checks/faults.js";
import { CannotCheck } from "../platform/errors.js";
import { pause } from "../platform/pause.js";
import { compareCodePoints } from "../platform/text.js";
import type { LineSet } from "./line-set.js";

interface Hit extends RowFacts {
  readonly line: number;
}

const BLOCKS_BETWEEN_PAUSES = 64;
const byLine = (one: Hit, other: Hit): number => one.line - other.line;
const byEvidence = (one: Hit, other: Hit): number => compareCodePoints(`${one.evidence}`, `${other.evidence}`);

/** Counts a cause's faults in any order, and keeps the earliest. */
export class FoundLines implements LineFaults {
  readonly faults: CauseFaults;
  private hits: Hit[] = [];
  private latest = Infinity;
  private sortAt: number;

  /** Lines from `before` on are left out. `seen` is for a cause whose lines may repeat. */
  constructor(
    cause: Cause,
    private readonly keep: number,
    private readonly before: number,
    private readonly onLine: ((line: number) => void) | undefined,
    private readonly seen: LineSet | undefined,
  ) {
    this.faults = { cause, count: 0, kept: [], lines: [], clues: 0 };
    this.sortAt = keep * 2;
  }

  readonly add = (line: number, otherLine: number, facts?: () => RowFacts): void => {
    if (line >= this.before) return;
    if (!this.seen?.has(line)) this.faults.count++;
    this.seen?.add(line);
    this.onLine?.(line);
    if (line > this.latest || this.hits.push({ ...facts?.(), line, otherLine }) < this.sortAt) return;
    this.hits.sort(byLine);
    this.latest = [...new Set(this.hits.map((hit) => hit.line))][this.keep - 1] ?? Infinity;
    this.hits = this.hits.filter((hit) => hit.line <= this.latest);
    this.sortAt = Math.max(this.hits.length, this.keep) * 2;
  };

  /** The hits on one line become one, with the evidence of them all. */
  earliest(): Hit[] {
    const merged: Hit[] = [];
    for (const hit of this.hits.sort((one, other) => byLine(one, other) || byEvidence(one, other))) {
      const latest = merged.at(-1);
      if (latest?.line !== hit.line) merged.push(hit);
      else merged[merged.length - 1] = { ...latest, evidence: [...(latest.evidence ?? []), ...(hit.evidence ?? [])] };
    }
    return merged.slice(0, this.keep);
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
      const { of, ...facts } = hit;
      const record = block.firstRecordFrom(hit.line, (each) => block.line(each));
      batch.addCopied(of.cause, { ...facts, row: block.row(record), record: block.copy(record) });
      of.count--;
    }
    merge([...batch.byCause.values()]);
    if (blocks % BLOCKS_BETWEEN_PAUSES === 0) await pause(signal);
  }
  // What is left was only counted.
  merge(found.map(({ faults }) => faults));
}
