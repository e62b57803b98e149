import type { ConstraintEntry, ConstraintOption } from "./constraint.js";
import { enumeration } from "./enum.js";
import { fitsNumber } from "./fits-number.js";
import { lengthLimits } from "./length.js";
import { multipleOf } from "./multiple-of.js";
import { noLeadingZero } from "./no-leading-zero.js";
import { wholePattern } from "./pattern.js";
import { range } from "./range.js";
import { search } from "./search.js";

export const CONSTRAINTS: readonly ConstraintEntry[] = [
  range,
  multipleOf,
  lengthLimits,
  wholePattern,
  search,
  enumeration,
  fitsNumber,
  noLeadingZero,
];

export const CONSTRAINT_OPTIONS: readonly (readonly [name: string, ConstraintOption])[] = CONSTRAINTS.flatMap(
  ({ options }) => Object.entries(options),
);
