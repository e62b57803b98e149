// A fault that many cells of a block have is found by screens too, or by its text, and once no more rows are kept, only counted.

import type { Code } from "../../findings/codes.js";
import { BEYOND_BOUND, FAILED, OTHER_TYPE, UNSURE } from "../../kernel/cell-flags.js";
import type { InstalledScreen } from "../../kernel/screens/installed.js";
import { once } from "../../platform/once.js";
import { remembered } from "../../platform/remembered.js";
import type { Block } from "../../read/scan/block.js";
import type { ColumnCells } from "../../read/scan/column-cells.js";
import { BEYOND_LIMIT, bitsOf, type Column, codeOf, FORBIDDEN, WRONG_TYPE } from "../../types/column.js";
import { type Cause, causeId, type RangeFaults } from "../faults.js";

const SAMPLED_CELLS = 12;

export const cellCause = (code: Code, field: number): Cause => ({ code, field, problem: { kind: "cell" } });

export class CommonFaults {
  private readonly beyondBounds = once(() => this.column.outOfRangeScreens().map((each) => this.cells.install(each)));
  private readonly otherType = remembered((clues: number): InstalledScreen[] | undefined => {
    const screens = this.column.type.wrongTypeScreens?.(clues);
    return screens && this.cells.install(screens);
  });

  /** The faults under which texts have been remembered. */
  private readonly known = new Set<number>();

  /** `reported` has the bits of the codes that are not off. */
  constructor(
    private readonly cells: ColumnCells,
    private readonly column: Column,
    private readonly reported: number,
  ) {}

  private count(faults: RangeFaults, code: Code, flag: number, others: number, settled: number): void {
    const { cells } = this;
    const own = faults.counted(cellCause(code, cells.field));
    if (!own) return;
    const count = cells.settle(flag, others, settled);
    own.count += count;
    if (bitsOf([code]) & this.reported) faults.addFailingCells(cells.field, count);
  }

  /** Notes a text's fault, unless it has several or one that tells more than its code. */
  remember(text: string, bits: number): void {
    const tellsMore = bits & (FORBIDDEN | BEYOND_LIMIT) || (bits === WRONG_TYPE && this.column.type.clues);
    if (tellsMore || bits & (bits - 1)) return;
    this.known.add(bits);
    this.cells.remember(text, bits);
  }

  private countKnown(faults: RangeFaults, bit: number): void {
    const { cells } = this;
    const own = faults.counted(cellCause(codeOf(bit), cells.field));
    if (!own) return;
    const count = cells.flagKnown(bit, bit === WRONG_TYPE ? FAILED : 0);
    own.count += count;
    if (bit & this.reported) faults.addFailingCells(cells.field, count);
  }

  /** Cells that would add a clue are left to the type, so a range's first few are asked for theirs beforehand. */
  private cluesSoFar(block: Block, faults: RangeFaults): number {
    const { cells, column } = this;
    const cause = cellCause("type", cells.field);
    if (column.type.clues && !faults.byCause.has(causeId(cause))) {
      for (let position = Math.min(cells.list(UNSURE), SAMPLED_CELLS) - 1; position >= 0; position--) {
        const index = cells.listed(position);
        const text = cells.text(block, index);
        if (!(cells.flags(index) & FAILED) && column.judge(text) === WRONG_TYPE)
          faults.of(cause).clues |= column.type.clues(text);
      }
    }
    return faults.byCause.get(causeId(cause))?.clues ?? 0;
  }

  /** Flags the faults, or counts and clears them. A cell with one of the `others` flags is left to be looked at. */
  find(block: Block, faults: RangeFaults, others: number): void {
    const { cells } = this;
    for (const screens of this.beyondBounds()) cells.flagVouched(block, screens, BEYOND_BOUND);
    this.count(faults, "range", BEYOND_BOUND, others, 0);
    const screens = this.otherType(this.cluesSoFar(block, faults));
    if (screens) cells.flagVouched(block, screens, OTHER_TYPE);
    this.count(faults, "type", OTHER_TYPE, others, FAILED);
    if (this.known.size > 0 && cells.list(others) === 0) for (const bit of this.known) this.countKnown(faults, bit);
  }
}
