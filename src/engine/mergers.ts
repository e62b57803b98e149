import type { Faults, Merger, Search } from "../checks/check.js";
import { CHECKS } from "../checks/checks.js";
import { type CauseFaults, RangeFaults } from "../checks/faults.js";
import type { Plan } from "../checks/plan.js";
import type { Schema } from "../schema/schema.js";
import type { RangeResult } from "./range-checker.js";

/** The mergers of every check, for one pass over a table's rows. */
export class Mergers {
  private readonly all: readonly (Merger<unknown> | undefined)[];

  constructor(
    private readonly plan: Plan,
    schema: Schema,
    faults: Faults,
  ) {
    this.all = CHECKS.map((check) => check.merger?.(plan, schema, faults));
  }

  /** Some check works through the rows at the end, and may read them again. */
  get finishLater(): boolean {
    return this.all.some((merger) => merger?.finish);
  }

  /** Returns the range's faults, with those that show only beside the ranges before it. */
  merge({ parts, faults }: RangeResult, firstLine: number): CauseFaults[] {
    const atSeam = new RangeFaults(this.plan.wanted);
    for (const [index, merger] of this.all.entries()) {
      if (parts[index] !== undefined) merger?.merge?.(parts[index], firstLine, atSeam);
    }
    return [...atSeam.byCause.values(), ...faults];
  }

  async finish(searchFor: (check: number) => Search<unknown>): Promise<void> {
    for (const [index, merger] of this.all.entries()) if (merger?.finish) await merger.finish(searchFor(index));
  }

  conclude(rows: number): void {
    for (const merger of this.all) merger?.conclude?.(rows);
  }

  close(): void {
    for (const merger of this.all) merger?.close?.();
  }
}
