// Fixes one file, in drafts. A draft is kept only if it reads back rightly, has fewer faults, and has more of none. So
// the work ends, and ends where a second run would find nothing to do.

import type { CheckedTable } from "../checks/checked-table.js";
import { hidesMarker } from "../explain/fixes/joined.js";
import { UNMERGED } from "../explain/fixes/obstacles.js";
import type { Code } from "../findings/codes.js";
import { rowsOf } from "./blocks.js";
import { addedCodes, hasFewerFaults } from "./compare.js";
import { type Edits, type PlannedFix, together } from "./edits.js";
import { repeatFixes, sortFixes, strayFixes } from "./plan/rows.js";
import { safeFixes } from "./plan/safe.js";
import { caseFixes, clashesIn, sparing, valueFixes } from "./plan/values.js";
import { obstacleIn, refuseHarmToOthers, Worse, whyIdle } from "./refusals.js";
import { type Checked, Refused, type Subject, type Target } from "./target.js";
import { writeDraft } from "./write/write-draft.js";

export interface Mended {
  /** The checks of the last draft that was kept; the very list that was given if none was. */
  readonly checks: readonly Checked[];
  /** Why fixes were not made. */
  readonly reasons: readonly string[];
}

/** Sparing some rows may set others against each other. */
const MAX_SPARINGS = 8;

class Mender {
  private reasons = new Map<string, string>();
  private readonly refuse = (what: string, why: string): void => void this.reasons.set(what, why);

  constructor(
    private readonly target: Target,
    private checks: readonly Checked[],
    private readonly isUnsafe: boolean,
  ) {}

  private subject(at: number, checks = this.checks): Subject {
    const all = checks.map(({ file }) => file as CheckedTable);
    return { ...checks[at], view: this.target.views[at], all } as Subject;
  }

  private async draft(subject: Subject, edits: Edits): Promise<Checked[]> {
    await writeDraft(this.target, subject, edits);
    const checks = await this.target.check();
    const obstacle = checks.find(({ report }) => report.failure)?.report.failure ?? obstacleIn(checks);
    if (obstacle !== undefined) throw new Refused(`afterwards, ${obstacle}`);
    return checks;
  }

  private addedBy(checks: readonly Checked[]): Code[] {
    return [...new Set(checks.flatMap((after, at) => addedCodes(this.checks[at] as Checked, after)))];
  }

  /** Keeps the draft, or throws `Refused` and leaves it to be looked at. */
  private async make(at: number, edits: Edits): Promise<void> {
    const areRowsChanged = Boolean(edits.corrected ?? edits.sorts);
    const others = await this.target.checkOthers(areRowsChanged);
    let checks = await this.draft(this.subject(at), edits);
    const added = this.addedBy(checks);
    // A value that can now be read may show its row to be out of order.
    const [sort] =
      !edits.sorts && `${added}` === "row-order"
        ? await sortFixes(this.subject(at, checks), this.isUnsafe, () => {})
        : [];
    if (sort) checks = await this.draft(this.subject(at, checks), sort.edits);
    if (this.addedBy(checks).length > 0) throw sort ? new Refused(new Worse(added).message) : new Worse(added);
    if (!hasFewerFaults(this.checks[at] as Checked, checks[at] as Checked))
      throw new Refused(whyIdle(this.subject(at), edits));
    refuseHarmToOthers(others, await this.target.checkOthers(areRowsChanged), areRowsChanged);
    this.target.keep();
    this.checks = checks;
  }

  /** The lines on which the latest draft has a clash that the one before it did not. Goes back to that one. */
  private async newClashes(codes: readonly Code[]): Promise<number[]> {
    const clashes = async (): Promise<Map<string, number[]>[]> => {
      const all: Map<string, number[]>[] = [];
      for (const at of this.checks.keys()) all.push(await clashesIn(this.subject(at), codes));
      return all;
    };
    const after = await clashes();
    this.target.undo();
    const before = await clashes();
    return after.flatMap((own, at) => [...own].flatMap(([name, lines]) => (before[at]?.has(name) ? [] : lines)));
  }

  /** Returns why it was not made. Corrections are tried again without the rows that they make clash. */
  private async attempt(at: number, edits: Edits, sparings = 0): Promise<string | undefined> {
    try {
      await this.make(at, edits);
      return undefined;
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      const { corrected } = edits;
      const lines =
        corrected && error instanceof Worse && sparings < MAX_SPARINGS ? await this.newClashes(error.codes) : [];
      this.target.undo();
      if (!corrected || lines.length === 0) return error.message;
      return (await this.attempt(at, { corrected: sparing(corrected, lines) }, sparings + 1)) && error.message;
    }
  }

  /** All at once, or else the first that can be made by itself: after that one, the others must be planned anew. */
  private async apply(at: number, fixes: readonly PlannedFix[]): Promise<void> {
    if (fixes.length > 1 && (await this.attempt(at, together(fixes))) === undefined) return;
    for (const { what, edits } of fixes) {
      const why = await this.attempt(at, edits);
      if (why === undefined) return;
      this.refuse(what, why);
    }
  }

  /** Makes the first kind of fix that can be made, since each kind counts on those before it. */
  private async step(at: number): Promise<void> {
    const { isUnsafe, refuse, checks } = this;
    const subject = this.subject(at);
    const plans = [
      async () => [...(await strayFixes(subject, isUnsafe, refuse)), ...(await safeFixes(subject, refuse))],
      ...(isUnsafe ? [() => valueFixes(subject), () => caseFixes(subject), () => repeatFixes(subject, refuse)] : []),
      () => sortFixes(subject, isUnsafe, refuse),
    ];
    for (const plan of plans) if (this.checks === checks) await this.apply(at, await plan());
  }

  async run(): Promise<Mended> {
    for (const at of this.checks.keys()) {
      const subject = this.subject(at);
      if (await hidesMarker(subject.file, subject.outcome, rowsOf(subject)))
        return { checks: this.checks, reasons: [UNMERGED] };
    }
    for (let checks: readonly Checked[] | undefined; checks !== this.checks; ) {
      checks = this.checks;
      this.reasons = new Map();
      for (const [at, { isInRun }] of this.target.views.entries()) if (isInRun) await this.step(at);
    }
    return { checks: this.checks, reasons: [...this.reasons].map(([what, why]) => `cannot ${what}: ${why}`) };
  }
}

/** `checks` are those of the file as it is, with no obstacle in them. */
export function mend(target: Target, checks: readonly Checked[], isUnsafe: boolean): Promise<Mended> {
  return new Mender(target, checks, isUnsafe).run();
}
