import { either } from "../../findings/remedy.js";
import { nfc, quoted, shorten, visible } from "../../platform/text.js";
import type { CellSpec } from "../contract.js";
import { patternOf } from "../pattern.js";
import type { Constraint, ConstraintEntry } from "./constraint.js";

function matching({ pattern: source }: CellSpec): Constraint | undefined {
  if (source === undefined) return undefined;
  const pattern = patternOf(source);
  const shown = visible(shorten(source, 120));
  return {
    requirement: `match ${shown}`,
    holds: (_, text) => pattern.test(nfc(text)),
    problem: () => `does not match ${shown}`,
    hint(text) {
      if (pattern.backtracks) return undefined;
      const near = [text.trim(), text.toUpperCase(), text.toLowerCase(), /^\d+$/.test(text) ? `0${text}` : text].find(
        (each) => pattern.test(each),
      );
      return near === undefined
        ? undefined
        : either({ edit: { kind: "guess", value: near, words: `${quoted(near)} would match` } });
    },
    screens: () => pattern.screens(),
    mayRunAway: () => pattern.backtracks,
  };
}

export const wholePattern: ConstraintEntry = {
  code: "pattern",
  options: {
    pattern: { takes: "pattern", description: "A regular expression that the whole cell must match." },
  },
  fits: () => true,
  create: matching,
};
