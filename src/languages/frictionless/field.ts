// One field of a Table Schema, as a column.

import * as z from "zod/mini";
import { count, flag, items, record, text } from "../../documents/shapes.js";
import { descend, itemsOf, memberOf, membersOf, type Node, textOf } from "../../documents/tree.js";
import { once } from "../../platform/once.js";
import { didYouMean, quoted, visible } from "../../platform/text.js";
import { DEFAULT_MISSING } from "../../schema/model.js";
import { Column } from "../../types/column.js";
import type { Behaviour, CellSpec, Literal, OptionName } from "../../types/contract.js";
import { fromLetterFormat } from "../../types/strptime.js";
import { findType, type NamedType, type TypeTable, takesOption, unknownType } from "../../types/types.js";
import { checkPattern, enumMembers, jsonSchemaOf, literalOf, spellingOf } from "../values.js";
import { type DescriptorReader, withoutNulls } from "./reader.js";

const fieldShape = once(() =>
  z.object({
    type: z.optional(text()),
    format: z.optional(text()),
    decimalChar: z.optional(text()),
    groupChar: z.optional(text()),
    bareNumber: z.optional(flag()),
    trueValues: z.optional(items()),
    falseValues: z.optional(items()),
    delimiter: z.optional(text()),
    itemType: z.optional(text()),
  }),
);

const constraintsShape = once(() =>
  z.object({
    required: z.optional(flag()),
    unique: z.optional(flag()),
    minLength: z.optional(count()),
    maxLength: z.optional(count()),
    pattern: z.optional(text()),
    enum: z.optional(items()),
    jsonSchema: z.optional(record()),
    minimum: z.optional(z.unknown()),
    maximum: z.optional(z.unknown()),
    exclusiveMinimum: z.optional(z.unknown()),
    exclusiveMaximum: z.optional(z.unknown()),
  }),
);

const BOUNDS = {
  minimum: "min",
  maximum: "max",
  exclusiveMinimum: "exclusiveMin",
  exclusiveMaximum: "exclusiveMax",
} as const;
const constraintNames = (): string[] => Object.keys(constraintsShape().shape);
const NATIVE_CHECKS = ["nullable", "min", "max", "multipleOf"];
const CHECKING_KEYS = [
  "constraints",
  "categories",
  "missingValues",
  "trueValues",
  "falseValues",
  "decimalChar",
  "groupChar",
  "bareNumber",
  "arrayItem",
  "type",
  "format",
];
/** Names from before version 1 of the standard, and from databases. */
const OLD_TYPES = new Map([
  ["float", "number"],
  ["double", "number"],
  ["decimal", "number"],
  ["text", "string"],
  ["gyear", "year"],
  ["gyearmonth", "yearmonth"],
  ["json", "object"],
]);

export const TABLE_SCHEMA_BEHAVIOUR: Behaviour = {
  wideYears: true,
  needsSeconds: true,
  exactBooleans: true,
  ignoresSpaces: true,
  keepsItemSpaces: true,
};

export type FieldSpec = CellSpec & { readonly unique: boolean };
/** The options that a field sets, each with the node that it came from. */
type FieldOptions = Map<OptionName, { readonly value: unknown; readonly node: Node }>;

function readFormat(
  reader: DescriptorReader,
  node: Node,
  options: FieldOptions,
): { type: string; itemType: string | undefined } {
  const {
    type = "any",
    itemType,
    format,
    trueValues,
    falseValues,
    ...marks
  } = reader.document.members(node, fieldShape(), "a field", (key, member) => {
    if (constraintNames().includes(key)) {
      reader.ignore(member, `${quoted(key)} on a field`, `it belongs in the field's "constraints" object`);
    } else if (NATIVE_CHECKS.includes(key)) {
      reader.ignore(member, `${quoted(key)} on a field`, `Table Schema has no such property; see its "constraints"`);
    } else if (!["title", "name", "types", "formats"].includes(key)) {
      reader.ignoreIfMisspelt(key, member, CHECKING_KEYS);
    }
  });
  const set = (option: OptionName, value: unknown): void =>
    void options.set(option, { value, node: descend(node, [option]) });
  for (const [option, value] of Object.entries(marks)) {
    // Tools that write out every property give these defaults to fields of any type.
    if (value !== "" && value !== true && !(option === "decimalChar" && value === ".")) {
      set(option as OptionName, value);
    }
  }
  if (trueValues) {
    set("trueValues", itemsOf(memberOf(node, "trueValues")).map(spellingOf));
  }
  if (falseValues) {
    set("falseValues", itemsOf(memberOf(node, "falseValues")).map(spellingOf));
  }
  const bare = format?.replace(/^fmt:/, "");
  if (bare && bare !== "default") set("format", /^(?:YY|DD|MM|HH)[^%]*$/i.test(bare) ? fromLetterFormat(bare) : bare);
  return { type, itemType };
}

