// Cells that screens doubt and the type has judged alike. A column mostly repeats its values, so whatever has no screen of its
// own is judged once for each spelling, and not once for each row.

import { MIB } from "../../platform/sizes.js";
import type { Kernel } from "../kernel.js";
import { isVerbatim, TextSet } from "./text-set.js";

/** A column with fewer doubted cells is not worth the memory. */
const CELLS_BEFORE_REMEMBERING = 256;
const SLOTS = 1 << 15;
const MAX_TEXTS = SLOTS / 2;
const MAX_LENGTH = 80;
const LEAST_SHARE = 0.02;
/** For all of a thread's columns. */
const BUDGET = 6 * MIB;

export class KnownCells {
  private set: TextSet | undefined;
  private offered = 0;
  private size = 0;
  /** A block is judged before any of it is looked up, so it may offer one text many times. */
  private readonly inBlock = new Set<string>();
  private readonly budget: { left: number };

  constructor(private readonly kernel: Kernel) {
    this.budget = kernel.shared("known cells", () => ({ left: BUDGET }));
  }

  add(text: string): void {
    const { kernel, budget } = this;
    if (this.offered++ < CELLS_BEFORE_REMEMBERING || this.size === MAX_TEXTS || budget.left <= 0) return;
    if (text.length > MAX_LENGTH || this.inBlock.has(text) || !isVerbatim(kernel, text)) return;
    budget.left -= text.length * 2 + 16 + (this.set ? 0 : SLOTS * 4);
    this.set ??= new TextSet(kernel, SLOTS);
    this.set.add(text);
    this.inBlock.add(text);
    this.size++;
  }

  /** Gives those that it knows `flag` in place of their doubt, and returns how many they are. */
  flag(cells: number, count: number, flag: number): number {
    this.inBlock.clear();
    const found = this.set ? this.kernel.call.flagMembers(cells, count, this.set.slots, this.set.mask, flag) : 0;
    // In a column that does not repeat itself, looking only costs time.
    if (this.size === MAX_TEXTS && found < count * LEAST_SHARE) this.set = undefined;
    return found;
  }
}
