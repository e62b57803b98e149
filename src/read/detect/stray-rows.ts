// What rows that are no data look like.

import { foldName } from "./header-names.js";

export const CONFLICT_MARKER = /^(?:<{7}|={7}|>{7}|\|{7})(?: |$)/;
export const TOTAL =
  /^(?:grand |sub-?)?(?:totals?|totaa?le?|sum|summe|somme|suma|gesamt|insgesamt|average|mean|合計|合计|总计|итого)(?![\p{L}\d])/iu;
const DASHES = /^:?-[-+]*:?$/;
const foldedHeaders = new WeakMap<readonly string[], readonly string[]>();

export function repeatsHeader(cells: readonly string[], header: readonly string[]): boolean {
  const names = foldedHeaders.get(header) ?? header.map(foldName).filter(Boolean);
  foldedHeaders.set(header, names);
  // Most rows are told from the header by their first value.
  if (!names.includes(foldName(cells.find(foldName) ?? ""))) return false;
  const row = cells.map(foldName).filter(Boolean);
  if (names.length < 2 || row.length !== names.length) return false;
  if (row.every((cell, at) => cell === names[at])) return true;
  // Another export may order its columns differently. Letters or years in another order are more likely data.
  return (
    names.every((name) => name.length > 1 && /\p{L}/u.test(name)) &&
    row.sort().join("\0") === names.toSorted().join("\0")
  );
}

/** As database clients and Markdown put under a header. A lone dash is more often a value, unless it fits its name. */
export function isRuleOfDashes(cells: readonly string[], header: readonly string[]): boolean {
  const filled = cells.filter(Boolean);
  if (filled.length === 0 || !filled.every((cell) => DASHES.test(cell))) return false;
  if (cells.some((cell, field) => cell === "" && header[field])) return false;
  return filled.some((cell) => cell.length > 1) || header.every((name) => name.length === 1);
}

/** The word and nothing else, so not "Total Recall". */
export const isTotalsLabel = (text: string): boolean => TOTAL.test(text) && /^:?$/.test(text.replace(TOTAL, ""));

/** Above a header, a line of equals signs may as well underline a title. */
export const isMarkerAbove = ({ text }: { text: string }): boolean =>
  CONFLICT_MARKER.test(text) && !text.startsWith("=");
