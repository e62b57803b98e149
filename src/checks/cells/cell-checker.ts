// Checks one field of a block: the kernel's screens first, then the column's own judgement of what they doubt.

import { BEYOND_BOUND, FAILED, MISSING, OTHER_TYPE, PADDED, UNSURE } from "../../kernel/cell-flags.js";
import type { InstalledScreen } from "../../kernel/screens/installed.js";
import { doubtsWrapping } from "../../kernel/screens/screens.js";
import type { Block } from "../../read/scan/block.js";
import type { ColumnCells } from "../../read/scan/column-cells.js";
import type { FieldGroup } from "../../read/scan/field-group.js";
import {
  bitsOf,
  CELL_CODES,
  type Column,
  FORBIDDEN,
  OUT_OF_RANGE,
  REQUIRED,
  UNREADABLE,
  WRONG_TYPE,
} from "../../types/column.js";
import { NO_LIMIT, type Screen } from "../../types/screen.js";
import { TYPES } from "../../types/types.js";
import type { Cause, CauseFaults, RangeFaults } from "../faults.js";
import type { Plan } from "../plan.js";
import { CommonFaults, cellCause } from "./common-faults.js";
import { TimedJudge } from "./timed.js";

export const BLOCKS_BETWEEN_BARE_TRIES = 32;
const MANY_CELLS = 8;
/** Of several columns. So many stay in the CPU's cache from one screen to the next. */
const CELLS_AT_ONCE = 1024;
/** The separators are spelt out, since looking up \p{Z} slows every start. */
const ONLY_SPACE = /^[\t\n\r \u00a0\u1680\u2000-\u200d\u2028\u2029\u202f\u205f\u2060\u3000\ufeff]+$/;

/** For screens that pass any text up to some length: how many bytes surely are. */
function mostBytesOf([first, ...others]: readonly Screen[]): number | undefined {
  if (!first) return NO_LIMIT;
  return first.kind === "length" && first.least <= 1 && others.length === 0 ? first.most : undefined;
}

export class CellChecker {
  private readonly mask: number;
  private readonly emptyPasses: boolean;
  private readonly reportsSpace: boolean;
  /** The bits of the codes that are not off. */
  private readonly reported: number;
  /** For each of the column's forbidden patterns; undefined for one that is off. */
  private readonly forbiddenCauses: readonly (Cause | undefined)[];
  private readonly undecodableFlag: number;
  private readonly mostBytes: number | undefined;
  private readonly soleScreen: Screen | undefined;
  private readonly remembers: boolean;
  private blocksUntilBare: number;
  // These wait for a first use, which most columns of a very wide table never have.
  private installed: readonly InstalledScreen[] | undefined;
  private common: CommonFaults | undefined;
  private timed: TimedJudge | false | undefined;

  constructor(
    private readonly cells: ColumnCells,
    private readonly column: Column,
    private readonly screens: readonly Screen[] | undefined,
    { wanted, syntax, plain }: Plan,
  ) {
    const { ignoredCodes } = wanted;
    const { nullable, enum: members } = column.spec;
    const reportsPadding = !ignoredCodes.includes("padded-value") && !syntax.isAligned;
    this.reportsSpace = column.isText && !nullable && !members && !ignoredCodes.includes("invisible-text");
    this.reported = ~bitsOf(ignoredCodes) | FORBIDDEN;
    this.forbiddenCauses = column.forbidden.map(({ spec: { severity } }, index) =>
      severity || !ignoredCodes.includes("pattern")
        ? { ...cellCause("pattern", cells.field), index, severity }
        : undefined,
    );
    this.undecodableFlag = wanted.judgeUndecodable ? UNSURE : FAILED;
    // A library user's predicate need not give the same answer twice.
    this.remembers = !plain && column.table === TYPES;
    this.soleScreen = screens?.length === 1 ? screens[0] : undefined;
    this.mostBytes = screens && mostBytesOf(screens);
    const hasBareTest = this.mostBytes !== undefined || screens?.some(doubtsWrapping);
    this.blocksUntilBare = cells.hasNoMarkers && hasBareTest ? 0 : Infinity;
    this.emptyPasses = nullable && column.isMissing("");
    this.mask = UNSURE | (reportsPadding ? PADDED : 0) | (column.spec.nullable ? 0 : MISSING);
  }

  private install(): readonly InstalledScreen[] {
    const { cells, screens } = this;
    this.installed ??= cells.install(screens && this.reportsSpace ? [...screens, { kind: "not-space" }] : screens);
    return this.installed;
  }

  private get commonFaults(): CommonFaults {
    this.common ??= new CommonFaults(this.cells, this.column, this.reported);
    return this.common;
  }

  /** In a column that is kept, each cell with no value is left flagged MISSING or FAILED. */
  check(block: Block, faults: RangeFaults): void {
    const { cells } = this;
    const undecodable = block.undecodable.byField.get(cells.field);
    if (!undecodable && this.passesBare(block)) return;
    const installed = this.install();
    cells.load(block, undecodable, this.undecodableFlag);
    cells.screen(installed);
    let flagged = cells.list(this.mask);
    if (flagged > 0 && cells.flagKnown() > 0) flagged = cells.list(this.mask);
    if (this.screens && flagged >= Math.max(MANY_CELLS, block.regular / MANY_CELLS)) {
      this.commonFaults.find(block, faults, this.mask & PADDED);
      flagged = cells.list(this.mask);
    }
    if (flagged > 0) this.judge(block, faults, flagged);
  }

