import { FAILED, MISSING, UNSURE, VERBATIM } from "../../kernel/cell-flags.js";
import type { Kernel } from "../../kernel/kernel.js";
import { Region } from "../../kernel/kernel.js";
import { MAX_BYTES_PER_UNIT } from "../../kernel/key-emitter.js";
import { CELL_SPANS, FLAGGED, SPARE_CELLS } from "../../kernel/layout.js";
import type { InstalledScreen } from "../../kernel/screens/installed.js";
import { KnownCells } from "../../kernel/screens/known-cells.js";
import { installMissing } from "../../kernel/screens/missing.js";
import { passesNumbers } from "../../kernel/screens/numbers.js";
import { installScreen } from "../../kernel/screens/screens.js";
import type { NumberScreen, Screen } from "../../types/screen.js";
import type { Block } from "./block.js";
import type { FieldGroup } from "./field-group.js";

/** After this many cells, decoding the whole block once is cheaper than decoding each. */
const CELLS_BEFORE_SLICING = 16;

/** One field of a block in the kernel, and the flags that screens leave on its cells. */
export class ColumnCells {
  private readonly emptyFlag: number;
  private readonly markerScreens: readonly InstalledScreen[];
  private count = 0;
  private decoded = 0;
  private copy: ColumnCells | undefined;
  private numberScreen: InstalledScreen | undefined;
  private replacements: Region | undefined;
  private hasReplacements = false;
  private hasBadBytes = false;
  private known: Map<number, KnownCells> | undefined;
  /** Its flags last until the next block, and not only until the next column is loaded. */
  isKept = false;

  /** With `missingValues` undefined the kernel decides nothing, and every cell must be judged. */
  constructor(
    private readonly kernel: Kernel,
    /** The address of its cell table. */
    public address: number,
    readonly field: number,
    private readonly keepSpaces: boolean,
    private readonly missingValues: readonly string[] | undefined,
    private readonly newTable: () => number,
  ) {
    ({ emptyFlag: this.emptyFlag, markers: this.markerScreens } = installMissing(kernel, missingValues ?? []));
  }

  keep(): this {
    if (!this.isKept) this.address = this.newTable();
    this.isKept = true;
    return this;
  }

  /** Flags the cells that other screens vouch for, tried on a second copy of the field. */
  flagVouched(block: Block, screens: readonly InstalledScreen[], flag: number): void {
    const { kernel } = this;
    this.copy ??= new ColumnCells(kernel, SPARE_CELLS, this.field, this.keepSpaces, this.missingValues, this.newTable);
    this.copy.load(block);
    this.copy.screen(screens);
    kernel.call.flagVouched(this.address, this.copy.address, this.count, flag);
  }

  /** No screens at all doubt every cell; an empty list of them doubts none. */
  install(screens: readonly Screen[] | undefined): InstalledScreen[] {
    return screens?.map((screen) => installScreen(this.kernel, screen)) ?? [this.kernel.call.flagAll];
  }

  /** `undecodable` lists cells with bad bytes. They get `flag`: FAILED to be left alone, or UNSURE to be judged. */
  load(block: Block, undecodable?: readonly number[], flag = FAILED, count = block.regular): void {
    this.hasBadBytes = undecodable !== undefined;
    this.count = count;
    this.decoded = 0;
    this.hasReplacements = false;
    this.kernel.call.gather(this.address, this.count, this.field, Number(this.keepSpaces), this.emptyFlag);
    this.screen(this.markerScreens);
    if (undecodable) for (const index of undecodable) this.flag(index, flag);
  }

  /** Quicker than `load`, but leaves quotes and padding on the cells and finds no markers. */
  loadBare(block: Block): void {
    this.hasBadBytes = false;
    this.count = block.regular;
    this.decoded = 0;
    this.hasReplacements = false;
    this.kernel.call.gatherBare(this.address, this.count, this.field, this.emptyFlag);
  }

  /** As `loadBare`, with some rows of several fields in place of its own. It serves screens alone. */
  loadRows({ offsets, width }: FieldGroup, from: number, to: number): void {
    this.count = width * (to - from);
    this.kernel.call.gatherRows(this.address, offsets, width, from, to, this.emptyFlag);
  }

  /** Notes the flags, so that one set of screens after another can be tried. It lasts until another column does so. */
  save(): void {
    this.kernel.bytes.copyWithin(SPARE_CELLS, this.address, this.address + this.count);
  }

