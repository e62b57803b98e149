import type { Constraint, ConstraintEntry } from "./constraint.js";

const UNPADDED: Constraint = {
  requirement: "have no leading zero",
  holds: (_, text) => !/^[+-]?0\d/.test(text),
  problem: () => "has a leading zero",
  screens: () => [{ kind: "no-leading-zero" }],
};

/** For inference, where `007` is a code that would lose its zeros as a number. No option sets it. */
export const noLeadingZero: ConstraintEntry = {
  code: "pattern",
  options: {},
  create: (spec) => (spec.refusesLeadingZeros ? UNPADDED : undefined),
};
