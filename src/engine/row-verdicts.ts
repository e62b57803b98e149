// Which rows a file's errors fall on.

import { groupBy } from "../platform/group-by.js";
import { type JudgedCause, type Judgement, linesOf } from "./judgement.js";
import type { LineSet } from "./line-set.js";

export interface RowVerdicts {
  /** The first lines of the records that have an error, baselined or not. */
  readonly invalidLines: LineSet;
  /** A column that the schema needs is absent or ambiguous, so no row can be called valid. */
  readonly noneValid: boolean;
  /** Data rows stand above the header, unchecked. */
  readonly titlesAreRows: boolean;
}

export function rowVerdictsOf({ file: { model, plan }, causes, fileFaults }: Judgement): RowVerdicts {
  const errors = fileFaults.filter(({ severity }) => severity === "error").map(({ fault }) => fault);
  const lacksColumn = errors.some(
    ({ code, column }) =>
      code === "missing-column" || (code === "duplicate-column" && (column !== undefined || model.structureOnly)),
  );
  return {
    invalidLines: linesOf(causes.filter(({ total, level }) => total.cause.hidesRows || level === "error")),
    noneValid: lacksColumn || (!model.structureOnly && plan.binding.count === 0),
    titlesAreRows: errors.some(({ code, isGuess }) => code === "preamble" && !isGuess),
  };
}

/** The lines of the records with an error, by field. */
export function errorLinesOf({ causes }: Judgement): Map<number, LineSet> {
  const fieldOf = ({ total }: JudgedCause): number => total.cause.field;
  const errors = causes.filter(({ level }) => level === "error");
  return new Map(groupBy(errors, fieldOf).map((own) => [fieldOf(own[0] as JudgedCause), linesOf(own)]));
}
