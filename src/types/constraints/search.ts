import { either } from "../../findings/remedy.js";
import { quoted, shorten, visible } from "../../platform/text.js";
import type { CellSpec } from "../contract.js";
import { asWholePattern, ecmaPattern } from "../json-schema/ecma-pattern.js";
import type { Constraint, ConstraintEntry } from "./constraint.js";

function containing({ searchPattern: source }: CellSpec): Constraint | undefined {
  if (source === undefined) return undefined;
  const pattern = ecmaPattern(source);
  const shown = visible(shorten(source, 120));
  return {
    requirement: `match ${shown}`,
    holds: (_, text) => pattern.occursIn(text),
    problem: () => `does not match ${shown}`,
    hint(text) {
      const guesses = pattern.backtracks ? [] : [text.trim(), text.toUpperCase(), text.toLowerCase()];
      const near = guesses.find((each) => pattern.occursIn(each));
      if (near === undefined) return undefined;
      return either({ edit: { kind: "guess", value: near, words: `${quoted(near)} would match` } });
    },
    screens: () => asWholePattern(source).screens(),
    mayRunAway: () => pattern.backtracks,
  };
}

/** A pattern that may match any part of the cell. No option sets it. */
export const search: ConstraintEntry = { code: "pattern", options: {}, create: containing };
