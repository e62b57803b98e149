import { because, byHand, changeByHand, type Hint, isSameRemedy, onlyIf } from "../findings/remedy.js";
import { DAY_SECONDS, ISO_SHAPES, type TemporalKind } from "./calendar.js";
import type { Evidence, Patch } from "./contract.js";
import { commonFormats, swapDayAndMonth } from "./date-formats.js";

const DAY_FIRST = 1;
const MONTH_FIRST = 2;
export const ALL_CLUES = DAY_FIRST | MONTH_FIRST;
/** Spreadsheets count days from 1899-12-30. */
const SERIAL_OF_1970 = 25_569;

const ZONE_NAME = /:\d\d(?:\.\d+)?(?: ?[AP]M)? \(?((?!UTC|GMT|[AP]M\b)[A-Z]{3,5}|[A-Z][a-z]+\/[A-Za-z_/]+)\b/;

const ISO_START = /^\d{4}-\d\d-\d\d[ T]\d\d:/;
const ANY_FORMAT: Patch = { format: "any" };

const patches = new Map<TemporalKind, Patch[]>();

/** A number above 12 in either place settles the order of day and month for the whole column. */
export function dateClues(text: string): number {
  // This runs on every failing cell, so those without two like marks are turned away first.
  const markAt = text.length > 2 && text.charCodeAt(1) >= 48 ? 2 : 1;
  if (text.length < 6 || (text[markAt] !== text[markAt + 2] && text[markAt] !== text[markAt + 3])) return 0;
  const match = /^(\d\d?)[/.-](\d\d?)[/.-]/.exec(text);
  if (!match) return 0;
  const [first, second] = [Number(match[1]), Number(match[2])];
  return first > 12 === second > 12 ? 0 : first > 12 ? DAY_FIRST : MONTH_FIRST;
}

function formatPatches(kind: TemporalKind): Patch[] {
  const found = patches.get(kind) ?? commonFormats()[kind].map((format) => ({ format }));
  patches.set(kind, found);
  return found;
}

function formatHint(kind: TemporalKind, text: string, evidence: Evidence): Hint | undefined {
  // Warehouses leave out a fraction of zero, so no one pattern fits their timestamps.
  const best = evidence.best(
    kind === "datetime" && ISO_START.test(text) ? [...formatPatches(kind), ANY_FORMAT] : formatPatches(kind),
    text,
  );
  const [first] = best;
  if (!first?.format) return undefined;
  const yearFirst = { format: first.format.replace(/^%d(.)%m(.)%y$/, "%y$1%m$2%d") };
  if (yearFirst.format !== first.format && text.includes("-") && evidence.best([first, yearFirst], text).length > 1) {
    return because(
      "the year may be first or last:",
      onlyIf("if it is first", evidence.advise(yearFirst, text)),
      onlyIf("if it is last", evidence.advise(first, text)),
    );
  }
  const swapped = swapDayAndMonth(first.format);
  if (swapped === first.format) return because(`this is another ${kind} format`, evidence.advise(first, text));
  const rival = best.find(({ format }) => format === swapped);
  if (rival && isSameRemedy(evidence.advise(rival, text), evidence.advise(first, text))) {
    return because(`this is another ${kind} format`, evidence.advise(first, text));
  }
  if (rival && evidence.clues !== DAY_FIRST && evidence.clues !== MONTH_FIRST) {
    return because(
      "day and month are ambiguous here:",
      onlyIf("if the day comes first", evidence.advise(first, text)),
      onlyIf("if the month does", evidence.advise(rival, text)),
    );
  }
  const chosen = rival && evidence.clues === MONTH_FIRST ? rival : first;
  if (evidence.clues === ALL_CLUES) {
    return because("this column mixes day-first and month-first dates", byHand("write them all as YYYY-MM-DD"));
  }
  return because(
    `the ${chosen.format?.startsWith("%d") ? "day" : "month"} comes first here`,
    evidence.advise(chosen, text),
  );
}

export function dateHint(
  kind: TemporalKind,
  format: string | undefined,
  text: string,
  evidence: Evidence,
): Hint | undefined {
  if (kind !== "time" && /^[1-7]\d{4}(?:[.,]\d+)?$/.test(text)) {
    const day = new Date((Number.parseInt(text, 10) - SERIAL_OF_1970) * DAY_SECONDS * 1000).toISOString().slice(0, 10);
    return because(
      `this looks like a spreadsheet's serial number for ${day}`,
      byHand("format the column as dates and export it again"),
    );
  }
  if (kind !== "time" && /^1\d{9}(?:\d{3})?$/.test(text)) {
    return because(
      "this looks like a Unix timestamp",
      byHand("write it in ISO 8601"),
      changeByHand("make the column an integer"),
    );
  }
  const zone = kind === "date" ? undefined : ZONE_NAME.exec(text)?.[1];
  if (zone) {
    const instead = format?.includes("%Z") ? "write the time in UTC" : "write its offset instead, such as +02:00";
    return because(`${zone} names a time zone, and the only such names that are read are UTC and GMT`, byHand(instead));
  }
  if (format === undefined) {
    const [other] = evidence.best([{ type: "datetime" }, { type: "date" }, { type: "yearmonth" }], text);
    if (other) return because(`this is a ${other.type}`, evidence.advise(other, text));
  }
  const isoShaped = format === undefined && ISO_SHAPES[kind].test(text);
  return (
    formatHint(kind, text, evidence) ??
    (isoShaped
      ? because(`it is written correctly, but there is no such ${kind === "date" ? "day" : "time"}`)
      : undefined)
  );
}
