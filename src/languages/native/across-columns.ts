// What a native schema says of several columns or rows together.
import type { Document } from "../../documents/document.js";
import { itemsOf, memberOf, type Node } from "../../documents/tree.js";
import type { NamedColumns } from "../../expressions/scope.js";
import type { Ignored, Model } from "../../schema/model.js";
import { Expressions } from "./expressions.js";
import { readForeignKey } from "./foreign-keys.js";
import { readConsistency, readUniqueKey } from "./keys.js";
import { readRule, readSortedBy } from "./rules.js";

interface AcrossContext {
  readonly document: Document;
  readonly named: NamedColumns;
  readonly ignored: Ignored[];
  /** The folder of the schema that a node is written in. */
  folderOf(node: Node): string;
}

export function readAcrossColumns(
  { document, named, ignored, folderOf }: AcrossContext,
  root: Node,
): Pick<Model, "primaryKey" | "uniqueKeys" | "foreignKeys" | "consistent" | "computed" | "sortedBy" | "rules"> {
  const expressions = new Expressions(document, named, memberOf(root, "computed"), ignored);
  const listed = (key: string): readonly Node[] => itemsOf(memberOf(root, key));
  const primaryNode = memberOf(root, "primaryKey");
  const primaryKey = expressions.members(primaryNode);
  return {
    // Only columns can be required.
    primaryKey: primaryKey?.filter((member) => typeof member === "number"),
    uniqueKeys: [
      ...(primaryKey ? [{ columns: primaryKey }] : []),
      ...listed("uniqueKeys").flatMap((node) => readUniqueKey(expressions, node)),
    ],
    foreignKeys: listed("foreignKeys").flatMap((node) => readForeignKey(expressions, node, folderOf(node))),
    consistent: listed("consistent").flatMap((node) => readConsistency(expressions, node)),
    computed: expressions.computed,
    sortedBy: readSortedBy(expressions, memberOf(root, "sortedBy")),
    rules: listed("rules").flatMap((node) => readRule(expressions, node)),
  };
}
