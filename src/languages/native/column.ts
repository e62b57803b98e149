// One column of a native schema.

import type { Document } from "../../documents/document.js";
import { descend, itemsOf, memberOf, membersOf, type Node } from "../../documents/tree.js";
import { didYouMean, listed, quoted, visible } from "../../platform/text.js";
import { type ColumnSpec, DEFAULT_MISSING, type Ignored } from "../../schema/model.js";
import { Column } from "../../types/column.js";
import { CONSTRAINT_OPTIONS } from "../../types/constraints/constraints.js";
import { findType, type TypeTable, takesOption, unknownType } from "../../types/types.js";
import { checkPattern, enumMembers, jsonSchemaOf, literalOf, notEnforced } from "../values.js";
import { columnShape, fullFormShape } from "./shapes.js";

type Written = Partial<Omit<ColumnSpec, "name">>;

/** Options of a column as a whole, which a list's items cannot have. */
const COLUMN_ONLY = ["optional", "aliases", "unique", "message", "severity", "tolerate"];
const FOR_EVERY_TYPE = new Set([...COLUMN_ONLY, "type", "title", "description", "nullable", "missingValues"]);
/** What to write in place of other schema languages' options. */
const FOREIGN_OPTIONS = new Map([
  ["required", 'cells are required unless "nullable" is true'],
  ["minimum", 'write "min"'],
  ["maximum", 'write "max"'],
  ["exclusiveMinimum", 'write "exclusiveMin"'],
  ["exclusiveMaximum", 'write "exclusiveMax"'],
  ["regex", 'write "pattern"'],
  ["values", 'write "enum"'],
  ["constraints", 'write each constraint beside "type"'],
]);

export interface ColumnContext {
  readonly document: Document;
  readonly types: TypeTable;
  readonly missingValues: readonly string[];
  readonly ignored: Ignored[];
}

function readOptions({ document }: ColumnContext, node: Node, what: string): Written {
  if (typeof node.value === "string") return { type: node.value };
  const belongsInFullForm =
    !node.parent?.parent && Object.hasOwn(fullFormShape().shape, String(node.key)) && !memberOf(node, "type");
  if (belongsInFullForm || !(node.value instanceof Map)) {
    const advice =
      node.key === "columns"
        ? '"columns" must be an object from names to types'
        : `to use ${quoted(String(node.key))}, put the columns under "columns"`;
    document.fault(node, belongsInFullForm ? advice : `${what} must be a type name or an object`);
    return {};
  }
  const {
    title: _,
    description: __,
    items: ___,
    ...options
  } = document.members(node, columnShape(), what, (key, member) => {
    const instead = FOREIGN_OPTIONS.get(key);
    document.keyFault(
      member,
      `unknown key ${quoted(key)} in ${what}${instead ? `; ${instead}` : didYouMean(key, Object.keys(columnShape().shape))}`,
    );
  });
  const written: Record<string, unknown> = options;
  for (const [key, { takes }] of CONSTRAINT_OPTIONS) {
    const member = memberOf(node, key);
    if (takes === "pattern" && !checkPattern(document, member)) delete written[key];
    if (!member || !(key in written)) continue;
    // These are read again from the text, which has every digit.
    if (takes === "value") written[key] = literalOf(member);
  }
  if (written.jsonSchema) written.jsonSchema = jsonSchemaOf(descend(node, ["jsonSchema"]));
  return written;
}

function readSpec(context: ColumnContext, node: Node, name: string, isItems: boolean): ColumnSpec | undefined {
  const { document, types } = context;
  const what = isItems ? `the items of ${visible(name)}` : `column ${quoted(name)}`;
  const written = readOptions(context, node, what);
  if (written.type === undefined) return undefined;
  const found = findType(types, written.type);
  if (!found) {
    document.fault(descend(node, ["type"]), unknownType(types, written.type));
    return undefined;
  }
  const options: Record<string, unknown> = { ...written };
  for (const [key, member] of membersOf(node)) {
    if (isItems && COLUMN_ONLY.includes(key)) {
      document.keyFault(member, `${quoted(key)} belongs on the column, not on its items`);
    }
    if (FOR_EVERY_TYPE.has(key) || !Object.hasOwn(columnShape().shape, key) || takesOption(found.entry, key)) {
      continue;
    }
    const takers = [...types]
      .filter(([each, entry]) => takesOption(entry, key) && !/\d/.test(each))
      .map(([each]) => each);
    document.keyFault(member, `${quoted(key)} does not fit the type ${found.name}; it is for ${listed(takers)}`);
    delete options[key];
  }
  if (found.nullable && written.nullable === false) {
    document.fault(descend(node, ["nullable"]), `"nullable": false contradicts the ? in ${quoted(written.type)}`);
  }
  const itemsNode = takesOption(found.entry, "items") ? memberOf(node, "items") : undefined;
  const items = itemsNode && readSpec({ ...context, missingValues: DEFAULT_MISSING }, itemsNode, name, true);
  for (const [key, { takes }] of CONSTRAINT_OPTIONS) {
    if (takes !== "values" || !(key in options)) continue;
    const cells = { type: found.name, format: written.format, items };
    options[key] = enumMembers(itemsOf(memberOf(node, key)), cells, types);
  }
  return {
    ...options,
    ...(items && { items }),
    name,
    type: found.name,
    nullable: written.nullable ?? (found.nullable || found.entry.nullableByDefault === true),
    missingValues: written.missingValues ?? context.missingValues,
  };
}

export function readColumn(
  context: ColumnContext,
  node: Node,
  name: string,
): { spec: ColumnSpec; column: Column } | undefined {
  const spec = readSpec(context, node, name, false);
  if (!spec) return undefined;
  const { document, types, ignored } = context;
  const column = new Column(spec, types, (path, message) => document.fault(descend(node, path), message));
  ignored.push(...column.doubts.map(({ path, what, hint }) => notEnforced(document, descend(node, path), what, hint)));
  return { spec, column };
}
