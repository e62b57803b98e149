// A value that is spelt in another way, as its own column would have it.

import type { Instant } from "./calendar.js";
import type { Column } from "./column.js";
import { type Decimal, formatDecimal } from "./decimal.js";
import { formatsOf } from "./formats.js";
import { standardiser } from "./number-spelling.js";
import { expandFormat } from "./strptime.js";

const MONTH_NAMES = "January February March April May June July August September October November December".split(" ");
const ISO_FORMATS: Readonly<Record<string, string>> = {
  date: "%Y-%m-%d",
  time: "%H:%M:%S",
  datetime: "%Y-%m-%dT%H:%M:%S",
};

function writeInstant({ seconds, fraction }: Instant, format: string): string {
  const date = new Date(seconds * 1000);
  const two = (number: number): string => String(number).padStart(2, "0");
  const [month, hour] = [MONTH_NAMES[date.getUTCMonth()] ?? "", date.getUTCHours()];
  const fields: Readonly<Record<string, string>> = {
    Y: String(date.getUTCFullYear()).padStart(4, "0"),
    y: two(date.getUTCFullYear() % 100),
    m: two(date.getUTCMonth() + 1),
    b: month.slice(0, 3),
    B: month,
    d: two(date.getUTCDate()),
    H: two(hour),
    I: two(hour % 12 || 12),
    p: hour < 12 ? "AM" : "PM",
    M: two(date.getUTCMinutes()),
    S: two(date.getUTCSeconds()),
    f: fraction || "0",
    z: "+0000",
    Z: "UTC",
  };
  return expandFormat(format).replace(/%(.)/g, (found, letter: string) => fields[letter] ?? found);
}

/** For one that is written as a clock. */
function durationSpellings(text: string): string[] {
  const parts = text.split(":");
  const iso = parts.map((part, at) => `${part.replace(/^0+(?=\d)/, "")}${"HMS"[at]}`).join("");
  return [`${text}:00`, text.replace(/:00$/, ""), `PT${iso}`];
}

function spellings(text: string, value: unknown, from: Column, { type, spec }: Column): (string | undefined)[] {
  if (type.kind === "boolean") return [(value ? spec.trueValues : spec.falseValues)?.[0] ?? String(value)];
  if (type.kind === "number") {
    // The first keeps the zeros that were written: 2,50 is 2.50.
    const plain = [standardiser(from.spec, from.spec.type.includes("int"))?.(text), formatDecimal(value as Decimal)];
    return plain.map((each) => each?.replace(".", spec.decimalChar ?? "."));
  }
  if (type.kind === "duration") return durationSpellings(text);
  const iso = ISO_FORMATS[type.kind];
  // A month does not say which of its days is meant.
  if (iso === undefined || from.type.kind === "yearmonth") return [];
  const formats = formatsOf(spec);
  if (formats.length > 0 && !formats.includes("any")) {
    // The fullest comes first, since "%Y" also reads back as the first of January.
    const fullest = formats.toSorted((one, other) => expandFormat(other).length - expandFormat(one).length);
    return fullest.map((format) => writeInstant(value as Instant, format));
  }
  const tail = `${(value as Instant).fraction && ".%f"}${/%[zZ]/.test(formatsOf(from.spec).join()) ? "Z" : ""}`;
  return [writeInstant(value as Instant, type.kind === "date" ? iso : iso + tail)];
}

/** `from` reads the text. Undefined unless `to` reads the result as the very same value. */
export function respell(text: string, from: Column, to: Column): string | undefined {
  const value = from.valueOf(text);
  if (value === undefined) return undefined;
  return spellings(text, value, from, to).find((written) => {
    const read = written === undefined || to.isMissing(written) ? undefined : to.valueOf(written);
    return read !== undefined && to.type.key(read) === from.type.key(value);
  });
}
