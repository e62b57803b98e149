// Which characters NFC leaves alone, whatever stands beside them.
import { once } from "../platform/once.js";

/** A mark is left alone unless another comes before it. An unstable character may change, or change its neighbour. */
export type Stability = "stable" | "mark" | "unstable";

const FIRST_MARK = 0x300;
/** Past the kana, no character of the first plane is composed with a mark. */
const LAST_COMPOSED = 0x30ff;
/** Of all marks, this one sorts last. */
const IOTA_SUBSCRIPT = "\u0345";

/** The marks that some character is composed with. */
const composingMarks = once(() => {
  const characters = Array.from({ length: LAST_COMPOSED }, (_, code) => String.fromCharCode(code + 1));
  // One long text is decomposed many times quicker than each by itself.
  const decomposed = characters.join("\0").normalize("NFD").split("\0");
  return new Set(decomposed.filter((text) => text.length > 1).flatMap((text) => [...text.slice(1)]));
});

export function stabilityOf(code: number): Stability {
  if (code < FIRST_MARK) return "stable";
  const character = String.fromCodePoint(code);
  // Hangul's jamo and Kirat Rai's vowels are letters, and yet compose.
  const isComposingLetter = (code >= 0x1161 && code <= 0x11c2) || (code >= 0x16d63 && code <= 0x16d6a);
  if (isComposingLetter || character.normalize("NFC") !== character) return "unstable";
  if (!/\p{M}/u.test(character)) return "stable";
  if (code > 0xffff || composingMarks().has(character)) return "unstable";
  return (IOTA_SUBSCRIPT + character).normalize("NFD").startsWith(IOTA_SUBSCRIPT) ? "stable" : "mark";
}
