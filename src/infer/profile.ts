// What has been learnt of one column. Its size does not grow with the file.

import { MISSING } from "../kernel/cell-flags.js";
import { quoted, visible } from "../platform/text.js";
import type { ColumnCells } from "../read/scan/column-cells.js";
import type { DraftColumn } from "../schema/draft.js";
import type { CellSpec } from "../types/contract.js";
import { swapDayAndMonth } from "../types/date-formats.js";
import { isMissingMarker } from "../types/missing.js";
import { accepting, type Candidate } from "./candidates.js";
import { eachMisfit, type Rows } from "./misfits.js";
import { MAX_MISFITS, NearTypes, rowName } from "./near-types.js";

export interface Conclusion extends Pick<DraftColumn, "options" | "nullable" | "missingValues"> {
  readonly note?: string | undefined;
  /** What a column of text would be, were a few of its cells taken for mistakes. */
  readonly nearly?: Conclusion | undefined;
  /** The rows of those cells. */
  readonly misfitRows?: readonly string[] | undefined;
}

const MAX_EXAMPLES = 20;
/** Unless it may be a boolean, whose words must all be seen. */
const ENOUGH_EXAMPLES = 3;
const EXAMINED_CELLS = 2000;

export class Profile {
  /** How many of the files have the column. */
  files = 0;
  private empty = 0;
  /** The rows of its empty cells, while they are few. */
  private readonly emptyRows: string[] = [];
  private readonly examples = new Set<string>();
  private examined = 0;
  private filled = 0;
  private near: NearTypes | undefined;
  private readonly markers = new Set<string>();

  constructor(
    readonly name: string,
    private alive: readonly Candidate[],
  ) {}

  /** It has values, and they are all of some type other than text. */
  get hasType(): boolean {
    return this.examples.size > 0 && this.alive.length > 0;
  }

  private get hasEmpty(): boolean {
    return this.empty > 0;
  }

  isEmptyOnlyIn(rows: ReadonlySet<string>): boolean {
    return this.empty <= MAX_MISFITS && this.emptyRows.every((row) => rows.has(row));
  }

  /** A few values of the column weed out most candidates, before any of them costs a pass over a block. */
  private takeExamples({ block, strays }: Rows, cells: ColumnCells): void {
    for (
      let index = 0;
      index < block.regular && (this.examples.size === 0 || this.examined++ < EXAMINED_CELLS);
      index++
    ) {
      if (cells.flags(index) & MISSING || this.examples.size >= MAX_EXAMPLES || strays.has(index)) continue;
      const text = cells.text(block, index);
      if (text === "" || this.examples.has(text)) continue;
      if (isMissingMarker(text)) this.markers.add(text);
      else {
        this.examples.add(text);
        this.alive = accepting(this.alive, text);
        const isEnough = this.examples.size >= ENOUGH_EXAMPLES && !this.alive.some(({ options }) => options.trueValues);
        if (isEnough || this.alive.length === 0) this.examined = EXAMINED_CELLS;
      }
    }
  }

  observe(rows: Rows, cells: ColumnCells): void {
    const { block, strays } = rows;
    cells.load(block);
    cells.save();
    const listed = cells.list(MISSING);
    const empty = listed - [...strays].filter((index) => cells.flags(index) & MISSING).length;
    const filled = block.regular - strays.size - empty;
    this.empty += empty;
    for (let at = 0; at < listed && this.empty <= MAX_MISFITS; at++) {
      const index = cells.listed(at);
      if (!strays.has(index)) this.emptyRows.push(rowName(rows.label, block.line(block.regularRecord(index))));
    }
    this.filled += filled;
    const [before, hadValues] = [this.alive, this.examples.size > 0];
    if (before.length > 0) this.takeExamples(rows, cells);
    if (this.examples.size === 0) return;
    // The plain types come first, and what they take, their kin with other spellings do too.
    let plain: string | undefined;
    this.alive = this.alive.filter((candidate) => {
      if (plain === "integer" ? candidate.takesIntegers : plain === "number" && candidate.takesDecimals) return true;
      if (!eachMisfit(candidate, rows, cells, this.markers, () => false)) return false;
      if (candidate.takesIntegers && Object.keys(candidate.options).length === 1) plain = candidate.options.type;
      return true;
    });
    if (this.alive.length === 0 && before.length > 0) this.near = new NearTypes(before, hadValues, this.markers);
    this.near?.observe(rows, cells);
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
  conclude(commaIsDecimal: boolean, namesFiles: boolean): Conclusion {
    const fitting = this.examples.size === 0 ? [] : this.alive.filter((candidate) => this.isConvincing(candidate));
    let [best] = fitting;
    const name = visible(this.name);
    if (!best) {
      const near = this.near?.best(this.filled, namesFiles);
      return {
        options: { type: this.filled > 0 ? "string" : "any" },
        nullable: this.filled > 0 && this.hasEmpty,
        missingValues: undefined,
        note: near && `${name}: would be ${near.words}`,
        nearly: near && this.typedAs(near.candidate, `${name}: is ${near.words}`),
        misfitRows: near?.rows,
      };
    }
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
    return this.typedAs(best, note);
  }

  /** A column such that further cells which pass it change nothing of the conclusion, if there is one. */
  settled(): CellSpec | undefined {
    const { options, nullable, missingValues = [""], note } = this.conclude(false, false);
    if (note !== undefined || this.examples.size === 0) return undefined;
    if (this.alive.length === 0) return this.near?.isOver ? { type: "string", nullable, missingValues } : undefined;
    const best = this.examined >= EXAMINED_CELLS && this.alive.find((each) => each.options === options);
    return best ? { ...best.spec, nullable, missingValues } : undefined;
  }

  private typedAs(best: Candidate, note: string | undefined): Conclusion {
    const markers = [...this.markers].filter((text) => !best.accepts(text)).sort();
    return {
      options: best.options,
      nullable: this.hasEmpty || markers.length > 0,
      missingValues: markers.length > 0 ? ["", ...markers] : undefined,
      note,
    };
  }
}
