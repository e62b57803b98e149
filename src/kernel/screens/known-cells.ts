// Cells that screens doubt and the type has passed. A column mostly repeats its values, so whatever has no screen of its
// own is judged once for each spelling, and not once for each row.

import { MIB } from "../../platform/sizes.js";
import type { Kernel } from "../kernel.js";
import { isVerbatim, TextSet } from "./text-set.js";

/** A column with fewer doubted cells is not worth the memory. */
const CELLS_BEFORE_REMEMBERING = 256;
const SLOTS = 1 << 15;
const MAX_TEXTS = SLOTS / 2;
const MAX_LENGTH = 80;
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

  /** Takes a text that passed with nothing to be said of it. */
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

  /** Takes back the doubts about those that it knows, and returns whether there were any. */
  pass(cells: number, count: number): boolean {
    this.inBlock.clear();
    return this.set !== undefined && this.kernel.call.passMembers(cells, count, this.set.slots, this.set.mask) > 0;
  }
}
