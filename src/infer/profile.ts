// What has been learnt of one column. Its size does not grow with the file.

import { MISSING, UNSURE } from "../kernel/cell-flags.js";
import type { InstalledScreen } from "../kernel/screens.js";
import { quoted, visible } from "../platform/text.js";
import type { Block } from "../read/scan/block.js";
import type { ColumnCells } from "../read/scan/column-cells.js";
import type { DraftColumn } from "../schema/draft.js";
import { swapDayAndMonth } from "../types/date-formats.js";
import { isMissingMarker } from "../types/missing.js";
import type { Candidate } from "./candidates.js";

export interface Conclusion extends Pick<DraftColumn, "options" | "nullable" | "missingValues"> {
  readonly note?: string | undefined;
}

const MAX_EXAMPLES = 20;
const EXAMINED_CELLS = 2000;

export class Profile {
  /** How many of the files have the column. */
  files = 0;
  private hasEmpty = false;
  private hasText = false;
  private readonly examples = new Set<string>();
  private examined = 0;
  private readonly markers = new Set<string>();

  constructor(
    readonly name: string,
    private alive: readonly Candidate[],
  ) {}

  /** A few values of the column weed out most candidates, before any of them costs a pass over a block. */
  private takeExamples(block: Block, cells: ColumnCells): void {
    for (
      let index = 0;
      index < block.regular && (this.examples.size === 0 || this.examined++ < EXAMINED_CELLS);
      index++
    ) {
      if (cells.flags(index) & MISSING || this.examples.size >= MAX_EXAMPLES) continue;
      const text = cells.text(block, index);
      if (text === "" || this.examples.has(text)) continue;
      if (isMissingMarker(text)) this.markers.add(text);
      else {
        this.examples.add(text);
        this.alive = this.alive.filter(({ column }) => column.judge(text) === 0);
      }
    }
  }

  private survives(
    { column }: Candidate,
    block: Block,
    cells: ColumnCells,
    screens: readonly InstalledScreen[],
  ): boolean {
    cells.load(block);
    cells.screen(screens);
    for (let position = 0, doubted = cells.list(UNSURE); position < doubted; position++) {
      const text = cells.text(block, cells.listed(position));
      if (isMissingMarker(text)) this.markers.add(text);
      else if (column.judge(text) !== 0) return false;
    }
    return true;
  }

  observe(block: Block, cells: ColumnCells, screensOf: (candidate: Candidate) => readonly InstalledScreen[]): void {
    cells.load(block);
    const empty = cells.list(MISSING);
    this.hasEmpty ||= empty > 0;
    this.hasText ||= empty < block.regular;
    if (this.alive.length > 0) this.takeExamples(block, cells);
    if (this.examples.size === 0) return;
    let allIntegers = false;
    this.alive = this.alive.filter((candidate) => {
      const survives =
        (allIntegers && candidate.takesIntegers) || this.survives(candidate, block, cells, screensOf(candidate));
      allIntegers ||=
        survives &&
        candidate.takesIntegers &&
        Object.keys(candidate.options).length === 1 &&
        candidate.options.type === "integer";
      return survives;
    });
  }

  /** A column of nothing but "F" or "no" is not taken for a boolean. */
  private isConvincing({ options, column }: Candidate): boolean {
    return (
      !options.trueValues ||
      /^true$/i.test(options.trueValues[0] ?? "") ||
      new Set([...this.examples].map((text) => column.valueOf(text))).size > 1
    );
  }

  /** `commaIsDecimal` says which way to read `1,234` when nothing in the column settles it. */
  conclude(commaIsDecimal: boolean): Conclusion {
    const fitting = this.examples.size === 0 ? [] : this.alive.filter((candidate) => this.isConvincing(candidate));
    let [best] = fitting;
    if (!best) {
      return {
        options: { type: this.hasText ? "string" : "any" },
        nullable: this.hasText && this.hasEmpty,
        missingValues: undefined,
      };
    }
    const name = visible(this.name);
    const [example = ""] = this.examples;
    let note: string | undefined;
    const { format, groupChar } = best.options;
    const decimal = groupChar === "," ? fitting.find(({ options }) => options.decimalChar === ",") : undefined;
    if (decimal) {
      if (commaIsDecimal) best = decimal;
      note = `${name}: the comma in values such as ${quoted(example)} may mark decimals or thousands; it was read as ${commaIsDecimal ? "decimals" : "thousands"}`;
    }
    const swapped = format === undefined ? undefined : swapDayAndMonth(format);
    if (swapped !== format && fitting.some(({ options }) => options.format === swapped)) {
      note = `${name}: day and month are ambiguous in values such as ${quoted(example)}; if the month comes first, change the format to "${swapped}"`;
    }
    const markers = [...this.markers].filter((text) => best?.column.judge(text) !== 0).sort();
    return {
      options: best.options,
      nullable: this.hasEmpty || markers.length > 0,
      missingValues: markers.length > 0 ? ["", ...markers] : undefined,
      note,
    };
  }
}