  restore(): void {
    this.decoded = 0;
    this.kernel.bytes.copyWithin(this.address, SPARE_CELLS, SPARE_CELLS + this.count);
  }

  /** Whether a number screen vouches for every cell as it is written. It leaves no flags to rely on. */
  passesNumbers(block: Block, screen: NumberScreen, emptyPasses: boolean): boolean {
    if (block.hasAbsentCells(this.field)) {
      this.loadBare(block);
      this.numberScreen ??= installScreen(this.kernel, screen);
      this.numberScreen(this.address, this.count);
      return this.list(emptyPasses ? UNSURE : UNSURE | MISSING) === 0;
    }
    return passesNumbers(this.kernel, screen, this.field, block.regular, emptyPasses);
  }

  /** Whether every cell is plain text of at most so many bytes. It leaves no flags to rely on. */
  passesText(block: Block, most: number, emptyPasses: boolean): boolean {
    const { call, syntax } = this.kernel;
    if (block.hasAbsentCells(this.field) || syntax.escape) return false;
    return call.passesText(this.field, block.regular, most, Number(emptyPasses)) !== 0;
  }

  /** Whether a cell is missing only when it is empty. */
  get hasNoMarkers(): boolean {
    return this.markerScreens.length === 0;
  }

  screen(screens: readonly InstalledScreen[]): void {
    for (const screen of screens) screen(this.address, this.count);
  }

  /** Notes a doubted cell's text under what was found of it: some faults, or 0 for nothing to be said. */
  remember(text: string, faults = 0): void {
    if (this.hasBadBytes) return;
    this.known ??= new Map();
    if (!this.known.has(faults)) this.known.set(faults, new KnownCells(this.kernel));
    this.known.get(faults)?.add(text);
  }

  /** Gives the cells that were noted under these faults `flag` in place of their doubt. Returns how many they are. */
  flagKnown(faults = 0, flag = 0): number {
    return this.known?.get(faults)?.flag(this.address, this.count, flag) ?? 0;
  }

  /** Replaces the flags of the cells that have a fault's flag and none of `others`, and returns how many they are. */
  settle(fault: number, others: number, settled: number): number {
    return this.kernel.call.settleFault(this.address, this.count, fault, others, settled);
  }

  /** Lists the cells with any of these flags for `listed`, and returns how many there are. */
  list(mask: number): number {
    return this.kernel.call.listFlagged(this.address, this.count, mask);
  }

  listed(position: number): number {
    return this.kernel.word(FLAGGED, position);
  }

  flags(index: number): number {
    return this.kernel.bytes[this.address + index] as number;
  }

  flag(index: number, flag: number): void {
    this.kernel.bytes[this.address + index] = this.flags(index) | flag;
  }

  /** A cell's value, which should not be kept: see `Block.ascii`. */
  text(block: Block, index: number): string {
    const { kernel, address: cells } = this;
    if (this.hasBadBytes) return block.judgedValue(block.regularRecord(index), this.field, this.keepSpaces);
    if (++this.decoded === CELLS_BEFORE_SLICING) kernel.call.markVerbatim(cells, this.count);
    if (this.hasReplacements || !(this.flags(index) & VERBATIM))
      return block.value(block.regularRecord(index), this.field, this.keepSpaces);
    return block.ascii(kernel.word(cells + CELL_SPANS, index * 2), kernel.word(cells + CELL_SPANS, index * 2 + 1));
  }

  /** Runs screens that may narrow a cell to the bytes that it is keyed by. `text` still gives what the file has. */
  screenKeys(screens: readonly InstalledScreen[]): void {
    this.hasReplacements = true;
    this.screen(screens);
  }

  /** Gives some cells other bytes to be keyed by, after `screenKeys`. */
  replace(indexes: readonly number[], keys: readonly string[]): void {
    const { kernel } = this;
    this.replacements ??= new Region(kernel);
    let at = this.replacements.ensure(keys.reduce((size, key) => size + key.length * MAX_BYTES_PER_UNIT, 0));
    for (const [position, key] of keys.entries()) {
      const span = ((this.address + CELL_SPANS) >> 2) + (indexes[position] as number) * 2;
      kernel.words[span] = at;
      at += kernel.bytes.write(key, at, key.length * MAX_BYTES_PER_UNIT);
      kernel.words[span + 1] = at;
    }
  }
}
