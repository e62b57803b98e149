// Frictionless Table Schema, versions 1 and 2.

import * as z from "zod/mini";
import { items } from "../../documents/shapes.js";
import { descend, itemsOf, memberOf, type Node, textOf } from "../../documents/tree.js";
import { once } from "../../platform/once.js";
import { quoted } from "../../platform/text.js";
import {
  type ColumnSpec,
  DEFAULT_MISSING,
  EMPTY_MODEL,
  type ForeignKey,
  type Model,
  requireMembers,
} from "../../schema/model.js";
import type { TypeTable } from "../../types/types.js";
import { checkSameLength, readKey, readNames } from "../keys.js";
import { refuseOtherLanguage } from "../other-languages.js";
import { spellingOf } from "../values.js";
import { readField } from "./field.js";
import { asTableSchema } from "./look-alikes.js";
import { type DescriptorReader, withoutNulls } from "./reader.js";
import { readTableDialect, type TableDialect } from "./table-dialect.js";

const EXACT = {
  "extra-column": "error",
  "unnamed-column": "error",
  "column-order": "error",
  "header-spelling": "error",
} as const;
const ANY_ORDER = { ...EXACT, "column-order": "off" } as const;
const MAY_ADD = { ...ANY_ORDER, "extra-column": "off", "unnamed-column": "off" } as const;
const MATCHES = { exact: EXACT, equal: ANY_ORDER, subset: MAY_ADD, superset: ANY_ORDER, partial: MAY_ADD };

const matchShape = () => z.enum(["exact", "equal", "subset", "superset", "partial"]);
const tableSchemaShape = once(() =>
  z.object({
    fields: items(),
    // The standard's text has a word here, and its JSON Schema a list.
    fieldsMatch: z.optional(
      z.union([matchShape(), z.tuple([matchShape()])], "exact, equal, subset, superset or partial"),
    ),
    uniqueKeys: z.optional(items()),
    foreignKeys: z.optional(items()),
  }),
);
const CHECKING_KEYS = ["primaryKey", "uniqueKeys", "foreignKeys", "missingValues", "fieldsMatch", "dialect"];
const OTHER_CHECKS = /^(?:custom_?checks|checks|checklist|rules|constraints|required|rows|severity)$/i;

/** A foreign key into another resource, which only a package can resolve. */
export interface OpenReference {
  readonly key: ForeignKey;
  readonly resource: string;
  readonly node: Node;
}

function readForeignKeys(reader: DescriptorReader, node: Node | undefined, names: readonly string[]): OpenReference[] {
  const { document } = reader;
  return itemsOf(node).flatMap((item) => {
    const reference = withoutNulls(memberOf(item, "reference"));
    const [own, theirs] = [memberOf(item, "fields"), memberOf(reference, "fields")];
    if (!own || !theirs) document.fault(item, 'a foreign key needs "fields", and a "reference" with "fields"');
    if (memberOf(reference, "package")?.value || memberOf(reference, "datapackage")?.value) {
      reader.ignore(
        item,
        "a foreign key into another package",
        "nothing is fetched; list that table as a resource of this package",
      );
      return [];
    }
    const resource = String(memberOf(reference, "resource")?.value ?? "");
    if (!resource) readKey(document, theirs, names);
    const [columns, referencedNames] = [readKey(document, own, names), readNames(document, theirs)];
    if (!columns || !referencedNames || !checkSameLength(document, item, columns, referencedNames)) return [];
    return [{ key: { columns, referencedNames }, resource, node: reference ?? item }];
  });
}

/** A package passes its resource's dialect, which takes the place of one in the schema. */
export function readTableSchema(
  reader: DescriptorReader,
  written: Node,
  types: TypeTable,
  given?: TableDialect,
): { model: Model; references: OpenReference[] } {
  const { document } = reader;
  const adapted = asTableSchema(reader, written, types);
  if (!memberOf(adapted, "fields")) refuseOtherLanguage(document, written);
  const node = withoutNulls(adapted) ?? adapted;
  const { fieldsMatch: match = "exact" } = document.members(
    node,
    tableSchemaShape(),
    "a Table Schema",
    (key, member) => {
      if (OTHER_CHECKS.test(key)) {
        reader.ignore(
          member,
          quoted(key),
          'it is no part of Table Schema; a csvcheck schema can say this with "rules"',
        );
      } else reader.ignoreIfMisspelt(key, member, CHECKING_KEYS);
    },
  );
  const fieldsMatch = typeof match === "string" ? match : match[0];
  const { dialect, levels, nullSequence } = given ?? readTableDialect(reader, memberOf(node, "dialect"));
  const missingValues = reader.missingValues(memberOf(node, "missingValues")) ?? DEFAULT_MISSING;
  const fields = itemsOf(memberOf(node, "fields"));
  if (fields.length === 0) document.fault(descend(node, ["fields"]), "the schema has no fields");
  const names = fields.map((field) => {
    const name = textOf(field) !== undefined ? field : (memberOf(field, "name") ?? memberOf(field, "id"));
    if (!name) document.fault(field, 'a field needs a "name"');
    return name ? spellingOf(name) : "";
  });
  const mayLack = fieldsMatch === "superset" || fieldsMatch === "partial";
  const columns = fields.flatMap((field, index): ColumnSpec[] => {
    const spec = readField(
      reader,
      types,
      (field.value instanceof Map && withoutNulls(field)) || { ...field, value: new Map() },
      missingValues,
    );
    if (!spec) return [];
    const missing = nullSequence === undefined ? spec.missingValues : [...spec.missingValues, nullSequence];
    return [{ ...spec, name: names[index] ?? "", missingValues: missing, optional: mayLack && spec.nullable }];
  });
  // A null sets no key, unless it is how YAML spells a field's name.
  const keyNode = memberOf(
    names.some((name) => name === memberOf(written, "primaryKey")?.spelling) ? written : node,
    "primaryKey",
  );
  const primaryKey =
    keyNode?.value === "" || (Array.isArray(keyNode?.value) && keyNode.value.length === 0)
      ? undefined
      : readKey(document, keyNode, names);
  const uniqueKeys = itemsOf(memberOf(node, "uniqueKeys")).map((key) => readKey(document, key, names));
  const references = readForeignKeys(reader, memberOf(node, "foreignKeys"), names);
  const model: Model = {
    ...EMPTY_MODEL,
    columns: requireMembers(columns, primaryKey),
    primaryKey,
    uniqueKeys: [primaryKey, ...uniqueKeys].flatMap((columns) => (columns ? [{ columns }] : [])),
    foreignKeys: references.filter(({ resource }) => !resource).map(({ key }) => key),
    dialect: { trim: false, ...dialect },
    levels: { ...MATCHES[fieldsMatch], ...levels },
    ignored: reader.ignored,
    needsAnyColumn: fieldsMatch === "partial",
  };
  return { model, references: references.filter(({ resource }) => resource) };
}

/** Version 0 called a table's own rows "self". */
export function isSelfReference({ resource, key }: OpenReference, model: Model, ownName: unknown): boolean {
  return (
    (resource === "self" || resource === ownName) &&
    key.referencedNames.every((name) => model.columns.some((column) => column.name === name))
  );
}
