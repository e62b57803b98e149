// One column of a native schema. Its own options outrank its named type's, and those outrank the defaults.

import type { Document } from "../../documents/document.js";
import { descend, itemsOf, type Node } from "../../documents/tree.js";
import { listed, quoted, visible } from "../../platform/text.js";
import { type ColumnSpec, DEFAULT_MISSING, type Ignored } from "../../schema/model.js";
import { Column } from "../../types/column.js";
import { CONSTRAINT_OPTIONS } from "../../types/constraints/constraints.js";
import { type NamedType, type TypeTable, takesOption } from "../../types/types.js";
import { enumMembers, notEnforced } from "../values.js";
import { defaultsFor, dormantDefaults, forItems } from "./defaults.js";
import type { NamedTypes } from "./named-types.js";
import { COLUMN_ONLY, FOR_EVERY_TYPE, type Options, only, overlay, readOptions, valuesOf } from "./options.js";

export interface ColumnContext {
  readonly document: Document;
  readonly types: TypeTable;
  readonly namedTypes: NamedTypes;
  readonly defaults: Options;
  readonly missingValues: readonly string[];
  readonly ignored: Ignored[];
}

export interface ReadColumn {
  readonly spec: ColumnSpec;
  readonly column: Column;
  /** The schema's own type that it has, if it has one. */
  readonly namedType: string | undefined;
  /** Where an option is written, which need not be on the column. */
  nodeAt(path: readonly (string | number)[]): Node;
}

interface Place {
  readonly name: string;
  readonly isItems: boolean;
  /** The named types that it is written inside. */
  readonly trail: readonly string[];
}

function fitting({ document, types }: ColumnContext, options: Options, type: NamedType): Options {
  return only(options, (key, { node }) => {
    if (FOR_EVERY_TYPE.has(key) || takesOption(type.entry, key)) return true;
    const takers = [...types]
      .filter(([each, entry]) => takesOption(entry, key) && !/\d/.test(each))
      .map(([each]) => each);
    document.keyFault(node, `${quoted(key)} does not fit the type ${type.name}; it is for ${listed(takers)}`);
    return false;
  });
}

function readSpec(context: ColumnContext, node: Node, place: Place): Omit<ReadColumn, "column"> | undefined {
  const { document, types, namedTypes, defaults } = context;
  const { name, isItems } = place;
  const written = readOptions(document, node, isItems ? `the items of ${visible(name)}` : `column ${quoted(name)}`);
  const resolved = namedTypes.resolve(written, place.trail);
  if (!resolved) return undefined;
  const { builtIn, inherited, ownName } = resolved;
  for (const [key, option] of isItems ? written : []) {
    if (COLUMN_ONLY.includes(key))
      document.keyFault(option.node, `${quoted(key)} belongs on the column, not on its items`);
  }
  // One named type may serve for a key, and for a list of references to it.
  const ofType = isItems ? only(inherited, (key) => !COLUMN_ONLY.includes(key)) : inherited;
  const own = fitting(context, overlay(ofType, namedTypes.withNullable(written)), builtIn);
  const given = defaultsFor(defaults, builtIn, own, types);
  const options = overlay(given, own);

  const itemsNode = options.get("items")?.node;
  // An array's items are JSON, however the file writes its own cells.
  const itemDefaults =
    builtIn.name === "list"
      ? overlay(
          forItems(defaults),
          only(options, (key) => key === "ignoreCase"),
        )
      : new Map();
  const items =
    itemsNode &&
    readSpec({ ...context, defaults: itemDefaults, missingValues: DEFAULT_MISSING }, itemsNode, {
      name,
      isItems: true,
      trail: written.has("items") || given.has("items") ? place.trail : resolved.trail,
    });

  const { items: _, ...values } = valuesOf(options);
  const { format, nullable, missingValues }: Partial<ColumnSpec> = values;
  for (const [key, { takes }] of CONSTRAINT_OPTIONS) {
    if (takes !== "values" || !options.has(key)) continue;
    values[key] = enumMembers(
      itemsOf(options.get(key)?.node),
      { type: builtIn.name, format, items: items?.spec },
      types,
    );
  }
  const spec: ColumnSpec = {
    ...values,
    ...dormantDefaults(defaults, options),
    ...(items && { items: items.spec }),
    name,
    type: builtIn.name,
    nullable: nullable ?? builtIn.entry.nullableByDefault === true,
    missingValues: missingValues ?? context.missingValues,
  };
  const nodeAt: ReadColumn["nodeAt"] = ([key, ...rest]) => {
    const option = options.get(String(key));
    return key === "items" && items ? items.nodeAt(rest) : option ? descend(option.node, rest) : node;
  };
  return { spec, namedType: ownName, nodeAt };
}

function isWithin(node: Node | undefined, outer: Node): boolean {
  return node !== undefined && (node === outer || isWithin(node.parent, outer));
}

export function readColumn(context: ColumnContext, node: Node, name: string): ReadColumn | undefined {
  const read = readSpec(context, node, { name, isItems: false, trail: [] });
  if (!read) return undefined;
  const { document, types, ignored } = context;
  const { spec, nodeAt } = read;
  const column = new Column(spec, types, (path, message) =>
    document.fault(nodeAt(path), isWithin(nodeAt(path), node) ? message : `for ${quoted(name)}, ${message}`),
  );
  for (const { path, what, hint } of column.doubts) {
    const doubt = notEnforced(document, nodeAt(path), what, hint);
    if (!ignored.some(({ message }) => message === doubt.message)) ignored.push(doubt);
  }
  return { ...read, column };
}
