// Numbers as people write them, rewritten to the standard spelling.
import { once } from "../platform/once.js";
import { escapeRegExp } from "../platform/text.js";
import type { CellSpec, Complain, Spelling } from "./contract.js";

export const SPACES = /[ \u00a0\u202f\u2009]/;
/** Marks that make a number negative, or are digits themselves: dropping one would change the value. */
const MEANINGFUL =
  /[-+()\u2010-\u2015\u2212\ufe63\uff0b\uff0d\uff08\uff09\u25b2\u25b3]|[\p{Nd}\u00bc-\u00be\u2150-\u215e]/u;
/** Less-than and greater-than in their many shapes, and as HTML writes them: the number is then only a bound. */
const BOUND =
  /[<>\u02c2\u02c3\u1433\u1438\u2039\u203a\u2260\u2264-\u226b\u226e-\u227d\u22d6-\u22dd\u22e6\u22e7\u2329\u232a\u276c-\u2771\u27e8\u27e9\u2a79-\u2aa2\u3008\u3009\ufe64\ufe65\uff1c\uff1e]|&[lg][te];/i;
/** Debit and credit are a ledger's signs. Inside a longer word, such as IDR, the letters are not. */
const debitOrCredit = once(() => /(?<![\p{L}\p{M}])[dcｄｃ]\.?[rｒ](?![\p{L}\p{M}])/iu);
const MAX_GROUPED_LENGTH = 10_000;

export function checkMarks({ decimalChar = ".", groupChar }: CellSpec, whole: boolean, complain: Complain): void {
  for (const [option, mark] of [
    ["decimalChar", decimalChar],
    ["groupChar", groupChar],
  ] as const) {
    if (mark !== undefined && /^$|[\d+eE-]/.test(mark)) {
      complain([option], `${option} must be a mark that is no digit, sign or exponent`);
    }
  }
  if (!whole && groupChar === decimalChar) {
    complain(["groupChar"], `groupChar and decimalChar are both "${decimalChar}"; set decimalChar to another mark`);
  }
}

/** Thousands (1,234,567) or the Indian lakh and crore (12,34,567). */
function isPlausiblyGrouped(groups: readonly string[]): boolean {
  const [first = "", ...rest] = groups;
  if (!/^[1-9]\d{0,2}$/.test(first) || rest.pop()?.length !== 3) return false;
  return rest.every((group) => group.length === 3) || (first.length < 3 && rest.every((group) => group.length === 2));
}

/** Drops the text around a number, and keeps its sign. */
function stripAffixes(text: string, decimalChar: string): string | undefined {
  let start = text.search(/\d/);
  if (start < 0) return undefined;
  let end = text.length;
  while (!/\d/.test(text.charAt(end - 1))) end--;
  const before = text.slice(0, start);
  // The point of "$.50" belongs to the number, and that of "Rs.50" to the word.
  if (/[.,]$/.test(before) || before.endsWith(decimalChar)) {
    if (!/\p{L}\.$/u.test(before.slice(-3))) start -= before.endsWith(decimalChar) ? decimalChar.length : 1;
  }
  const prefix = text.slice(0, start);
  const sign = /^\s*([+-])/.exec(prefix)?.[1] ?? /(?<!\p{L})[+-]$|(?<=^\s*[A-Z]{3})[+-]$/u.exec(prefix)?.[0] ?? "";
  const affixes = `${prefix.replace(sign, "")}\0${text.slice(end)}`;
  if (BOUND.test(affixes) || debitOrCredit().test(affixes)) return undefined;
  // A hyphen inside a word, or brackets around one, are no sign: "5 man-days (net)".
  const around = affixes.replace(/(?<=\p{L})-(?=\p{L})|\([^()\0\d]+\)/gu, "");
  return MEANINGFUL.test(around) ? undefined : sign + text.slice(start, end);
}

/** Returns a function from a cell to its standard spelling, or undefined when cells are spelt that way already. */
export function standardiser(
  spelling: Omit<Spelling, "format">,
  whole: boolean,
): ((text: string) => string | undefined) | undefined {
  const { decimalChar = ".", groupChar, bareNumber = true } = spelling;
  if (decimalChar === "." && !groupChar && bareNumber) return undefined;
  const groupMark =
    groupChar && (groupChar.length === 1 && SPACES.test(groupChar) ? SPACES : new RegExp(escapeRegExp(groupChar)));
  return (cell) => {
    const text = bareNumber ? cell : stripAffixes(cell, decimalChar);
    if (text === undefined) return undefined;
    const pointAt = whole ? -1 : text.indexOf(decimalChar);
    let integer = pointAt < 0 ? text : text.slice(0, pointAt);
    if (groupMark instanceof RegExp && groupMark.test(integer)) {
      if (integer.length > MAX_GROUPED_LENGTH) return undefined;
      const sign = /^[+-]?/.exec(integer)?.[0] ?? "";
      const groups = integer.slice(sign.length).split(groupMark);
      if (!isPlausiblyGrouped(groups) || !/^\d+$/.test(groups.join(""))) return undefined;
      integer = sign + groups.join("");
    }
    if (integer.includes(".")) return undefined;
    return pointAt < 0 ? integer : `${integer}.${text.slice(pointAt + decimalChar.length)}`;
  };
}

/** The ways to write a number that hints and inference try, plainest first. */
export const NUMBER_SPELLINGS: readonly Spelling[] = [
  { decimalChar: "," },
  { groupChar: "," },
  { decimalChar: ",", groupChar: "." },
  { groupChar: " " },
  { decimalChar: ",", groupChar: " " },
  { groupChar: "'" },
  { groupChar: "’" },
  { groupChar: "_" },
];

export const INTEGER_SPELLINGS: readonly Spelling[] = [",", ".", " ", "'", "’", "_"].map((groupChar) => ({
  groupChar,
}));
