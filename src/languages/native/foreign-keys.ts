// Foreign keys, in a native schema.

import * as z from "zod/mini";
import { flag, option, text, texts } from "../../documents/shapes.js";
import { descend, memberOf, type Node } from "../../documents/tree.js";
import { itemsOf } from "../../expressions/operators.js";
import { NOUNS } from "../../expressions/term.js";
import { once } from "../../platform/once.js";
import { pathFrom } from "../../platform/paths.js";
import type { ForeignKey } from "../../schema/model.js";
import { checkSameLength, columnNames, readNames } from "../keys.js";
import { readDialect } from "./dialect.js";
import type { Expressions } from "./expressions.js";
import { keyOptions } from "./keys.js";

export const referenceShape = once(() =>
  z.strictObject({
    file: option(
      z.union(
        [z.string(), texts().check(z.minLength(1, "a list of one or more files"))],
        "a file, a glob or a list of them",
      ),
      "A file, a glob or a list of them, relative to the schema. Without it, the file itself.",
    ),
    columns: columnNames(),
    where: option(text(), "Only its rows where this is true count."),
    dialect: option(z.unknown(), "How that file is written. It outranks the dialect of the file's own schema."),
  }),
);

export const foreignKeyShape = once(() =>
  z.strictObject({
    columns: columnNames(),
    references: z.unknown(),
    each: option(flag(), "Look up each item of a list column."),
    disjoint: option(flag(), "The value must not be there."),
    ...keyOptions(),
  }),
);

function checkOwnFile(expressions: Expressions, node: Node, key: ForeignKey): void {
  const { document } = expressions;
  const reference = descend(node, ["references"]);
  const dialect = memberOf(reference, "dialect");
  if (dialect)
    document.keyFault(dialect, 'a key into its own file has the schema\'s dialect; add "file", or remove this');
  if (key.isDisjoint) document.keyFault(descend(node, ["disjoint"]), '"disjoint" needs a "file" in "references"');
  expressions.checkCondition(memberOf(reference, "where"), key.where?.text, "in a foreign key");
  // A column is read again as the other side's type, but a computed value has no text to read.
  for (const [at, member] of (expressions.members(memberOf(reference, "columns")) ?? []).entries()) {
    const [own, other] = [expressions.termOf(key.columns[at]), expressions.termOf(member)];
    const kind = key.each && own?.like ? itemsOf(own.like).type.kind : own?.kind;
    if (typeof member === "string" && kind && other && kind !== other.kind) {
      document.fault(
        descend(reference, ["columns", at]),
        `this is ${NOUNS[other.kind]}, where ${NOUNS[kind]} is needed`,
      );
    }
  }
}

export function readForeignKey(expressions: Expressions, node: Node, folder: string): ForeignKey[] {
  const { document } = expressions;
  const { each, disjoint, when, message, severity } = document.members(node, foreignKeyShape(), "a foreign key");
  const reference = memberOf(node, "references");
  const { file, where } = document.members(reference, referenceShape(), "references");
  const columns = expressions.members(memberOf(node, "columns"));
  const referencedNames = readNames(document, memberOf(reference, "columns"));
  expressions.checkCondition(memberOf(node, "when"), when, "in a foreign key");
  const dialectNode = memberOf(reference, "dialect");
  const dialect = dialectNode && readDialect(document, dialectNode);
  if (!reference || !columns || !referencedNames || !checkSameLength(document, node, columns, referencedNames))
    return [];
  const first = expressions.termOf(columns[0]);
  if (each && first && (columns.length > 1 || !first.like?.type.split)) {
    document.keyFault(descend(node, ["each"]), '"each" needs a key of one column, of the type list');
  }
  const whereNode = descend(reference, ["where"]);
  const key: ForeignKey = {
    columns,
    referencedNames,
    when,
    message,
    severity,
    each,
    isDisjoint: disjoint,
    where: where === undefined ? undefined : { text: where, place: document.place(whereNode.offset, whereNode) },
    tables: [file ?? []].flat().map((path) => ({ paths: [pathFrom(folder, path)], ...(dialect && { dialect }) })),
  };
  if (memberOf(reference, "file")) return [key];
  checkOwnFile(expressions, node, key);
  return [{ ...key, tables: undefined }];
}
