import type { Bounds, CellSpec, CellType } from "../contract.js";
import type { Constraint, ConstraintEntry } from "./constraint.js";

function multiple(spec: CellSpec, type: CellType, { multipleOf }: Bounds<unknown>): Constraint | undefined {
  if (multipleOf === undefined) return undefined;
  return {
    requirement: `be a multiple of ${spec.multipleOf?.text}`,
    holds: (value) => type.isMultiple?.(value, multipleOf) === true,
    problem: () => `is not a multiple of ${spec.multipleOf?.text}`,
    isBound: true,
  };
}

export const multipleOf: ConstraintEntry = {
  code: "multiple-of",
  options: {
    multipleOf: { takes: "value", description: "Values must be exact multiples of this." },
  },
  create: (spec, type, _complain, bounds) => multiple(spec, type, bounds),
};
