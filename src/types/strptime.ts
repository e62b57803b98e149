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
import { type DayFacts, dayInWeek, weekdayOf } from "./weeks.js";

interface ParsedFields extends DateFields, DayFacts {
  /** "am", "pm" or empty. */
  half: string;
}

type NumberField = keyof DayFacts | "hour" | "minute" | "second";

interface Directive {
  readonly shape: string;
  readonly field?: NumberField;
  read(parts: ParsedFields, text: string): void;
}

export const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
export const WEEKDAYS = "sunday monday tuesday wednesday thursday friday saturday".split(" ");
const SHORTHANDS: Readonly<Record<string, string>> = {
  F: "%Y-%m-%d",
  T: "%H:%M:%S",
  R: "%H:%M",
  D: "%m/%d/%y",
  h: "%b",
};
const DIGITS_THEN_DIGITS = /^%[YymdjHIMSGUWVuw]%[YymdjHIMSGUWVuw]$/;
const TO_TWELVE = "1[0-2]|0?[1-9]";
const WEEK = "5[0-3]|[0-4]?\\d";

function numeric(shape: string, field: NumberField, numberOf: (text: string) => number = Number): Directive {
  return {
    shape,
    field,
    read(parts, text) {
      parts[field] = numberOf(text);
    },
  };
}

/** Names are told apart by their first three letters, so `others` may add spellings. */
function named(names: readonly string[], letters: number, field: NumberField, ...others: string[]): Directive {
  const starts = names.map((name) => name.slice(0, 3));
  const shape = [...others, ...names.map((name) => name.slice(0, letters))].join("|");
  return numeric(shape, field, (text) => starts.indexOf(text.slice(0, 3).toLowerCase()) + 1);
}

const setting = (shape: string, values: (text: string) => Partial<ParsedFields>): Directive => ({
  shape,
  read: (parts, text) => void Object.assign(parts, values(text)),
});

