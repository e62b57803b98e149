import type { Document } from "../../documents/document.js";
import { itemsOf, memberOf, type Node, textOf } from "../../documents/tree.js";
import { nearest, quoted } from "../../platform/text.js";
import type { Ignored } from "../../schema/model.js";
import { notEnforced, spellingOf } from "../values.js";

/** Programs write "none" in YAML as `null` or `~`. With capitals, it is a person's word for what cells hold. */
const isNullWord = ({ spelling }: Node): boolean => spelling === "NULL" || spelling === "Null";
const HOLDS_CELL_TEXT = /^(?:pattern|missingValues|nullSequence|fields)$/;

const isUnset = (node: Node): boolean =>
  node.value === null && !(isNullWord(node) && HOLDS_CELL_TEXT.test(String(node.key)));

/** A Frictionless descriptor being read, with the parts of it that will not be enforced. */
export class DescriptorReader {
  constructor(
    readonly document: Document,
    readonly ignored: Ignored[] = [],
  ) {}

  ignore(node: Node, what: string, hint: string): void {
    this.ignored.push(notEnforced(this.document, node, what, hint));
  }

  /** Unknown metadata is allowed, but a near miss of a property that checks something is not passed over. */
  ignoreIfMisspelt(key: string, node: Node, checking: readonly string[]): void {
    const meant = key.length > 2 ? nearest(key.replace(/^(?:data_?|field_?|d)type$/i, "type"), checking) : undefined;
    if (meant && meant !== key) this.ignore(node, quoted(key), `did you mean ${quoted(meant)}?`);
  }

  /** Reads `missingValues` or `categories`: a list of values, each bare or in an object with a label. */
  labelled(node: Node | undefined): Node[] | undefined {
    if (!node || isUnset(node)) return undefined;
    if (textOf(node) !== undefined) return [node];
    if (!Array.isArray(node.value)) this.document.fault(node, `${node.key} must be a list`);
    return itemsOf(node).map((item) => memberOf(item, "value") ?? item);
  }

  missingValues(node: Node | undefined): string[] | undefined {
    return this.labelled(node)?.flatMap((item) => {
      if (item.value !== null || isNullWord(item)) return [spellingOf(item)];
      // A null stands for the empty cell. In YAML, it may as well be the text that it is written as.
      return item.spelling ? ["", item.spelling] : [""];
    });
  }
}

/** Drops the nulls that untidy descriptors write for properties that they do not set. */
export function withoutNulls(node: Node | undefined): Node | undefined {
  if (!(node?.value instanceof Map)) return node?.value === null ? undefined : node;
  return { ...node, value: new Map([...node.value].filter(([, member]) => !isUnset(member))) };
}
