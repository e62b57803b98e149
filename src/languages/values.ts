import type { Document } from "../documents/document.js";
import { jsonText, membersOf, type Node, plainValue, textOf } from "../documents/tree.js";
import type { Ignored } from "../schema/model.js";
import { Column } from "../types/column.js";
import type { CellSpec, Literal } from "../types/contract.js";
import { APPLICATORS, TEXT_KEYWORDS } from "../types/json-schema/keywords.js";
import { patternOf } from "../types/pattern.js";
import type { TypeTable } from "../types/types.js";

export function literalOf(node: Node): Literal {
  return typeof node.value === "string"
    ? { text: node.value, isString: true }
    : { text: jsonText(node), isString: false };
}

/** A value of any kind, where only text makes sense. */
export const spellingOf = (node: Node): string => textOf(node) ?? jsonText(node);

/** The values that a column may hold. Where its cells are text they keep their spelling; a null is otherwise dropped. */
export function enumMembers(
  nodes: readonly Node[],
  { type, format, items }: Pick<CellSpec, "type"> & { format: CellSpec["format"]; items: CellSpec | undefined },
  types: TypeTable,
): Literal[] {
  const isText = types.get(type)?.isText === true;
  const isListOfText = type === "list" && (!items || types.get(items.type)?.isText === true);
  // `null` in a list of email addresses cannot have been meant as one.
  const fits = (text: string): boolean =>
    new Column({ type, ...(format && { format }), nullable: false, missingValues: [] }, types, () => {}).judge(text) ===
    0;
  const read = (node: Node): Literal | undefined => {
    const text = isText || isListOfText ? textOf(node) : undefined;
    if (text !== undefined) return node.value !== null || fits(text) ? { text, isString: true } : undefined;
    if (isListOfText && Array.isArray(node.value) && node.value.some(({ spelling }) => spelling)) {
      return { text: JSON.stringify(plainValue(node, true)), isString: false };
    }
    return node.value === null ? undefined : literalOf(node);
  };
  return nodes.flatMap((node) => read(node) ?? []);
}

/** A JSON Schema, with the keywords that hold text as they are spelt: YAML's `type: [string, null]` names two types. */
export function jsonSchemaOf(node: Node): unknown {
  if (Array.isArray(node.value)) return node.value.map((item) => jsonSchemaOf(item));
  if (!(node.value instanceof Map)) return node.value;
  const mapped = (owner: Node, read: (member: Node, key: string) => unknown): object =>
    Object.fromEntries([...membersOf(owner)].map(([key, member]) => [key, read(member, key)]));
  return mapped(node, (member, keyword) => {
    const holds = APPLICATORS.get(keyword)?.holds;
    if (holds === "named schemas" && member.value instanceof Map) {
      return mapped(member, (inner) => (Array.isArray(inner.value) ? plainValue(inner, true) : jsonSchemaOf(inner)));
    }
    if (holds) return jsonSchemaOf(member);
    return plainValue(member, TEXT_KEYWORDS.test(keyword) && (keyword !== "required" || Array.isArray(member.value)));
  });
}

export function checkPattern(document: Document, node: Node | undefined): boolean {
  const source = textOf(node);
  const fault = source !== undefined && patternOf(source).fault;
  if (node && fault) document.fault(node, `this pattern is not a regular expression: ${fault}`);
  return !fault;
}

export function notEnforced(document: Document, node: Node, what: string, hint: string): Ignored {
  return { message: `${what} is not enforced (${document.place(node.keyOffset ?? node.offset, node)})`, hint };
}

export const isEmpty = (object: object): boolean => Object.keys(object).length === 0;
