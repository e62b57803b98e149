import { once } from "../platform/once.js";
import { listed, quoted } from "../platform/text.js";
import { anyFormat, type DateParser } from "./any-date.js";
import { compareInstants, DAY_SECONDS, epochDay, type Instant, parseIso, type TemporalKind } from "./calendar.js";
import {
  BeyondLimit,
  BOUND_OPTIONS,
  type CellSpec,
  type CellType,
  type Complain,
  type Doubt,
  type TypeEntry,
} from "./contract.js";
import { dateClues, dateHint } from "./date-hints.js";
import { DateFormats, dateScreens, fixedSyntax } from "./date-screens.js";
import { compareDecimals, type Decimal, formatDecimal, parseDecimal } from "./decimal.js";
import { firstOf, formatPath, formatsOf } from "./formats.js";
import { withZone } from "./json-schema/timestamps.js";
import { numberScreens } from "./number-screens.js";
import { expandFormat, formatFault, strptime, takesMinuteForMonth } from "./strptime.js";

const EXAMPLES: Readonly<Record<TemporalKind, string>> = {
  date: "YYYY-MM-DD",
  time: "hh:mm:ss",
  datetime: "YYYY-MM-DDThh:mm:ss",
};

function formatDoubts(kind: TemporalKind, spec: CellSpec): Doubt[] {
  return formatsOf(spec).flatMap((format, index) =>
    kind !== "time" && takesMinuteForMonth(format)
      ? {
          path: formatPath(spec, index),
          what: `the month in ${quoted(format)}`,
          hint: "%M is the minute; the month is %m",
        }
      : [],
  );
}

function temporalType(kind: TemporalKind, spec: CellSpec, complain: Complain): CellType<Instant> {
  const formats = formatsOf(spec).filter((format, index) => {
    const fault = format === "any" ? undefined : formatFault(format);
    if (fault) complain(formatPath(spec, index), fault);
    return !fault;
  });
  const [first] = formats;
  const inKernel = once(() => new DateFormats(kind, formats, spec));
  const iso: DateParser = (text) => parseIso(kind, text, spec.needsSeconds);
  const parsers = formats.map((format) => (format === "any" ? anyFormat(kind) : strptime(kind, format)));
  const shown = first === undefined ? undefined : listed(formats, "or");
  return {
    noun: shown === "any" ? `a ${kind}` : `a ${kind} (${shown ?? EXAMPLES[kind]})`,
    kind,
    parse: first === undefined ? iso : firstOf(parsers),
    literal: (text) => parseIso(kind, text) ?? (kind === "datetime" ? parseIso("date", text) : undefined),
    key: ({ seconds, fraction }) => `@${seconds}.${fraction}`,
    compare: compareInstants,
    screens: (bounds) => dateScreens(inKernel().syntax(bounds.lower.length + bounds.upper.length > 0), bounds),
    wrongTypeScreens: (knownClues) => inKernel().wrongTypeScreens(knownClues),
    reader: () => ({ kind: "instant", syntax: inKernel().syntax(true) }),
    doubts: formatDoubts(kind, spec),
    clues: dateClues,
    hint: (text, evidence) => dateHint(kind, shown, text, evidence),
  };
}

/** The kind of value that a format has the fields of. */
function kindOf(format: string): TemporalKind | undefined {
  const fields = expandFormat(format).match(/%./g)?.join("") ?? "";
  const [hasDay, hasHour] = [/[YyGmbBdej]/.test(fields), /[HI]/.test(fields)];
  if (hasDay) return hasHour ? "datetime" : "date";
  return /[HIMS]/.test(fields) ? "time" : undefined;
}

function temporal(kind: TemporalKind, example: string): TypeEntry {
  return {
    summary: `${example}, or a strptime format`,
    options: [...BOUND_OPTIONS, "format"],
    suitsFormat: (format) => format === "any" || kindOf(format) === kind,
    create(spec, complain) {
      const type = temporalType(kind, spec, complain);
      return spec.needsZone && kind !== "date" && spec.format === undefined ? withZone(kind, type) : type;
    },
  };
}

export const date = temporal("date", "2024-02-29");
export const time = temporal("time", "06:00 or 06:00:00.5");
export const datetime = temporal("datetime", "2024-02-29T06:00:00+02:00");

/** XML Schema pads a year to four digits, and no further. */
const WIDE_YEAR = /^(?!-0000)-?(?:\d{4}|[1-9]\d{4,})$/;
/** Beyond this, a double no longer counts the seconds exactly. */
const MAX_YEAR = 99_999_999;

function parseWideMonth(text: string): Instant | undefined {
  const digits = text.slice(0, -3);
  if (!WIDE_YEAR.test(digits) || !/^-(?:0[1-9]|1[0-2])$/.test(text.slice(-3))) return undefined;
  if (Math.abs(Number(digits)) > MAX_YEAR) throw new BeyondLimit("has a year of more than 8 digits");
  return { seconds: epochDay(Number(digits), Number(text.slice(-2)), 1) * DAY_SECONDS, fraction: "" };
}

export const year: TypeEntry = {
  summary: "four digits: 2024",
  options: BOUND_OPTIONS,
  create: ({ wideYears }): CellType<Decimal> => ({
    noun: "a year (YYYY)",
    kind: "number",
    parse: (text) => ((wideYears ? WIDE_YEAR : /^\d{4}$/).test(text) ? parseDecimal(text) : undefined),
    literal: parseDecimal,
    key: formatDecimal,
    compare: compareDecimals,
    screens: (bounds) => [
      ...dateScreens(fixedSyntax("%Y"), { lower: [], upper: [] }),
      ...(numberScreens(bounds, { point: "" }) ?? []),
    ],
    reader: () => ({ kind: "number", syntax: { point: "" } }),
  }),
};

export const yearmonth: TypeEntry = {
  summary: "2024-02",
  options: BOUND_OPTIONS,
  create: ({ wideYears }): CellType<Instant> => ({
    noun: "a year and month (YYYY-MM)",
    kind: "yearmonth",
    parse: wideYears ? parseWideMonth : (text) => parseIso("date", `${text}-01`),
    key: ({ seconds }) => `@${seconds}.`,
    compare: compareInstants,
    screens: (bounds) => dateScreens(fixedSyntax("%Y-%m"), bounds),
    reader: () => ({ kind: "instant", syntax: fixedSyntax("%Y-%m") }),
  }),
};
