// Checks one field of a block: the kernel's screens first, then the column's own judgement of what they doubt.
import { BEYOND_BOUND, FAILED, MISFIT, MISSING, PADDED, UNSURE } from "../../kernel/layout.js";
import { doubtsWrapping, passesNumbers, type Sweep } from "../../kernel/screens.js";
import type { Block } from "../../read/scan/block.js";
import { CELL_CODES, type Column, OUT_OF_RANGE, REQUIRED, UNREADABLE, WRONG_TYPE } from "../../types/column.js";
import type { Witness } from "../../types/contract.js";
import type { Screen } from "../../types/screen.js";
import { type Bucket, type FieldFacts, factsOf, type Tally } from "../tally.js";
import type { Sieve } from "./sieve.js";
import { TimedJudge } from "./timed.js";

const BLOCKS_BETWEEN_BARE_TRIES = 32;
const MANY_CELLS = 8;

/** Screens that vouch for a fault, and the flag that they leave. */
interface Condemning {
  readonly sweeps: readonly Sweep[];
  readonly flag: number;
}

export class FieldChecker {
  private readonly sweeps: readonly Sweep[];
  private readonly witnessSweeps: readonly Sweep[];
  private readonly mask: number;
  private readonly soleScreen: Screen | undefined;
  private condemning: readonly Condemning[] | undefined;
  private blocksUntilBare: number;
  private timed: TimedJudge | false | undefined;

  constructor(
    readonly sieve: Sieve,
    readonly column: Column,
    readonly field: number,
    screens: readonly Screen[] | undefined,
    reportsPadding: boolean,
    /** Keys or rules will look at the cell table afterwards. */
    private readonly isLookedAtAgain: boolean,
  ) {
    const { witness } = column.type;
    this.sweeps = sieve.install(screens);
    this.witnessSweeps = witness ? sieve.install(screens && [witness.others]) : [];
    this.condemning = screens ? undefined : [];
    this.soleScreen = screens?.length === 1 && !isLookedAtAgain ? screens[0] : undefined;
    this.blocksUntilBare = sieve.hasNoMarkers && screens?.some(doubtsWrapping) ? 0 : Infinity;
    this.mask = UNSURE | (reportsPadding ? PADDED : 0) | (column.spec.nullable ? 0 : MISSING);
  }

  /** Leaves each cell flagged MISSING or FAILED if it has no value, for keys and rules to see. */
  check(block: Block, tally: Tally, undecodable: readonly number[] | undefined): void {
    const { sieve } = this;
    const { witness } = this.column.type;
    if (witness && !tally.facts.get(this.field)?.witnessed) {
      sieve.load(block, undecodable);
      this.seekWitness(block, witness, factsOf(tally.facts, this.field));
    }
    if (!undecodable && this.passesBare(block)) return;
    sieve.load(block, undecodable);
    sieve.sweep(this.sweeps);
    const flagged = sieve.list(this.mask);
    if (flagged < Math.max(MANY_CELLS, block.regular / MANY_CELLS)) {
      if (flagged > 0) this.judge(block, tally, flagged);
      return;
    }
    // A fault that many rows have is found by screens too.
    this.condemning ??= this.installCondemning();
    for (const { sweeps, flag } of this.condemning) sieve.flagVouched(block, sweeps, flag);
    this.judge(block, tally, this.condemning.length > 0 ? sieve.list(this.mask) : flagged);
  }

  private installCondemning(): Condemning[] {
    const { sieve, column } = this;
    const misfits = column.type.misfitScreens?.();
    const beyond = column
      .outOfRangeScreens()
      .map((screens) => ({ sweeps: sieve.install(screens), flag: BEYOND_BOUND }));
    return misfits ? [...beyond, { sweeps: sieve.install(misfits), flag: MISFIT }] : beyond;
  }

  /** Most typed columns have no quotes, padding or faults. One that does is not tried again for a while. */
  private passesBare(block: Block): boolean {
    if (this.blocksUntilBare-- > 0) return false;
    const { sieve, soleScreen, column } = this;
    let passes: boolean;
    if (soleScreen?.kind === "number") {
      passes = passesNumbers(
        block.kernel,
        soleScreen,
        this.field,
        block.regular,
        column.spec.nullable && column.isMissing(""),
      );
    } else {
      sieve.loadBare(block);
      sieve.sweep(this.sweeps);
      passes = sieve.list(this.mask) === 0;
    }
    this.blocksUntilBare = passes ? 0 : BLOCKS_BETWEEN_BARE_TRIES;
    return passes;
  }

  /** A cell of the wrong type also ends the search, since `column-type` is not raised beside `type`. */
  private seekWitness(block: Block, witness: Witness, facts: FieldFacts): void {
    const { sieve, column } = this;
    sieve.sweep(this.witnessSweeps);
    let values = block.regular - sieve.list(MISSING);
    const flagged = sieve.list(UNSURE | FAILED);
    for (let position = 0; position < flagged && !facts.witnessed; position++) {
      const text = sieve.text(block, sieve.listed(position));
      if (column.isMissing(text)) values--;
      else facts.witnessed = witness.test(text);
    }
    facts.hasValue ||= values > 0;
  }

  private timedVerdicts(block: Block, flagged: number): number[] | undefined {
    const { sieve, column } = this;
    this.timed ??= column.mayRunAway && new TimedJudge(column);
    if (!this.timed) return undefined;
    return this.timed.judgeAll(
      Array.from({ length: flagged }, (_, position) => sieve.text(block, sieve.listed(position))),
    );
  }

  private judge(block: Block, tally: Tally, flagged: number): void {
    const { sieve, column, field, mask, isLookedAtAgain } = this;
    const { clues } = column.type;
    const facts = factsOf(tally.facts, field);
    const verdicts = this.timedVerdicts(block, flagged);
    const buckets: (Bucket | undefined)[] = CELL_CODES.map(() => undefined);
    let padded: Bucket | undefined;
    for (let position = 0; position < flagged; position++) {
      const index = sieve.listed(position);
      const flags = sieve.flags(index);
      if (flags & FAILED) continue;
      if (flags & mask & PADDED) {
        padded ??= tally.bucket("padded-value", field);
        tally.noteCell(padded, block, index);
      }
      let verdict = flags & mask & MISSING ? REQUIRED : 0;
      if (flags & BEYOND_BOUND) verdict = OUT_OF_RANGE;
      else if (flags & MISFIT) {
        verdict = WRONG_TYPE;
        sieve.flag(index, FAILED);
      } else if (flags & UNSURE) {
        const text = sieve.text(block, index);
        verdict = verdicts ? (verdicts[position] as number) : column.judge(text);
        if (isLookedAtAgain) sieve.flag(index, verdict & UNREADABLE ? FAILED : column.isMissing(text) ? MISSING : 0);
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
