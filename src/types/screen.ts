import type { TemporalKind } from "./calendar.js";

/**
 * A quick test that the kernel runs on a whole column. It vouches for cells that surely pass and leaves the rest to
 * the type. It may be unsure of a valid cell, and must never vouch for an invalid one.
 */
export type Screen =
  | NumberScreen
  | DateScreen
  | PatternScreen
  | ListScreen
  | { readonly kind: "not-date"; readonly formats: readonly DateSteps[] }
  /** For cells that do not give these clues to the order of day and month. */
  | { readonly kind: "day-order"; readonly clues: number }
  | { readonly kind: "set"; readonly members: readonly string[] }
  | { readonly kind: "length"; readonly least: number; readonly most: number }
  | { readonly kind: "no-leading-zero" }
  | { readonly kind: "not-space" }
  | { readonly kind: "stable-text" }
  | { readonly kind: "canonical-integer" };

/** How the kernel reads a column's valid cells into a vector. The type reads those that it is unsure of. */
export type ValueReader =
  | { readonly kind: "text" }
  | { readonly kind: "number"; readonly syntax?: NumberSyntax }
  | { readonly kind: "instant"; readonly syntax: DateSyntax }
  | { readonly kind: "boolean"; readonly words: ReadonlyMap<string, boolean> };

export interface NumberSyntax {
  /** The decimal mark; empty for integers. */
  readonly point: string;
  readonly group?: string | undefined;
  /** Text may stand around the number. */
  readonly hasAffixes?: boolean;
}

export interface NumberScreen extends NumberSyntax {
  readonly kind: "number";
  /** Inclusive. */
  readonly low: number;
  readonly high: number;
  /** Any number with at most `safeDecimals` is a multiple of it. That is negative if no count of decimals will do. */
  readonly step?: { readonly digits: number; readonly decimals: number; readonly safeDecimals: number } | undefined;
}

export type DatePart =
  | "year"
  | "shortYear"
  | "month"
  | "day"
  | "dayOfYear"
  | "weekday"
  | "hour"
  | "minute"
  | "second"
  | "fraction"
  | "unused";

export type DateStep =
  | {
      readonly kind: "digits" | "padded-day";
      readonly part: DatePart;
      readonly digits: readonly [fewest: number, most: number];
      readonly range: readonly [low: number, high: number];
    }
  /** Names in lower case, which count from `first`. A letter after a question mark may be left out. */
  | { readonly kind: "name"; readonly part: DatePart; readonly names: readonly string[]; readonly first: number }
  /** One character. An ASCII one may have another in its place. */
  | { readonly kind: "text"; readonly text: string; readonly other?: string }
  | { readonly kind: "iso-tail"; readonly needsSeconds: boolean; readonly needsZone: boolean }
  | { readonly kind: "spaces" | "am-or-pm" | "offset" | "utc" };

export type DateSteps = readonly DateStep[];

/** The first format with all its fields at full width. */
export interface DateLayout {
  /** Literal ASCII, with two-digit fields written `%m %d %H %M %S`, the year `%Y`, and `%_` for "T" or a space. */
  readonly text: string;
  readonly fraction: boolean;
  readonly zone: "none" | "optional" | "required";
}

export interface DateSyntax {
  readonly of: TemporalKind;
  readonly layout?: DateLayout | undefined;
  /** Tried in order. */
  readonly formats: readonly DateSteps[];
}

interface DateScreen extends DateSyntax {
  readonly kind: "date";
  /** Inclusive, in seconds since 1970. */
  readonly low: number;
  readonly high: number;
}

/** For cells that one pattern matches whole, or that none of several occurs in. None of them may backtrack. */
interface PatternScreen {
  readonly kind: "pattern" | "absent";
  readonly sources: readonly string[];
}

export interface ListSyntax {
  readonly delimiter: string;
  readonly keepsSpaces: boolean;
}

export interface ListScreen extends ListSyntax {
  readonly kind: "list";
  readonly least: number;
  readonly most: number;
  readonly items?: {
    readonly screens: readonly Screen[];
    readonly missingValues: readonly string[];
    readonly nullable: boolean;
  };
}

export const NO_LIMIT = 2 ** 31 - 1;
