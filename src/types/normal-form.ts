// Which characters NFC leaves alone, and beside which others.
import { once } from "../platform/once.js";

/** What a character may do to its neighbours. */
export interface Joining {
  /** For a mark that NFC sorts among others: the first one that was met of those that sort alike. */
  readonly mark?: string;
  /** It is composed with some character after it, or before it. */
  readonly isFirstHalf?: boolean;
  readonly isSecondHalf?: boolean;
}

export const ALONE: Joining = {};

const FIRST_MARK = 0x300;
/** Past the kana, no character of the first plane is composed with a mark. */
const LAST_COMPOSED = 0x30ff;
/** From Arabic to Balinese, everyday marks compose, but each with a few characters only. */
const isInPairs = (code: number): boolean => code >= 0x600 && code < 0x1c00;
/** Of all marks, this one sorts last. */
const IOTA_SUBSCRIPT = "\u0345";

/** The marks that some character is composed with. */
const composingMarks = once(() => {
  const characters = Array.from({ length: LAST_COMPOSED }, (_, code) => String.fromCharCode(code + 1));
  // One long text is decomposed many times quicker than each by itself.
  const decomposed = characters.join("\0").normalize("NFD").split("\0");
  return new Set(decomposed.filter((text) => text.length > 1).flatMap((text) => [...text.slice(1)]));
});

const secondHalves = once(() => [...composingMarks()].filter((mark) => isInPairs(mark.charCodeAt(0))));
const areInOrder = (one: string, other: string): boolean => (one + other).normalize("NFD").startsWith(one);
const marksMet: string[] = [];

function markLike(character: string): string {
  const alike = marksMet.find((mark) => areInOrder(mark, character) && areInOrder(character, mark));
  if (alike === undefined) marksMet.push(character);
  return alike ?? character;
}

/** Undefined for a character that may change, or change its neighbours, in ways that are not told here. */
export function joiningOf(code: number): Joining | undefined {
  if (code < FIRST_MARK) return ALONE;
  const character = String.fromCodePoint(code);
  // Hangul's jamo and Kirat Rai's vowels are letters, and yet compose.
  const isComposingLetter = (code >= 0x1161 && code <= 0x11c2) || (code >= 0x16d63 && code <= 0x16d6a);
  if (isComposingLetter || character.normalize("NFC") !== character) return undefined;
  const isMark = /\p{M}/u.test(character);
  const isSecondHalf = isMark && composingMarks().has(character);
  if ((isMark && code > 0xffff) || (isSecondHalf && !isInPairs(code))) return undefined;
  if (isMark && !areInOrder(IOTA_SUBSCRIPT, character)) return { mark: markLike(character), isSecondHalf };
  const isFirstHalf =
    isInPairs(code) && secondHalves().some((mark) => (character + mark).normalize("NFC") !== character + mark);
  return isFirstHalf || isSecondHalf ? { isFirstHalf, isSecondHalf } : ALONE;
}

/** Whether NFC leaves a character as it is after another, in a text that it has left alone up to there. */
export function mayFollow(before: Joining, own: Joining): boolean {
  if (own.isSecondHalf && before.isFirstHalf) return false;
  return !own.mark || !before.mark || (!own.isSecondHalf && areInOrder(before.mark, own.mark));
}
