import { listed, quoted } from "../platform/text.js";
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
import { commonFormats, PARTIAL_DATES } from "./date-formats.js";
import { dateClues, dateHint } from "./date-hints.js";
import { compareDecimals, type Decimal, formatDecimal, parseDecimal } from "./decimal.js";
import { firstOf, formatPath, formatsOf } from "./formats.js";
import { withZone } from "./json-schema/timestamps.js";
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
  const { date, time, datetime } = commonFormats();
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
  // Only the first can be screened: a cell of another's layout may be read by one before it.
  const [first] = formats;
  const layout = first === undefined || first === "any" ? ISO[kind] : layoutOf(kind, first);
  const iso: DateParser = (text) => parseIso(kind, text, spec.needsSeconds);
  const parsers = formats.map((format) => (format === "any" ? anyFormat(kind) : strptime(kind, format)));
  const shown = first === undefined ? undefined : listed(formats, "or");
  return {
    noun: shown === "any" ? `a ${kind}` : `a ${kind} (${shown ?? ISO[kind].example})`,
    kind,
    parse: first === undefined ? iso : firstOf(parsers),
    literal: (text) => parseIso(kind, text) ?? (kind === "datetime" ? parseIso("date", text) : undefined),
    key: ({ seconds, fraction }) => `@${seconds}.${fraction}`,
    compare: compareInstants,
    screens: (bounds) => dateScreens(layout, bounds),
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
