// The formats that hints, inference and the format "any" try, in order of preference.
import { once } from "../platform/once.js";
import type { TemporalKind } from "./calendar.js";

const dates = (): string[] => [
  ...["%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d"],
  ...["%Y", "%y"].flatMap((year) =>
    ["/", ".", "-"].flatMap((mark) => [`%d${mark}%m${mark}${year}`, `%m${mark}%d${mark}${year}`]),
  ),
  ...["%b", "%B"].flatMap((month) => [
    `%d ${month} %Y`,
    `%d-${month}-%Y`,
    `${month} %d, %Y`,
    `${month} %d %Y`,
    `%Y-${month}-%d`,
  ]),
  ...[
    "%d-%b-%y",
    "%d %b %y",
    "%d/%b/%Y",
    "%d%b%Y",
    "%a, %d %b %Y",
    "%a %b %d %Y",
    "%A, %B %d, %Y",
    "%A, %d %B %Y",
    "%Y年%m月%d日",
  ],
];
const TIMES = ["%H:%M:%S", "%H:%M", "%H:%M:%S.%f", "%I:%M %p", "%I:%M:%S %p", "%I:%M%p", "%I %p"];
const ZONED_TIMES = ["%H:%M:%S%z", "%H:%M:%S %z", "%H:%M:%S %Z"];
/** Warehouses write a fraction and then a zone, with or without a space. Go writes the zone both ways. */
const PRECISE_TIMES = ["%H:%M:%S.%f%z", "%H:%M:%S.%f %z", "%H:%M:%S.%f %Z", "%H:%M:%S %z %Z", "%H:%M:%S.%f %z %Z"];
const PRECISE_DATES = ["%Y-%m-%d", "%Y/%m/%d", "%d/%m/%Y", "%m/%d/%Y"];
const databaseStamps = (): string[] => [
  ...PRECISE_DATES.flatMap((date) => PRECISE_TIMES.map((time) => `${date} ${time}`)),
  ...["%z", "%Z"].flatMap((zone) => [
    `%Y-%m-%d %H:%M ${zone}`,
    `%Y-%m-%dT%H:%M:%S ${zone}`,
    `%Y-%m-%dT%H:%M:%S.%f ${zone}`,
  ]),
  // Oracle, then Db2.
  ...["%y", "%Y"].flatMap((year) => ["", " %z", " %Z"].map((zone) => `%d-%b-${year} %I.%M.%S.%f %p${zone}`)),
  "%Y-%m-%d-%H.%M.%S.%f",
];

/** Built on first use, as there are hundreds. */
export const commonFormats = once(
  (): Readonly<Record<TemporalKind, readonly string[]>> => ({
    date: [...dates(), "%Y%m%d"],
    time: [...TIMES, "%H.%M.%S", "%Hh%M", ...ZONED_TIMES, ...PRECISE_TIMES],
    datetime: [
      ...dates().flatMap((date) => [...TIMES, ...ZONED_TIMES].map((time) => `${date} ${time}`)),
      ...[
        "%m/%d/%Y, %I:%M:%S %p",
        "%d/%m/%Y, %H:%M:%S",
        "%a %b %d %H:%M:%S %Y",
        "%Y%m%dT%H%M%S",
        "%Y%m%dT%H%M%S%z",
        "%Y%m%d%H%M%S",
      ],
      ...databaseStamps(),
    ],
  }),
);

/** A year or a month alone, which only the format "any" takes as a date. */
export const PARTIAL_DATES = [
  "%Y",
  "%Y-%m",
  "%Y/%m",
  "%m/%Y",
  "%Y-%b",
  "%Y-%B",
  "%Y %b",
  "%Y %B",
  "%b %Y",
  "%B %Y",
  "%b-%Y",
];

/** The same format with day and month changed over, if both are numbers. */
export function swapDayAndMonth(format: string): string {
  return /^%[dm].%[dm]/.test(format) ? format.replace(/%[dm]/g, (field) => (field === "%d" ? "%m" : "%d")) : format;
}
