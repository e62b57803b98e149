// Numbers with another decimal mark, thousands separators, or a fraction of zero.

import { Column } from "../../types/column.js";
import { respell } from "../../types/respell.js";
import type { Notation, Way } from "./notation.js";

/** No exponent: a spreadsheet that wrote one has dropped digits. */
const PLAIN_NUMBER = /^[+-]?[\d.,][\d.,'’_ \u00a0\u202f\u2009]*$/;
const MARK = /[.,'’_ \u00a0\u202f\u2009]/;
/** A whole number that is longer than this and has a fraction went through a float, which may have rounded it. */
const ROUNDED = /\d{16}[.,]0+$/;
const OTHER_GROUPS = [" ", "'", "’", "_"];

/** They matter in a postcode or an id, and go with the fraction when 00501.0 is written as an integer. */
function withLeadingZeros(text: string, written: string | undefined): string | undefined {
  const zeros = /^[+-]?(0+)\d/.exec(text)?.[1];
  return zeros === undefined ? written : written?.replace(/0*(?=\d)/, zeros);
}

export function numberNotation(column: Column): Notation {
  const readersFor = (decimalChar: string, usualGroup: string): Column[] =>
    [usualGroup, ...OTHER_GROUPS].map(
      (groupChar) => new Column({ type: "number", nullable: false, missingValues: [], decimalChar, groupChar }),
    );
  const [withPoint, withComma] = [readersFor(".", ","), readersFor(",", ".")];
  const wayOf = (readers: readonly Column[], text: string): Way | undefined => {
    for (const reader of /[^\d.,+-]/.test(text) ? readers : readers.slice(0, 1)) {
      const key = reader.keyOf(text);
      if (key)
        return {
          key,
          write: () => (ROUNDED.test(text) ? undefined : withLeadingZeros(text, respell(text, reader, column))),
        };
    }
    return undefined;
  };
  const mayTell = (text: string): boolean => MARK.test(text) && PLAIN_NUMBER.test(text) && /\d$/.test(text);
  return {
    mayTell,
    read: (text) =>
      mayTell(text) ? { family: "", ways: [wayOf(withPoint, text), wayOf(withComma, text)] } : undefined,
  };
}
