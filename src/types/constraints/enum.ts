import { either } from "../../findings/remedy.js";
import { listed, nearest, quoted, visible } from "../../platform/text.js";
import { readLiteral } from "../bounds.js";
import type { CellSpec, CellType, Complain } from "../contract.js";
import type { Constraint, ConstraintEntry } from "./constraint.js";

/** It has no screens of its own: the column screens an enum as a whole, by its members' text. */
function membership(spec: CellSpec, type: CellType, complain: Complain): Constraint | undefined {
  if (!spec.enum) return undefined;
  const keys = new Set<string>();
  for (const [index, literal] of spec.enum.entries()) {
    const value = readLiteral(type, literal);
    if (value !== undefined) keys.add(type.key(value));
    else if (!spec.missingValues.includes(literal.text)) {
      complain(["enum", index], `${quoted(literal.text)} in the enum is not ${type.noun}`);
    }
  }
  const members = spec.enum.map(({ text }) => text);
  const shown = listed(
    members.map((text) => (type.kind === "text" ? quoted(text) : visible(text))),
    "or",
  );
  const wanted = members.length > 1 ? `one of ${shown}` : shown || "in an enum that is empty";
  return {
    requirement: `be ${wanted}`,
    holds: (value) => keys.has(type.key(value)),
    problem: () => `is not ${wanted}`,
    hint(text) {
      const near = type.kind === "text" ? nearest(text.trim(), members) : undefined;
      return near === undefined ? undefined : either({ edit: { kind: "guess", value: near } });
    },
  };
}

export const enumeration: ConstraintEntry = {
  code: "enum",
  options: {
    enum: { takes: "values", description: "The only values allowed." },
  },
  fits: () => true,
  create: membership,
};
