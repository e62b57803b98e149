import type { Kernel } from "../../kernel/kernel.js";
import { CELL_SPANS, FAILED, FLAGGED, MISSING, SPARE_CELLS, UNSURE, VERBATIM } from "../../kernel/layout.js";
import { installMissing, installScreen, isVerbatim, type Sweep } from "../../kernel/screens.js";
import { nfc } from "../../platform/text.js";
import type { Block } from "../../read/scan/block.js";
import type { Screen } from "../../types/screen.js";

/** ASCII that other characters normalise to, such as K from the kelvin sign, counts as beyond ASCII here. */
const HAS_OTHER_SPELLINGS = /[^ -~]|[K;`]/;

/** After this many cells, decoding the whole block once is cheaper than decoding each. */
const CELLS_BEFORE_SLICING = 16;

/** One field of a block in the kernel, and the flags that screens leave on its cells. */
export class Sieve {
  private readonly emptyFlag: number;
  private readonly missingSweeps: Sweep[] = [];
  private count = 0;
  private decoded = 0;
  private twin: Sieve | undefined;

  /** With `missingValues` undefined the kernel decides nothing, and every cell must be judged. */
  constructor(
    private readonly kernel: Kernel,
    /** The address of its cell table. */
    readonly cells: number,
    private readonly field: number,
    private readonly keepSpaces: boolean,
    private readonly missingValues: readonly string[] | undefined,
  ) {
    this.emptyFlag = missingValues?.includes("") ? MISSING : UNSURE;
    const markers = missingValues?.filter((text) => text !== "") ?? [];
    if (markers.length > 0) this.missingSweeps.push(installMissing(kernel, markers.map(nfc)));
    // The kernel finds markers byte for byte, so cells that may be a marker in another spelling go to the judge.
    if (markers.some((text) => HAS_OTHER_SPELLINGS.test(text) || !isVerbatim(kernel, text))) {
      this.missingSweeps.push(kernel.call.screenStableText);
    }
  }

  /** Flags the cells that other screens vouch for, tried on a second copy of the field. */
  flagVouched(block: Block, sweeps: readonly Sweep[], flag: number): void {
    const { kernel } = this;
    this.twin ??= new Sieve(kernel, SPARE_CELLS, this.field, this.keepSpaces, this.missingValues);
    this.twin.load(block);
    this.twin.sweep(sweeps);
    kernel.call.flagVouched(this.cells, this.twin.cells, this.count, flag);
  }

  /** No screens at all doubt every cell; an empty list of them doubts none. */
  install(screens: readonly Screen[] | undefined): Sweep[] {
    return screens?.map((screen) => installScreen(this.kernel, screen)) ?? [this.kernel.call.flagAll];
  }

  /** `undecodable` lists cells with bad bytes, which have a finding already and get no other. */
  load(block: Block, undecodable?: readonly number[]): void {
    this.count = block.regular;
    this.decoded = 0;
    this.kernel.call.gather(this.cells, this.count, this.field, Number(this.keepSpaces), this.emptyFlag);
    this.sweep(this.missingSweeps);
    if (undecodable) for (const index of undecodable) this.flag(index, FAILED);
  }

  /** Quicker than `load`, but leaves quotes and padding on the cells and finds no markers. */
  loadBare(block: Block): void {
    this.count = block.regular;
    this.decoded = 0;
    this.kernel.call.gatherBare(this.cells, this.count, this.field, this.emptyFlag);
  }

  /** Whether a cell is missing only when it is empty. */
  get hasNoMarkers(): boolean {
    return this.missingSweeps.length === 0;
  }

  sweep(sweeps: readonly Sweep[]): void {
    for (const sweep of sweeps) sweep(this.cells, this.count);
  }

  /** Lists the cells with any of these flags for `listed`, and returns how many there are. */
  list(mask: number): number {
    return this.kernel.call.listFlagged(this.cells, this.count, mask);
  }

  listed(position: number): number {
    return this.kernel.word(FLAGGED, position);
  }

  flags(index: number): number {
    return this.kernel.bytes[this.cells + index] as number;
  }

  flag(index: number, flag: number): void {
    this.kernel.bytes[this.cells + index] = this.flags(index) | flag;
  }

  /** A cell's value, which should not be kept: see `Block.ascii`. */
  text(block: Block, index: number): string {
    const { kernel, cells } = this;
    if (++this.decoded === CELLS_BEFORE_SLICING) kernel.call.markVerbatim(cells, this.count);
    if (!(this.flags(index) & VERBATIM)) return block.value(block.regularRecord(index), this.field, this.keepSpaces);
    return block.ascii(kernel.word(cells + CELL_SPANS, index * 2), kernel.word(cells + CELL_SPANS, index * 2 + 1));
  }
}
