// How the text of a cell becomes a JSON value.

import { listed } from "../platform/text.js";
import { parseIso } from "./calendar.js";
import type { CellSpec, CellType, JsonReading, ReadAs } from "./contract.js";
import { type Decimal, formatDecimal, parseDecimal } from "./decimal.js";
import { canonicalJson, parseJson } from "./json.js";
import { ecmaPattern } from "./json-schema/ecma-pattern.js";
import { acceptsText, jsonFormats } from "./json-schema/formats.js";
import { isWhole } from "./json-schema/whole-numbers.js";
import { shortNumber } from "./short-number.js";

export const NOUNS: Readonly<Record<ReadAs | "null", string>> = {
  null: "empty",
  boolean: "a boolean",
  integer: "an integer",
  number: "a number",
  bigint: "an integer",
  date: "a date",
  object: "a JSON object",
  array: "a JSON array",
  string: "text",
};

/** In the order that they are tried. */
export const READ_ORDER: readonly ReadAs[] = [
  "boolean",
  "integer",
  "number",
  "bigint",
  "date",
  "object",
  "array",
  "string",
];
const MAX_BIGINT_DIGITS = 10_000;

const isNumeric = (type: ReadAs): boolean => type === "integer" || type === "number" || type === "bigint";

/** As a number it would lose its zeros, or its last digits. */
const isCode = (text: string): boolean =>
  /^0\d/.test(text) || (/^\d{16,}$/.test(text) && !Number.isSafeInteger(Number(text)));

function readWhole(text: string): Decimal | undefined {
  const value = parseDecimal(text);
  return value && isWhole(value) ? value : undefined;
}

function readAs(type: ReadAs, text: string, types: readonly ReadAs[]): unknown {
  switch (type) {
    case "boolean":
      if (text === "true" || text === "false") return text === "true";
      // Where a column also takes numbers, 1 and 0 are those, and must keep their bounds.
      if (text === "1" || text === "0") return types.some(isNumeric) ? undefined : text === "1";
      return /^(?:true|false)$/i.test(text) ? /^t/i.test(text) : undefined;
    case "integer": {
      const short = shortNumber(text);
      if (short !== undefined) return Number.isInteger(short) ? short : undefined;
      return readWhole(text) && Number(text);
    }
    case "number":
      return shortNumber(text) ?? (parseDecimal(text) && Number(text));
    case "bigint": {
      const value = readWhole(text);
      if (!value || value.magnitude > MAX_BIGINT_DIGITS) return undefined;
      return BigInt(value.sign) * BigInt(value.digits) * 10n ** value.exponent;
    }
    case "date": {
      const instant = parseIso("date", text) ?? parseIso("datetime", text);
      return instant && new Date(instant.seconds * 1000 + Number(instant.fraction.padEnd(3, "0").slice(0, 3)));
    }
    case "object":
    case "array":
      return text.trimStart().startsWith(type === "array" ? "[" : "{") ? parseJson(text)?.value : undefined;
    case "string":
      return text;
  }
}

/** The value of a cell that is not empty; undefined if none of the types reads it. */
export function readJson({ types, texts, codePatterns }: JsonReading, text: string): unknown {
  if (texts?.includes(text)) return text;
  if (
    codePatterns &&
    !types.includes("bigint") &&
    isCode(text) &&
    codePatterns.some((source) => !source || ecmaPattern(source).occursIn(text))
  )
    return text;
  for (const type of types) {
    const value = readAs(type, text, types);
    // A bigint keeps the digits that a number would lose.
    if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER && types.includes("bigint")) {
      return readAs("bigint", text, types) ?? value;
    }
    if (value !== undefined) return value;
  }
  return undefined;
}

function ofSeveralTypes(text: CellType<string>, reading: JsonReading): CellType<string> {
  const takesAll = reading.types.includes("string") && !reading.types.some((each) => /^(?:object|array)$/.test(each));
  return {
    noun: listed(
      reading.types.map((type) => NOUNS[type]),
      "or",
    ),
    kind: text.kind,
    parse: (cell) => (readJson(reading, cell) === undefined ? undefined : cell),
    key(cell) {
      const value = readJson(reading, cell);
      if (typeof value === "number") return formatDecimal(parseDecimal(cell) as Decimal);
      return typeof value === "object" ? canonicalJson({ text: cell, value }) : String(value);
    },
    screens: () => (takesAll ? [] : undefined),
  };
}

/** Text as a JSON Schema sees it: code point for code point, with that standard's formats. */
export function jsonText(text: CellType<string>, { format }: CellSpec, reading: JsonReading): CellType<string> {
  if (reading.types.length > 1 && !reading.fallsBackToText) return ofSeveralTypes(text, reading);
  const known = jsonFormats().get(String(format));
  if (!known) return { ...text, parse: (cell) => cell };
  return {
    ...text,
    noun: known.noun,
    parse: (cell) => (acceptsText(known, cell) ? cell : undefined),
    screens: () => known.pattern.screens(),
    hint: (cell) => known.hint?.(cell),
  };
}
