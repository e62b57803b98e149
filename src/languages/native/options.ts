// Column options as they are written in one place: on a column, on a named type, or in `defaults`.

import type * as z from "zod/mini";
import type { Document } from "../../documents/document.js";
import { descend, itemsOf, memberOf, type Node, textOf } from "../../documents/tree.js";
import { didYouMean, quoted } from "../../platform/text.js";
import { CONSTRAINT_OPTIONS } from "../../types/constraints/constraints.js";
import type { ForbidSpec } from "../../types/contract.js";
import { matchesEverywhere } from "../../types/forbidden.js";
import { checkPattern, jsonSchemaOf, literalOf } from "../values.js";
import { columnShape, defaultsShape, forbidShape, fullFormShape } from "./shapes.js";

export interface Option {
  readonly value: unknown;
  readonly node: Node;
}
export type Options = ReadonlyMap<string, Option>;

/** Options of a column as a whole, which a list's items cannot have. */
export const COLUMN_ONLY = ["optional", "aliases", "unique", "message", "severity", "tolerate"];
export const FOR_EVERY_TYPE = new Set([...COLUMN_ONLY, "type", "nullable", "missingValues", "forbid"]);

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
  ["type", "each column names its own"],
  ["aliases", "each column has its own"],
]);

function readForbidden(document: Document, node: Node): ForbidSpec[] {
  const isObject = node.value instanceof Map;
  if (!isObject && (textOf(node) === undefined || node.value === null)) {
    document.fault(node, 'forbid must be a pattern, an object with "pattern", or a list of those');
    return [];
  }
  const { pattern, ...rest } = isObject ? document.members(node, forbidShape(), "forbid") : { pattern: textOf(node) };
  const patternNode = descend(node, ["pattern"]);
  if (pattern === undefined || !checkPattern(document, patternNode)) return [];
  if (matchesEverywhere(pattern)) {
    document.fault(patternNode, "this pattern occurs in every text, so no value can pass; a repeat may need + for *");
  }
  return [{ pattern, ...rest }];
}

function optionsOf(document: Document, node: Node, what: string, shape: { shape: z.core.$ZodShape }): Options {
  const written = document.members(node, shape, what, (key, member) => {
    const instead = FOREIGN_OPTIONS.get(key);
    document.keyFault(
      member,
      `unknown key ${quoted(key)} in ${what}${instead ? `; ${instead}` : didYouMean(key, Object.keys(shape.shape))}`,
    );
  });
  const options = new Map<string, Option>();
  for (const [key, plain] of Object.entries(written)) {
    const member = memberOf(node, key) as Node;
    const takes = CONSTRAINT_OPTIONS.find(([name]) => name === key)?.[1].takes;
    if (key === "title" || key === "description" || (takes === "pattern" && !checkPattern(document, member))) continue;
    let value: unknown = plain;
    // These are read again from the text, which has every digit.
    if (takes === "value") value = literalOf(member);
    else if (key === "jsonSchema") value = jsonSchemaOf(member);
    else if (key === "forbid") {
      value = (Array.isArray(member.value) ? itemsOf(member) : [member]).flatMap((each) =>
        readForbidden(document, each),
      );
    }
    options.set(key, { value, node: member });
  }
  return options;
}

/** What to say of a short form's column that is meant as a key of the full form. */
export function fullFormAdvice(node: Node): string | undefined {
  if (node.parent?.parent || !Object.hasOwn(fullFormShape().shape, String(node.key))) return undefined;
  if (node.key === "columns") return '"columns" must be an object from names to types';
  const orNone = node.key === "extends" || node.key === "patternColumns" ? ", which may be {}" : "";
  return `to use ${quoted(String(node.key))}, put the columns under "columns"${orNone}`;
}

/** Of a column, a list's items or a named type. */
export function readOptions(document: Document, node: Node, what: string): Options {
  if (typeof node.value === "string") return new Map([["type", { value: node.value, node }]]);
  const advice = memberOf(node, "type") ? undefined : fullFormAdvice(node);
  if (!advice && node.value instanceof Map) return optionsOf(document, node, what, columnShape());
  document.fault(node, advice ?? `${what} must be a type name or an object`);
  return new Map();
}

export const readDefaults = (document: Document, node: Node): Options =>
  optionsOf(document, node, "defaults", defaultsShape());

/** Later options outrank earlier ones, except that forbidden patterns add up. */
export function overlay(...layers: readonly Options[]): Options {
  const all = new Map<string, Option>();
  for (const [key, option] of layers.flatMap((layer) => [...layer])) {
    const earlier = key === "forbid" ? (all.get(key)?.value as ForbidSpec[] | undefined) : undefined;
    const bans = key === "forbid" && [...(earlier ?? []), ...(option.value as ForbidSpec[])];
    all.set(key, bans ? { ...option, value: [...new Map(bans.map((ban) => [ban.pattern, ban])).values()] } : option);
  }
  return all;
}

export const only = (options: Options, keeps: (key: string, option: Option) => boolean): Options =>
  new Map([...options].filter(([key, option]) => keeps(key, option)));

export const valuesOf = (options: Options): Record<string, unknown> =>
  Object.fromEntries([...options].map(([key, { value }]) => [key, value]));
