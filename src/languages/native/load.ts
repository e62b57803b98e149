// Reads the short and the full form.

import type { Document } from "../../documents/document.js";
import { descend, memberOf, membersOf, type Node } from "../../documents/tree.js";
import type { NamedColumns } from "../../expressions/parser.js";
import { CODE_NAMES, CODES, type Code, type CodeEntry, type Level } from "../../findings/codes.js";
import { didYouMean, quoted } from "../../platform/text.js";
import {
  type ColumnSpec,
  DEFAULT_MISSING,
  EMPTY_MODEL,
  type Ignored,
  type Model,
  requireMembers,
} from "../../schema/model.js";
import type { TypeTable } from "../../types/types.js";
import type { LoadContext } from "../language.js";
import { readAcrossColumns } from "./across-columns.js";
import { readColumn } from "./column.js";
import { readDialect } from "./dialect.js";
import { fullFormShape, levelShape, rowsShape } from "./shapes.js";
import { readStyle } from "./style.js";

function readColumns(
  document: Document,
  node: Node,
  types: TypeTable,
  missingValues: readonly string[],
): { specs: ColumnSpec[]; named: NamedColumns; ignored: Ignored[] } {
  const members = [...membersOf(node)].filter(([name]) => name !== "$schema" || node !== document.root);
  if (members.length === 0) document.fault(node, 'the schema has no columns; write a map such as {"id": "integer"}');
  const ignored: Ignored[] = [];
  const columns = members.map(([name, member]) =>
    readColumn({ document, types, missingValues, ignored }, member, name),
  );
  const owners = new Map(members.map(([name]) => [name, name]));
  for (const { spec } of columns.filter((column) => column !== undefined)) {
    for (const [position, alias] of (spec.aliases ?? []).entries()) {
      const owner = owners.get(alias) ?? spec.name;
      if (owner !== spec.name) {
        document.fault(
          descend(node, [spec.name, "aliases", position]),
          `${quoted(alias)} already names the column ${quoted(owner)}`,
        );
      }
      owners.set(alias, owner);
    }
  }
  return {
    specs: columns.flatMap((column) => column?.spec ?? []),
    named: new Map(members.map(([name], index) => [name, { index, column: columns[index]?.column }])),
    ignored,
  };
}

function readLevels(document: Document, node: Node | undefined): Partial<Record<Code, Level>> {
  const levels: Partial<Record<Code, Level>> = {};
  for (const [name, member] of membersOf(node)) {
    const code = CODE_NAMES.find((each) => each === name);
    const level = document.read(member, levelShape());
    if (!code) document.keyFault(member, `unknown finding code ${quoted(name)}${didYouMean(name, CODE_NAMES)}`);
    if (!code || !level) continue;
    const { unread }: CodeEntry = CODES[code];
    if (unread && level !== "error") {
      document.fault(member, `${code} means that part of the file was not checked, so it is always an error`);
    }
    if (code === "row-length" && level === "off") {
      document.fault(member, "row-length cannot be off, as the cells of such a row are not checked");
    }
    levels[code] = level;
  }
  return levels;
}

export function readShortForm(document: Document, types: TypeTable): Model {
  const { specs, ignored } = readColumns(document, document.root, types, DEFAULT_MISSING);
  return { ...EMPTY_MODEL, columns: specs, ignored };
}

export function readFullForm(document: Document, columnsNode: Node, { types, folder }: LoadContext): Model {
  const { root } = document;
  const { missingValues = DEFAULT_MISSING } = document.members(root, fullFormShape(), "the schema");
  const { specs, named, ignored } = readColumns(document, columnsNode, types, missingValues);
  const across = readAcrossColumns({ document, named, ignored, folderOf: () => folder }, root);
  const rows = document.members(memberOf(root, "rows"), rowsShape(), "rows");
  if ((rows.min ?? 0) > (rows.max ?? Infinity)) {
    document.fault(descend(root, ["rows", "min"]), `min (${rows.min}) is above max (${rows.max}), so no file can pass`);
  }
  return {
    ...across,
    columns: requireMembers(specs, across.primaryKey),
    rows,
    style: readStyle(document, memberOf(root, "style")),
    dialect: readDialect(document, memberOf(root, "dialect")),
    levels: readLevels(document, memberOf(root, "severity")),
    ignored,
  };
}
