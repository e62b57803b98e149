// What a JSON Schema's choices and conditions ask of all the rows together. It is plain data, like a subschema.

/** A `tally` is an index among the assertions that count rows. */
export type TableRule =
  | { readonly kind: "allOf" | "anyOf" | "oneOf" | "enum"; readonly rules: readonly TableRule[] }
  | { readonly kind: "not"; readonly rule: TableRule }
  | { readonly kind: "if"; readonly test: TableRule; readonly ifSo: TableRule; readonly ifNot: TableRule }
  | { readonly kind: "rows"; readonly min: number; readonly max: number }
  | { readonly kind: "contains"; readonly tally: number; readonly min: number; readonly max: number }
  | { readonly kind: "items"; readonly tally: number; readonly from: number }
  | { readonly kind: "enumRow" | "prefixItems"; readonly tally: number; readonly place: number }
  | UnevaluatedRule
  | { readonly kind: "never" | "uniqueItems" };

/** Which rows other keywords have evaluated depends on which branches the table fits. */
export interface UnevaluatedRule {
  readonly kind: "unevaluatedItems";
  /** Where `when` holds, so many rows at the top are evaluated. */
  readonly prefixes: readonly { readonly when: TableRule; readonly length: number }[];
  /** For each `contains`, when the rows of its kind are. */
  readonly kinds: readonly TableRule[];
  /** For each set of those kinds, as bits: the rows that are of one of them, or fit the keyword's own schema. */
  readonly tallies: readonly number[];
}

export interface TableRules {
  readonly tableRules?: readonly { readonly rule: TableRule; readonly note: string | undefined }[];
  /** So many rows at the top of the file are asked about by their place. */
  readonly placedRows?: number;
}
