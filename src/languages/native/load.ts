// Reads the short and the full form.

import type { Document } from "../../documents/document.js";
import { descend, itemsOf, memberOf, membersOf, type Node } from "../../documents/tree.js";
import { compileCondition, type NamedColumns, UntypedColumn } from "../../expressions/parser.js";
import { RuleFault } from "../../expressions/tokens.js";
import { CODE_NAMES, CODES, type Code, type CodeEntry, type Level } from "../../findings/codes.js";
import { pathFrom } from "../../platform/paths.js";
import { didYouMean, quoted } from "../../platform/text.js";
import { normaliseDialect } from "../../schema/dialect.js";
import {
  type ColumnSpec,
  DEFAULT_MISSING,
  type Dialect,
  EMPTY_MODEL,
  type ForeignKey,
  type Ignored,
  type Model,
  type RuleSpec,
  requireMembers,
} from "../../schema/model.js";
import type { TypeTable } from "../../types/types.js";
import { checkSameLength, readKey, readNames } from "../keys.js";
import type { LoadContext } from "../language.js";
import { readColumn } from "./column.js";
import {
  dialectShape,
  foreignKeyShape,
  fullFormShape,
  levelShape,
  referenceShape,
  rowsShape,
  ruleShape,
} from "./shapes.js";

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

function readForeignKey(document: Document, node: Node, names: readonly string[], folder: string): ForeignKey[] {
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

function readRule(document: Document, node: Node, columns: NamedColumns, ignored: Ignored[]): RuleSpec[] {
  const rule = document.members(node, ruleShape(), "a rule");
  for (const part of ["check", "when"] as const) {
    const source = rule[part];
    try {
      if (source === undefined) continue;
      const { used, doubts } = compileCondition(source, columns);
      if (used.length === 0 && part === "check") throw new RuleFault("the check names no column", 0);
      const place = (): string => document.place(descend(node, [part]).offset, descend(node, [part]));
      ignored.push(...doubts.map(({ message, hint }) => ({ message: `${message} (${place()})`, hint })));
    } catch (error) {
      if (error instanceof RuleFault) {
        document.faultWithin(descend(node, [part]), error.at, `in a rule, ${error.message}`);
      } else if (!(error instanceof UntypedColumn)) throw error;
    }
  }
  return rule.check === undefined ? [] : [{ ...rule, check: rule.check }];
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

function readDialect(document: Document, node: Node | undefined): Dialect {
  if (!node) return {};
  return normaliseDialect(document.members(node, dialectShape(), "the dialect"), (key, message) =>
    document.fault(descend(node, [key]), message),
  );
}

export function readShortForm(document: Document, types: TypeTable): Model {
  const { specs, ignored } = readColumns(document, document.root, types, DEFAULT_MISSING);
  return { ...EMPTY_MODEL, columns: specs, ignored };
}

export function readFullForm(document: Document, columnsNode: Node, { types, folder }: LoadContext): Model {
  const { root } = document;
  const { missingValues = DEFAULT_MISSING } = document.members(root, fullFormShape(), "the schema");
  const { specs, named, ignored } = readColumns(document, columnsNode, types, missingValues);
  const names = [...named.keys()];
  const primaryKey = readKey(document, memberOf(root, "primaryKey"), names);
  const uniqueKeys = itemsOf(memberOf(root, "uniqueKeys")).map((node) => {
    if (typeof node.value === "string") {
      document.fault(node, `each of the uniqueKeys is a list of its own, as in [[${quoted(node.value)}]]`);
    }
    return readKey(document, node, names);
  });
  const rows = document.members(memberOf(root, "rows"), rowsShape(), "rows");
  if ((rows.min ?? 0) > (rows.max ?? Infinity)) {
    document.fault(descend(root, ["rows", "min"]), `min (${rows.min}) is above max (${rows.max}), so no file can pass`);
  }
  return {
    columns: requireMembers(specs, primaryKey),
    primaryKey,
    uniqueKeys: [primaryKey, ...uniqueKeys].filter((key) => key !== undefined),
    foreignKeys: itemsOf(memberOf(root, "foreignKeys")).flatMap((node) =>
      readForeignKey(document, node, names, folder),
    ),
    rules: itemsOf(memberOf(root, "rules")).flatMap((node) => readRule(document, node, named, ignored)),
    rows,
    dialect: readDialect(document, memberOf(root, "dialect")),
    levels: readLevels(document, memberOf(root, "severity")),
    ignored,
  };
}
