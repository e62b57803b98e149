// What a JSON Schema's choices and conditions ask of all the rows together. It is plain data, like a subschema.

/** A `tally` is an index among the assertions that count rows. */
export type TableRule =
  | { readonly kind: "allOf" | "anyOf" | "oneOf" | "enum"; readonly rules: readonly TableRule[] }
  | { readonly kind: "not"; readonly rule: TableRule }
  | { readonly kind: "if"; readonly test: TableRule; readonly ifSo: TableRule; readonly ifNot: TableRule }
  | { readonly kind: "rows"; readonly min: number; readonly max: number }
  | { readonly kind: "contains"; readonly tally: number; readonly min: number; readonly max: number }
  | { readonly kind: "items"; readonly tally: number }
  | { readonly kind: "row"; readonly tally: number; readonly place: number }
  | { readonly kind: "never" | "unenforced" };

export interface TableRules {
  readonly tableRules?: readonly { readonly rule: TableRule; readonly note: string | undefined }[];
  /** So many rows at the top of the file are asked about by their place. */
  readonly placedRows?: number;
}
