import { compileRule, type Rule } from "../expressions/rule.js";
import { Column } from "../types/column.js";
import { TYPES, type TypeTable } from "../types/types.js";
import type { Model } from "./model.js";

/** A model made ready to judge cells. */
export class Schema {
  readonly columns: readonly Column[];
  readonly rules: readonly Rule[];

  constructor(
    readonly model: Model,
    /** What reports call it; null for no schema at all. */
    readonly label: string | null,
    readonly types: TypeTable = TYPES,
  ) {
    this.columns = model.columns.map((spec) => new Column(spec, types));
    const named = new Map(model.columns.map(({ name }, index) => [name, { index, column: this.columns[index] }]));
    this.rules = model.rules.map((rule) => compileRule(rule, named));
  }
}
