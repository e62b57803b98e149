/**
 * A quick test that the kernel runs on a whole column. It vouches for cells that surely pass and leaves the rest to
 * the type. It may be unsure of a valid cell, and must never vouch for an invalid one.
 */
export type Screen =
  | NumberScreen
  | DateScreen
  | { readonly kind: "set"; readonly members: readonly string[] }
  | { readonly kind: "length"; readonly least: number; readonly most: number }
  | { readonly kind: "pattern"; readonly states: Uint8Array }
  | { readonly kind: "not-space" }
  | { readonly kind: "stable-text" }
  | { readonly kind: "canonical-integer" };

export interface NumberScreen {
  readonly kind: "number";
  /** The decimal mark; empty for integers. */
  readonly point: string;
  readonly maxDecimals: number;
  /** Inclusive. */
  readonly low: number;
  readonly high: number;
}

export interface DateScreen {
  readonly kind: "date";
  /** Literal ASCII, with two-digit fields written `%m %d %H %M %S`, the year `%Y`, and `%_` for "T" or a space. */
  readonly layout: string;
  readonly fraction: boolean;
  readonly zone: "none" | "optional" | "required";
  /** Inclusive, in seconds since 1970. */
  readonly low: number;
  readonly high: number;
}
