import type { Check, Faults, Merger, Search } from "../checks/check.js";
import { CHECKS } from "../checks/checks.js";
import { type CauseFaults, RangeFaults } from "../checks/faults.js";
import type { Plan } from "../checks/plan.js";
import type { Schema } from "../schema/schema.js";
import type { RangeResult } from "./range-checker.js";

/** The mergers of every check, for one pass over a table's rows. */
export class Mergers {
  /** Each with its check's place in the list. */
  private readonly all: { readonly at: number; readonly merger: Merger<unknown> }[] = [];

  /** `places` narrows down the checks to ask. */
  constructor(
    private readonly plan: Plan,
    private readonly schema: Schema,
    faults: Faults,
    places: Iterable<number> = CHECKS.keys(),
  ) {
    for (const at of places) {
      const merger = (CHECKS[at] as Check<unknown>).merger?.(plan, schema, faults);
      if (merger) this.all.push({ at, merger });
    }
  }

  /** Fresh mergers for another pass under the same plan. */
  again(faults: Faults): Mergers {
    return new Mergers(
      this.plan,
      this.schema,
      faults,
      this.all.map(({ at }) => at),
    );
  }

  /** Some check works through the rows at the end, and may read them again. */
  get finishLater(): boolean {
    return this.all.some(({ merger }) => merger.finish);
  }

  /** Returns the range's faults, with those that show only beside the ranges before it. */
  merge({ parts, faults }: RangeResult, firstLine: number): readonly CauseFaults[] {
    const atSeam = new RangeFaults(this.plan.wanted);
    for (const { at, merger } of this.all) if (parts[at] !== undefined) merger.merge?.(parts[at], firstLine, atSeam);
    return atSeam.byCause.size === 0 ? faults : [...atSeam.byCause.values(), ...faults];
  }

  async prepare(searchFor: (check: number) => Search<unknown>): Promise<void> {
    for (const { at, merger } of this.all) await merger.prepare?.(searchFor(at));
  }

  async finish(searchFor: (check: number) => Search<unknown>): Promise<void> {
    for (const { at, merger } of this.all) if (merger.finish) await merger.finish(searchFor(at));
  }

  conclude(rows: number): void {
    for (const { merger } of this.all) merger.conclude?.(rows);
  }

  close(): void {
    for (const { merger } of this.all) merger.close?.();
  }
}
