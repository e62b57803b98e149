// What can be done about a finding, as data. A hint's words are made from it.

/** A change to the file. `words` takes the place of its kind's usual ones. */
export type Edit = { readonly words?: string } & (
  | { readonly kind: "write"; readonly value: string }
  /** A value that may be what was meant. */
  | { readonly kind: "guess"; readonly value: string }
  | { readonly kind: "trim" }
  | { readonly kind: "quote"; readonly written: string }
  /** Neighbouring cells are one, which an unquoted delimiter split. */
  | { readonly kind: "join-cells"; readonly field: number; readonly count: number }
  | { readonly kind: "delete-row" }
  | { readonly kind: "drop-last-delimiter"; readonly words: string }
  | { readonly kind: "rename"; readonly name: string }
  | { readonly kind: "reorder-columns" }
  /** It takes a person. */
  | { readonly kind: "by-hand"; readonly words: string }
);

export type DialectOptions = Readonly<Record<string, string | number | boolean>>;

/** A change that each schema language spells in its own way, if it can make it at all. */
export type SchemaChange =
  /** `nullable` says that the column is, and must stay so under another type. */
  | { readonly kind: "options"; readonly column: string; readonly options: object; readonly nullable: boolean }
  | { readonly kind: "nullable"; readonly column: string; readonly type: string }
  | {
      readonly kind: "missing-values";
      readonly column: string;
      readonly missingValues: readonly string[];
      readonly nullable: boolean;
    }
  | { readonly kind: "aliases"; readonly column: string; readonly aliases: readonly string[] }
  | { readonly kind: "optional"; readonly column: string }
  | { readonly kind: "allow-column"; readonly name: string }
  | { readonly kind: "allow-unnamed-column" }
  | { readonly kind: "allow-padding" }
  | { readonly kind: "allow-any-order" }
  | { readonly kind: "dialect"; readonly options: DialectOptions };

/** A change to how the file is checked: to the schema, or one that is worded alike under any schema. */
export type Change =
  | SchemaChange
  | { readonly kind: "delimiter"; readonly delimiter: string }
  | { readonly kind: "encoding"; readonly encoding: string }
  | { readonly kind: "by-hand"; readonly words: string };

/** With both an edit and a change, either will do. */
export interface Remedy {
  /** The case in which it applies: "if these are comments". */
  readonly when?: string | undefined;
  readonly edit?: Edit | undefined;
  readonly change?: Change | undefined;
  /** What is left if it has no edit, and its change would do harm. */
  readonly otherwise?: Remedy | undefined;
}

export interface Hint {
  /** What probably went wrong. */
  readonly cause?: string | undefined;
  readonly remedies: readonly Remedy[];
  /** Most cells fail, so the schema is the likelier thing to be wrong. */
  readonly isChangeFirst?: boolean;
}

export const because = (cause: string, ...remedies: Remedy[]): Hint => ({ cause, remedies });
export const either = (...remedies: Remedy[]): Hint => ({ remedies });
export const byHand = (words: string): Remedy => ({ edit: { kind: "by-hand", words } });
export const rewrite = (value: string): Remedy => ({ edit: { kind: "write", value } });
export const setDialect = (options: DialectOptions): Remedy => ({ change: { kind: "dialect", options } });
export const onlyIf = (when: string, remedy: Remedy): Remedy => ({ ...remedy, when });
export const isSameRemedy = (one: Remedy, other: Remedy): boolean => JSON.stringify(one) === JSON.stringify(other);
export const changeByHand = (words: string): Remedy => ({ change: { kind: "by-hand", words } });
