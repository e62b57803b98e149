import type { Document } from "../../documents/document.js";
import { itemsOf, memberOf, type Node } from "../../documents/tree.js";
import { nearest, quoted } from "../../platform/text.js";
import type { Ignored } from "../../schema/model.js";
import { literalOf } from "../values.js";

/** A Frictionless descriptor being read, with the parts of it that will not be enforced. */
export class DescriptorReader {
  constructor(
    readonly document: Document,
    readonly ignored: Ignored[] = [],
  ) {}

  ignore(node: Node, what: string, hint: string): void {
    this.ignored.push({
      message: `${what} is not enforced (${this.document.place(node.keyOffset ?? node.offset, node)})`,
      hint,
    });
  }

  /** Unknown metadata is allowed, but a near miss of a property that checks something is not passed over. */
  ignoreIfMisspelt(key: string, node: Node, checking: readonly string[]): void {
    const meant = key.length > 2 ? nearest(key.replace(/^(?:data_?|field_?|d)type$/i, "type"), checking) : undefined;
    if (meant && meant !== key) this.ignore(node, quoted(key), `did you mean ${quoted(meant)}?`);
  }

  /** Reads `missingValues` or `categories`: a list of values, each bare or in an object with a label. */
  labelled(node: Node | undefined): Node[] | undefined {
    if (!node || node.value === null) return undefined;
    if (typeof node.value === "string") return [node];
    if (!Array.isArray(node.value)) this.document.fault(node, `${node.key} must be a list`);
    return itemsOf(node).map((item) => memberOf(item, "value") ?? item);
  }

  missingValues(node: Node | undefined): string[] | undefined {
    return this.labelled(node)?.map((item) => (item.value === null ? "" : literalOf(item).text));
  }
}

/** Drops the nulls that untidy descriptors write for properties that they do not set. */
export function withoutNulls(node: Node | undefined): Node | undefined {
  if (!(node?.value instanceof Map)) return node?.value === null ? undefined : node;
  return { ...node, value: new Map([...node.value].filter(([, member]) => member.value !== null)) };
}
