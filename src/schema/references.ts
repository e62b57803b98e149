// Reading what both schema languages share: values, and lists of column names.
import { didYouMean, quoted } from "../platform/text.js";
import { patternOf } from "../types/constraints.js";
import type { Literal } from "../types/contract.js";
import type { Document } from "./document.js";
import { keyColumnsShape } from "./shapes.js";
import { descend, jsonText, type Node } from "./tree.js";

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

export function readNames(document: Document, node: Node | undefined): string[] | undefined {
  const names = node && document.read(node, keyColumnsShape());
  return typeof names === "string" ? [names] : names;
}

/** The indexes of the columns that a key names, or undefined if it has a fault. */
export function readKey(document: Document, node: Node | undefined, columns: readonly string[]): number[] | undefined {
  const names = readNames(document, node);
  if (!node || !names) return undefined;
  const faults = names.map((name, position) => {
    if (!columns.includes(name)) return `no column is called ${quoted(name)}${didYouMean(name, columns)}`;
    return names.indexOf(name) < position ? `${quoted(name)} is in this key twice` : undefined;
  });
  for (const [position, fault] of faults.entries()) if (fault) document.fault(descend(node, [position]), fault);
  return faults.some(Boolean) ? undefined : names.map((name) => columns.indexOf(name));
}

export function checkSameLength(
  document: Document,
  node: Node,
  own: readonly unknown[],
  referenced: readonly unknown[],
): boolean {
  if (own.length !== referenced.length) {
    document.fault(node, `this foreign key has ${own.length} of its own columns, but refers to ${referenced.length}`);
  }
  return own.length === referenced.length;
}
