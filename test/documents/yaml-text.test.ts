import { expect, test } from "vitest";
import { brief, check, loadSchema } from "../support/library.js";
import { scratch } from "../support/scratch.js";

const WORDS = ["TRUE", "NULL", "007", "1.10", "~", "0x1F", ".inf"];
const cells = `v\n${WORDS.join("\n")}\n`;
const field = (rest) => `fields: [{name: v, ${rest}}]`;

test.each([
  [`v: {type: string, enum: [${WORDS}]}`, `${cells}true\n31\n`, ["enum 9 v", "enum 10 v"]],
  [field(`constraints: {enum: [${WORDS}]}`), `${cells}true\n`, ["enum 9 v"]],
  [field(`type: string, categories: [${WORDS}, {value: False}]`), `${cells}False\n7\n`, ["enum 10 v"]],
  [`v: {type: date?, missingValues: [${WORDS}]}`, `${cells}7\n`, ["type 9 v"]],
  [field(`type: date, missingValues: [${WORDS}]`), `${cells}true\n`, ["type 9 v"]],
  [field("type: date, missingValues: [null]"), 'v\n""\nnull\n', []],
  [field("type: date, missingValues: NULL"), 'v\nNULL\n""\n', ["type 3 v"]],
  ["v: {type: boolean, trueValues: [TRUE, 01], falseValues: [~]}", "v\nTRUE\n01\n~\n1\n", ["type 5 v"]],
  [field("type: boolean, trueValues: [TRUE], falseValues: [NULL]"), "v\nTRUE\nNULL\ntrue\n", ["type 4 v"]],
  ["v: {type: list, items: {type: string, enum: [TRUE, 007]}}", 'v\n"TRUE,007"\ntrue\n', ["enum 3 v"]],
  ["v: {type: list, enum: [[TRUE, 007]]}", 'v\n"TRUE,007"\n"true,7"\n', ["enum 3 v"]],
  ["v: {type: string, pattern: 1.10, aliases: [007]}", "007\n1.10\n1.1\n", ["pattern 3 v"]],
  [field("constraints: {pattern: NULL}"), "v\nNULL\nx\n", ["pattern 3 v"]],
  [
    "columns: {007: int, NULL: int}\nprimaryKey: 007\nuniqueKeys: [[NULL]]",
    "007,NULL\n1,1\n1,2\n2,2\n",
    ["unique 3 007", "unique 4 NULL"],
  ],
  ["fields: [{name: TRUE}, 007, {name: NULL}]\nprimaryKey: NULL", "TRUE,007,NULL\n1,1,1\n2,2,1\n", ["unique 3 NULL"]],
  [
    "v: {type: array, jsonSchema: {items: {type: [integer, null], enum: [007, ~]}}}",
    'v\n"[7,null]"\n[8]\n',
    ["type 3 v"],
  ],
  // Elsewhere they mean what YAML says.
  ["v: {type: int, nullable: TRUE, enum: [0x1F, 007, ~], max: 0x20}", 'v\n31\n7\n""\n8\n', ["enum 5 v"]],
  ["v: {type: boolean, enum: [TRUE]}", "v\n1\n0\n", ["enum 3 v"]],
  ["v: {type: string?, format: email, enum: [a@b.cd, null]}", "v\na@b.cd\n", []],
  [field("type: string, format: ~, constraints: {pattern: null, enum: ~}"), "v\nx\n", []],
])("%s", async (schema, csv, expected) => {
  const path = scratch({ "s.yaml": schema }).path("s.yaml");
  expect(brief(await check(Buffer.from(csv), loadSchema(path))).filter((each) => !each.startsWith("?header"))).toEqual(
    expected,
  );
});

test.each([
  ["s.yaml", "columns: {v: int}\ndialect: {comment: null}"],
  ["s.yaml", "v: {type: string, pattern: }"],
  ["s.json", '{"v": {"type": "string", "missingValues": [7]}}'],
])("%s with %s still wants a string", (name, text) =>
  expect(() => loadSchema(scratch({ [name]: text }).path(name))).toThrow("must be a string"),
);
