// Keys, in a native schema.

import * as z from "zod/mini";
import type { Document } from "../../documents/document.js";
import { option, text } from "../../documents/shapes.js";
import type { Node } from "../../documents/tree.js";
import { memberOf } from "../../documents/tree.js";
import { once } from "../../platform/once.js";
import { pathFrom } from "../../platform/paths.js";
import type { ForeignKey } from "../../schema/model.js";
import { checkSameLength, columnNames, readKey, readNames } from "../keys.js";
import { readDialect } from "./dialect.js";

export const referenceShape = once(() =>
  z.strictObject({
    file: option(text(), "Relative to the schema. Without it, the file itself."),
    columns: columnNames(),
    dialect: option(z.unknown(), "How that file is written. It outranks the dialect of the file's own schema."),
  }),
);
export const foreignKeyShape = once(() => z.strictObject({ columns: columnNames(), references: z.unknown() }));

export function readForeignKey(document: Document, node: Node, names: readonly string[], folder: string): ForeignKey[] {
  document.members(node, foreignKeyShape(), "a foreign key");
  const reference = memberOf(node, "references");
  const { file } = document.members(reference, referenceShape(), "references");
  const columns = readKey(document, memberOf(node, "columns"), names);
  const referencedNames = readNames(document, memberOf(reference, "columns"));
  const dialectNode = memberOf(reference, "dialect");
  if (!memberOf(reference, "file")) {
    readKey(document, memberOf(reference, "columns"), names);
    if (dialectNode)
      document.keyFault(dialectNode, 'a key into its own file has the schema\'s dialect; add "file", or remove this');
  }
  const dialect = dialectNode && readDialect(document, dialectNode);
  if (!columns || !referencedNames || !checkSameLength(document, node, columns, referencedNames)) return [];
  return [
    {
      columns,
      referencedNames,
      ...(file !== undefined && { table: { paths: [pathFrom(folder, file)], ...(dialect && { dialect }) } }),
    },
  ];
}
