import { because, byHand } from "../../findings/remedy.js";
import { counted } from "../../platform/text.js";
import type { CellSpec, CellType, Complain } from "../contract.js";
import { NO_LIMIT } from "../screen.js";
import type { Constraint, ConstraintEntry } from "./constraint.js";

function withinLength(
  { minLength: least = 0, maxLength: most = NO_LIMIT }: CellSpec,
  type: CellType,
  complain: Complain,
): Constraint | undefined {
  if (least === 0 && most === NO_LIMIT) return undefined;
  if (least > most) complain(["minLength"], `minLength (${least}) is above maxLength (${most}), so no value can pass`);
  const unit = type.kind === "text" ? "character" : "item";
  const measure = (value: unknown): number => type.length?.(value) ?? 0;
  const span = least === most ? "exactly" : least === 0 ? "at most" : most === NO_LIMIT ? "at least" : `${least} to`;
  return {
    requirement: `have ${span} ${counted(most === NO_LIMIT ? least : most, unit)}`,
    holds(value) {
      const size = measure(value);
      return size >= least && size <= most;
    },
    problem: (value) =>
      `has ${counted(measure(value), unit)}, ${measure(value) < least ? `fewer than ${least}` : `more than ${most}`}`,
    hint: (text) =>
      /^\d+$/.test(text) && text.length < least
        ? because("a spreadsheet may have dropped leading zeros", byHand("export the column as text"))
        : undefined,
    screens() {
      const limits = { least: Math.min(least, NO_LIMIT), most: Math.min(most, NO_LIMIT) };
      if (type.kind === "text") return [{ kind: "length", ...limits }];
      return type.listSyntax && [{ kind: "list", ...type.listSyntax, ...limits }];
    },
  };
}

export const lengthLimits: ConstraintEntry = {
  code: "length",
  options: {
    minLength: { takes: "count", description: "The fewest code points, or items." },
    maxLength: { takes: "count", description: "The most code points, or items." },
  },
  create: withinLength,
};
