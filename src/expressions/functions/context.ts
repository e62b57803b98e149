// What lies outside the row.

import type { RuleFunction } from "../term.js";
import { RuleFault } from "../tokens.js";

export const previous: RuleFunction = {
  takes: [1, 1],
  reaches: "above",
  call: (at, { kind, like, evaluate }) => ({ kind, like, at, evaluate: ({ above }) => above && evaluate(above) }),
};

export const last: RuleFunction = {
  takes: [1, 1],
  reaches: "last",
  call(at, operand) {
    if (!operand.column) throw new RuleFault("last takes a column", operand.at);
    const { kind, like, evaluate } = operand;
    return { kind, like, at, evaluate: ({ last: values = [], file }) => evaluate({ values, file }) };
  },
};

const ofFile = (fact: "name" | "folder"): RuleFunction => ({
  takes: [0, 0],
  reaches: "file",
  call: (at) => ({ kind: "text", at, evaluate: (row) => row.file[fact] }),
});

export const filename = ofFile("name");
export const folder = ofFile("folder");
