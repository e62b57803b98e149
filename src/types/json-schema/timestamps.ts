// Times as RFC 3339 has them: with their seconds and their zone.

import { because, byHand } from "../../findings/remedy.js";
import { DAY_SECONDS, type Instant, parseIso } from "../calendar.js";
import type { CellType } from "../contract.js";

const ZONE = /:\d\d(?:\.\d+)?(?:Z|[+-]\d\d(?::?\d\d)?)$/;

export function parseTimestamp(kind: "time" | "datetime", written: string): Instant | undefined {
  const text = written.replace(/[tz]/g, (letter) => letter.toUpperCase());
  if (!ZONE.test(text)) return undefined;
  const plain = parseIso(kind, text, true);
  if (plain) return plain;
  // A leap second ends a day in UTC.
  const before = parseIso(kind, text.replace(/(\d\d:\d\d):60/, "$1:59"), true);
  return before && (before.seconds + 1) % DAY_SECONDS === 0 ? { ...before, seconds: before.seconds + 1 } : undefined;
}

/** The ISO type of that kind, less what has no zone. */
export function withZone(kind: "time" | "datetime", iso: CellType<Instant>): CellType<Instant> {
  return {
    ...iso,
    noun: `a ${kind} with its zone (${kind === "time" ? "" : "YYYY-MM-DDT"}hh:mm:ssZ)`,
    parse: (text) => parseTimestamp(kind, text),
    hint(text, evidence) {
      if (!parseIso(kind, text)) return iso.hint?.(text, evidence);
      return parseIso(kind, text, true)
        ? because("it has no time zone", byHand("add Z for UTC, or an offset such as +02:00"))
        : because("it needs its seconds, and then Z for UTC or an offset such as +02:00");
    },
  };
}
