// What a type is: the shape of each entry in the type table.
import type { Severity } from "../findings/codes.js";
import type { Hint, Remedy } from "../findings/remedy.js";
import type { ListSyntax, Screen, ValueReader } from "./screen.js";

/** A value written in a schema. A number keeps its digits as text. */
export interface Literal {
  readonly text: string;
  /** Written as a string, so it may be spelt as the column's cells are. */
  readonly isString: boolean;
}

/** The options that say how a type's values are written. */
export interface Spelling {
  readonly format?: string;
  readonly numeric?: boolean;
  readonly decimalChar?: string;
  readonly groupChar?: string;
  readonly bareNumber?: boolean;
  readonly nonFinite?: boolean;
  readonly trueValues?: readonly string[];
  readonly falseValues?: readonly string[];
  readonly delimiter?: string;
}

export type ReadAs = "boolean" | "integer" | "number" | "bigint" | "date" | "object" | "array" | "string";

/** How a cell becomes a value of a row that is an object. */
export interface JsonReading {
  /** The first that reads the cell wins. */
  readonly types: readonly ReadAs[];
  /** Cells that are strings although an earlier type reads them. */
  readonly texts?: readonly string[];
  /** So is a cell that a number cannot hold as it is, such as 007, in which one of these patterns occurs. */
  readonly codePatterns?: readonly string[];
  /** An empty cell is otherwise left out of the row. */
  readonly isEmptyNull: boolean;
  /** A cell that no type reads is passed on as text, for the schema's own code to judge. */
  readonly fallsBackToText?: boolean;
}

/** How cells are read where schema languages differ. No option sets these. */
export interface Behaviour {
  /** An ISO time must have its seconds. */
  readonly needsSeconds?: boolean;
  /** "true" and "false" are taken only in their three usual spellings, and not in any case. */
  readonly exactBooleans?: boolean;
  /** Spaces around a number or a formatted string do not count, even inside quotes. */
  readonly ignoresSpaces?: boolean;
  /** Spaces around a list's items are part of them, if they are text. */
  readonly keepsItemSpaces?: boolean;
  /** A year, alone or with a month, may be negative or longer than four digits, as in XML Schema. */
  readonly wideYears?: boolean;
  /** Any number whose value is whole is an integer: `1.0`, `1e3`. */
  readonly wholeDecimals?: boolean;
  /** An ISO time must have its seconds and its zone, as in RFC 3339. */
  readonly needsZone?: boolean;
  /** A pattern in JavaScript's syntax that must match some part of the cell. */
  readonly searchPattern?: string;
  /** With it, a string is not normalised, and its `format` is one of JSON Schema's. */
  readonly json?: JsonReading;
  /** A number may not start with a zero that another digit follows. */
  readonly refusesLeadingZeros?: boolean;
  /** A value that a JavaScript number cannot hold is beyond the limits. */
  readonly fitsNumber?: boolean;
}

/** A pattern that may occur nowhere in a cell. */
export interface ForbidSpec {
  readonly pattern: string;
  readonly message?: string | undefined;
  readonly severity?: Severity | undefined;
}

/** Everything that decides whether one cell is valid. Plain data, so it can be sent to a worker thread. */
export interface CellSpec extends Omit<Spelling, "format">, Behaviour {
  /** The type's name in the table. */
  readonly type: string;
  readonly nullable: boolean;
  readonly missingValues: readonly string[];
  /** Of several, the first that reads a cell wins. */
  readonly format?: string | readonly string[];
  readonly radix?: 2 | 8 | 16;
  /** Values keep their case, and the type's `key` and `compare` leave it out. */
  readonly ignoreCase?: boolean;
  readonly forbid?: readonly ForbidSpec[];
  /** Options that the column would be given under another type, which a hint that proposes one must allow for. */
  readonly dormant?: Pick<CellSpec, "decimalChar" | "nonFinite" | "format">;
  readonly items?: CellSpec;
  readonly jsonSchema?: object;
  readonly min?: Literal;
  readonly max?: Literal;
  readonly exclusiveMin?: Literal;
  readonly exclusiveMax?: Literal;
  readonly multipleOf?: Literal;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly pattern?: string;
  readonly enum?: readonly Literal[];
}

export type OptionName = Exclude<keyof CellSpec, "type" | "nullable" | "missingValues" | "dormant" | keyof Behaviour>;

/** Reports an option that cannot work. The path leads from the column to the value at fault. */
export type Complain = (path: readonly (string | number)[], message: string) => void;

/** An option that loads, but does not check what it seems to. */
export interface Doubt {
  readonly path: readonly (string | number)[];
  /** Completes "… is not enforced". */
  readonly what: string;
  readonly hint: string;
}

