// What a JSON Schema asks of rows beyond their columns' own options, and schemas that judge rows themselves.

import type { Definitions, Subschema } from "../types/json-schema/subschema.js";
import type { TableRules } from "../types/json-schema/table-rule.js";

/** A schema for the row as an object, and the part of the row that it needs. */
export interface Assertion {
  readonly schema: Subschema;
  /** The columns whose values it reads. */
  readonly values: readonly number[];
  /** Those of which it asks only whether they are filled. */
  readonly presences: readonly number[];
  /** It also sees the cells that are in no column. */
  readonly seesOthers: boolean;
  /** It is what is left of one column's schema, and that column judges its empty cells itself. */
  readonly isForFilledCells?: boolean;
  /** It need not hold for each row: a rule on the whole table counts those for which it does. */
  readonly isCounted?: boolean;
}

export interface RowSchema extends TableRules {
  readonly assertions: readonly Assertion[];
  readonly definitions: Definitions;
  /** The validator works on doubles. These say where the rounding of a cell could change its answer. */
  readonly numbers: { readonly written: readonly string[]; readonly hasSteps: boolean };
  /** A cell in no column is an error of the header, and so is shown to no assertion. */
  readonly isClosed: boolean;
}

export interface RowIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

interface RowResult {
  readonly value?: unknown;
  readonly issues?: readonly RowIssue[] | undefined;
}

/** A library user's own schema, such as zod's. */
export type JudgeRow = (row: object) => RowResult | Promise<RowResult>;
