import type { Document } from "../documents/document.js";
import { jsonText, type Node } from "../documents/tree.js";
import type { Literal } from "../types/contract.js";
import { patternOf } from "../types/pattern.js";

export function literalOf(node: Node): Literal {
  return typeof node.value === "string"
    ? { text: node.value, isString: true }
    : { text: jsonText(node), isString: false };
}

export function checkPattern(document: Document, node: Node | undefined): boolean {
  const fault = typeof node?.value === "string" && patternOf(node.value).fault;
  if (fault) document.fault(node, `this pattern is not a regular expression: ${fault}`);
  return !fault;
}

export const isEmpty = (object: object): boolean => Object.keys(object).length === 0;
