import type { ConstraintEntry, ConstraintOption } from "./constraint.js";
import { enumeration } from "./enum.js";
import { lengthLimits } from "./length.js";
import { multipleOf } from "./multiple-of.js";
import { wholePattern } from "./pattern.js";
import { range } from "./range.js";

export const CONSTRAINTS: readonly ConstraintEntry[] = [range, multipleOf, lengthLimits, wholePattern, enumeration];

export const CONSTRAINT_OPTIONS: readonly (readonly [name: string, ConstraintOption])[] = CONSTRAINTS.flatMap(
  ({ options }) => Object.entries(options),
);
