// Text with bytes that are not UTF-8. `bytes` has one character for each byte throughout.
import { isUtf8, isUtf8Text } from "../../platform/bytes.js";

const BEYOND_ASCII = /[\x80-\xff]/;

/** The length of the UTF-8 sequence at an index, or 0 if the bytes there are none. */
export function sequenceLength(bytes: string, at: number): number {
  const lead = bytes.charCodeAt(at);
  if (lead < 0x80) return 1;
  const length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  const next = bytes.charCodeAt(at + 1);
  if (lead < 0xc2 || !(next >= 0x80 && next < 0xc0)) return 0;
  return length === 2 || isUtf8Text(bytes.slice(at, at + length)) ? length : 0;
}

export function decodeWith(bytes: string, replace: (byte: number) => string): string {
  if (!BEYOND_ASCII.test(bytes)) return bytes;
  const buffer = Buffer.from(bytes, "latin1");
  if (isUtf8(buffer)) return buffer.toString();
  let text = "";
  for (let at = 0; at < bytes.length; ) {
    const length = sequenceLength(bytes, at);
    text += length ? buffer.toString("utf8", at, at + length) : replace(bytes.charCodeAt(at));
    at += length || 1;
  }
  return text;
}

/** For display: a bad byte is shown as `\xe9`. */
export const decodeShowingBadBytes = (bytes: string): string => decodeWith(bytes, (byte) => `\\x${byte.toString(16)}`);

const PRIVATE_USE = 0xf700;

/** For checking: a bad byte is one character that is no letter, and differs from every other bad byte's. */
export const decodeKeepingBadBytes = (bytes: string): string =>
  decodeWith(bytes, (byte) => String.fromCharCode(PRIVATE_USE + byte));
