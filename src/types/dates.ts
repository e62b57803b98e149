import { quoted } from "../platform/text.js";
import { compareInstants, DAY_SECONDS, epochDay, type Instant, parseIso, type TemporalKind } from "./calendar.js";
import {
  BeyondLimit,
  BOUND_OPTIONS,
  type Bounds,
  type CellSpec,
  type CellType,
  type Complain,
  type Doubt,
  type TypeEntry,
} from "./contract.js";
import { COMMON_FORMATS, PARTIAL_DATES } from "./date-formats.js";
import { dateClues, dateHint } from "./date-hints.js";
import { compareDecimals, type Decimal, formatDecimal, parseDecimal } from "./decimal.js";
import { numberScreens } from "./numbers.js";
import type { DateScreen, Screen } from "./screen.js";
import { expandFormat, formatFault, strptime, takesMinuteForMonth } from "./strptime.js";

type DateParser = (text: string) => Instant | undefined;
type DateLayout = Pick<DateScreen, "layout" | "fraction" | "zone">;

const ISO: Readonly<Record<TemporalKind, DateLayout & { readonly example: string }>> = {
  date: { layout: "%Y-%m-%d", fraction: false, zone: "none", example: "YYYY-MM-DD" },
  time: { layout: "%H:%M:%S", fraction: true, zone: "optional", example: "hh:mm:ss" },
  datetime: { layout: "%Y-%m-%d%_%H:%M:%S", fraction: true, zone: "optional", example: "YYYY-MM-DDThh:mm:ss" },
};

function anyFormat(kind: TemporalKind): DateParser {
  const { date, time, datetime } = COMMON_FORMATS;
  let parsers: DateParser[] | undefined;
  return (cell) => {
    const text = cell.trim().replace(/(?<=\d)(?:st|nd|rd|th)\b/i, "");
    const moment =
      parseIso("datetime", text) && (kind === "date" ? text.slice(0, 10) : kind === "time" ? text.slice(11) : text);
    let found = parseIso(kind, moment || text);
    parsers ??= (kind === "time" ? time : [...date, ...PARTIAL_DATES, ...datetime]).map((format) =>
      strptime(kind, format),
    );
    for (let index = 0; !found && index < parsers.length; index++) found = parsers[index]?.(text);
    return found;
  };
}

/** The fixed-width spelling of a format, if it has one that the kernel reads as the parser does. */
function layoutOf(kind: TemporalKind, format: string): DateLayout | undefined {
  const expanded = expandFormat(format);
  const layout = expanded.replace(/%z$/, "");
  const fields = kind === "date" ? "Ymd" : kind === "time" ? "HMS" : "YmdHMS";
  if (!new RegExp(`^(?:%[${fields}]|[-/:.,T_ ]){1,18}$`).test(layout) || (kind !== "time" && !layout.includes("%Y"))) {
    return undefined;
  }
  if (layout !== expanded && kind === "date") return undefined;
  return { layout, fraction: false, zone: layout === expanded ? "none" : "required" };
}

function dateScreens(layout: DateLayout | undefined, { lower, upper }: Bounds<Instant>): Screen[] | undefined {
  if (!layout) return undefined;
  const low = Math.max(
    ...lower.map(({ value, exclusive }) => value.seconds + Number(exclusive || value.fraction !== "")),
  );
  const high = Math.min(...upper.map(({ value, exclusive }) => value.seconds - Number(exclusive)));
  return [{ kind: "date", layout: layout.layout, fraction: layout.fraction, zone: layout.zone, low, high }];
}

function formatDoubts(kind: TemporalKind, format: string | undefined): Doubt[] {
  if (kind === "time" || format === undefined || !takesMinuteForMonth(format)) return [];
  return [{ path: ["format"], what: `the month in ${quoted(format)}`, hint: "%M is the minute; the month is %m" }];
}

function temporalType(kind: TemporalKind, spec: CellSpec, complain: Complain): CellType<Instant> {
  const fault = spec.format === undefined || spec.format === "any" ? undefined : formatFault(spec.format);
  if (fault) complain(["format"], fault);
  const format = fault ? undefined : spec.format;
  const isIso = format === undefined || format === "any";
  const layout = isIso ? ISO[kind] : layoutOf(kind, format);
  const iso: DateParser = (text) => parseIso(kind, text, spec.needsSeconds);
  return {
    noun: format === "any" ? `a ${kind}` : `a ${kind} (${format ?? ISO[kind].example})`,
    kind,
    parse: format === undefined ? iso : format === "any" ? anyFormat(kind) : strptime(kind, format),
    literal: (text) => parseIso(kind, text) ?? (kind === "datetime" ? parseIso("date", text) : undefined),
    key: ({ seconds, fraction }) => `@${seconds}.${fraction}`,
    compare: compareInstants,
    screens: (bounds) => dateScreens(layout, bounds),
    doubts: formatDoubts(kind, format),
    clues: dateClues,
    hint: (text, evidence) => dateHint(kind, format, text, evidence),
  };
}

function temporal(kind: TemporalKind, example: string): TypeEntry {
  return {
    summary: `${example}, or a strptime format`,
    options: [...BOUND_OPTIONS, "format"],
    create: (spec, complain) => temporalType(kind, spec, complain),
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
      ...(dateScreens({ ...ISO.date, layout: "%Y" }, { lower: [], upper: [] }) ?? []),
      ...(numberScreens(bounds, "") ?? []),
    ],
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
    screens: (bounds) => dateScreens({ ...ISO.date, layout: "%Y-%m" }, bounds),
  }),
};
