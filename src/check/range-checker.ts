// Checks the records that start in one range of a file. Every thread has one of these.

import type { Kernel } from "../kernel/kernel.js";
import type { KeyEmitter } from "../kernel/key-emitter.js";
import type { Block } from "../read/scan/block.js";
import type { BlockReader } from "../read/scan/block-reader.js";
import { ColumnReader } from "../read/scan/column-reader.js";
import type { Schema } from "../schema/schema.js";
import { Column } from "../types/column.js";
import { FieldChecker } from "./cells/field-checker.js";
import { RuleChecker } from "./cells/rule-checker.js";
import { checkStructure } from "./cells/structure.js";
import { KeySpeller } from "./keys/key-emitter.js";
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
    const reader = new ColumnReader(kernel, plan.syntax);
    const keyColumns = new Set(plan.keySets.flat());
    const ruleColumns = new Set(schema.rules.flatMap((rule) => rule.columns));
    const checkerOf = (column: Column, field: number, index: number): FieldChecker => {
      const isLookedAtAgain = keyColumns.has(index) || ruleColumns.has(index);
      const cells = reader.column(
        field,
        plan.keepSpaces && column.isText,
        plain ? undefined : column.spec.missingValues,
      );
      if (isLookedAtAgain) cells.keep();
      return new FieldChecker(
        cells,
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
    this.rules = new RuleChecker(schema, byColumn);
    this.spellers = [...keyColumns].map(checkerFor).map(({ cells, column }) => new KeySpeller(cells, column, plain));
    this.emitters = plan.keySets.map((set) =>
      reader.keys(
        set.map((column) => checkerFor(column).cells),
        plan.seed,
      ),
    );
  }

  private check(block: Block, tally: Tally): void {
    checkStructure(block, tally, this.plan);
    for (const checker of this.fields) checker.check(block, tally, block.undecodable.byField.get(checker.field));
    this.rules.check(block, tally);
    for (const speller of this.spellers) speller.spell(block);
    for (const emitter of this.emitters) emitter.emit(block.regular, block.firstLine);
  }

  /** Checks from where the reader stands. The result may end before `stopAt`; see `BlockReader.next` for `patience`. */
  async run(reader: BlockReader, stopAt: number, patience = Infinity): Promise<RangeResult> {
    const { keep, listLines, stopAtFault } = this.plan;
    const tally = new Tally(keep, listLines);
    const start = reader.offset;
    reader.line = reader.row = 0;
    while (tally.kept < (stopAtFault ? 1 : MAX_KEPT)) {
      const block = await reader.next(stopAt, undefined, patience);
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
