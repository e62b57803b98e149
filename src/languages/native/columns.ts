// All the columns of a native schema: those that it names, and those that it matches by pattern.

import { membersOf, type Node } from "../../documents/tree.js";
import type { NamedColumns } from "../../expressions/scope.js";
import { quoted } from "../../platform/text.js";
import type { ColumnSpec } from "../../schema/model.js";
import { patternOf } from "../../types/pattern.js";
import { type ColumnContext, type ReadColumn, readColumn } from "./column.js";
import { only } from "./options.js";
import type { Declaration } from "./spell.js";

export interface Columns {
  readonly specs: ColumnSpec[];
  /** By name, or by pattern. */
  readonly declarations: ReadonlyMap<string, Declaration>;
}

interface Entry {
  readonly name: string;
  readonly node: Node;
  readonly read: ReadColumn | undefined;
}

function columnsOf({ document }: ColumnContext, entries: readonly Entry[]): Columns {
  const declarationOf = ({ name, node, read }: Entry): [string, Declaration] => {
    const owner = document.ownerOf(node);
    return [name, { namedType: read?.namedType, base: owner === document ? undefined : owner.label }];
  };
  return {
    specs: entries.flatMap(({ read }) => read?.spec ?? []),
    declarations: new Map(entries.map(declarationOf)),
  };
}

/** A type name that has been read without fault is not read again: a wide schema has thousands of the same. */
function readEntries(context: ColumnContext, node: Node | undefined): Entry[] {
  const { document } = context;
  const byType = new Map<unknown, ReadColumn>();
  return Array.from(membersOf(node), ([name, member]) => {
    const like = byType.get(member.value);
    if (like) return { name, node: member, read: { ...like, spec: { ...like.spec, name } } };
    const read = readColumn(context, member, name);
    const isPlain = typeof member.value === "string" && read && !read.spec.items && !read.spec.aliases;
    if (isPlain && read.column.doubts.length === 0 && document.isSound) {
      byType.set(member.value, read);
    }
    return { name, node: member, read };
  });
}

export function readColumns(context: ColumnContext, node: Node): Columns & { named: NamedColumns } {
  const entries = readEntries(context, node);
  const named = new Map(entries.map(({ name, read }, index) => [name, { index, column: read?.column }]));
  const owners = new Map<string, string>();
  for (const { name, read } of entries) {
    if (!read?.spec.aliases) continue;
    for (const [position, alias] of read.spec.aliases.entries()) {
      const owner = named.has(alias) ? alias : (owners.get(alias) ?? name);
      if (owner !== name) {
        context.document.fault(
          read.nodeAt(["aliases", position]),
          `${quoted(alias)} already names the column ${quoted(owner)}`,
        );
      }
      owners.set(alias, owner);
    }
  }
  return { ...columnsOf(context, entries), named };
}

export function readPatternColumns(context: ColumnContext, node: Node | undefined): Columns {
  const { document } = context;
  const entries = readEntries(context, node);
  for (const { name: pattern, node: member, read } of entries) {
    const { fault } = patternOf(pattern);
    if (fault) document.keyFault(member, `this pattern is not a regular expression: ${fault}`);
    if (read?.spec.aliases)
      document.keyFault(read.nodeAt(["aliases"]), "a pattern column has no aliases; widen its pattern");
    if (membersOf(member).get("optional")?.value === false) {
      document.keyFault(
        read?.nodeAt(["optional"]) ?? member,
        'a pattern may match no header; name a required column in "columns"',
      );
    }
  }
  const { specs, declarations } = columnsOf(context, entries);
  return { specs: specs.map((spec) => ({ ...spec, optional: true, headerPattern: spec.name })), declarations };
}

/** A slip in a type is told at once, and not when a column first has it. */
export function checkUnusedTypes(context: ColumnContext): void {
  // Other defaults may well be at odds with a type that a base schema merely offers.
  const defaults = only(context.defaults, (key) => key === "decimalChar" || key === "format" || key === "radix");
  for (const { name, node } of context.namedTypes.unused()) {
    readColumn({ ...context, defaults, ignored: [] }, { ...node, value: name }, name);
  }
}
