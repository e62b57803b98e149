// The proleptic Gregorian calendar, without Date: it rolls invalid days over and knows the machine's time zone.

export type TemporalKind = "date" | "time" | "datetime";

/** Whole seconds since 1970 in UTC (for a time, since midnight), and the digits of the fraction. */
export interface Instant {
  readonly seconds: number;
  readonly fraction: string;
}

export interface DateFields {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  fraction: string;
  /** Seconds east of UTC. */
  offset: number;
}

export const DAY_SECONDS = 86_400;

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

/** Days since 1970-01-01. Years are counted from March, which puts the leap day last. */
export function epochDay(year: number, month: number, day: number): number {
  const years = month <= 2 ? year - 1 : year;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return years * 365 + leapDays + Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day - 719_469;
}

/** Reads `Z`, `+02`, `+0200` or `+02:00`, giving NaN for an offset that cannot be. */
export function zoneOffset(zone: string | undefined): number {
  if (zone === undefined || !/^[+-]/.test(zone)) return 0;
  const hours = Number(zone.slice(1, 3));
  const minutes = zone.length > 3 ? Number(zone.slice(-2)) : 0;
  return hours > 23 || minutes > 59 ? NaN : (hours * 60 + minutes) * (zone.startsWith("-") ? -60 : 60);
}

export function instantOf(kind: TemporalKind, fields: DateFields): Instant | undefined {
  const { year, month, day, hour, minute, second, offset } = fields;
  if (month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) return undefined;
  if (hour > 23 || minute > 59 || second > 59 || Number.isNaN(offset)) return undefined;
  const midnight = kind === "time" ? 0 : epochDay(year, month, day) * DAY_SECONDS;
  if (kind === "date") return { seconds: midnight, fraction: "" };
  let end = fields.fraction.length;
  while (fields.fraction[end - 1] === "0") end--;
  return { seconds: midnight + hour * 3600 + minute * 60 + second - offset, fraction: fields.fraction.slice(0, end) };
}

export function compareInstants(left: Instant, right: Instant): number {
  return (
    left.seconds - right.seconds || (left.fraction === right.fraction ? 0 : left.fraction > right.fraction ? 1 : -1)
  );
}

const DATE = "(\\d{4})-(\\d\\d)-(\\d\\d)";
const TIME = "(\\d\\d):(\\d\\d)(?::(\\d\\d)(?:\\.(\\d+))?)?(Z|[+-]\\d\\d(?::?\\d\\d)?)?";
export const ISO_SHAPES: Readonly<Record<TemporalKind, RegExp>> = {
  date: new RegExp(`^${DATE}$`),
  time: new RegExp(`^()()()${TIME}$`),
  datetime: new RegExp(`^${DATE}[T ]${TIME}$`),
};

export function parseIso(kind: TemporalKind, text: string, needsSeconds = false): Instant | undefined {
  if (kind !== "time" && (text.length < 10 || text[4] !== "-")) return undefined;
  const match = ISO_SHAPES[kind].exec(text);
  if (!match || (needsSeconds && kind !== "date" && match[6] === undefined)) return undefined;
  return instantOf(kind, {
    year: Number(match[1] || 1970),
    month: Number(match[2] || 1),
    day: Number(match[3] || 1),
    hour: Number(match[4] ?? 0),
    minute: Number(match[5] ?? 0),
    second: Number(match[6] ?? 0),
    fraction: match[7] ?? "",
    offset: zoneOffset(match[8]),
  });
}
