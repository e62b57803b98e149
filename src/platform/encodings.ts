import { iconv } from "./libraries.js";

const UNICODE_NAMES = new Map([
  ["utf8", "utf-8"],
  ["utf8sig", "utf-8"],
  ["utf8bom", "utf-8"],
  ["utf16", "utf-16"],
  ["utf16le", "utf-16le"],
  ["ucs2", "utf-16le"],
  ["utf16be", "utf-16be"],
  ["utf32", "utf-32le"],
  ["utf32le", "utf-32le"],
  ["utf32be", "utf-32be"],
]);
/** iconv-lite knows these too, but line ends in them are not where they seem to be. */
const UNSUPPORTED = /^(?:base64|hex|binary|utf7.*|unicode11utf7|cesu8)$/;

const MARKS = [
  { encoding: "utf-8", bytes: [0xef, 0xbb, 0xbf] },
  { encoding: "utf-32le", bytes: [0xff, 0xfe, 0, 0] },
  { encoding: "utf-32be", bytes: [0, 0, 0xfe, 0xff] },
  { encoding: "utf-16le", bytes: [0xff, 0xfe] },
  { encoding: "utf-16be", bytes: [0xfe, 0xff] },
] as const;

/** The name that reports use for an encoding, or undefined if it cannot be read. */
export function encodingName(label: string): string | undefined {
  const bare = label.toLowerCase().replace(/[^a-z\d]/g, "");
  return (
    UNICODE_NAMES.get(bare) ??
    (!UNSUPPORTED.test(bare) && iconv().encodingExists(label) ? label.toLowerCase() : undefined)
  );
}

export function byteOrderMark(
  head: Uint8Array,
): { readonly encoding: string; readonly bytes: readonly number[] } | undefined {
  return MARKS.find(({ bytes }) => bytes.every((byte, at) => head[at] === byte));
}
