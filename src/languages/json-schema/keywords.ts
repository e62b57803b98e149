// Reads each keyword of a JSON Schema into the one spelling that all drafts are given.

import { itemsOf, memberOf, textOf } from "../../documents/tree.js";
import { once } from "../../platform/once.js";
import { format } from "./format.js";
import {
  bound,
  count,
  exclusiveBound,
  isList,
  isPattern,
  members,
  named,
  namedSchemas,
  names,
  needing,
  number,
  type ReadKeyword,
  refuse,
  schema,
  schemas,
  type,
} from "./keyword-values.js";

const all = (keywords: string, read: ReadKeyword): [string, ReadKeyword][] =>
  keywords.split(" ").map((keyword) => [keyword, read]);

export const keywordReaders = once(
  (): ReadonlyMap<string, ReadKeyword> =>
    new Map([
      ...all("minLength maxLength minItems maxItems minProperties maxProperties", count),
      ...all("minContains maxContains", needing(["contains"], count)),
      ...all("not contains propertyNames additionalProperties unevaluatedProperties unevaluatedItems", schema),
      ...all("then else", needing(["if"], schema)),
      ...all("allOf anyOf oneOf prefixItems", schemas),
      ...all("properties dependentSchemas", namedSchemas),
      ...Object.entries<ReadKeyword>({
        type,
        format,
        if: schema,
        multipleOf: number,
        minimum: bound("exclusiveMinimum"),
        maximum: bound("exclusiveMaximum"),
        exclusiveMinimum: exclusiveBound("minimum"),
        exclusiveMaximum: exclusiveBound("maximum"),
        nullable: () => undefined,
        enum: (node, context, owner) =>
          isList(node) ? members(itemsOf(node), owner) : refuse(node, context, "a list"),
        const: (node, _, owner) => members([node], owner),
        pattern(node, context) {
          const source = textOf(node);
          if (source === undefined) return refuse(node, context, "a string");
          return isPattern(node, source, context) ? { pattern: source } : undefined;
        },
        patternProperties: (node, context) => ({
          patternProperties: Object.fromEntries(
            Object.entries(named(node, context, (member) => member))
              .filter(([source, member]) => isPattern(member, source, context))
              .map(([source, member]) => [source, context.subschema(member)]),
          ),
        }),
        required(node, context) {
          if (typeof node.value !== "boolean") return { required: names(node, context) };
          if (node.value) context.unenforced.add(node, 'list the name in the "required" beside "properties"');
          return undefined;
        },
        dependentRequired(node, context) {
          if (!isList(node)) return { dependentRequired: named(node, context, (member) => names(member, context)) };
          return void context.unenforced.add(node, 'write it beside "properties", as {"column": ["other"]}');
        },
        dependencies: (node, context) => ({
          dependentSchemas: named(node, context, (member) =>
            isList(member) ? { required: names(member, context) } : context.subschema(member),
          ),
        }),
        items: (node, { subschema }) =>
          isList(node) ? { prefixItems: itemsOf(node).map(subschema) } : { items: subschema(node) },
        additionalItems: (node, { subschema, unenforced }, owner) =>
          isList(memberOf(owner, "items"))
            ? { items: subschema(node) }
            : void unenforced.add(node, 'it needs a list of schemas as "items"'),
        uniqueItems(node, context) {
          if (typeof node.value !== "boolean") return refuse(node, context, "true or false");
          return node.value ? { uniqueItems: true } : undefined;
        },
        errorMessage(node) {
          const message = textOf(node) ?? textOf(memberOf(node, "_"));
          return message === undefined ? undefined : { errorMessage: message };
        },
      }),
    ]),
);
