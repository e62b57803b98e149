import { compileCondition, type NamedColumns } from "./parser.js";
import type { Values } from "./term.js";

export interface Rule {
  /** Every column that it reads. Its findings sit on the first. */
  readonly columns: readonly number[];
  isBroken(values: Values): boolean;
}

export function compileRule({ check, when }: { check: string; when?: string }, columns: NamedColumns): Rule {
  const test = compileCondition(check, columns);
  const guard = when === undefined ? undefined : compileCondition(when, columns);
  return {
    columns: [...new Set([...test.used, ...(guard?.used ?? [])])],
    isBroken: (values) => (!guard || guard.term.evaluate(values) === true) && test.term.evaluate(values) === false,
  };
}
