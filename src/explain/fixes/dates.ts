// Dates and times in another format than their column's.

import { once } from "../../platform/once.js";
import type { TemporalKind } from "../../types/calendar.js";
import { Column } from "../../types/column.js";
import { commonFormats, swapDayAndMonth } from "../../types/date-formats.js";
import { formatsOf } from "../../types/formats.js";
import { respell } from "../../types/respell.js";
import type { Notation, Way } from "./notation.js";

const DAY_AND_MONTH = /^\d\d?([/.-])\d\d?\1\d{4}/;
const MIDNIGHT = /[ T](?:00?:00(?::00(?:\.0+)?)?|12:00(?::00)? ?AM)$/i;
/** Without marks between its fields, a number passes for a date only if it is as long as one and starts with a year. */
const BARE_DIGITS = /^(?!(?:19|20)\d{6}(?:\d{6})?$)\d+$/;

/** A year of two digits has no century, and an offset says more than the instant does. A zone is never added. */
function formatsInto(kind: TemporalKind, own: readonly string[]): string[] {
  const needsZone = own.some((format) => /%[zZ]/.test(format));
  const keepsZone = own.length === 0 || needsZone;
  const iso = kind === "datetime" ? ["%Y-%m-%dT%H:%M:%S", "%Y-%m-%dT%H:%M:%S.%f"] : [];
  return [...iso, ...commonFormats()[kind]].filter(
    (format) => !/%[yz]/.test(format) && !format.startsWith("%m") && (format.includes("%Z") ? keepsZone : !needsZone),
  );
}

export function dateNotation(column: Column, kind: TemporalKind): Notation {
  const readerOf = (format: string): (() => Column) =>
    once(() => new Column({ type: kind, nullable: false, missingValues: [], format }));
  const readers = once(() =>
    formatsInto(kind, formatsOf(column.spec)).map((format) => {
      const swapped = swapDayAndMonth(format);
      return swapped === format ? [readerOf(format)] : [readerOf(format), readerOf(swapped)];
    }),
  );
  const wayOf = (reader: Column | undefined, text: string): Way | undefined => {
    const key = reader?.keyOf(text);
    return reader && key ? { key, write: () => respell(text, reader, column) } : undefined;
  };
  return {
    mayTell: (text) => kind !== "time" && DAY_AND_MONTH.test(text),
    read(cell) {
      const text = kind === "date" ? cell.replace(MIDNIGHT, "") : cell;
      if (!/\d/.test(text) || BARE_DIGITS.test(text)) return undefined;
      const all = readers();
      const at = all.findIndex((pair) => pair.some((reader) => reader().valueOf(text) !== undefined));
      if (at < 0) return undefined;
      // The next cell is most likely written as this one is.
      if (at > 0) all.unshift(...all.splice(at, 1));
      const [dayFirst, monthFirst] = all[0] ?? [];
      const way = wayOf(dayFirst?.(), text);
      if (!monthFirst) return { family: "", ways: [way, way] };
      return { family: /\D/.exec(text)?.[0] ?? "", ways: [way, wayOf(monthFirst(), text)] };
    },
  };
}
