// JSON or YAML as a tree that keeps what JSON.parse loses: positions, the order of keys and every digit.

export const MAX_NESTING = 64;

export interface Node {
  readonly value: string | number | boolean | null | Node[] | Map<string, Node>;
  /** A number's digits as written. */
  readonly digits?: string;
  /** How YAML wrote a number, a boolean or a null that may have been meant as text: `007`, `TRUE`, `~`. */
  readonly spelling?: string;
  /** Where the value starts in the text. */
  readonly offset: number;
  /** The member's name and where that starts; or the item's index. */
  key?: string | number;
  keyOffset?: number;
  parent?: Node;
}

/** A fault after which the text cannot be read any further. */
export class SyntaxFault extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

export function tooDeep(offset: number): SyntaxFault {
  return new SyntaxFault(`this is nested more than ${MAX_NESTING} levels deep`, offset);
}

/** Adds a child to an array, or to an object under a key. A repeated key is passed to `onRepeat`. */
export function attach(
  parent: Node,
  child: Node,
  key: string,
  keyOffset: number,
  onRepeat: (node: Node) => void,
): void {
  child.parent = parent;
  if (Array.isArray(parent.value)) {
    child.key = parent.value.push(child) - 1;
  } else if (parent.value instanceof Map) {
    child.key = key;
    child.keyOffset = keyOffset;
    if (parent.value.has(key)) onRepeat(child);
    else parent.value.set(key, child);
  }
}

export function memberOf(node: Node | undefined, key: string | number): Node | undefined {
  if (node?.value instanceof Map) return node.value.get(String(key));
  return Array.isArray(node?.value) && typeof key === "number" ? node.value[key] : undefined;
}

export function membersOf(node: Node | undefined): ReadonlyMap<string, Node> {
  return node?.value instanceof Map ? node.value : new Map();
}

export function itemsOf(node: Node | undefined): readonly Node[] {
  return Array.isArray(node?.value) ? node.value : [];
}

/** The node at a path, or the last one on the way that exists. */
export function descend(node: Node, path: readonly PropertyKey[]): Node {
  const [first, ...rest] = path;
  const next = first === undefined || typeof first === "symbol" ? undefined : memberOf(node, first);
  return next ? descend(next, rest) : node;
}

/** The node where text is wanted. */
export function textOf(node: Node | undefined): string | undefined {
  return typeof node?.value === "string" ? node.value : node?.spelling;
}

/** With `asText`, whatever YAML may have meant as text is read as that. */
export function plainValue({ value, spelling }: Node, asText = false): unknown {
  if (Array.isArray(value)) return value.map((item) => plainValue(item, asText));
  if (value instanceof Map) {
    return Object.fromEntries([...value].map(([key, member]) => [key, plainValue(member, asText)]));
  }
  return asText ? (spelling ?? value) : value;
}

/** The node as JSON text, with its numbers' digits intact. */
export function jsonText({ value, digits }: Node): string {
  if (Array.isArray(value)) return `[${value.map(jsonText).join()}]`;
  if (value instanceof Map) {
    return `{${[...value].map(([key, member]) => `${JSON.stringify(key)}:${jsonText(member)}`).join()}}`;
  }
  return digits ?? JSON.stringify(value);
}

/** The tree of a value that a program passed in. */
export function treeOf(value: unknown, depth = 0): Node {
  if (typeof value === "number" || typeof value === "bigint") {
    return { value: Number(value), digits: String(value), offset: 0 };
  }
  if (typeof value === "string" || typeof value === "boolean" || value === null) return { value, offset: 0 };
  if (typeof value !== "object" || value instanceof RegExp || value instanceof Date || value instanceof Promise) {
    throw new SyntaxFault(
      `a schema holds only JSON values, and ${Object.prototype.toString.call(value)} is not one`,
      0,
    );
  }
  if (depth >= MAX_NESTING) throw tooDeep(0);
  const node: Node = { value: Array.isArray(value) ? [] : new Map(), offset: 0 };
  for (const [key, member] of value instanceof Map ? value : Object.entries(value)) {
    if (member !== undefined) attach(node, treeOf(member, depth + 1), key, 0, () => {});
  }
  return node;
}
