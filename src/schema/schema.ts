import type { Expression } from "../expressions/expression.js";
import { Scope } from "../expressions/scope.js";
import type { SchemaChange } from "../findings/remedy.js";
import type { Column } from "../types/column.js";
import { TYPES, type TypeTable } from "../types/types.js";
import { compileRule, expressionsOf, memberOf, type Rule } from "./compiled.js";
import { columnsFor } from "./like-columns.js";
import type { Member, Model } from "./model.js";
import type { JudgeRow } from "./row-schema.js";

/**
 * Words a change in the language of a schema, or gives undefined if that language cannot make it. `pattern` is the
 * pattern column that the change's column comes from. It gives "" for options that the language lacks, but that should
 * still be tried for what they show of how to rewrite a cell.
 */
export type SpellChange = (change: SchemaChange, pattern?: string) => string | undefined;

/**
 * For a schema that can be translated in full only once a file's header is known. `names` has one for each field: that
 * of the model's column where there is one. The model's own columns keep their places.
 */
export type FitModel = (model: Model, names: readonly string[]) => Model;

/** What a schema is, beyond its model. One that is never reported on needs no more than its types. */
export interface SchemaOrigin {
  /** What reports call it; null for no schema at all. */
  readonly label?: string | null;
  readonly spell?: SpellChange;
  readonly types?: TypeTable;
  readonly fitModel?: FitModel | undefined;
  readonly judgeRow?: JudgeRow | undefined;
}

/** A model made ready to judge cells. */
export class Schema {
  readonly label: string | null;
  readonly spell: SpellChange;
  readonly types: TypeTable;
  readonly fitModel: FitModel | undefined;
  readonly judgeRow: JudgeRow | undefined;
  readonly columns: readonly Column[];
  readonly scope: Scope;
  readonly rules: readonly Rule[];
  /** Its rows must be seen in order, on one thread. */
  readonly looksAbove: boolean;
  readonly needsFileName: boolean;

  constructor(
    readonly model: Model,
    { label = null, spell = () => undefined, types = TYPES, fitModel, judgeRow }: SchemaOrigin = {},
  ) {
    this.label = label;
    this.spell = spell;
    this.types = types;
    this.fitModel = fitModel;
    this.judgeRow = judgeRow;
    this.columns = columnsFor(model.columns, types);
    const named = new Map(model.columns.map(({ name }, index) => [name, { index, column: this.columns[index] }]));
    this.scope = new Scope(named, new Map(model.computed));
    this.rules = model.rules.map((rule) => compileRule(model, this.scope, rule));
    const reaches = expressionsOf(model, this.scope, this.rules).flatMap(({ readings }) =>
      readings.map(({ reach }) => reach),
    );
    this.looksAbove = reaches.includes("above") || reaches.includes("last");
    this.needsFileName = reaches.includes("file");
  }

  member(member: Member): Expression {
    return memberOf(this.model, this.scope, member);
  }
}
