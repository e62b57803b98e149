// The keys check finds repeated rows, and a rule on the whole table may ask about them.

import type { Plan } from "./plan.js";

export interface Repeat {
  readonly line: number;
  readonly otherLine: number;
}

const repeats = new WeakMap<Plan, Repeat>();

export const firstRepeat = (plan: Plan): Repeat | undefined => repeats.get(plan);

/** Takes them in any order. */
export function noteRepeat(plan: Plan, line: number, otherLine: number): void {
  if (line < (repeats.get(plan)?.line ?? Infinity)) repeats.set(plan, { line, otherLine });
}
