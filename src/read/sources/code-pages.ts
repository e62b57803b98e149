// Guesses the code page of bytes that are not UTF-8. The guess is only ever a hint.
import { chardet, iconv } from "../../platform/libraries.js";

const WESTERN = "windows-1252";
/** The Windows page that holds each ISO page that chardet may name, where their letters agree. */
const SUPERSETS = new Map([
  ["iso-8859-1", WESTERN],
  ["iso-8859-9", "windows-1254"],
]);
const MULTI_BYTE = /^(?:shift_jis|euc-|gb|big5)/;

export const COMMON_CODE_PAGES: readonly string[] = [
  WESTERN,
  "windows-1250",
  "windows-1251",
  "shift_jis",
  "gbk",
  "big5",
  "euc-kr",
  "windows-1253",
  "windows-1254",
  "macintosh",
  "cp850",
];

export const isMultiByte = (page: string): boolean => MULTI_BYTE.test(page);

export function decodeAs(bytes: string, encoding: string): string {
  return iconv().decode(Buffer.from(bytes, "latin1"), encoding);
}

/** `bytes` has one character for each byte. */
export function guessCodePage(bytes: string): string {
  const decodes = (encoding: string): boolean =>
    iconv().encodingExists(encoding) && !decodeAs(bytes, encoding).includes("\ufffd");
  // Latin alphabets have an accented letter here and there. Other scripts are high bytes throughout.
  const high = bytes.match(/[\x80-\xff]/g)?.length ?? 0;
  const inRuns = (bytes.match(/[\x80-\xff]{3,}|(?:[\x81-\x9f][\x40-\xfc]){2,}/g) ?? []).join("").length;
  const isLatin = inRuns * 2 < high;
  const guesses = chardet()
    .analyse(Buffer.from(bytes, "latin1"))
    .map(({ name, confidence }) => ({ name: SUPERSETS.get(name.toLowerCase()) ?? name.toLowerCase(), confidence }))
    .filter(
      ({ name }) =>
        !name.startsWith("utf") && isLatin === /^(?:windows-125[024]|iso-8859-2)$/.test(name) && decodes(name),
    );
  const [best] = guesses;
  // On a short sample chardet's ranking is noise, so the commonest page stands unless another is clearly ahead.
  if (isLatin) {
    const oddInWord = /[A-Za-z][³¹¥£¿¯¾¼\x8d\x8f\x9d][A-Za-z]/.test(bytes);
    if (oddInWord && decodes("windows-1250")) return "windows-1250";
    const western = guesses.find(({ name }) => name === WESTERN)?.confidence ?? 0;
    if (best && best.confidence > western + 20) return best.name;
    if (/[a-z][\x80-\x90\x9a\x9f][a-z]/.test(bytes)) return "macintosh";
    return WESTERN;
  }
  if (best && best.confidence > 20) return best.name;
  if (/(?:[\x82\x83][\x40-\xf1]){2}|(?:[\x88-\x9f][\x40-\xfc]){2}/.test(bytes) && decodes("shift_jis")) {
    return "shift_jis";
  }
  if (
    /(?:^|[^\x80-\xff])[\xc0-\xdf]?[\xe0-\xff]{3,}(?![\x80-\xff])/.test(bytes) &&
    !/[\xa1-\xb7\xb9-\xbf]/.test(bytes)
  ) {
    return "windows-1251";
  }
  if (/^(?:[^\x80-\xff]|[\xb0-\xc8][\xa1-\xfe])*$/.test(bytes) && high > 8 && decodes("euc-kr")) return "euc-kr";
  return (
    ["gbk", ...guesses.map(({ name }) => name).filter((name) => MULTI_BYTE.test(name))].find(decodes) ??
    best?.name ??
    WESTERN
  );
}
