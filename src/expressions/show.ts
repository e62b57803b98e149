// A term's value as text.

import { quoted } from "../platform/text.js";
import { DAY_SECONDS, type Instant } from "../types/calendar.js";
import type { ValueKind } from "../types/contract.js";
import { type Decimal, formatDecimal } from "../types/decimal.js";

const CYCLE_YEARS = 400;
const CYCLE_SECONDS = 146_097 * DAY_SECONDS;
const MONDAY_IN_1970 = 4;

/** In UTC. The calendar repeats every 400 years, which keeps any year within what `Date` can hold. */
export function fieldsOf({ seconds }: Instant): Record<"year" | "month" | "day" | "weekday", number> {
  const cycles = Math.floor(seconds / CYCLE_SECONDS);
  const rest = seconds - cycles * CYCLE_SECONDS;
  const date = new Date(rest * 1000);
  return {
    year: date.getUTCFullYear() + cycles * CYCLE_YEARS,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    weekday: ((Math.floor(rest / DAY_SECONDS) + 7 - MONDAY_IN_1970) % 7) + 1,
  };
}

const two = (number: number): string => String(number).padStart(2, "0");

function isoText(kind: ValueKind, instant: Instant): string {
  const { year, month, day } = fieldsOf(instant);
  const date = `${year < 0 ? "-" : ""}${String(Math.abs(year)).padStart(4, "0")}-${two(month)}`;
  if (kind === "yearmonth") return date;
  if (kind === "date") return `${date}-${two(day)}`;
  const clock = new Date((instant.seconds % DAY_SECONDS) * 1000).toISOString().slice(11, 19);
  const time = instant.fraction ? `${clock}.${instant.fraction}` : clock;
  return kind === "time" ? time : `${date}-${two(day)}T${time}Z`;
}

/** In its type's standard spelling, but for a duration with no months, which reads better as hours. */
export function textOf(kind: ValueKind, value: unknown): string {
  if (kind === "text" || kind === "boolean") return String(value);
  if (kind === "number") return formatDecimal(value as Decimal);
  if (kind === "other") return Array.isArray(value) && typeof value[0] === "string" ? value.join(", ") : "a value";
  if (kind !== "duration") return isoText(kind, value as Instant);
  const { months, seconds } = value as { months: bigint; seconds: Decimal };
  const [whole = "", fraction] = formatDecimal(seconds).split(".");
  const total = Number(whole);
  if (months !== 0n || whole.startsWith("-") || !Number.isSafeInteger(total)) {
    return `P${months ? `${months}M` : ""}T${formatDecimal(seconds)}S`;
  }
  const clock = `${Math.floor(total / 3600)}:${two(Math.floor(total / 60) % 60)}:${two(total % 60)}`;
  return fraction ? `${clock}.${fraction}` : clock;
}

/** For a finding. */
export function shown(kind: ValueKind, value: unknown): string {
  if (value === undefined) return "missing";
  if (kind === "number" && Number.isNaN((value as Decimal).sign)) return "not a number";
  return kind === "text" || kind === "other" ? quoted(textOf(kind, value)) : textOf(kind, value);
}
