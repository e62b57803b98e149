// What lies outside the row.

import type { RuleFunction } from "../term.js";
import { RuleFault } from "../tokens.js";
import { vectorOf } from "../vector.js";

export const previous: RuleFunction = {
  takes: [1, 1],
  reaches: "above",
  call: (at, { kind, like, evaluate, vector }) => ({
    kind,
    like,
    at,
    vector: vectorOf("previous", vector),
    evaluate: ({ above }) => above && evaluate(above),
  }),
};

export const last: RuleFunction = {
  takes: [1, 1],
  reaches: "last",
  call(at, operand) {
    if (!operand.column) throw new RuleFault("last takes a column", operand.at);
    const { kind, like, evaluate } = operand;
    const vector = vectorOf("fill-down", vectorOf("previous", operand.vector));
    return { kind, like, at, vector, evaluate: ({ last: values = [], file }) => evaluate({ values, file }) };
  },
};

const ofFile = (fact: "name" | "folder"): RuleFunction => ({
  takes: [0, 0],
  reaches: "file",
  call: (at) => ({ kind: "text", at, vector: vectorOf({ name: "fact", fact }), evaluate: (row) => row.file[fact] }),
});

export const filename = ofFile("name");
export const folder = ofFile("folder");
