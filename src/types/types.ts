// The type table. A type is a name looked up here, as IDL's `isa` picks a test by keyword.

import { CannotCheck } from "../platform/errors.js";
import { didYouMean, quoted } from "../platform/text.js";
import { boolean } from "./booleans.js";
import { CONSTRAINTS } from "./constraints/constraints.js";
import type { TypeEntry } from "./contract.js";
import { date, datetime, time, year, yearmonth } from "./dates.js";
import { duration } from "./durations.js";
import { geojson, geopoint } from "./geo.js";
import { array, object } from "./json.js";
import { list } from "./lists.js";
import { float, integer, number, sizedInteger } from "./numbers.js";
import { any, customType, string } from "./strings.js";

export type TypeTable = ReadonlyMap<string, TypeEntry>;

export const TYPES: TypeTable = new Map(
  Object.entries({
    integer,
    number,
    float,
    string,
    any,
    int8: sizedInteger(8, true),
    int16: sizedInteger(16, true),
    int32: sizedInteger(32, true),
    int64: sizedInteger(64, true),
    uint8: sizedInteger(8, false),
    uint16: sizedInteger(16, false),
    uint32: sizedInteger(32, false),
    uint64: sizedInteger(64, false),
    boolean,
    date,
    time,
    datetime,
    year,
    yearmonth,
    duration,
    geopoint,
    geojson,
    object,
    array,
    list,
  }),
);

/** What to write in place of names that other tools use. */
const FOREIGN_NAMES = new Map([
  ["long", '"int32" (as in IDL) or "int64" (as in Java), since its size varies'],
  ["long64", '"int64"'],
  ["bigint", '"int64"'],
  ["byte", '"uint8"'],
  ["text", '"string"'],
  ["varchar", '"string"'],
  ["decimal", '"number"'],
  ["numeric", '"number"'],
  ["real", '"number"'],
  ["timestamp", '"datetime"'],
  ["json", '"object" or "array"'],
  ["enum", '{"type": "string", "enum": […]}'],
  ["url", '{"type": "string", "format": "uri"}'],
  ...["email", "uri", "uuid", "hostname", "ipv4", "ipv6"].map(
    (format) => [format, `{"type": "string", "format": "${format}"}`] as const,
  ),
]);

export interface NamedType {
  readonly name: string;
  readonly entry: TypeEntry;
  /** The name ended in a question mark. */
  readonly nullable: boolean;
}

/** A type's name as it is looked up. */
export function bareName(written: string): string {
  return written
    .trim()
    .replace(/^\/|\?$/g, "")
    .toLowerCase();
}

export function findType(table: TypeTable, written: string): NamedType | undefined {
  const wanted = bareName(written);
  for (const [name, entry] of table) {
    if (name === wanted || entry.aliases?.includes(wanted)) {
      return { name, entry, nullable: written.trim().endsWith("?") };
    }
  }
  return undefined;
}

export function unknownType(table: TypeTable, written: string, otherNames: Iterable<string> = []): string {
  const instead = FOREIGN_NAMES.get(bareName(written));
  const advice = instead
    ? `; use ${instead}`
    : didYouMean(bareName(written), [...otherNames, ...table.keys()]) || '; "csvcheck types" lists them';
  return `unknown type ${quoted(written)}${advice}`;
}

export function takesOption(entry: TypeEntry, option: string): boolean {
  return (
    entry.options.some((each) => each === option) ||
    CONSTRAINTS.some(({ options, fits }) => Object.hasOwn(options, option) && fits?.(entry))
  );
}

/** The table with a library user's own predicates added. One of theirs replaces a built-in type of its name. */
export function withCustomTypes(
  predicates: Readonly<Record<string, (text: string) => boolean>> | undefined,
): TypeTable {
  if (!predicates) return TYPES;
  const custom = Object.entries(predicates).map(([name, accepts]): [string, TypeEntry] => {
    if (typeof accepts !== "function") throw new CannotCheck(`the type ${quoted(name)} must be a function`);
    return [bareName(name), customType(name, accepts)];
  });
  // First for lookup by name or alias, and last so that they win in the map.
  return new Map([...custom, ...TYPES, ...custom]);
}
