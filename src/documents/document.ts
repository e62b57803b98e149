// A schema, package or config as text with a tree, and the faults found in it.

import type * as z from "zod/mini";
import { attempt, DocumentFault } from "../platform/errors.js";
import { readText } from "../platform/read-text.js";
import { codePointCount, didYouMean, listed, quoted, visible } from "../platform/text.js";
import { parseJsonTree } from "./parse-json.js";
import { parseYamlTree } from "./parse-yaml.js";
import { descend, type Node, plainValue, SyntaxFault, treeOf } from "./tree.js";

const MAX_LISTED_FAULTS = 100;

type Members<Shape extends z.core.$ZodShape> = { [Key in keyof Shape]?: Exclude<z.output<Shape[Key]>, undefined> };

export function readDocumentText(path: string, what: string): string {
  return attempt(`read the ${what} ${visible(path)}`, () => readText(path));
}

export class Document {
  readonly root: Node;
  private readonly faults: { readonly offset: number; readonly node?: Node; readonly message: string }[] = [];

  /** Other files whose nodes are read through this one. */
  private readonly included: Document[] = [];

  private constructor(
    readonly label: string,
    readonly text: string | undefined,
    parse: (onRepeat: (node: Node) => void) => Node,
  ) {
    try {
      this.root = parse((node) => this.keyFault(node, `${quoted(String(node.key))} is written twice`));
    } catch (error) {
      if (!(error instanceof SyntaxFault)) throw error;
      throw this.refusal(error.offset, visible(error.message));
    }
  }

  static read(path: string, what: string): Document {
    return Document.parse(path, readDocumentText(path, what));
  }

  static parse(path: string, text: string): Document {
    const isYaml = /\.ya?ml$/i.test(path) || (!/\.jsonc?$/i.test(path) && !/^\s*[{/]/.test(text));
    return new Document(path, text, (onRepeat) => (isYaml ? parseYamlTree : parseJsonTree)(text, onRepeat));
  }

  static of(value: unknown, label: string): Document {
    return new Document(label, undefined, () => treeOf(value));
  }

  /** The same text with no faults yet, for a part that can fail by itself. */
  fork(): Document {
    return new Document(this.label, this.text, () => this.root);
  }

  /** From here on, a fault in one of the other's nodes is told here, at its place there. */
  include(other: Document): void {
    this.included.push(other);
    this.faults.push(...other.faults);
  }

  /** The document that a node is written in. */
  ownerOf(node: Node | undefined): Document {
    let top = node;
    while (top?.parent) top = top.parent;
    return this.included.find(({ root }) => root === top) ?? this;
  }

  /** `file:line:column`, or the path of keys where there is no text. */
  place(offset: number, node?: Node): string {
    const owner = this.ownerOf(node);
    if (owner !== this) return owner.place(offset, node);
    if (this.text === undefined) {
      const keys: string[] = [];
      for (let step = node; step?.key !== undefined; step = step.parent) keys.unshift(visible(String(step.key)));
      return keys.length > 0 ? `${this.label}, at ${keys.join(".")}` : this.label;
    }
    const lines = this.text.slice(0, offset).split(/\r\n|\r|\n/);
    return `${visible(this.label)}:${lines.length}:${codePointCount(lines.at(-1) ?? "") + 1}`;
  }

  /** A fault to throw at once, since nothing more can be read after it. */
  refusal(offset: number, message: string): DocumentFault {
    return new DocumentFault(`${this.place(offset)}: ${message}`);
  }

  fault(node: Node, message: string): void {
    this.faults.push({ offset: node.offset, node, message });
  }

  keyFault(node: Node, message: string): void {
    this.faults.push({ offset: node.keyOffset ?? node.offset, node, message });
  }

  /** A fault at a character inside a string value. */
  faultWithin(node: Node, index: number, message: string): void {
    const text = this.ownerOf(node).text ?? "";
    const opening = text[node.offset];
    let offset = node.offset + Number(opening === '"' || opening === "'");
    for (let count = 0; count < index; count++) {
      if (opening === '"' && text[offset] === "\\") offset += text[offset + 1] === "u" ? 6 : 2;
      else offset += opening === "'" && text[offset] === "'" ? 2 : 1;
    }
    this.faults.push({ offset: opening === "|" || opening === ">" ? node.offset : offset, node, message });
  }

  /** The node's value if it has this shape. The shape's error text completes "NAME must be …". */
  read<Shape extends z.core.$ZodType & Pick<z.ZodMiniType, "safeParse">>(
    node: Node,
    shape: Shape,
  ): z.output<Shape> | undefined {
    const result = shape.safeParse(plainValue(node));
    if (result.success) return result.data as z.output<Shape>;
    // Text may be what is wanted. An option set to `null` is not the word, though: that is how programs write "none".
    const asText = node.spelling === "null" ? result : shape.safeParse(plainValue(node, true));
    if (asText.success) return asText.data as z.output<Shape>;
    const { issues } = asText.error.issues.length < result.error.issues.length ? asText.error : result.error;
    for (const { path, message } of issues) {
      const culprit = descend(node, path);
      const name = typeof culprit.key === "number" ? `each item of ${culprit.parent?.key}` : culprit.key;
      this.fault(culprit, `${visible(String(name))} must be ${message}`);
    }
    return undefined;
  }

  /**
   * Reads an object one member at a time, so that one fault hides no other. Members with faults are left out.
   * An unknown key is a fault, unless `onUnknown` takes it.
   */
  members<Shape extends z.core.$ZodShape>(
    node: Node | undefined,
    { shape }: { shape: Shape },
    what: string,
    onUnknown?: (key: string, member: Node) => void,
  ): Members<Shape> {
    const found: Record<string, unknown> = {};
    if (!node) return found as Members<Shape>;
    if (!(node.value instanceof Map)) {
      this.fault(node, `${what} must be an object`);
      return found as Members<Shape>;
    }
    const known = Object.keys(shape);
    for (const [key, member] of node.value) {
      if (known.includes(key)) {
        const value = this.read(member, shape[key] as z.ZodMiniType);
        if (value !== undefined) found[key] = value;
      } else if (onUnknown) onUnknown(key, member);
      else {
        this.keyFault(
          member,
          `unknown key ${quoted(key)} in ${what}${didYouMean(key, known) || (known.length < 15 ? `; it takes ${listed(known, "and", 15)}` : "")}`,
        );
      }
    }
    for (const key of known) {
      if (shape[key]?._zod.optin !== "optional" && !node.value.has(key)) {
        this.fault(node, `${what} needs ${quoted(key)}`);
      }
    }
    return found as Members<Shape>;
  }

  get isSound(): boolean {
    return this.faults.length === 0;
  }

  /** Throws every fault found so far, one a line. */
  assertSound(): void {
    if (this.isSound) return;
    const rank = (node: Node | undefined): number => this.included.indexOf(this.ownerOf(node));
    const sorted = this.faults.toSorted(
      (left, right) => rank(left.node) - rank(right.node) || left.offset - right.offset,
    );
    const lines = sorted
      .slice(0, MAX_LISTED_FAULTS)
      .map(({ offset, node, message }) => `${this.place(offset, node)}: ${message}`);
    if (sorted.length > lines.length) lines.push(`${visible(this.label)}: ${sorted.length - lines.length} more faults`);
    throw new DocumentFault([...new Set(lines)].join("\n"));
  }
}
