// Checks one field of a block: the kernel's screens first, then the column's own judgement of what they doubt.
import { BEYOND_BOUND, FAILED, MISSING, OTHER_TYPE, PADDED, UNSURE } from "../../kernel/cell-flags.js";
import { doubtsWrapping, type InstalledScreen } from "../../kernel/screens.js";
import type { Block } from "../../read/scan/block.js";
import type { ColumnCells } from "../../read/scan/column-cells.js";
import { CELL_CODES, type Column, OUT_OF_RANGE, REQUIRED, UNREADABLE, WRONG_TYPE } from "../../types/column.js";
import type { ColumnTest } from "../../types/contract.js";
import type { Screen } from "../../types/screen.js";
import { type Bucket, type FieldFacts, factsOf, type Tally } from "../tally.js";
import { TimedJudge } from "./timed.js";

const BLOCKS_BETWEEN_BARE_TRIES = 32;
const MANY_CELLS = 8;

/** Screens that vouch for a fault, and the flag that they leave. */
interface Condemning {
  readonly sweeps: readonly InstalledScreen[];
  readonly flag: number;
}

export class FieldChecker {
  private readonly sweeps: readonly InstalledScreen[];
  private readonly witnessSweeps: readonly InstalledScreen[];
  private readonly mask: number;
  private readonly soleScreen: Screen | undefined;
  private condemning: readonly Condemning[] | undefined;
  private blocksUntilBare: number;
  private timed: TimedJudge | false | undefined;

  constructor(
    readonly cells: ColumnCells,
    readonly column: Column,
    readonly field: number,
    screens: readonly Screen[] | undefined,
    reportsPadding: boolean,
    /** Keys or rules will look at the cell table afterwards. */
    private readonly isLookedAtAgain: boolean,
  ) {
    const { columnTest } = column.type;
    this.sweeps = cells.install(screens);
    this.witnessSweeps = columnTest ? cells.install(screens && [columnTest.others]) : [];
    this.condemning = screens ? undefined : [];
    this.soleScreen = screens?.length === 1 && !isLookedAtAgain ? screens[0] : undefined;
    this.blocksUntilBare = cells.hasNoMarkers && screens?.some(doubtsWrapping) ? 0 : Infinity;
    this.mask = UNSURE | (reportsPadding ? PADDED : 0) | (column.spec.nullable ? 0 : MISSING);
  }

  /** Leaves each cell flagged MISSING or FAILED if it has no value, for keys and rules to see. */
  check(block: Block, tally: Tally, undecodable: readonly number[] | undefined): void {
    const { cells } = this;
    const { columnTest } = this.column.type;
    if (columnTest && !tally.facts.get(this.field)?.witnessed) {
      cells.load(block, undecodable);
      this.seekWitness(block, columnTest, factsOf(tally.facts, this.field));
    }
    if (!undecodable && this.passesBare(block)) return;
    cells.load(block, undecodable);
    cells.screen(this.sweeps);
    const flagged = cells.list(this.mask);
    if (flagged < Math.max(MANY_CELLS, block.regular / MANY_CELLS)) {
      if (flagged > 0) this.judge(block, tally, flagged);
      return;
    }
    // A fault that many rows have is found by screens too.
    this.condemning ??= this.installCondemning();
    for (const { sweeps, flag } of this.condemning) cells.flagVouched(block, sweeps, flag);
    this.judge(block, tally, this.condemning.length > 0 ? cells.list(this.mask) : flagged);
  }

  private installCondemning(): Condemning[] {
    const { cells, column } = this;
    const misfits = column.type.wrongTypeScreens?.();
    const beyond = column
      .outOfRangeScreens()
      .map((screens) => ({ sweeps: cells.install(screens), flag: BEYOND_BOUND }));
    return misfits ? [...beyond, { sweeps: cells.install(misfits), flag: OTHER_TYPE }] : beyond;
  }

  /** Most typed columns have no quotes, padding or faults. One that does is not tried again for a while. */
  private passesBare(block: Block): boolean {
    if (this.blocksUntilBare-- > 0) return false;
    const { cells, soleScreen, column } = this;
    let passes: boolean;
    if (soleScreen?.kind === "number") {
      passes = cells.passesNumbers(block, soleScreen, column.spec.nullable && column.isMissing(""));
    } else {
      cells.loadBare(block);
      cells.screen(this.sweeps);
      passes = cells.list(this.mask) === 0;
    }
    this.blocksUntilBare = passes ? 0 : BLOCKS_BETWEEN_BARE_TRIES;
    return passes;
  }

  /** A cell of the wrong type also ends the search, since `column-type` is not raised beside `type`. */
  private seekWitness(block: Block, columnTest: ColumnTest, facts: FieldFacts): void {
    const { cells, column } = this;
    cells.screen(this.witnessSweeps);
    let values = block.regular - cells.list(MISSING);
    const flagged = cells.list(UNSURE | FAILED);
    for (let position = 0; position < flagged && !facts.witnessed; position++) {
      const text = cells.text(block, cells.listed(position));
      if (column.isMissing(text)) values--;
      else facts.witnessed = columnTest.test(text);
    }
    facts.hasValue ||= values > 0;
  }

  private timedVerdicts(block: Block, flagged: number): number[] | undefined {
    const { cells, column } = this;
    this.timed ??= column.mayRunAway && new TimedJudge(column);
    if (!this.timed) return undefined;
    return this.timed.judgeAll(
      Array.from({ length: flagged }, (_, position) => cells.text(block, cells.listed(position))),
    );
  }

  private judge(block: Block, tally: Tally, flagged: number): void {
    const { cells, column, field, mask, isLookedAtAgain } = this;
    const { clues } = column.type;
    const facts = factsOf(tally.facts, field);
    const verdicts = this.timedVerdicts(block, flagged);
    const buckets: (Bucket | undefined)[] = CELL_CODES.map(() => undefined);
    let padded: Bucket | undefined;
    for (let position = 0; position < flagged; position++) {
      const index = cells.listed(position);
      const flags = cells.flags(index);
      if (flags & FAILED) continue;
      if (flags & mask & PADDED) {
        padded ??= tally.bucket("padded-value", field);
        tally.noteCell(padded, block, index);
      }
      let verdict = flags & mask & MISSING ? REQUIRED : 0;
      if (flags & BEYOND_BOUND) verdict = OUT_OF_RANGE;
      else if (flags & OTHER_TYPE) {
        verdict = WRONG_TYPE;
        cells.flag(index, FAILED);
      } else if (flags & UNSURE) {
        const text = cells.text(block, index);
        verdict = verdicts ? (verdicts[position] as number) : column.judge(text);
        if (isLookedAtAgain) cells.flag(index, verdict & UNREADABLE ? FAILED : column.isMissing(text) ? MISSING : 0);
        if (clues && verdict === WRONG_TYPE) facts.clues |= clues(text);
      }
      if (verdict !== 0) facts.failing++;
      for (; verdict !== 0; verdict &= verdict - 1) {
        const bit = 31 - Math.clz32(verdict & -verdict);
        buckets[bit] ??= tally.bucket(CELL_CODES[bit] ?? "type", field);
        tally.noteCell(buckets[bit], block, index);
      }
    }
  }
}
