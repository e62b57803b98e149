// A cell's text as the JavaScript value that `readRows` gives for its type.

import { detached } from "../platform/text.js";
import { DAY_SECONDS, type Instant, ISO_SHAPES } from "../types/calendar.js";
import { Column } from "../types/column.js";
import { type Decimal, formatDecimal, toDouble } from "../types/decimal.js";
import { formatsOf } from "../types/formats.js";
import { readJson } from "../types/json-reading.js";
import { shortNumber } from "../types/short-number.js";
import { TYPES } from "../types/types.js";

/** It is given only cells that have a value of their type. */
export type Convert = (text: string) => unknown;

const isBigInt = (type: string): boolean => type === "int64" || type === "uint64";

const isoText = ({ seconds, fraction }: Instant): string =>
  `${new Date(seconds * 1000).toISOString().slice(0, -5)}${fraction && `.${fraction}`}`;

/** A time in ISO 8601 keeps its offset, and gains only its seconds and the usual marks. */
function tidyIso(kind: "time" | "datetime", text: string): string | undefined {
  const match = ISO_SHAPES[kind].exec(text.toUpperCase());
  if (!match) return undefined;
  const [, year, month, day, hour, minute, second = "00", fraction, zone = ""] = match;
  const offset = zone.length > 1 ? `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : "00"}` : zone;
  const time = `${hour}:${minute}:${second}${fraction ? `.${fraction}` : ""}${offset}`;
  return kind === "time" ? time : `${year}-${month}-${day}T${time}`;
}

function timeConverter(kind: "time" | "datetime", column: Column): Convert {
  const formats = formatsOf(column.spec);
  if (formats.length === 0) {
    const isTidy = (text: string): boolean => text.length === 20 && text[10] === "T" && text[19] === "Z";
    return (text) => (kind === "datetime" && isTidy(text) ? detached(text) : tidyIso(kind, text));
  }
  const readers = formats.map((format) => ({ format, column: new Column({ ...column.spec, format }, column.table) }));
  return (text) => {
    const { format = "" } = readers.find((reader) => reader.column.valueOf(text) !== undefined) ?? {};
    const asIso = format === "any" ? tidyIso(kind, text.trim()) : undefined;
    if (asIso) return asIso;
    // The value is in UTC if it had a zone, and otherwise says nothing of one.
    const hasZone = format === "any" ? /:\d\d.*(?:[+-]\d\d|Z\b|UTC|GMT)/i.test(text) : /%[zZ]/.test(format);
    const { seconds, fraction } = column.valueOf(text) as Instant;
    const iso = isoText({ seconds: kind === "time" ? seconds + DAY_SECONDS : seconds, fraction });
    return `${kind === "time" ? iso.slice(11) : iso}${hasZone ? "Z" : ""}`;
  };
}

function numberConverter(column: Column): Convert {
  const { type, decimalChar = ".", radix } = column.spec;
  const decimal = (text: string): Decimal => column.valueOf(text) as Decimal;
  if (isBigInt(type)) {
    return (text) => {
      const { sign, digits, exponent } = decimal(text);
      return BigInt(sign) * BigInt(digits) * 10n ** exponent;
    };
  }
  if (column.isPlainNumber && decimalChar === ".") return (text) => shortNumber(text) ?? Number(text);
  return (text) => (!radix && /^-?\d+$/.test(text) ? Number(text) : toDouble(decimal(text)));
}

function durationConverter(column: Column): Convert {
  if (column.spec.format === undefined) return detached;
  return (text) =>
    `PT${text
      .split(":")
      .map((part, at) => `${BigInt(part)}${"HMS"[at]}`)
      .join("")}`;
}

function listConverter(column: Column): Convert {
  const items = column.spec.items && new Column(column.spec.items, column.table);
  const convert = items ? converterFor(items) : detached;
  return (text) => column.type.split?.(text).map((item) => (items?.isMissing(item) ? null : convert(item)));
}

export function converterFor(column: Column): Convert {
  const { spec, type, table } = column;
  const { json } = spec;
  if (json && json.types.length > 1) return (text) => readJson(json, detached(text));
  if (column.isText || table.get(spec.type) !== TYPES.get(spec.type)) return detached;
  switch (type.kind) {
    case "number":
      return numberConverter(column);
    case "boolean":
      return (text) => type.parse(text);
    case "date":
      return spec.format === undefined ? detached : (text) => isoText(type.parse(text) as Instant).slice(0, 10);
    case "time":
    case "datetime":
      return timeConverter(type.kind, column);
    case "duration":
      return durationConverter(column);
    case "other":
      if (spec.type === "list") return listConverter(column);
      if (spec.type !== "geopoint") return (text) => JSON.parse(text);
      return (text) => (type.parse(text) as Decimal[]).map((each) => Number(formatDecimal(each)));
    default:
      return detached;
  }
}
