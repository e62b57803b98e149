// What a constraint is: a test on a value that has passed its type.

import type { Code } from "../../findings/codes.js";
import type { Hint } from "../../findings/remedy.js";
import type { Bounds, CellSpec, CellType, Complain, TypeEntry } from "../contract.js";
import type { Screen } from "../screen.js";

export interface Constraint {
  /** Completes "COLUMN must …". */
  readonly requirement: string;
  holds(value: unknown, text: string): boolean;
  /** Completes "VALUE …". */
  problem(value: unknown): string;
  hint?(text: string): Hint | undefined;
  /** Without screens, every cell of the column is judged by `holds`. */
  screens?(): Screen[] | undefined;
  /** It tests the column's `Bounds`, which the type's own screens take care of. */
  readonly isBound?: true;
  mayRunAway?(): boolean;
}

/** An option that sets a constraint. Each schema language knows how to read each kind of value. */
export interface ConstraintOption {
  /** A "value" is one of the column's type, and arrives as a `Literal`. */
  readonly takes: "value" | "values" | "count" | "flag" | "pattern";
  /** For editors. */
  readonly description: string;
}

export interface ConstraintEntry<Options extends object = object> {
  readonly code: Code;
  readonly options: Readonly<Record<string, ConstraintOption>>;
  /** The types that take its options, beside those that list them. */
  fits?(type: TypeEntry): boolean;
  /** Undefined for a column that does not set it. */
  create(spec: CellSpec & Options, type: CellType, complain: Complain, bounds: Bounds<unknown>): Constraint | undefined;
}
