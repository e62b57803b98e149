// Dates and times in a strptime format, with English names whatever the locale.
import { escapeRegExp, quoted } from "../platform/text.js";
import {
  type DateFields,
  daysInMonth,
  epochDay,
  type Instant,
  instantOf,
  type TemporalKind,
  zoneOffset,
} from "./calendar.js";

interface ParsedFields extends DateFields {
  weekday: number;
  dayOfYear: number;
  /** "am", "pm" or empty. */
  half: string;
}

interface Directive {
  readonly shape: string;
  read(parts: ParsedFields, text: string): void;
}

const MONTHS = "january february march april may june july august september october november december".split(" ");
const WEEKDAYS = "sunday monday tuesday wednesday thursday friday saturday".split(" ");
const SHORTHANDS: Readonly<Record<string, string>> = {
  F: "%Y-%m-%d",
  T: "%H:%M:%S",
  R: "%H:%M",
  D: "%m/%d/%y",
  h: "%b",
};
const DIGITS_THEN_DIGITS = /^%[YymdjHIMS]%[YymdjHIMS]$/;
const TO_TWELVE = "1[0-2]|0?[1-9]";

function numeric(
  shape: string,
  field: "year" | "month" | "day" | "hour" | "minute" | "second" | "dayOfYear",
): Directive {
  return {
    shape,
    read(parts, text) {
      parts[field] = Number(text);
    },
  };
}

function named(names: readonly string[], letters: number, field: "month" | "weekday"): Directive {
  const spelt = names.map((name) => name.slice(0, letters));
  return {
    shape: spelt.join("|"),
    read(parts, text) {
      parts[field] = spelt.indexOf(text.toLowerCase()) + 1;
    },
  };
}

const setting = (shape: string, values: (text: string) => Partial<ParsedFields>): Directive => ({
  shape,
  read: (parts, text) => void Object.assign(parts, values(text)),
});

const DIRECTIVES: Readonly<Record<string, Directive>> = {
  Y: numeric("\\d{4}", "year"),
  // POSIX puts 69 to 99 in the twentieth century.
  y: setting("\\d\\d", (text) => ({ year: Number(text) + (Number(text) < 69 ? 2000 : 1900) })),
  m: numeric(TO_TWELVE, "month"),
  d: numeric("3[01]|[12]\\d|0?[1-9]", "day"),
  e: numeric("3[01]|[12]\\d|[0 ]?[1-9]", "day"),
  j: numeric("[1-3]\\d\\d|0?[1-9]\\d|0?0?[1-9]", "dayOfYear"),
  b: named(MONTHS, 3, "month"),
  B: named(MONTHS, 9, "month"),
  a: named(WEEKDAYS, 3, "weekday"),
  A: named(WEEKDAYS, 9, "weekday"),
  H: numeric("2[0-3]|[01]?\\d", "hour"),
  I: numeric(TO_TWELVE, "hour"),
  p: setting("[ap]m", (text) => ({ half: text.toLowerCase() })),
  M: numeric("[0-5]?\\d", "minute"),
  S: numeric("[0-5]?\\d", "second"),
  f: setting("\\d{1,9}", (fraction) => ({ fraction })),
  z: setting("Z|[+-]\\d\\d(?::?\\d\\d)?", (text) => ({ offset: zoneOffset(text) })),
  Z: setting("UTC|GMT|Z", () => ({})),
};

/** Spells out `%F` and its like, and drops the padding flags (`%-d`, `%#d`, `%:z`) that only matter for writing. */
export function expandFormat(format: string): string {
  return format.replace(/%[-#:]?([\s\S])/g, (_, letter: string) => SHORTHANDS[letter] ?? `%${letter}`);
}

/** Turns `DD/MM/YYYY` into `%d/%m/%Y`. */
export function fromLetterFormat(format: string): string {
  const tokens: Record<string, string> = {
    yyyy: "%Y",
    yy: "%y",
    mmm: "%b",
    mm: "%m",
    dd: "%d",
    hh: "%H",
    ":mm": ":%M",
    ss: "%S",
  };
  return format.replace(/yyyy|yy|:mm|mmm|mm|dd|hh|ss/gi, (token) => tokens[token.toLowerCase()] ?? token);
}

export function formatFault(format: string): string | undefined {
  const letters = [...expandFormat(format).matchAll(/%([\s\S]?)/g)]
    .map(([, letter = ""]) => letter)
    .filter((letter) => letter !== "%");
  const unknown = letters.find((letter) => !Object.hasOwn(DIRECTIVES, letter));
  if (unknown !== undefined) {
    return `${quoted(`%${unknown}`)} is not one of ${Object.keys(DIRECTIVES)
      .map((name) => `%${name}`)
      .join(" ")}`;
  }
  const repeated = letters.find((letter, index) => letters.indexOf(letter) < index);
  if (repeated) return `%${repeated} appears twice in the format`;
  if (letters.length > 0) return undefined;
  const guess = fromLetterFormat(format);
  return `${quoted(format)} is not a strptime format; ${guess === format ? 'write one like "%d/%m/%Y"' : `did you mean ${quoted(guess)}?`}`;
}

function resolve(kind: TemporalKind, parts: ParsedFields): Instant | undefined {
  if (parts.half === "am" && parts.hour > 12) return undefined;
  if (parts.half && parts.hour <= 12) parts.hour = (parts.hour % 12) + (parts.half === "pm" ? 12 : 0);
  if (parts.dayOfYear) {
    parts.month = 1;
    parts.day = parts.dayOfYear;
    while (parts.month <= 12 && parts.day > daysInMonth(parts.year, parts.month)) {
      parts.day -= daysInMonth(parts.year, parts.month++);
    }
  }
  // 1970-01-01 was a Thursday.
  const weekday = (((epochDay(parts.year, parts.month, parts.day) % 7) + 11) % 7) + 1;
  return parts.weekday && parts.weekday !== weekday ? undefined : instantOf(kind, parts);
}

/** The format must be free of faults. */
export function strptime(kind: TemporalKind, format: string): (text: string) => Instant | undefined {
  const directives: Directive[] = [];
  const expanded = expandFormat(format);
  const source = expanded.replace(
    /%([\s\S])|(\s+)|[\s\S]/g,
    (token, letter: string | undefined, spaces: string | undefined, at: number) => {
      const directive = DIRECTIVES[letter ?? ""];
      if (!directive) return spaces ? "\\s{1,9}" : escapeRegExp(letter ?? token);
      directives.push(directive);
      // With nothing between two numbers, only their full widths tell them apart: 202612 is no %Y%m%d.
      const touches =
        DIGITS_THEN_DIGITS.test(expanded.slice(at, at + 4)) ||
        DIGITS_THEN_DIGITS.test(expanded.slice(Math.max(at - 2, 0), at + 2));
      return `(${touches ? directive.shape.replaceAll("?", "") : directive.shape})`;
    },
  );
  const shape = new RegExp(`^${source}$`, "i");
  const isWholeDate = /%[Yy]/.test(expanded) && /%[dej]/.test(expanded);
  return (text) => {
    const match = shape.exec(text);
    if (!match) return undefined;
    // A leap year, so that a format with no year takes 29 February.
    const parts: ParsedFields = {
      year: 2000,
      month: 1,
      day: 1,
      hour: 0,
      minute: 0,
      second: 0,
      fraction: "",
      offset: 0,
      weekday: 0,
      dayOfYear: 0,
      half: "",
    };
    for (let index = 0; index < directives.length; index++) directives[index]?.read(parts, match[index + 1] ?? "");
    if (!isWholeDate) parts.weekday = 0;
    return resolve(kind, parts);
  };
}
