// What is wrong with a row, and how that becomes a fault.

import type { Code } from "../../findings/codes.js";
import { visible } from "../../platform/text.js";
import type { Block } from "../../read/scan/block.js";
import { NONE, type RangeFaults } from "../faults.js";
import type { Plan } from "../plan.js";
import { addWithFacts } from "../row-values.js";

export interface Problem {
  readonly code: Code;
  /** The column whose cell it is in. Without one, it is about the row as a whole. */
  readonly name?: string | undefined;
  /** Completes "COLUMN must …", or "each row must …". */
  readonly requirement: string;
  /** Completes "VALUE …", or "this row …". */
  readonly problem: string;
  /** The problem is a whole sentence, in the words of a library user's schema. */
  readonly isSentence?: boolean;
  /** The value that was probably meant. */
  readonly guess?: string | undefined;
  /** The texts that an enum allows. */
  readonly members?: readonly string[] | undefined;
  /** The schema author's own words. */
  readonly note?: string | undefined;
}

/** Faults share a cause if they break the same requirement. Every thread must give it the same number. */
function indexOf(requirement: string): number {
  let hash = 0;
  for (let at = 0; at < requirement.length; at++) hash = (hash * 31 + requirement.charCodeAt(at)) % 16_777_213;
  return hash;
}

/** Returns the function that reports all the problems of one row. */
export function reporter({
  model,
  binding,
  headerNames,
}: Plan): (problems: readonly Problem[], faults: RangeFaults, block: Block, index: number) => void {
  const fields = new Map([
    ...headerNames.map((name, field) => [name, field] as const),
    ...model.columns.map(({ name }, column) => [name, binding.fields[column] ?? NONE] as const),
  ]);
  const notes = new Map(model.columns.map(({ name, message }) => [name, message]));
  return (problems, faults, block, index) => {
    const seen = new Set<string>();
    for (const { name, isSentence, members, guess = "", note = "", ...own } of problems) {
      const field = name === undefined ? NONE : (fields.get(name) ?? NONE);
      // A cell that the file has no column for can only be pointed at by its row.
      const isAbsent = name !== undefined && field === NONE;
      const code = isAbsent ? "rule" : own.code;
      const requirement = isAbsent ? `${own.requirement} in ${visible(name)}` : own.requirement;
      const problem = isAbsent ? `${visible(name)}: ${own.problem}` : own.problem;
      const identity = `${code} ${field} ${requirement}`;
      if (seen.has(identity)) continue;
      seen.add(identity);
      const cause = {
        code,
        field,
        index: indexOf(requirement),
        problem: { kind: "row-schema", requirement, isSentence, members },
      } as const;
      // A column's own message is added to all its findings but those of rules.
      const isNoted = name !== undefined && notes.get(name) === note && code !== "rule";
      addWithFacts(faults, cause, block, index, () => ({ evidence: [problem, isNoted ? "" : note, guess] }));
    }
  };
}