  /** Most columns have no padding or faults, and typed ones no quotes. One that does is not tried again for a while. */
  private passesBare(block: Block): boolean {
    if (this.blocksUntilBare-- > 0) return false;
    const { cells, soleScreen, mostBytes } = this;
    let passes: boolean;
    if (mostBytes !== undefined) passes = !cells.isKept && cells.passesText(block, mostBytes, this.emptyPasses);
    else if (soleScreen?.kind === "number" && !cells.isKept)
      passes = cells.passesNumbers(block, soleScreen, this.emptyPasses);
    else {
      const installed = this.install();
      cells.loadBare(block);
      cells.screen(installed);
      passes = cells.list(this.mask) === 0;
    }
    this.blocksUntilBare = passes ? 0 : BLOCKS_BETWEEN_BARE_TRIES;
    return passes;
  }

  /** Whether every cell of some columns just like this one passes as it is written. */
  passesAlongRows(block: Block, fields: FieldGroup): boolean {
    if (this.blocksUntilBare === Infinity || block.hasAbsentCells(fields.last)) return false;
    if (this.mostBytes !== undefined) return fields.passesText(block, this.mostBytes, this.emptyPasses);
    const { cells } = this;
    const installed = this.install();
    const step = Math.ceil(CELLS_AT_ONCE / fields.width);
    for (let from = 0; from < block.regular; from += step) {
      cells.loadRows(fields, from, Math.min(from + step, block.regular));
      cells.screen(installed);
      if (cells.list(this.mask) > 0) return false;
    }
    return true;
  }

  private judgeWithTimeLimit(block: Block, flagged: number): number[] | undefined {
    const { cells, column } = this;
    this.timed ??= column.mayRunAway && new TimedJudge(column);
    if (!this.timed) return undefined;
    return this.timed.judgeAll(
      Array.from({ length: flagged }, (_, position) => cells.text(block, cells.listed(position))),
    );
  }

  /** Returns whether the cell has any that counts. */
  private addForbidden(block: Block, faults: RangeFaults, index: number, text: string): boolean {
    let hasAny = false;
    for (const [at, cause] of this.forbiddenCauses.entries()) {
      if (!cause || !this.column.forbidden[at]?.isIn(text)) continue;
      faults.addCell(faults.of(cause), block, index);
      hasAny = true;
    }
    return hasAny;
  }

  private judge(block: Block, faults: RangeFaults, flagged: number): void {
    const { cells, column, mask } = this;
    const { field, isKept } = cells;
    const { clues } = column.type;
    const timed = this.judgeWithTimeLimit(block, flagged);
    const byBit: (CauseFaults | undefined)[] = CELL_CODES.map(() => undefined);
    let padded: CauseFaults | undefined;
    let failing = 0;
    let clueBits = 0;
    for (let position = 0; position < flagged; position++) {
      const index = cells.listed(position);
      const flags = cells.flags(index);
      if (flags & FAILED) continue;
      if (flags & mask & PADDED) {
        padded ??= faults.of({ code: "padded-value", field, problem: { kind: "padding" } });
        faults.addCell(padded, block, index);
      }
      let bits = flags & mask & MISSING ? REQUIRED : 0;
      if (flags & BEYOND_BOUND) bits = OUT_OF_RANGE;
      else if (flags & OTHER_TYPE) {
        bits = WRONG_TYPE;
        cells.flag(index, FAILED);
      } else if (flags & UNSURE) {
        const text = cells.text(block, index);
        bits = timed ? (timed[position] as number) : column.judge(text);
        const isSpace = this.reportsSpace && ONLY_SPACE.test(text);
        if (this.remembers && !isSpace && !column.isMissing(text)) {
          if (bits === 0) cells.remember(text);
          else if (this.screens) this.commonFaults.remember(text, bits);
        }
        if (bits & FORBIDDEN && !this.addForbidden(block, faults, index, text)) bits &= ~FORBIDDEN;
        if (isKept) cells.flag(index, bits & UNREADABLE ? FAILED : column.isMissing(text) ? MISSING : 0);
        if (isSpace && !(bits & this.reported)) {
          faults.addCell(
            faults.of({ code: "invisible-text", field, index: 0, problem: { kind: "only-space" } }),
            block,
            index,
          );
        }
        if (clues && bits === WRONG_TYPE) clueBits |= clues(text);
      }
      if (bits & this.reported) failing++;
      for (bits &= ~FORBIDDEN; bits !== 0; bits &= bits - 1) {
        const bit = 31 - Math.clz32(bits & -bits);
        byBit[bit] ??= faults.of(cellCause(CELL_CODES[bit] ?? "type", field));
        faults.addCell(byBit[bit], block, index);
      }
    }
    faults.addFailingCells(field, failing);
    if (clueBits !== 0) faults.of(cellCause("type", field)).clues |= clueBits;
  }
}
