// A JSON Schema's patterns are JavaScript's, in which \w, \s and the dot differ from a column's own.

import { exactPatternOf, type Pattern } from "../pattern.js";

const LAST = "\\u{10ffff}";
const ANY = `[\\x00-${LAST}]`;
const CLASSES: Readonly<Record<string, string>> = {
  w: "0-9A-Z_a-z",
  W: `\\x00-\\x2f\\x3a-\\x40\\x5b-\\x5e\\x60\\x7b-${LAST}`,
  s: "\\t-\\r\\x20\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000\\ufeff",
  S:
    "\\x00-\\x08\\x0e-\\x1f\\x21-\\x9f\\xa1-\\u167f\\u1681-\\u1fff\\u200b-\\u2027\\u202a-\\u202e\\u2030-\\u205e" +
    `\\u2060-\\u2fff\\u3001-\\ufefe\\uff00-${LAST}`,
};
const FLAGS = /^\(\?[is]+\)/;

/** Joins the halves of a character beyond U+FFFF, which RE2 would take for two. */
function joinSurrogates(source: string): string {
  return source.replace(/\\u(d[89ab]\w\w)\\u(d[c-f]\w\w)|\\./gi, (found, high?: string, low?: string) => {
    if (!high || !low) return found;
    const character = String.fromCharCode(Number.parseInt(high, 16), Number.parseInt(low, 16));
    return `\\u{${character.codePointAt(0)?.toString(16)}}`;
  });
}

function inClass(body: string): string {
  // Beside a class such as \w, a hyphen cannot form a range and so stands for itself.
  return body.replace(/(-?)\\([wWsS])(-?)|\\./gs, (found, before?: string, name?: string, after?: string) =>
    name ? `${before && "\\-"}${CLASSES[name]}${after && "\\-"}` : found === "\\b" ? "\\x08" : found,
  );
}

/** The pattern as a column's would be written. Syntax that JavaScript lacks is left to be read as a column's is. */
function inColumnSyntax(source: string): string {
  const dot = /^\(\?i?s/.test(source) ? ANY : "[^\\n\\r\\u2028\\u2029]";
  return joinSurrogates(source).replace(/\\(.)|\[((?:\[:\w+:\]|\\.|[^\]\\])*)\]|\./gs, (found, name, body) => {
    if (found === ".") return dot;
    if (typeof body !== "string") return CLASSES[name] ? `[${CLASSES[name]}]` : found;
    return body === "^" ? ANY : body === "" ? `[^${ANY.slice(1)}` : `[${inClass(body)}]`;
  });
}

/** For `occursIn`. */
export const ecmaPattern = (source: string): Pattern => exactPatternOf(inColumnSyntax(source));

/** A pattern that matches the whole of any text in which this one occurs. */
export function asWholePattern(source: string): Pattern {
  const [flags = ""] = FLAGS.exec(source) ?? [];
  return exactPatternOf(`${flags}${ANY}*(?:${inColumnSyntax(source).slice(flags.length)})${ANY}*`);
}
