// What a native schema says of several columns or rows together.
import type { Document } from "../../documents/document.js";
import type { Node } from "../../documents/tree.js";
import { itemsOf, memberOf } from "../../documents/tree.js";
import type { NamedColumns } from "../../expressions/parser.js";
import { quoted } from "../../platform/text.js";
import type { Ignored, Model } from "../../schema/model.js";
import { readKey } from "../keys.js";
import { readForeignKey } from "./keys.js";
import { readRule } from "./rules.js";

export interface AcrossContext {
  readonly document: Document;
  readonly named: NamedColumns;
  readonly ignored: Ignored[];
  /** The folder of the schema that a node is written in. */
  folderOf(node: Node): string;
}

export function readAcrossColumns(
  { document, named, ignored, folderOf }: AcrossContext,
  root: Node,
): Pick<Model, "primaryKey" | "uniqueKeys" | "foreignKeys" | "rules"> {
  const names = [...named.keys()];
  const primaryKey = readKey(document, memberOf(root, "primaryKey"), names);
  const uniqueKeys = itemsOf(memberOf(root, "uniqueKeys")).map((node) => {
    if (typeof node.value === "string") {
      document.fault(node, `each of the uniqueKeys is a list of its own, as in [[${quoted(node.value)}]]`);
    }
    return readKey(document, node, names);
  });
  return {
    primaryKey,
    uniqueKeys: [primaryKey, ...uniqueKeys].filter((key) => key !== undefined),
    foreignKeys: itemsOf(memberOf(root, "foreignKeys")).flatMap((node) =>
      readForeignKey(document, node, names, folderOf(node)),
    ),
    rules: itemsOf(memberOf(root, "rules")).flatMap((node) => readRule(document, node, named, ignored)),
  };
}
