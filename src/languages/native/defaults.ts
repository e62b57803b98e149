// `defaults`: which of them a column is given.

import type { Document } from "../../documents/document.js";
import type { Node } from "../../documents/tree.js";
import { inlineJson } from "../../platform/text.js";
import { readLiteral } from "../../types/bounds.js";
import { BOUND_OPTIONS, type CellSpec, type Literal, type TypeEntry } from "../../types/contract.js";
import { formatsOf } from "../../types/formats.js";
import { type NamedType, type TypeTable, takesOption } from "../../types/types.js";
import { FOR_EVERY_TYPE, type Options, only, overlay, readDefaults, valuesOf } from "./options.js";

/** The defaults that a list's items get. The others would hold twice, or are meant for whole cells. */
const SPELLINGS = [
  "format",
  "decimalChar",
  "groupChar",
  "bareNumber",
  "nonFinite",
  "radix",
  "trueValues",
  "falseValues",
];
const NOT_WITH_RADIX = ["groupChar", "bareNumber"];

const suits = (entry: TypeEntry, format: unknown): boolean =>
  formatsOf({ format: format as CellSpec["format"] & {} }).every((each) => entry.suitsFormat?.(each));

/** `nodes` are those of a schema and its bases, the farthest first. */
export function mergeDefaults(document: Document, nodes: readonly Node[], types: TypeTable): Options {
  const defaults = overlay(...nodes.map((node) => readDefaults(document, node)));
  const format = defaults.get("format");
  if (format && ![...types.values()].some((entry) => suits(entry, format.value))) {
    document.fault(format.node, `no type has the format ${inlineJson(format.value)}`);
  }
  return defaults;
}

export const forItems = (defaults: Options): Options => only(defaults, (key) => SPELLINGS.includes(key));

function readsBound({ name, entry }: Omit<NamedType, "nullable">, options: Options, bound: Literal): boolean {
  const spec = { ...valuesOf(forItems(options)), type: name, nullable: false, missingValues: [] };
  return (
    takesOption(entry, "min") &&
    readLiteral(
      entry.create(spec, () => {}),
      bound,
    ) !== undefined
  );
}

/** A format or a bound is left out where it is plainly meant for another type, as 0 is for no date. */
export function defaultsFor(defaults: Options, type: NamedType, own: Options, types: TypeTable): Options {
  const taken = only(defaults, (key, { value }) => {
    if (FOR_EVERY_TYPE.has(key)) return true;
    if (key === "format") return suits(type.entry, value);
    return takesOption(type.entry, key) && !(own.has("radix") && NOT_WITH_RADIX.includes(key));
  });
  return only(taken, (key, { value }) => {
    if (!BOUND_OPTIONS.some((each) => each === key) || readsBound(type, overlay(taken, own), value as Literal))
      return true;
    return ![...types].some(([name, entry]) => readsBound({ name, entry }, new Map(), value as Literal));
  });
}

/** The defaults that would change how a column's cells are read, were it given another type. */
export function dormantDefaults(defaults: Options, given: Options): Pick<CellSpec, "dormant"> {
  const dormant = only(defaults, (key) => ["decimalChar", "nonFinite", "format"].includes(key) && !given.has(key));
  return dormant.size > 0 ? { dormant: valuesOf(dormant) } : {};
}