const DIRECTIVES: Readonly<Record<string, Directive>> = {
  Y: numeric("\\d{4}", "year"),
  // POSIX puts 69 to 99 in the twentieth century.
  y: numeric("\\d\\d", "year", (text) => Number(text) + (Number(text) < 69 ? 2000 : 1900)),
  m: numeric(TO_TWELVE, "month"),
  d: numeric("3[01]|[12]\\d|0?[1-9]", "day"),
  e: numeric("3[01]|[12]\\d|[0 ]?[1-9]", "day"),
  j: numeric("[1-3]\\d\\d|0?[1-9]\\d|0?0?[1-9]", "dayOfYear"),
  b: named(MONTHS, 3, "month", "sept"),
  B: named(MONTHS, 9, "month"),
  a: named(WEEKDAYS, 3, "weekday"),
  A: named(WEEKDAYS, 9, "weekday"),
  u: numeric("[1-7]", "weekday", (text) => (Number(text) % 7) + 1),
  w: numeric("[0-6]", "weekday", (text) => Number(text) + 1),
  U: numeric(WEEK, "sundayWeek"),
  W: numeric(WEEK, "mondayWeek"),
  V: numeric("5[0-3]|[1-4]\\d|0?[1-9]", "isoWeek"),
  G: numeric("\\d{4}", "isoYear"),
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

function lettersOf(format: string): string[] {
  return [...expandFormat(format).matchAll(/%([\s\S]?)/g)]
    .map(([, letter = ""]) => letter)
    .filter((letter) => letter !== "%");
}

/** Around New Year a week's year is not the calendar's, so neither can stand in for the other. */
function weekFault(letters: string): string | undefined {
  if (!/[UWVG]/.test(letters)) return undefined;
  if (/[aAuw].*[aAuw]/.test(letters)) return "the weekday appears twice in the format";
  const hasYear = /[Yy]/.test(letters);
  if (hasYear && (/j/.test(letters) || (/[mbB]/.test(letters) && /[de]/.test(letters)))) return undefined;
  if (/V/.test(letters)) return /G/.test(letters) ? undefined : "%V is an ISO week, and needs the ISO year %G, not %Y";
  if (/G/.test(letters)) return "%G is the year of an ISO week, and needs the week %V; the calendar's year is %Y";
  return hasYear ? undefined : "a week's number needs the year %Y";
}

/** Whether `%M`, the minute, stands where the month was meant. Minutes follow an hour, or come before seconds. */
export function takesMinuteForMonth(format: string): boolean {
  const letters = lettersOf(format).join("");
  if (!letters.includes("M") || /[HI]M|MS/.test(letters)) return false;
  return !/[mbBjUWV]/.test(letters) || /%[HI]:%m/.test(expandFormat(format));
}

export function formatFault(format: string): string | undefined {
  const letters = lettersOf(format);
  const unknown = letters.find((letter) => !Object.hasOwn(DIRECTIVES, letter));
  if (unknown !== undefined) {
    return `${quoted(`%${unknown}`)} is not one of ${Object.keys(DIRECTIVES)
      .map((name) => `%${name}`)
      .join(" ")}`;
  }
  const repeated = letters.find((letter, index) => letters.indexOf(letter) < index);
  if (repeated)
    return `%${repeated} appears twice in the format${/m/i.test(repeated) ? "; the month is %m, and the minute %M" : ""}`;
  if (letters.length > 0) return weekFault(letters.join(""));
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
  const weekday = weekdayOf(epochDay(parts.year, parts.month, parts.day));
  return parts.weekday && parts.weekday !== weekday ? undefined : instantOf(kind, parts);
}

/** A directive, a run of white space, or one character. */
export type FormatPiece =
  | { readonly kind: "directive"; readonly letter: string; readonly isFullWidth: boolean }
  | { readonly kind: "spaces" }
  | { readonly kind: "text"; readonly text: string };

export function piecesOf(format: string): FormatPiece[] {
  const expanded = expandFormat(format);
  return [...expanded.matchAll(/%([\s\S])|(\s+)|[\s\S]/g)].map(({ 0: token, 1: letter, 2: spaces, index: at }) => {
    if (!letter || !DIRECTIVES[letter]) return spaces ? { kind: "spaces" } : { kind: "text", text: letter ?? token };
    // With nothing between two numbers, only their full widths tell them apart: 202612 is no %Y%m%d.
    const isFullWidth =
      DIGITS_THEN_DIGITS.test(expanded.slice(at, at + 4)) ||
      DIGITS_THEN_DIGITS.test(expanded.slice(Math.max(at - 2, 0), at + 2));
    return { kind: "directive", letter, isFullWidth };
  });
}

/** Only then is a weekday held against the date. */
export function hasWholeDate(format: string): boolean {
  const expanded = expandFormat(format);
  return /%[Yy]/.test(expanded) && /%[dej]/.test(expanded);
}

/** Matches all that a format does, and takes every digit for any other. */
export function outlineOf(format: string): RegExp {
  const sources = piecesOf(format).map((piece) => {
    if (piece.kind !== "directive") return piece.kind === "spaces" ? "\\s{1,9}" : escapeRegExp(piece.text);
    if ("bBaApfzZ".includes(piece.letter)) return `(?:${DIRECTIVES[piece.letter]?.shape})`;
    return " ?\\d{1,4}";
  });
  return new RegExp(`^${sources.join("")}$`, "i");
}

/** The format must be free of faults. */
export function strptime(kind: TemporalKind, format: string): (text: string) => Instant | undefined {
  const directives: Directive[] = [];
  const sources = piecesOf(format).map((piece) => {
    if (piece.kind !== "directive") return piece.kind === "spaces" ? "\\s{1,9}" : escapeRegExp(piece.text);
    const directive = DIRECTIVES[piece.letter] as Directive;
    directives.push(directive);
    return `(${piece.isFullWidth ? directive.shape.replaceAll("?", "") : directive.shape})`;
  });
  const shape = new RegExp(`^${sources.join("")}$`, "i");
  const isWholeDate = hasWholeDate(format);
  const dayFields = directives
    .map(({ field }) => field)
    .filter((field) => field !== undefined && field !== "hour" && field !== "minute" && field !== "second");
  const hasWeek = dayFields.some((field) => field.endsWith("Week") || field === "isoYear");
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
      sundayWeek: 0,
      mondayWeek: 0,
      isoYear: 0,
      isoWeek: 0,
      half: "",
    };
    for (let index = 0; index < directives.length; index++) directives[index]?.read(parts, match[index + 1] ?? "");
    if (hasWeek) {
      const day = dayInWeek(Object.fromEntries(dayFields.map((field) => [field, parts[field]])));
      return day && resolve(kind, Object.assign(parts, day));
    }
    if (!isWholeDate) parts.weekday = 0;
    return resolve(kind, parts);
  };
}
