// What the names of some files share.

import { posix } from "node:path";
import { DATA_EXTENSION } from "../file-names.js";

const MAX_NAME_LENGTH = 60;
const NAMED_COLUMNS = 3;

export const stemOf = (path: string): string => posix.basename(path).replace(DATA_EXTENSION, "");
/** Runs of letters, runs of digits, and each other character. */
export const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{M}]+|\d+|./gsu) ?? [];

export function sharedItems(lists: readonly (readonly string[])[]): string[] {
  const [first = []] = lists;
  const length = first.findIndex((item, at) => lists.some((list) => list[at] !== item));
  return first.slice(0, length < 0 ? first.length : length);
}

/** In whole words, so that `ae` and `af` share nothing. */
export const sharedStart = (texts: readonly string[]): string => sharedItems(texts.map(wordsOf)).join("");

/** The words before and after what varies. A number next to that would vary too, given time. */
export function sharedEnds(stems: readonly string[]): { start: string; end: string } {
  const start = sharedStart(stems).replace(/\d[\d\s._-]*(?:(?<=\d[._-]?)[QWHMT])?$/, "");
  const rests = stems.map((stem) => wordsOf(stem.slice(start.length)).reverse());
  const end = sharedItems(rests).reverse().join("");
  return { start, end: end.replace(/^[\d\s._-]*\d/, "") };
}

const tidy = (text: string): string =>
  [...text.replace(/[^\p{L}\p{M}\p{N}_]+/gu, "-")]
    .slice(0, MAX_NAME_LENGTH)
    .join("")
    .replace(/^[-_]+|[-_]+$/g, "");

/** Names for the schema of some files, the best first: from their own names, their folder's, or their columns'. */
export function schemaNames(files: readonly string[], columns: readonly string[]): string[] {
  const stems = files.map(stemOf);
  const { start, end } = sharedEnds(stems);
  const shared = tidy(`${tidy(start)}-${tidy(end)}`);
  const isOneName = new Set(stems).size === 1;
  const whole = isOneName ? tidy(stems[0] ?? "") : "";
  const isSeries = !isOneName || /\d{4}/.test(whole);
  const own = isSeries && /\p{L}.*\p{L}/u.test(shared) ? shared : /\p{L}/u.test(whole) ? whole : "";
  const folders = sharedItems(files.map((file) => file.split("/").slice(0, -1)));
  const folder = tidy(folders.findLast((name) => /\p{L}/u.test(name)) ?? "");
  const byColumns = tidy(columns.slice(0, NAMED_COLUMNS).join("-")).toLowerCase();
  const names = own ? [own, whole, folder && `${folder}-${own}`] : [folder, whole, byColumns];
  return [...names.filter(Boolean), ...(names.some(Boolean) ? [] : ["table"])];
}
