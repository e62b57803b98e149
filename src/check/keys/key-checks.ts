// Settles a file's keys once its rows have been read, then goes back for the rows that the findings point at.

import type { KeyRun } from "../../kernel/key-emitter.js";
import { KeyStore, type OnHit, type StoredRun } from "../../kernel/key-store.js";
import { CannotCheck } from "../../platform/errors.js";
import { pause } from "../body.js";
import type { Entry, Ledger } from "../ledger.js";
import type { KeyCheck } from "../plan.js";
import type { Subject } from "../subject.js";
import { NONE } from "../tally.js";
import { referencedKeys } from "./referenced-table.js";

interface Hit {
  readonly line: number;
  readonly firstLine: number;
  readonly entry: Entry;
}

const BLOCKS_BETWEEN_PAUSES = 64;
const byLine = (one: Hit, other: Hit): number =>
  one.line - other.line || one.entry.field - other.entry.field || one.entry.check - other.entry.check;

export class KeyChecks {
  private readonly store: KeyStore;
  private readonly runs: StoredRun[][];

  constructor(
    private readonly subject: Subject,
    private readonly ledger: Ledger,
  ) {
    const { settings, plan, table } = subject;
    this.store = new KeyStore(table.kernel, settings.memoryLimit, () => pause(settings.signal));
    this.runs = plan.keySets.map(() => []);
  }

  add(keyRuns: readonly KeyRun[], firstLine: number): void {
    for (const [set, run] of keyRuns.entries()) {
      if (run.bytes.length > 0) this.runs[set]?.push(this.store.store(run, firstLine));
    }
  }

  private async search({ set, foreignKey, referencedSet }: KeyCheck, check: number, onHit: OnHit): Promise<void> {
    const runs = this.runs[set] ?? [];
    const key = this.subject.model.foreignKeys[foreignKey ?? NONE];
    if (!key) return this.store.findRepeats(runs, onHit);
    if (key.table) {
      const referenced = await referencedKeys(this.subject, key, key.table, this.store);
      if (referenced.hasBrokenRows) this.ledger.checksWithBrokenReferences.add(check);
      return this.store.findAbsent(runs, referenced.runs, onHit);
    }
    // What a key refers to may lie in the part of its own file that was not read.
    if (this.ledger.sawEveryRow) return this.store.findAbsent(runs, this.runs[referencedSet ?? NONE] ?? [], onHit);
  }

  /** The earliest hits of one check. Those past the number that is kept are only counted. */
  private async earliestHits(check: KeyCheck, entry: Entry): Promise<{ hits: Hit[]; others: number }> {
    const { settings, plan } = this.subject;
    const wanted = settings.baseline ? Infinity : Math.max(settings.maxFindings, 1);
    const stoppedAt = this.ledger.stoppedAt ?? Infinity;
    let hits: Hit[] = [];
    let latest = Infinity;
    let count = 0;
    await this.search(check, entry.check, (line, firstLine) => {
      if (line >= stoppedAt) return;
      count++;
      if (plan.listLines) entry.lines.add(line);
      if (line > latest || hits.push({ line, firstLine, entry }) < wanted * 2) return;
      hits = hits.sort(byLine).slice(0, wanted);
      latest = hits.at(-1)?.line ?? latest;
    });
    hits = hits.sort(byLine).slice(0, wanted);
    return { hits, others: count - hits.length };
  }

  private async enter(hits: readonly Hit[]): Promise<void> {
    const { table, plan, settings } = this.subject;
    const reader = table.rows(plan.shape, false);
    for (let next = 0, blocks = 1; next < hits.length; blocks++) {
      const block = await reader.next();
      if (!block) throw new CannotCheck("it changed while it was being checked");
      for (let hit = hits[next]; hit && hit.line < reader.line; hit = hits[++next]) {
        const record = block.firstRecordFrom(hit.line, (each) => block.line(each));
        this.ledger.add(hit.entry, {
          line: hit.line,
          row: block.row(record),
          record: block.copy(record),
          firstLine: hit.firstLine,
        });
      }
      if (blocks % BLOCKS_BETWEEN_PAUSES === 0) await pause(settings.signal);
    }
  }

  async settle(): Promise<void> {
    const { plan } = this.subject;
    const found: { hits: Hit[]; others: number; entry: Entry }[] = [];
    for (const [check, key] of plan.keyChecks.entries()) {
      const field = plan.binding.fields[plan.keySets[key.set]?.[0] ?? NONE] ?? NONE;
      const entry = this.ledger.entry({ code: key.foreignKey === undefined ? "unique" : "foreign-key", field, check });
      if (entry.level !== "off") found.push({ ...(await this.earliestHits(key, entry)), entry });
    }
    const hits = found.flatMap((each) => each.hits).sort(byLine);
    if (hits.length > 0) await this.enter(hits);
    for (const { entry, others } of found) entry.count += others;
  }

  close(): void {
    this.store.close();
  }
}
