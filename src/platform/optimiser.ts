// Code that runs once a block gains nothing from V8's optimiser, and compiling it takes a core from the threads: about
// a tenth of the time for a clean file. Code that runs once a cell still gets hot within milliseconds.

import { v8 } from "./libraries.js";

const USUAL_BUDGET = 67_584;
const LARGER_BUDGET = 400_000;

/**
 * Makes the optimiser wait longer in the whole process, and returns the function that undoes it. V8 refuses stored
 * bytecode meanwhile, so threads should have started. Later versions of V8 have no such setting.
 */
export function delayOptimiser(): (() => void) | undefined {
  if (!process.versions.v8.startsWith("11.3.")) return undefined;
  const set = (budget: number): void => v8().setFlagsFromString(`--interrupt-budget=${budget}`);
  set(LARGER_BUDGET);
  return () => set(USUAL_BUDGET);
}
