// Checks the records that start in one range of a file. Every thread has one of these.
import { type Kernel, Region } from "../kernel/kernel.js";
import { CELL_TABLE, RECORD_CAPACITY } from "../kernel/layout.js";
import type { Block } from "../read/scan/block.js";
import type { BlockReader } from "../read/scan/block-reader.js";
import type { Schema } from "../schema/schema.js";
import { Column } from "../types/column.js";
import { FieldChecker } from "./cells/field-checker.js";
import { RuleChecker } from "./cells/rule-checker.js";
import { Sieve } from "./cells/sieve.js";
import { checkStructure } from "./cells/structure.js";
import { KeyEmitter, KeySpeller } from "./keys/key-emitter.js";
import type { Plan } from "./plan.js";
import { type RangeResult, Tally } from "./tally.js";

/** A range that keeps every fault ends early at this many, so that memory stays flat. */
const MAX_KEPT = 50_000;

let anything: Column | undefined;

export class RangeChecker {
  private readonly fields: FieldChecker[];
  private readonly rules: RuleChecker;
  private readonly spellers: KeySpeller[];
  private readonly emitters: KeyEmitter[];

  constructor(
    kernel: Kernel,
    schema: Schema,
    private readonly plan: Plan,
  ) {
    const { model, binding, plain } = plan;
    kernel.setSyntax(plan.syntax);
    const keyColumns = new Set(plan.keySets.flat());
    const ruleColumns = new Set(schema.rules.flatMap((rule) => rule.columns));
    const sharedCells = kernel.allocate(CELL_TABLE);
    const checkerOf = (column: Column, field: number, index: number): FieldChecker => {
      const isLookedAtAgain = keyColumns.has(index) || ruleColumns.has(index);
      const cells = isLookedAtAgain ? kernel.allocate(CELL_TABLE) : sharedCells;
      const sieve = new Sieve(
        kernel,
        cells,
        field,
        plan.keepSpaces && column.isText,
        plain ? undefined : column.spec.missingValues,
      );
      return new FieldChecker(
        sieve,
        column,
        field,
        index < 0 ? [] : plan.screens[index],
        model.levels["padded-value"] !== "off",
        isLookedAtAgain,
      );
    };
    const byColumn = new Map<number, FieldChecker>();
    for (const [index, column] of schema.columns.entries()) {
      const field = binding.fields[index] ?? -1;
      if (field >= 0) byColumn.set(index, checkerOf(column, field, index));
    }
    this.fields = [...byColumn.values()];
    for (let field = 0; model.form === "none" && field < binding.named; field++) {
      anything ??= new Column({ type: "any", nullable: true, missingValues: [""] });
      this.fields.push(checkerOf(anything, field, -1));
    }
    const checkerFor = (column: number): FieldChecker => byColumn.get(column) as FieldChecker;
    const sorted = new Region(kernel);
    this.rules = new RuleChecker(schema, byColumn);
    this.spellers = [...keyColumns].map((column) => new KeySpeller(kernel, checkerFor(column), plain));
    this.emitters = plan.keySets.map(
      (set) =>
        new KeyEmitter(
          kernel,
          set.map((column) => checkerFor(column).sieve.cells),
          plan.seed,
          sorted,
        ),
    );
  }

  private check(block: Block, tally: Tally): void {
    const undecodable = checkStructure(block, tally, this.plan);
    for (const checker of this.fields) checker.check(block, tally, undecodable?.get(checker.field));
    this.rules.check(block, tally);
    for (const speller of this.spellers) speller.spell(block);
    for (const emitter of this.emitters) emitter.emit(block);
  }

  /** Checks from where the reader stands. The result may end before `stopAt`; see `BlockReader.next` for `patience`. */
  async run(reader: BlockReader, stopAt: number, patience = Infinity): Promise<RangeResult> {
    const { keep, listLines, stopAtFault } = this.plan;
    const tally = new Tally(keep, listLines);
    const start = reader.offset;
    reader.line = reader.row = 0;
    while (tally.kept < (stopAtFault ? 1 : MAX_KEPT)) {
      const block = await reader.next(stopAt, RECORD_CAPACITY, patience);
      if (!block) break;
      this.check(block, tally);
    }
    const { offset: end, line: lines, row: rows, finished, oversize } = reader;
    const { buckets, facts, untrailedLine } = tally;
    return {
      start,
      end,
      lines,
      rows,
      finished,
      oversize,
      buckets: [...buckets.values()],
      facts,
      untrailedLine,
      keyRuns: this.emitters.map((emitter) => emitter.drain()),
    };
  }
}