export interface Bound<Value> {
  readonly value: Value;
  readonly exclusive: boolean;
  readonly text: string;
}

export interface Bounds<Value> {
  readonly lower: readonly Bound<Value>[];
  readonly upper: readonly Bound<Value>[];
  readonly multipleOf?: Value;
}

/** Column options that a hint proposes. */
export type Patch = Spelling & { readonly type?: string; readonly multipleOf?: number };

/** What is known of the column when a hint is worded. */
export interface Evidence {
  /** Cells from the top of the column, and those that failed. */
  readonly samples: readonly string[];
  /** The bits that `clues` gave for all the column's failing cells. */
  readonly clues: number;
  /** Of the patches that accept this text, those that accept the most samples. */
  best(patches: readonly Patch[], text: string): Patch[];
  /** The cell as it should be written if the patch reads it rightly; and the patch, unless it would break others. */
  advise(patch: Patch, text: string): Remedy;
}

/** A quality that at least one value of a column must have, as with IDL's `isa` on an array. */
export interface ColumnTest {
  test(text: string): boolean;
  /** Vouches for cells that lack the quality. */
  readonly others: Screen;
  /** Completes "COLUMN must …". */
  readonly requirement: string;
  /** Together they complete "COLUMN is KIND, but PROBLEM". */
  readonly kind: string;
  readonly problem: string;
  readonly fix: Patch;
}

/** What rules may compare a column with. */
export type ValueKind =
  "text" | "number" | "boolean" | "date" | "time" | "datetime" | "yearmonth" | "duration" | "other";

export interface Explanation {
  /** Completes "COLUMN must …". */
  readonly requirement: string;
  /** Completes "VALUE …". */
  readonly problem: string;
  readonly hint?: () => Hint | undefined;
}

/** The single authority on which texts are values of a type. */
export interface CellType<Value = unknown> {
  /** With its article: "an integer". */
  readonly noun: string;
  readonly kind: ValueKind;
  parse(text: string): Value | undefined;
  /** Reads a schema's value in the type's standard spelling. `parse` serves where this is absent. */
  literal?(text: string): Value | undefined;
  /** A text that two values share exactly when they are equal. */
  key(value: Value): string;
  /** Negative, zero or positive; NaN when the two have no order. */
  compare?(left: Value, right: Value): number;
  isMultiple?(value: Value, step: Value): boolean;
  length?(value: Value): number;
  /** Bounds that the type itself sets. */
  readonly limits?: readonly [Literal, Literal];
  /** Screens that together vouch only for values within the bounds. Undefined leaves every cell to `parse`. */
  screens?(bounds: Bounds<Value>): Screen[] | undefined;
  /** Screens that vouch only for cells that parse and are, byte for byte, their own `key`. */
  keyScreens?(): Screen[] | undefined;
  /** Screens that vouch only for cells that do not parse, and have no `clues` beyond the known ones. */
  wrongTypeScreens?(knownClues: number): Screen[] | undefined;
  /** For rules, keys and orders on vectors. It promises the usual values, order and keys of the type's kind. */
  reader?(): ValueReader;
  readonly columnTest?: ColumnTest | undefined;
  /** Bits of evidence in a text that failed, gathered over the whole column for `hint`. */
  clues?(text: string): number;
  hint?(text: string, evidence: Evidence): Hint | undefined;
  /** Words why a text is no value, where more can be said than "is not NOUN". */
  problem?(text: string): string | undefined;
  /** The items of a container, which the column `items` checks. */
  split?(text: string): string[];
  /** How `split` finds them, if the kernel can too. */
  readonly listSyntax?: ListSyntax;
  readonly doubts?: readonly Doubt[] | undefined;
  /** Whether parsing can take exponential time, and so needs a time limit. */
  readonly mayRunAway?: boolean;
}

export interface TypeEntry {
  readonly aliases?: readonly string[];
  readonly summary: string;
  /** The options it takes beyond those of every column. */
  readonly options: readonly OptionName[];
  /** Its cells are text, so spaces around them can be part of the value. */
  readonly isText?: boolean;
  readonly nullableByDefault?: boolean;
  /** Whether a format that is set for all columns is meant for those of this type. */
  suitsFormat?(format: string): boolean;
  create(spec: CellSpec, complain: Complain, items?: CellType): CellType;
}

export const BOUND_OPTIONS = ["min", "max", "exclusiveMin", "exclusiveMax"] as const satisfies OptionName[];
export const LENGTH_OPTIONS = ["minLength", "maxLength"] as const satisfies OptionName[];

/** Thrown for a cell that cannot be judged within csvcheck's limits. The message completes "VALUE …". */
export class BeyondLimit extends Error {}
