// Reads each kind of value that a keyword of JSON Schema can have.

import { itemsOf, memberOf, membersOf, type Node, plainValue, textOf } from "../../documents/tree.js";
import { didYouMean, quoted } from "../../platform/text.js";
import { parseDecimal } from "../../types/decimal.js";
import { ecmaPattern } from "../../types/json-schema/ecma-pattern.js";
import type { JsonType, Subschema } from "../../types/json-schema/subschema.js";
import type { Unenforced } from "./unenforced.js";

export interface KeywordContext {
  readonly unenforced: Unenforced;
  subschema(node: Node): Subschema;
  fault(node: Node, message: string): void;
}

/** `owner` is the schema that has the keyword. What it returns is added to that schema. */
export type ReadKeyword = (node: Node, context: KeywordContext, owner: Node) => Subschema | undefined;

const TYPE_NAMES: readonly JsonType[] = ["null", "boolean", "integer", "number", "object", "array", "string"];

export const isList = (node: Node | undefined): boolean => Array.isArray(node?.value);
export const oneOrMany = (node: Node | undefined): readonly Node[] => (node && !isList(node) ? [node] : itemsOf(node));
export const refuse = (node: Node, { fault }: KeywordContext, wanted: string): undefined =>
  void fault(node, `${node.key} must be ${wanted}`);

export const number: ReadKeyword = (node, context) => {
  const value = node.digits === undefined ? undefined : parseDecimal(node.digits);
  if (!value) return refuse(node, context, "a number");
  if (node.key === "multipleOf" && value.sign <= 0) return refuse(node, context, "above 0");
  return { [String(node.key)]: node.value };
};

/** In draft 4, `exclusiveMinimum` is a flag on `minimum`. */
export const bound =
  (flag: string): ReadKeyword =>
  (node, context, owner) => {
    const read = number(node, context, owner);
    return read && memberOf(owner, flag)?.value === true ? { [flag]: node.value } : read;
  };

export const exclusiveBound =
  (plain: string): ReadKeyword =>
  (node, context, owner) => {
    if (typeof node.value !== "boolean") return number(node, context, owner);
    if (node.value && !memberOf(owner, plain)) context.unenforced.add(node, `as true, it needs a "${plain}"`);
    return undefined;
  };

export const count: ReadKeyword = (node, context) =>
  Number.isInteger(node.value) && Number(node.value) >= 0
    ? { [String(node.key)]: node.value }
    : refuse(node, context, "a whole number, 0 or more");

export const schema: ReadKeyword = (node, { subschema }) => ({ [String(node.key)]: subschema(node) });

export const schemas: ReadKeyword = (node, context) =>
  itemsOf(node).length > 0
    ? { [String(node.key)]: itemsOf(node).map(context.subschema) }
    : refuse(node, context, "a list of one or more schemas");

export function named<Value>(
  node: Node,
  context: KeywordContext,
  read: (member: Node) => Value,
): Record<string, Value> {
  if (!(node.value instanceof Map)) refuse(node, context, "an object");
  return Object.fromEntries([...membersOf(node)].map(([name, member]) => [name, read(member)]));
}

export function names(node: Node, context: KeywordContext): string[] {
  const found = itemsOf(node).flatMap((item) => textOf(item) ?? []);
  if (!isList(node) || found.length < itemsOf(node).length) refuse(node, context, "a list of names");
  return found;
}

export const namedSchemas: ReadKeyword = (node, context) => ({
  [String(node.key)]: named(node, context, context.subschema),
});

/** Where the type is string, YAML's `007` and `TRUE` keep their spelling. */
export function members(nodes: readonly Node[], owner: Node): Subschema {
  const types = oneOrMany(memberOf(owner, "type")).map(textOf);
  const isText = types.includes("string") && types.every((type) => type === "string" || type === "null");
  const asText = (node: Node): boolean => isText && (node.value !== null || !types.includes("null"));
  return { enum: nodes.map((node) => plainValue(node, asText(node))) };
}

export function isPattern(node: Node, source: string, context: KeywordContext): boolean {
  const { fault } = ecmaPattern(source);
  if (fault) context.fault(node, `this pattern is not a regular expression: ${fault}`);
  return !fault;
}

export const type: ReadKeyword = (node, context, owner) => {
  const found = oneOrMany(node).flatMap((item) => {
    const written = textOf(item) ?? String(item.value);
    const known = TYPE_NAMES.find((name) => name === written);
    const advice = didYouMean(written, TYPE_NAMES) || `; it has ${TYPE_NAMES.join(", ")}`;
    if (!known) context.fault(item, `JSON Schema has no type ${quoted(written)}${advice}`);
    return known ?? [];
  });
  return { type: memberOf(owner, "nullable")?.value === true ? [...found, "null"] : found };
};

export const needing =
  (others: readonly string[], read: ReadKeyword): ReadKeyword =>
  (node, context, owner) => {
    if (others.some((other) => memberOf(owner, other))) return read(node, context, owner);
    return void context.unenforced.add(node, `it needs ${others.map(quoted).join(" or ")} beside it`);
  };