function readConstraints(
  reader: DescriptorReader,
  field: Node,
  options: FieldOptions,
): { required: boolean; unique: boolean; members: Node | undefined } {
  const node = withoutNulls(memberOf(field, "constraints"));
  const {
    required = false,
    unique = false,
    ...rest
  } = reader.document.members(node, constraintsShape(), "constraints", (key, member) =>
    reader.ignore(
      member,
      `the constraint ${quoted(key)}`,
      `Table Schema has no such constraint${didYouMean(key, constraintNames())}`,
    ),
  );
  for (const [key, member] of membersOf(node)) {
    if (!Object.hasOwn(rest, key) || (key === "pattern" && !checkPattern(reader.document, member))) continue;
    const bound = Object.entries(BOUNDS).find(([name]) => name === key)?.[1];
    if (bound) options.set(bound, { value: literalOf(member), node: member });
    else if (key === "jsonSchema") options.set(key, { value: jsonSchemaOf(member), node: member });
    else if (key !== "enum") options.set(key as OptionName, { value: rest[key as keyof typeof rest], node: member });
  }
  return { required, unique, members: rest.enum && memberOf(node, "enum") };
}

/** A value must be among both the `enum` and the `categories`. */
function readEnum(
  reader: DescriptorReader,
  field: Node,
  members: Node | undefined,
  read: (nodes: readonly Node[]) => Literal[],
): { value: Literal[]; node: Node } | undefined {
  const nodes = reader.labelled(memberOf(field, "categories"));
  const categories = nodes && read(nodes);
  if (!members) return categories && { value: categories, node: descend(field, ["categories"]) };
  const allowed = categories && new Set(categories.map(({ text }) => text));
  return { value: read(itemsOf(members)).filter(({ text }) => allowed?.has(text) ?? true), node: members };
}

function lookUp(reader: DescriptorReader, types: TypeTable, written: string, node: Node): NamedType | undefined {
  const found = findType(types, OLD_TYPES.get(written.toLowerCase()) ?? (written || "any"));
  if (!found) reader.document.fault(node, unknownType(types, written));
  return found;
}

function readItems(
  reader: DescriptorReader,
  types: TypeTable,
  field: Node,
  itemType: string | undefined,
): CellSpec | undefined {
  const arrayItem = withoutNulls(memberOf(field, "arrayItem"));
  if (arrayItem) return readField(reader, types, arrayItem, DEFAULT_MISSING);
  const found = itemType === undefined ? undefined : lookUp(reader, types, itemType, descend(field, ["itemType"]));
  return found && { type: found.name, nullable: false, missingValues: [], ...TABLE_SCHEMA_BEHAVIOUR, nonFinite: true };
}

export function readField(
  reader: DescriptorReader,
  types: TypeTable,
  node: Node,
  missingValues: readonly string[],
): FieldSpec | undefined {
  const options: FieldOptions = new Map();
  const { type, itemType } = readFormat(reader, node, options);
  const { required, unique, members } = readConstraints(reader, node, options);
  const found = lookUp(reader, types, type, descend(node, ["type"]));
  if (!found) return undefined;
  const itemSpec = readItems(reader, types, node, itemType);
  if (itemSpec) {
    options.set("items", { value: itemSpec, node: memberOf(node, "arrayItem") ?? descend(node, ["itemType"]) });
  }
  const cells = { type: found.name, format: options.get("format")?.value as string | undefined, items: itemSpec };
  const allowed = readEnum(reader, node, members, (nodes) => enumMembers(nodes, cells, types));
  if (allowed) options.set("enum", allowed);
  const drop = (option: OptionName, source: Node, hint: string): void => {
    // "any" asks for no check, so nothing is lost with it.
    if (option !== "format" || source.value !== "any") {
      reader.ignore(
        source,
        `${quoted(String(source.key))} on ${visible(textOf(memberOf(node, "name")) ?? String(memberOf(node, "name")?.value ?? "a field"))}`,
        hint,
      );
    }
    options.delete(option);
  };
  for (const [option, { node: source }] of options) {
    // The standard gives a duration no format.
    const isForeign = option === "format" && found.name === "duration";
    if (isForeign || !takesOption(found.entry, option))
      drop(option, source, `it does not apply to a field of type ${found.name}`);
  }
  const build = (): FieldSpec => ({
    ...Object.fromEntries([...options].map(([option, { value }]) => [option, value])),
    type: found.name,
    nullable: !required,
    unique,
    missingValues: reader.missingValues(memberOf(node, "missingValues")) ?? missingValues,
    ...TABLE_SCHEMA_BEHAVIOUR,
    nonFinite: true,
  });
  const impossible = new Set<unknown>();
  const sourceOf = ([option, ...within]: readonly (string | number)[]): Node =>
    descend(options.get(option as OptionName)?.node ?? node, option === "jsonSchema" ? within : []);
  const { type: cellType } = new Column(build(), types, (path, message) => {
    const [option, index] = path;
    const source = sourceOf(path);
    // Published schemas hold enum members that no cell can equal, and string formats of their own.
    if (option === "enum") {
      impossible.add(index);
      reader.ignore(source, "one value of an enum", message);
    } else if (option === "format" && found.entry.isText) drop("format", source, message);
    // An arrayItem is a field, and has reported its own faults.
    else if (option !== "items") reader.document.fault(source, message);
  });
  for (const { path, what, hint } of cellType.doubts ?? []) reader.ignore(sourceOf(path), what, hint);
  const spec = build();
  return spec.enum ? { ...spec, enum: spec.enum.filter((_, index) => !impossible.has(index)) } : spec;
}
