import { compileRule, type Rule } from "../expressions/rule.js";
import type { SchemaChange } from "../findings/remedy.js";
import { Column } from "../types/column.js";
import { TYPES, type TypeTable } from "../types/types.js";
import type { Model } from "./model.js";

/**
 * Words a change in the language of a schema, or gives undefined if that language cannot make it. `pattern` is the
 * pattern column that the change's column comes from.
 */
export type SpellChange = (change: SchemaChange, pattern?: string) => string | undefined;

/** What a schema is, beyond its model. One that is never reported on needs no more than its types. */
export interface SchemaOrigin {
  /** What reports call it; null for no schema at all. */
  readonly label?: string | null;
  readonly spell?: SpellChange;
  readonly types?: TypeTable;
}

/** A model made ready to judge cells. */
export class Schema {
  readonly label: string | null;
  readonly spell: SpellChange;
  readonly types: TypeTable;
  readonly columns: readonly Column[];
  readonly rules: readonly Rule[];

  constructor(
    readonly model: Model,
    { label = null, spell = () => undefined, types = TYPES }: SchemaOrigin = {},
  ) {
    this.label = label;
    this.spell = spell;
    this.types = types;
    this.columns = model.columns.map((spec) => new Column(spec, types));
    const named = new Map(model.columns.map(({ name }, index) => [name, { index, column: this.columns[index] }]));
    this.rules = model.rules.map((rule) => compileRule(rule, named));
  }
}
