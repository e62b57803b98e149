import { distance } from "fastest-levenshtein";

const BEYOND_PRINTABLE_ASCII = /[^ -~]/;
const MAY_CHANGE_IN_NFC = /[\u0300-\uffff]/;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };
const QUOTED_LENGTH = 60;

export function unicodeEscape(character: string): string {
  const hex = (character.codePointAt(0) ?? 0).toString(16).padStart(4, "0");
  return hex.length > 4 ? `\\u{${hex}}` : `\\u${hex}`;
}

/** Escapes control and invisible characters, so that text can neither hide nor drive a terminal. */
export function visible(text: string): string {
  if (!BEYOND_PRINTABLE_ASCII.test(text)) return text;
  const unseen = /[\p{Cc}\p{Cf}\p{Cs}\p{Z}\uffff\ufffe]/gu;
  return text.replace(unseen, (found) => (found === " " ? found : (SHORT_ESCAPES[found] ?? unicodeEscape(found))));
}

/** Cuts text to about this many characters, never inside a surrogate pair. */
export function shorten(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length).replace(/[\ud800-\udbff]$/, "")}…`;
}

export function quoted(text: string): string {
  return `"${visible(shorten(text, QUOTED_LENGTH))}"`;
}

export function nfc(text: string): string {
  return MAY_CHANGE_IN_NFC.test(text) ? text.normalize("NFC") : text;
}

export function codePointCount(text: string): number {
  let count = text.length;
  for (let at = 0; at < text.length; at++) if ((text.charCodeAt(at) & 0xfc00) === 0xdc00) count--;
  return count;
}

/** JavaScript compares by UTF-16 units, which puts emoji before some letters. */
export function compareCodePoints(left: string, right: string): number {
  if (left === right) return 0;
  let at = 0;
  while (at < left.length && left.charCodeAt(at) === right.charCodeAt(at)) at++;
  return (left.codePointAt(at) ?? -1) - (right.codePointAt(at) ?? -1);
}

/** Groups thousands by hand: the result must not depend on the locale. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

/** "a, b and c", with the items past `most` counted. */
export function listed(items: readonly string[], conjunction = "and", most = 8): string {
  const shown = items.length > most ? [...items.slice(0, most), `${grouped(items.length - most)} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}

/** The candidate that a typing slip most likely turned into this word. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > 200) return undefined;
  const typed = word.toLowerCase();
  const letters = (text: string): string => [...text.replace(/[\s_.-]/g, "")].sort().join("");
  const typedLetters = letters(typed);
  let best: string | undefined;
  let least = Math.max(1, Math.floor(typed.length / 3)) + 1;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    if (Math.abs(known.length - typed.length) > least + 2) continue;
    let edits = distance(typed, known);
    if (edits >= Math.max(typed.length, known.length)) continue;
    // Swapped letters and changed separators are one slip, though they take several edits.
    if (edits > 1 && edits <= 4 && letters(known) === typedLetters) edits = 1;
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

export function didYouMean(word: string, candidates: Iterable<string>): string {
  const found = nearest(word, candidates);
  return found === undefined ? "" : `; did you mean ${quoted(found)}?`;
}

/** JSON has no escape for a character beyond U+FFFF, only for its two halves. */
function visibleJson(value: unknown): string {
  const text = JSON.stringify(value);
  return text.replace(/[^ -~]/gu, (found) =>
    visible(found) === found ? found : found.split("").map(unicodeEscape).join(""),
  );
}

/** JSON on one line, spaced as a person would write it. */
export function inlineJson(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inlineJson).join(", ")}]`;
  return typeof value === "object" && value !== null ? `{${jsonMembers(value)}}` : visibleJson(value);
}

export function jsonMembers(object: object): string {
  return Object.entries(object)
    .map(([key, value]) => `${inlineJson(key)}: ${inlineJson(value)}`)
    .join(", ");
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

export function codePointName(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
}

/** From this length V8 makes a slice a view of the whole text that it was cut from. */
const SHORTEST_VIEW = 13;

/** The same text in a string that holds on to nothing else, so that keeping it keeps no more than itself. */
export function detached(text: string): string {
  return text.length < SHORTEST_VIEW ? text : ` ${text}`.slice(1);
}
