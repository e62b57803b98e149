import type { Rule } from "../../expressions/rule.js";
import { FAILED, MISSING } from "../../kernel/cell-flags.js";
import type { Block } from "../../read/scan/block.js";
import type { Schema } from "../../schema/schema.js";
import { BeyondLimit } from "../../types/contract.js";
import { NONE, type Tally } from "../tally.js";
import type { FieldChecker } from "./field-checker.js";

/** Runs a schema's rules on the rows of a block whose fields have been checked. */
export class RuleChecker {
  private readonly rules: { readonly rule: Rule; readonly check: number; readonly field: number }[];
  private readonly used: (readonly [column: number, FieldChecker])[];

  /** `checkers` has an entry for each column that the file has. */
  constructor({ rules, model }: Schema, checkers: ReadonlyMap<number, FieldChecker>) {
    // An optional column that is absent holds missing values. Any other absent column has its own finding.
    const canRun = ({ columns }: Rule): boolean =>
      columns.every((column) => checkers.has(column) || model.columns[column]?.optional);
    this.rules = rules.flatMap((rule, check) =>
      canRun(rule) ? [{ rule, check, field: checkers.get(rule.columns[0] ?? NONE)?.field ?? NONE }] : [],
    );
    const columns = new Set(this.rules.flatMap(({ rule }) => rule.columns));
    this.used = [...checkers].filter(([column]) => columns.has(column));
  }

  check(block: Block, tally: Tally): void {
    const values: unknown[] = [];
    const failed: boolean[] = [];
    for (let index = 0; index < block.regular && this.rules.length > 0; index++) {
      let anyFailed = false;
      for (const [position, { cells, column }] of this.used) {
        const flags = cells.flags(index);
        failed[position] = (flags & FAILED) !== 0;
        anyFailed ||= failed[position];
        values[position] = flags & (MISSING | FAILED) ? undefined : column.valueOf(cells.text(block, index));
      }
      for (const { rule, check, field } of this.rules) {
        if (anyFailed && rule.columns.some((column) => failed[column])) continue;
        try {
          if (rule.isBroken(values)) tally.note(tally.bucket("rule", field, check), block, block.regularRecord(index));
        } catch (error) {
          if (!(error instanceof BeyondLimit)) throw error;
          tally.note(tally.bucket("limit", field, check), block, block.regularRecord(index));
        }
      }
    }
  }
}
