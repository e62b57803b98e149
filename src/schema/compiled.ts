// A model's keys, rules and order with their expressions parsed.

import type { Expression } from "../expressions/expression.js";
import { itemsOf } from "../expressions/operators.js";
import { columnsOf, type Scope } from "../expressions/scope.js";
import { columnOf } from "../expressions/term.js";
import type { Column } from "../types/column.js";
import type { ForeignKey, Member, Model, RuleSpec } from "./model.js";

export interface Rule {
  readonly spec: RuleSpec;
  readonly check: Expression;
  readonly when: Expression | undefined;
  readonly by: readonly Expression[];
  /** It holds for groups or the whole table: it has a group function, or reads no cell at all. */
  readonly isOverRows: boolean;
}

export const nameOf = ({ columns }: Model, member: Member): string =>
  typeof member === "string" ? member : (columns[member]?.name ?? "");

/** A column or a computed value as an expression. */
export const memberOf = (model: Model, scope: Scope, member: Member): Expression =>
  scope.find(nameOf(model, member)) as Expression;

export const conditionOf = (scope: Scope, source: string | undefined): Expression | undefined =>
  source === undefined ? undefined : scope.condition(source);

export function compileRule(model: Model, scope: Scope, spec: RuleSpec): Rule {
  const check = scope.condition(spec.check);
  const when = conditionOf(scope, spec.when);
  const by = spec.by?.map((member) => memberOf(model, scope, member)) ?? [];
  return { spec, check, when, by, isOverRows: check.totals.length > 0 || columnsOf([check, when]).length === 0 };
}

/** The columns that a foreign key's values are read by, on both its sides. */
export function valueColumnsOf(model: Model, scope: Scope, { columns, each }: ForeignKey): Column[] {
  return columns
    .map((member) => columnOf(memberOf(model, scope, member).term))
    .map((own) => (each ? itemsOf(own) : own));
}

/** Everything that is evaluated on a table's rows. */
export function expressionsOf(model: Model, scope: Scope, rules: readonly Rule[]): Expression[] {
  const conditions = [
    ...[...model.uniqueKeys, ...model.foreignKeys, ...(model.consistent ?? [])].map(({ when }) => when),
    ...model.foreignKeys.map(({ where, tables }) => (tables ? undefined : where?.text)),
  ];
  return [
    ...rules.flatMap(({ check, when }) => [check, ...(when ? [when] : [])]),
    ...conditions.flatMap((source) => conditionOf(scope, source) ?? []),
    ...(model.computed ?? []).map(([name]) => scope.computed(name)),
  ];
}
