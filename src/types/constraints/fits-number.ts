import { BeyondLimit, type CellSpec, type CellType } from "../contract.js";
import type { Constraint, ConstraintEntry } from "./constraint.js";

const INTEGERS = {
  most: String(Number.MAX_SAFE_INTEGER),
  problem: "is too large for a JavaScript number to hold exactly; an int64 or a string column can hold it",
};
const NUMBERS = { most: String(Number.MAX_VALUE), problem: "is too large for a JavaScript number" };

function fitting({ fitsNumber, type: name, nonFinite }: CellSpec, type: CellType): Constraint | undefined {
  if (!fitsNumber) return undefined;
  const { most, problem } = name === "integer" ? INTEGERS : NUMBERS;
  const [low, high] = [`-${most}`, most].map((text) => ({ value: type.literal?.(text), exclusive: false, text }));
  const isBeyond = (value: unknown): boolean =>
    (type.compare?.(value, low?.value) ?? 0) < 0 || (type.compare?.(value, high?.value) ?? 0) > 0;
  return {
    requirement: "fit a JavaScript number",
    holds(value, text) {
      if (isBeyond(value) && !(nonFinite && /^\W*inf/i.test(text))) throw new BeyondLimit(problem);
      return true;
    },
    problem: () => problem,
    screens: () => low && high && type.screens?.({ lower: [low], upper: [high] }),
  };
}

/** For cells that are to become JavaScript numbers. No option sets it. */
export const fitsNumber: ConstraintEntry = { code: "limit", options: {}, create: fitting };
