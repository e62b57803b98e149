// The format "any": ISO 8601, or else the first of the common formats that fits.
import { once } from "../platform/once.js";
import { remembered } from "../platform/remembered.js";
import { type Instant, parseIso, type TemporalKind } from "./calendar.js";
import { commonFormats, PARTIAL_DATES } from "./date-formats.js";
import { outlineOf, strptime } from "./strptime.js";

export type DateParser = (text: string) => Instant | undefined;

const MAX_OUTLINES = 1000;
/** No common format takes a longer text. */
const MAX_LENGTH = 200;

/** There are hundreds of formats, but a column's cells have few outlines, and few formats fit each. */
const parsersByOutline = remembered((kind: TemporalKind) => {
  const { date, time, datetime } = commonFormats();
  const formats = (kind === "time" ? time : [...date, ...PARTIAL_DATES, ...datetime]).map((format) => ({
    outline: outlineOf(format),
    parser: once(() => strptime(kind, format)),
  }));
  const known = new Map<string, DateParser[]>();
  return (text: string): DateParser[] => {
    const zeroed = text.replace(/\d/g, "0");
    let parsers = known.get(zeroed);
    if (!parsers) {
      parsers = formats.filter(({ outline }) => outline.test(zeroed)).map(({ parser }) => parser());
      if (known.size === MAX_OUTLINES) known.clear();
      known.set(zeroed, parsers);
    }
    return parsers;
  };
});

export function anyFormat(kind: TemporalKind): DateParser {
  return (cell) => {
    const text = cell.trim().replace(/(?<=\d)(?:st|nd|rd|th)\b/i, "");
    const moment =
      parseIso("datetime", text) && (kind === "date" ? text.slice(0, 10) : kind === "time" ? text.slice(11) : text);
    let found = parseIso(kind, moment || text);
    const parsers = found || text.length > MAX_LENGTH ? [] : parsersByOutline(kind)(text);
    for (let index = 0; !found && index < parsers.length; index++) found = parsers[index]?.(text);
    return found;
  };
}
