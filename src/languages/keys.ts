// The lists of column names that make up keys, in any language.

import * as z from "zod/mini";
import type { Document } from "../documents/document.js";
import { texts } from "../documents/shapes.js";
import { descend, type Node } from "../documents/tree.js";
import { once } from "../platform/once.js";
import { didYouMean, quoted } from "../platform/text.js";

export const columnNames = (): z.ZodMiniType<string | string[]> =>
  z.union(
    [z.string(), texts().check(z.minLength(1, "a list of one or more column names"))],
    "a column name or a list of them",
  );
const keyColumnsShape = once(columnNames);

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
