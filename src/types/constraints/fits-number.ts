import { BeyondLimit, type Bound, type CellSpec, type CellType } from "../contract.js";
import { type Decimal, parseDecimal, toDouble } from "../decimal.js";
import { readJson } from "../json-reading.js";
import type { Constraint, ConstraintEntry } from "./constraint.js";

const INTEGERS = {
  most: String(Number.MAX_SAFE_INTEGER),
  problem: "is too large for a JavaScript number to hold exactly; an int64 or a string column can hold it",
};
const NUMBERS = { most: String(Number.MAX_VALUE), problem: "is too large for a JavaScript number" };

function fitting({ fitsNumber, type: name, json }: CellSpec, type: CellType): Constraint | undefined {
  if (!fitsNumber) return undefined;
  const { most, problem } = name === "integer" || json?.types.includes("integer") ? INTEGERS : NUMBERS;
  const boundAt = (text: string): Bound<unknown>[] => [{ value: parseDecimal(text), exclusive: false, text }];
  const isNumber = type.kind === "number";
  return {
    requirement: "fit a JavaScript number",
    holds(value, text) {
      // A column of several types has its cells as text.
      const isAmongOthers = !isNumber && json && typeof readJson(json, text) === "number";
      const number = isAmongOthers ? parseDecimal(text) : isNumber ? (value as Decimal) : undefined;
      if (number?.digits && Math.abs(toDouble(number)) > Number(most)) throw new BeyondLimit(problem);
      return true;
    },
    problem: () => problem,
    screens: () => (isNumber ? type.screens?.({ lower: boundAt(`-${most}`), upper: boundAt(most) }) : undefined),
  };
}

/** For cells that are to become JavaScript numbers. No option sets it. */
export const fitsNumber: ConstraintEntry = { code: "limit", options: {}, create: fitting };
